//! The graph of an ascent: the edges admitted so far by point, and the others by length.

use super::near_pairs;
use crate::Pair;
use crate::bulk::Edges;
use crate::seams::{Candidates, Length, Space};
use ordered_float::OrderedFloat;
use planematch_spatial::internal::{Lists, by_tile, threads};
use std::cmp::{Ordering, Reverse};
use std::ops::Range;

/// Waiting edges are sorted in batches, as an ascent seldom needs many. Each batch is so many times the one before.
/// More sorts edges for nothing, and less passes over them more often.
const BATCH_GROWTH: usize = 8;
/// The sizes of the first and the largest. A larger one would keep a time limit waiting.
const FIRST_BATCH: usize = 4096;
const LARGEST_BATCH: usize = 1 << 17;
/// A batch ends at this rank in a sample. A higher one hits its size better, and takes a larger sample.
const SAMPLE_RANK: usize = 32;

/// The edges not yet admitted.
pub(super) struct Waiting {
    /// The last `sorted` are the shortest, and the shortest of all is last.
    edges: Vec<Pair>,
    sorted: usize,
    batch: usize,
    /// Whether every pair below the ceiling is listed. Crowded tiles have only their candidates.
    pub(super) is_complete: bool,
}

impl Waiting {
    /// The pairs below `ceiling` but for the candidates up to `floor`, with those of `pairs` among them. Gives up if it `must_stop`.
    pub(super) fn list<G: Candidates>(
        graph: &G,
        [floor, ceiling]: [Length<G>; 2],
        pairs: &[Pair],
        must_stop: impl Fn() -> bool + Sync,
    ) -> Option<Self> {
        let is_below = |pair: Pair| graph.space().compare(pair, &ceiling).is_lt();
        let list = |tile: Range<usize>| {
            let near = near_pairs::of_tile(graph.space(), tile.clone(), &ceiling);
            let edges = (tile.start as u32..tile.end as u32).flat_map(|from| {
                graph.neighbors(from).iter().filter(move |&&to| from < to).map(move |&to| [from, to])
            });
            let (is_complete, mut short, mut long) = (near.is_some(), Vec::new(), Vec::new());
            for pair in near.unwrap_or_else(|| edges.filter(|&edge| is_below(edge)).collect()) {
                if graph.space().compare(pair, &floor).is_gt() {
                    long.push(pair);
                } else if !graph.is_edge(pair) {
                    short.push(pair);
                }
            }
            (short, long, is_complete)
        };
        let tiles = by_tile(graph.point_count(), |tile| (!must_stop()).then(|| list(tile)));
        let (mut short, mut edges, mut is_complete) = (Vec::new(), Vec::new(), true);
        for tile in tiles {
            let (short_ones, others, has_all) = tile?;
            short.extend(short_ones);
            edges.extend(others);
            is_complete &= has_all;
        }
        if !is_complete {
            edges.extend(pairs.iter().filter(|&&pair| is_below(pair) && !graph.is_edge(pair)));
        }
        let mut waiting = Self { edges, sorted: 0, batch: FIRST_BATCH, is_complete };
        waiting.sort_batch(graph);
        // Pairs within the floor come in at once, so their order does not matter.
        waiting.sorted += short.len();
        waiting.edges.append(&mut short);
        Some(waiting)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    fn sort_batch(&mut self, graph: &impl Candidates) {
        let sample = self.edges.iter().step_by(self.batch / SAMPLE_RANK);
        let mut sample = Vec::from_iter(sample.map(|&edge| graph.length(edge)));
        let longest = (sample.len() > SAMPLE_RANK).then(|| *sample.select_nth_unstable(SAMPLE_RANK).1);
        let split = |part: Range<usize>| {
            let mut kinds: [Vec<Pair>; 3] = Default::default();
            for &edge in &self.edges[part] {
                let order = longest.map_or(Ordering::Less, |longest| graph.length(edge).cmp(&longest));
                kinds[(order as isize + 1) as usize].push(edge);
            }
            kinds
        };
        let parts = by_tile(self.edges.len(), split);
        self.edges.clear();
        let [mut shorter, mut tied] = [Vec::new(), Vec::new()];
        for [less, equal, greater] in parts {
            shorter.extend(less);
            tied.extend(equal);
            self.edges.extend(greater);
        }
        // Rounded lengths are looked up once each, and leave the exact sort little to do.
        shorter.sort_by_cached_key(|&edge| Reverse(OrderedFloat(graph.space().reach(edge))));
        threads::sort_by(shorter.len(), &mut shorter, |&a, &b| graph.length(b).cmp(&graph.length(a)));
        (self.sorted, self.batch) =
            (tied.len() + shorter.len(), LARGEST_BATCH.min(self.batch * BATCH_GROWTH));
        self.edges.extend(tied.into_iter().chain(shorter));
    }
}

pub(super) struct Listed<'a, G: Candidates> {
    graph: &'a G,
    /// The candidates up to the floor.
    low: Lists,
    /// Edges admitted since form a chain for each point. This is its newest entry in `chains`, or 0 for none.
    newest: Vec<u32>,
    /// An edge's far end, and the entry before it. Each edge has two entries in a row.
    chains: Vec<[u32; 2]>,
    pub(super) waiting: Waiting,
    /// No waiting edge is shorter, once any has been admitted.
    threshold: Length<G>,
}

impl<'a, G: Candidates> Listed<'a, G> {
    /// `low` has the candidates up to `floor`.
    pub(super) fn new(graph: &'a G, floor: Length<G>, low: Lists, waiting: Waiting) -> Self {
        let (newest, chains) = (vec![0; graph.point_count()], vec![[0; 2]]);
        Self { graph, low, newest, chains, waiting, threshold: floor }
    }

    /// Admits the next waiting edge; with `ties_only`, only if that does not raise the threshold.
    pub(super) fn admit_next(&mut self, ties_only: bool) -> Option<Pair> {
        let (graph, waiting) = (self.graph, &mut self.waiting);
        if waiting.sorted == 0 {
            waiting.sort_batch(graph);
        }
        let edge = waiting.edges.pop_if(|edge| !ties_only || graph.length(*edge) <= self.threshold)?;
        (waiting.sorted, self.threshold) = (waiting.sorted - 1, self.threshold.max(graph.length(edge)));
        for [from, to] in [edge, [edge[1], edge[0]]] {
            let before = std::mem::replace(&mut self.newest[from as usize], self.chains.len() as u32);
            self.chains.push([to, before]);
        }
        Some(edge)
    }

    /// Takes back the newest edge for good, if it is as long as the threshold.
    pub(super) fn withdraw_tie(&mut self) -> Option<Pair> {
        let &[.., [b, before_a], [a, before_b]] = &self.chains[1..] else { return None };
        (self.graph.length([a, b]) == self.threshold).then(|| {
            (self.newest[a as usize], self.newest[b as usize]) = (before_a, before_b);
            self.chains.truncate(self.chains.len() - 2);
            [a, b]
        })
    }
}

impl<G: Candidates> Edges for Listed<'_, G> {
    #[inline(always)]
    fn for_each_end(&self, point: u32, mut visit: impl FnMut(u32)) {
        self.low.for_each_end(point, &mut visit);
        let mut entry = self.newest[point as usize];
        while entry != 0 {
            let [end, before] = self.chains[entry as usize];
            visit(end);
            entry = before;
        }
    }

    fn warm(&self, points: Range<u32>) {
        self.low.warm(points);
    }
}
