//! Bounding boxes over the segments of a matching that changes.
//!
//! A segment is filed under its lower-numbered end, in the k-d tree that the spatial order implies. So the
//! tree never changes shape, and it follows the density of the points, whatever the longest segment is.

use super::{Mates, Pair};
use planematch_predicates::{Point, PointSet, Segment, orientation};
use planematch_spatial::halves;
use std::ops::Range;

const LEAF_POINTS: usize = 16;
const ROOT: usize = 1;

pub(super) struct SegmentTree<'a> {
    points: &'a PointSet,
    /// The children of node `i` are `2i` and `2i + 1`.
    boxes: Vec<Bounds>,
}

impl<'a> SegmentTree<'a> {
    pub(super) fn new(points: &'a PointSet, mates: &Mates) -> Self {
        let leaves = points.len().div_ceil(LEAF_POINTS).next_power_of_two();
        let mut tree = Self { points, boxes: vec![Bounds::EMPTY; 2 * leaves] };
        tree.fit(mates, ROOT, 0..points.len(), None);
        tree
    }

    /// Takes note that `point` has a new partner.
    pub(super) fn refit(&mut self, mates: &Mates, point: u32) {
        self.fit(mates, ROOT, 0..self.points.len(), Some(point as usize));
    }

    /// Offers `accept` the pairs that could conflict with `segment`, until it answers.
    pub(super) fn find_near<T>(
        &self,
        mates: &Mates,
        segment: Segment,
        accept: &impl Fn(Pair) -> Option<T>,
    ) -> Option<T> {
        self.search(mates, ROOT, 0..self.points.len(), segment, accept)
    }

    fn fit(&mut self, mates: &Mates, node: usize, range: Range<usize>, only: Option<usize>) -> Bounds {
        if only.is_none_or(|point| range.contains(&point)) {
            self.boxes[node] = if range.len() <= LEAF_POINTS {
                filed_in(mates, range)
                    .map(|pair| Bounds::of(self.points.segment(pair)))
                    .fold(Bounds::EMPTY, Bounds::union)
            } else {
                let [low, high] = halves(&range);
                self.fit(mates, 2 * node, low, only).union(self.fit(mates, 2 * node + 1, high, only))
            };
        }
        self.boxes[node]
    }

    fn search<T>(
        &self,
        mates: &Mates,
        node: usize,
        range: Range<usize>,
        segment: Segment,
        accept: &impl Fn(Pair) -> Option<T>,
    ) -> Option<T> {
        if !self.boxes[node].may_conflict(segment) {
            return None;
        }
        if range.len() <= LEAF_POINTS {
            let near = |&pair: &Pair| Bounds::of(self.points.segment(pair)).may_conflict(segment);
            return filed_in(mates, range).filter(near).find_map(accept);
        }
        let [low, high] = halves(&range);
        self.search(mates, 2 * node, low, segment, accept)
            .or_else(|| self.search(mates, 2 * node + 1, high, segment, accept))
    }
}

fn filed_in(mates: &Mates, range: Range<usize>) -> impl Iterator<Item = Pair> {
    range.map(|point| mates.pair_of(point as u32)).filter(|[a, b]| a <= b)
}

#[derive(Clone, Copy)]
struct Bounds {
    min: Point,
    max: Point,
}

impl Bounds {
    const EMPTY: Self = Self { min: [f64::INFINITY; 2], max: [f64::NEG_INFINITY; 2] };

    fn of([a, b]: Segment) -> Self {
        Self { min: a, max: a }.union(Self { min: b, max: b })
    }

    fn union(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis].min(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    fn may_conflict(&self, segment @ [a, b]: Segment) -> bool {
        let (Self { min, max }, other) = (*self, Self::of(segment));
        let overlaps = (0..2).all(|axis| min[axis] <= other.max[axis] && other.min[axis] <= max[axis]);
        // A pile at an end of the segment is no conflict, and may be huge.
        if !overlaps || (min == max && segment.contains(&min)) {
            return false;
        }
        let rises = (a[0] < b[0]) == (a[1] < b[1]);
        let across = if rises { [[min[0], max[1]], [max[0], min[1]]] } else { [min, max] };
        let [one, other] = across.map(|corner| orientation(a, b, corner));
        one != other || one.is_eq()
    }
}
