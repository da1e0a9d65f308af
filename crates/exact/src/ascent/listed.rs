//! The graph of an ascent: the edges admitted so far by point, and the others by length.

use super::near_pairs;
use crate::Pair;
use crate::bulk::Edges;
use crate::seams::{Candidates, Length};
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{Lists, by_tile};
use std::cmp::Reverse;
use std::ops::Bound::{Excluded, Included};
use std::ops::{Range, RangeBounds};

/// Waiting edges are sorted in batches, as an ascent seldom needs many. Each batch is so many times the one before.
/// More sorts edges for nothing, and less passes over them more often.
const BATCH_GROWTH: usize = 8;
/// The size of the first.
const FIRST_BATCH: usize = 4096;
/// A batch ends at this rank in a sample. A higher one hits its size better, and takes a larger sample.
const SAMPLE_RANK: usize = 32;

pub(super) struct Listed<'a, G: Candidates> {
    graph: &'a G,
    /// Whether every pair up to the ceiling is here. Crowded tiles have only their candidates.
    pub(super) is_complete: bool,
    /// The candidates up to the floor.
    low: Lists,
    /// Edges admitted since form a chain for each point. This is its newest entry in `chains`, or 0 for none.
    newest: Vec<u32>,
    /// An edge's far end, and the entry before it. Each edge has two entries in a row.
    chains: Vec<[u32; 2]>,
    /// The edges not yet admitted. The last `sorted` are the shortest, and the shortest of all is last.
    waiting: Vec<Pair>,
    sorted: usize,
    batch: usize,
    /// No waiting edge is shorter, once any has been admitted.
    threshold: Length<G>,
}

impl<'a, G: Candidates> Listed<'a, G> {
    /// `low` has the candidates up to `floor`, and `pairs` are listed too. Gives up if time runs out.
    pub(super) fn new(
        graph: &'a G,
        monitor: &Monitor,
        low: Lists,
        [floor, ceiling]: [Length<G>; 2],
        pairs: &[Pair],
    ) -> Option<Self> {
        let list = |tile: Range<usize>| {
            let others = near_pairs::of_tile(graph, tile.clone(), &ceiling);
            let is_complete = others.is_some();
            let (short, mut waiting): (Vec<_>, Vec<_>) =
                others.into_iter().flatten().partition(|&pair| graph.length(pair) <= floor);
            for from in tile.start as u32..tile.end as u32 {
                let edges = graph.neighbors(from).iter().filter(|&&to| from < to).map(|&to| [from, to]);
                waiting.extend(
                    edges.filter(|&edge| (Excluded(floor), Included(ceiling)).contains(&graph.length(edge))),
                );
            }
            (short, waiting, is_complete)
        };
        let tiles = by_tile(graph.point_count(), |tile| (!monitor.must_stop()).then(|| list(tile)));
        let (mut short, mut waiting, mut is_complete) = (Vec::new(), Vec::new(), true);
        for tile in tiles {
            let (short_ones, others, has_all) = tile?;
            short.extend(short_ones);
            waiting.extend(others);
            is_complete &= has_all;
        }
        if !is_complete {
            waiting.extend(pairs.iter().filter(|&&pair| !near_pairs::is_edge(graph, pair)));
        }
        // Pairs within the floor come in at once, so their order does not matter.
        let sorted = short.len();
        waiting.append(&mut short);
        let (newest, chains) = (vec![0; graph.point_count()], vec![[0; 2]]);
        Some(Self {
            graph,
            is_complete,
            low,
            newest,
            chains,
            waiting,
            sorted,
            batch: FIRST_BATCH,
            threshold: floor,
        })
    }

    /// Admits the next waiting edge; with `ties_only`, only if that does not raise the threshold.
    pub(super) fn admit_next(&mut self, ties_only: bool) -> Option<Pair> {
        if self.sorted == 0 {
            self.sort_batch();
        }
        let graph = self.graph;
        let edge = self.waiting.pop_if(|edge| !ties_only || graph.length(*edge) <= self.threshold)?;
        (self.sorted, self.threshold) = (self.sorted - 1, self.threshold.max(graph.length(edge)));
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

    fn sort_batch(&mut self) {
        let (graph, stride) = (self.graph, self.batch / SAMPLE_RANK);
        let mut sample = Vec::from_iter(self.waiting.iter().step_by(stride).map(|&edge| graph.length(edge)));
        let longest = (sample.len() > SAMPLE_RANK).then(|| *sample.select_nth_unstable(SAMPLE_RANK).1);
        let is_in_batch = |edge: &mut Pair| longest.is_none_or(|longest| graph.length(*edge) <= longest);
        let mut batch = Vec::from_iter(self.waiting.extract_if(.., is_in_batch));
        batch.sort_unstable_by_key(|&edge| Reverse(graph.length(edge)));
        (self.sorted, self.batch) = (batch.len(), self.batch * BATCH_GROWTH);
        self.waiting.append(&mut batch);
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
}
