//! Kruskal's algorithm on Delaunay edges: sorted by rounded length, with near-ties settled exactly.

use crate::Triangulation;
use planematch_predicates::{PointSet, compare_lengths, squared_distance};
use planematch_spatial::internal::{
    DisjointSets, FEWEST_FOR_RADIX, ROUGH_BITS, by_tile, sort_roughly, threads, visit_short_sides,
};
use planematch_spatial::join;
use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::Range;

/// A rounded squared length is within about four float steps of the truth, so two that are more than
/// this many steps apart are in the right order.
const NEAR_TIE: u64 = 10;

/// Edges are offered in batches of about so many, which stay in the cache. Smaller ones take more searches of the tiles.
const BATCH: usize = 1 << 15;
/// Their borders come from one edge in so many. A larger sample makes them more even.
const SAMPLED_ONE_IN: usize = 256;

/// Edges look up their trees so many at a time, so that the cache misses overlap.
const LOOK_AHEAD: usize = 64;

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

fn sort(candidates: &mut Vec<Candidate>) {
    let keys = candidates.iter().map(|candidate| candidate.key());
    let (low, high) = keys.fold((u64::MAX, 0), |(low, high), key| (low.min(key), high.max(key)));
    if candidates.len() < FEWEST_FOR_RADIX || low == high {
        return candidates.sort_unstable();
    }
    let shift = ((high - low).ilog2() + 1).saturating_sub(ROUGH_BITS);
    let rough = |candidate: Candidate| ((candidate.key() - low) >> shift) as usize;
    sort_roughly(candidates, rough);
    candidates.chunk_by_mut(|&a, &b| rough(a) == rough(b)).for_each(<[_]>::sort_unstable);
}

/// The edges from `sources` to higher numbers that the tree may need, sorted.
fn candidates_from(sources: Range<usize>, triangulation: &Triangulation) -> Vec<Candidate> {
    let (points, at) = (triangulation.points(), triangulation.points().scaled());
    let reach = |[a, b]: [u32; 2]| squared_distance(at[a as usize], at[b as usize]);
    let mut kept = Vec::with_capacity(2 * sources.len());
    for p in sources.map(|p| p as u32) {
        let keep = |q: u32| kept.push(Candidate::new(key(points, [p, q]), [p, q]));
        visit_short_sides(p, triangulation.neighbors(p), reach, |q| q > p, keep);
        // On a grid, where all edges tie, this leaves the sorts nothing to do.
        if let [.., a, b] = &mut kept[..]
            && a.key() == b.key()
        {
            (*a, *b) = ((*a).min(*b), (*a).max(*b));
        }
    }
    sort(&mut kept);
    kept.shrink_to_fit();
    kept
}

/// Ranges of keys that share out the candidates of the sorted `tiles`, and part no near-tie.
fn batches(tiles: &[Vec<Candidate>]) -> Vec<Range<u64>> {
    let mut sample = Vec::from_iter(
        tiles.iter().flat_map(|tile| tile.iter().skip(SAMPLED_ONE_IN / 2).step_by(SAMPLED_ONE_IN)),
    );
    sample.sort_unstable();
    let gaps = sample.chunks_exact(BATCH / SAMPLED_ONE_IN).map(|batch| batch[batch.len() - 1].key() + 1);
    let is_clear = |&gap: &u64| tiles.iter().all(|tile| within(tile, &(gap..gap + NEAR_TIE)).is_empty());
    let borders = Vec::from_iter([0].into_iter().chain(gaps.filter(is_clear)).chain([u64::MAX]));
    borders.array_windows().map(|&[start, end]| start..end).collect()
}

fn within<'c>(sorted: &'c [Candidate], keys: &Range<u64>) -> &'c [Candidate] {
    let [start, end] =
        [keys.start, keys.end].map(|key| sorted.partition_point(|candidate| candidate.key() < key));
    &sorted[start..end]
}

/// Replaces `batch` by the candidates with these `keys`, sorted.
fn gather(batch: &mut Vec<Candidate>, tiles: &[Vec<Candidate>], keys: &Range<u64>) {
    batch.clear();
    tiles.iter().for_each(|tile| batch.extend(within(tile, keys)));
    sort(batch);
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
        self.offer_between(edge, edge);
    }

    /// `members` are in the trees of the edge's ends.
    #[inline(always)]
    fn offer_between(&mut self, edge: [u32; 2], members: [u32; 2]) {
        let [a, b] = [self.trees.root(members[0]), self.trees.root(members[1])];
        if a == b {
            return;
        }
        self.edges.push(edge);
        let are_odd = self.trees.size(a) & self.trees.size(b) & 1 == 1;
        self.even_count = select_unpredictable(are_odd, self.edges.len(), self.even_count);
        self.trees.join_roots([a, b]);
    }

    fn offer_all(&mut self, candidates: &[Candidate]) {
        let mut ancestors = [[0; 2]; LOOK_AHEAD];
        for block in candidates.chunks(LOOK_AHEAD) {
            for (members, candidate) in ancestors.iter_mut().zip(block) {
                *members = candidate.edge().map(|end| self.trees.ancestor(end));
            }
            block
                .iter()
                .zip(&ancestors)
                .for_each(|(next, &members)| self.offer_between(next.edge(), members));
        }
    }

    /// Completes the tree. Returns its edges, and how many of them leave at most one tree odd.
    pub(crate) fn finish(mut self, triangulation: &Triangulation) -> (Vec<[u32; 2]>, usize) {
        let count = self.points.len();
        let tiles = by_tile(count, |sources| candidates_from(sources, triangulation));
        // The forest grows on one thread, so another sorts the next batch meanwhile.
        let (mut ready, mut next) = (Vec::new(), Vec::new());
        for keys in batches(&tiles) {
            join(count, || self.offer_sorted(&mut ready), || gather(&mut next, &tiles, &keys));
            std::mem::swap(&mut ready, &mut next);
        }
        join(count, || self.offer_sorted(&mut ready), || drop(tiles));
        (self.edges, self.even_count)
    }

    fn offer_sorted(&mut self, mut rest: &mut [Candidate]) {
        while !rest.is_empty() {
            let clear = rest.array_windows().position(|[a, b]| a.nearly_ties(*b)).unwrap_or(rest.len());
            self.offer_all(&rest[..clear]);
            let tied = rest[clear..].chunk_by(|a, b| a.nearly_ties(*b)).next().map_or(0, <[_]>::len);
            self.offer_near_ties(&mut rest[clear..][..tied]);
            rest = &mut rest[clear + tied..];
        }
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
            self.offer_all(shortest);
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
