//! Kruskal's algorithm on Delaunay edges: sorted by rounded length, with near-ties settled exactly.

use crate::Triangulation;
use planematch_predicates::{PointSet, compare_lengths, squared_distance};
use planematch_spatial::internal::DisjointSets;
use planematch_spatial::is_large;
use rayon::prelude::*;
use std::cmp::Ordering;
use std::ops::Range;

const POINTS_PER_TASK: u32 = 4096;

/// A rounded squared length is within about four float steps of the truth, so two that are more than
/// this many steps apart are in the right order.
const NEAR_TIE: u64 = 10;

/// The bits of a rounded squared length, which order as the number does.
#[inline(always)]
fn key(points: &PointSet, edge: [u32; 2]) -> u64 {
    let [a, b] = points.segment(edge);
    squared_distance(a, b).to_bits()
}

/// An edge below its key in one integer, which sorts without branches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate(u128);

impl Candidate {
    fn new(key: u64, [a, b]: [u32; 2]) -> Self {
        Self(u128::from(key) << 64 | u128::from(a) << 32 | u128::from(b))
    }

    fn key(self) -> u64 {
        (self.0 >> 64) as u64
    }

    fn edge(self) -> [u32; 2] {
        [(self.0 >> 32) as u32, self.0 as u32]
    }

    fn nearly_ties(self, other: Self) -> bool {
        self.key().abs_diff(other.key()) <= NEAR_TIE
    }

    /// The order that defines the tree: by exact length, then by point numbers.
    #[inline]
    fn compare_exactly(self, other: Self, points: &PointSet) -> Ordering {
        if !self.nearly_ties(other) {
            return self.cmp(&other);
        }
        compare_lengths(points.segment(self.edge()), points.segment(other.edge()))
            .then_with(|| self.edge().cmp(&other.edge()))
    }
}

/// The edges from `sources` to higher numbers, less those that are clearly the longest side of a triangle
/// and so in no minimum tree. On scattered points that is more than half.
fn candidates_from(sources: Range<u32>, triangulation: &Triangulation) -> Vec<Candidate> {
    let points = triangulation.points();
    let mut kept = Vec::with_capacity(2 * sources.len());
    for p in sources {
        let (ring, start) = (triangulation.neighbors(p), kept.len());
        for (at, &q) in ring.iter().enumerate().filter(|&(_, &q)| q > p) {
            let before = ring[at.checked_sub(1).unwrap_or(ring.len() - 1)];
            let after = *ring.get(at + 1).unwrap_or(&ring[0]);
            let detour = |r| key(points, [p, r]).max(key(points, [r, q]));
            let direct = key(points, [p, q]);
            if direct <= detour(before).min(detour(after)) + NEAR_TIE {
                kept.push(Candidate::new(direct, [p, q]));
            }
        }
        // On a grid, where all edges tie, this leaves the later sorts nothing to do.
        kept[start..].sort_unstable();
    }
    kept
}

fn sorted_candidates(triangulation: &Triangulation) -> Vec<Candidate> {
    let count = triangulation.points().len() as u32;
    if !is_large(count as usize) {
        let mut candidates = candidates_from(0..count, triangulation);
        candidates.sort_unstable();
        return candidates;
    }
    let mut candidates = (0..count.div_ceil(POINTS_PER_TASK))
        .into_par_iter()
        .map(|task| task * POINTS_PER_TASK)
        .map(|start| candidates_from(start..count.min(start + POINTS_PER_TASK), triangulation))
        .collect::<Vec<_>>()
        .concat();
    candidates.par_sort_unstable();
    candidates
}

/// A growing forest.
pub(crate) struct Kruskal<'a> {
    points: &'a PointSet,
    trees: DisjointSets,
    edges: Vec<[u32; 2]>,
    /// The number of edges when two odd trees last merged.
    even_count: usize,
}

impl<'a> Kruskal<'a> {
    pub(crate) fn new(points: &'a PointSet) -> Self {
        Self {
            points,
            trees: DisjointSets::new(points.len()),
            edges: Vec::with_capacity(points.len()),
            even_count: 0,
        }
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Takes `edge` unless it closes a cycle.
    #[inline]
    pub(crate) fn offer(&mut self, edge: [u32; 2]) {
        let [a, b] = [self.trees.root(edge[0]), self.trees.root(edge[1])];
        if a == b {
            return;
        }
        self.edges.push(edge);
        if self.trees.size(a) & self.trees.size(b) & 1 == 1 {
            self.even_count = self.edges.len();
        }
        self.trees.join_roots([a, b]);
    }

    /// Completes the tree. Returns its edges, and how many of them leave at most one tree odd.
    pub(crate) fn finish(mut self, triangulation: &Triangulation) -> (Vec<[u32; 2]>, usize) {
        for run in sorted_candidates(triangulation).chunk_by_mut(|a, b| a.nearly_ties(*b)) {
            match run {
                [single] => self.offer(single.edge()),
                _ => self.offer_near_ties(run),
            }
        }
        (self.edges, self.even_count)
    }

    /// Offers a run in exact order. Of a run far longer than the tree can use, such as the spokes of a
    /// wheel, only the shortest are sorted before the rest is sifted.
    fn offer_near_ties(&mut self, mut run: &mut [Candidate]) {
        let points = self.points;
        let order = |a: &Candidate, b: &Candidate| a.compare_exactly(*b, points);
        let mut batch = points.len() - self.edges.len();
        while !run.is_empty() && self.edges.len() + 1 < points.len() {
            if run.len() / 8 > batch {
                run.select_nth_unstable_by(batch, order);
            } else {
                batch = run.len();
            }
            let (shortest, rest) = run.split_at_mut(batch);
            // The stable sorts take linear time on the long ordered stretches that lattices give.
            if is_large(batch.min(points.len())) {
                shortest.par_sort_by(order);
            } else {
                shortest.sort_by(order);
            }
            shortest.iter().for_each(|candidate| self.offer(candidate.edge()));
            run = self.drop_cycles(rest);
            batch *= 2;
        }
    }

    fn drop_cycles<'r>(&mut self, run: &'r mut [Candidate]) -> &'r mut [Candidate] {
        let mut kept = 0;
        for at in 0..run.len() {
            let [a, b] = run[at].edge();
            run[kept] = run[at];
            kept += usize::from(self.trees.root(a) != self.trees.root(b));
        }
        &mut run[..kept]
    }
}
