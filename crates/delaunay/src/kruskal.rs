//! Kruskal's algorithm on Delaunay edges: sorted by rounded length, with near-ties settled exactly.

use crate::Triangulation;
use crate::around::{after, before};
use planematch_predicates::{PointSet, compare_lengths, squared_distance};
use planematch_spatial::internal::{DisjointSets, by_tile, threads};
use std::cmp::Ordering;
use std::ops::Range;

/// A rounded squared length is within about four float steps of the truth, so two that are more than
/// this many steps apart are in the right order.
const NEAR_TIE: u64 = 10;

/// The bits of a rounded squared length, which order as the number does.
#[inline(always)]
fn key(points: &PointSet, edge: [u32; 2]) -> u64 {
    let [a, b] = points.scaled_segment(edge);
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
        compare_lengths(points.scaled_segment(self.edge()), points.scaled_segment(other.edge()))
            .then_with(|| self.edge().cmp(&other.edge()))
    }
}

/// The edges from `sources` to higher numbers, less those that are clearly the longest side of a triangle
/// and so in no minimum tree. On scattered points that is more than half.
fn candidates_from(sources: Range<usize>, triangulation: &Triangulation) -> Vec<Candidate> {
    let points = triangulation.points();
    let mut kept = Vec::with_capacity(2 * sources.len());
    for p in sources.map(|p| p as u32) {
        let (ring, start) = (triangulation.neighbors(p), kept.len());
        for (at, &q) in ring.iter().enumerate().filter(|&(_, &q)| q > p) {
            let detour = |r| key(points, [p, r]).max(key(points, [r, q]));
            let direct = key(points, [p, q]);
            if direct <= detour(before(ring, at)).min(detour(after(ring, at))) + NEAR_TIE {
                kept.push(Candidate::new(direct, [p, q]));
            }
        }
        // On a grid, where all edges tie, this leaves the later sorts nothing to do.
        kept[start..].sort_unstable();
    }
    kept
}

fn sorted_candidates(triangulation: &Triangulation) -> Vec<Candidate> {
    let count = triangulation.points().len();
    let mut candidates = by_tile(count, |sources| candidates_from(sources, triangulation)).concat();
    threads::sort_unstable(count, &mut candidates);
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
            threads::sort_by(batch.min(points.len()), shortest, order);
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
