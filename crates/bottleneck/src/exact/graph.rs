//! The edges that are tried first, because they never cross.

use super::Pair;
use planematch_delaunay::Triangulation;
use planematch_predicates::{Length, Point, Segment, squared_distance};
use rustc_hash::FxHashMap;

/// The Delaunay graph, extended to coincident points.
///
/// In a pile one copy carries the Delaunay edges, or two if the pile is even. The others are joined in
/// twos, and reach the rest of the set only through geometric queries.
pub(crate) struct Graph<'a> {
    pub(super) triangulation: &'a Triangulation<'a>,
    pub(super) points: &'a [Point],
    /// Neighbour lists and their starts, if the triangulation's own will not do.
    with_piles: Option<(Vec<usize>, Vec<u32>)>,
    /// Empty if no point has.
    has_copies: Vec<bool>,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(triangulation: &'a Triangulation<'a>) -> Self {
        let with_piles = triangulation.has_duplicates().then(|| neighbors_with_piles(triangulation));
        let points = triangulation.points().scaled();
        let mut has_copies = vec![false; if triangulation.has_duplicates() { points.len() } else { 0 }];
        for point in 0..has_copies.len() {
            let first = triangulation.representative(point as u32) as usize;
            if first != point {
                (has_copies[first], has_copies[point]) = (true, true);
            }
        }
        Self { triangulation, points, with_piles, has_copies }
    }

    /// Whether another point coincides with `point`.
    #[inline]
    pub(super) fn has_copies(&self, point: u32) -> bool {
        self.has_copies.get(point as usize) == Some(&true)
    }

    #[inline(always)]
    pub(super) fn neighbors(&self, point: u32) -> &[u32] {
        match &self.with_piles {
            None => self.triangulation.neighbors(point),
            Some((starts, targets)) => &targets[starts[point as usize]..starts[point as usize + 1]],
        }
    }

    #[inline(always)]
    pub(super) fn at(&self, point: u32) -> Point {
        self.points[point as usize]
    }

    #[inline(always)]
    pub(super) fn segment(&self, [a, b]: Pair) -> Segment {
        [self.at(a), self.at(b)]
    }

    #[inline(always)]
    pub(super) fn length(&self, pair: Pair) -> Length {
        Length::of(self.segment(pair))
    }

    /// The rounded length, for heuristics and display.
    #[inline(always)]
    pub(super) fn distance(&self, a: u32, b: u32) -> f64 {
        squared_distance(self.at(a), self.at(b)).sqrt()
    }

    /// The same for all pairs that join the same two positions.
    #[inline]
    pub(super) fn positions(&self, pair: Pair) -> Pair {
        let [a, b] = pair.map(|point| self.triangulation.representative(point));
        [a.min(b), a.max(b)]
    }

    /// Whether a pair follows a Delaunay edge or has no length.
    pub(super) fn is_delaunay(&self, pair: Pair) -> bool {
        let [a, b] = self.positions(pair);
        let (around_a, around_b) = (self.triangulation.neighbors(a), self.triangulation.neighbors(b));
        a == b || if around_a.len() < around_b.len() { around_a.contains(&b) } else { around_b.contains(&a) }
    }

    /// Replaces every two pairs that overlap, by joining the same two piles, with a pair in each pile.
    pub(crate) fn without_doubles(&self, mut pairs: Vec<Pair>) -> Vec<Pair> {
        if !self.triangulation.has_duplicates() {
            return pairs;
        }
        let mut seen = FxHashMap::default();
        for index in 0..pairs.len() {
            let key = self.positions(pairs[index]);
            if key[0] == key[1] || !key.iter().all(|&end| self.has_copies(end)) {
                continue;
            }
            if let Some(twin) = seen.insert(key, index) {
                seen.remove(&key);
                [pairs[index], pairs[twin]] = self.undoubled(pairs[index], pairs[twin]);
            }
        }
        pairs
    }

    /// The ends of two pairs that join the same positions, paired within those positions.
    pub(super) fn undoubled(&self, [a, b]: Pair, [c, d]: Pair) -> [Pair; 2] {
        if self.at(a) == self.at(c) { [[a, c], [b, d]] } else { [[a, d], [b, c]] }
    }
}

fn neighbors_with_piles(triangulation: &Triangulation) -> (Vec<usize>, Vec<u32>) {
    let count = triangulation.points().len();
    // Copies pair off as they come. One left over at the end becomes the twin of the representative.
    let mut twins: Vec<Option<u32>> = vec![None; count];
    for point in 0..count as u32 {
        let first = triangulation.representative(point);
        if first != point {
            let twin = twins[first as usize].take().unwrap_or(first);
            (twins[point as usize], twins[twin as usize]) = (Some(twin), Some(point));
        }
    }
    let (mut starts, mut targets) = (vec![0], Vec::new());
    for (point, &twin) in (0..).zip(&twins) {
        let first = triangulation.representative(point);
        targets.extend(twin);
        if first == point || twin == Some(first) {
            for &neighbor in triangulation.neighbors(first) {
                targets.push(neighbor);
                targets.extend(twins[neighbor as usize]);
            }
        }
        starts.push(targets.len());
    }
    (starts, targets)
}
