//! Bounding boxes over the ranges of the k-d order.
//!
//! Each point has one shape: itself, or a segment that starts at it. The tree is the one that the order implies,
//! so it never changes form, and it follows the density of the points whatever the longest segment is.

use super::threads;
use crate::{halves, join};
use planematch_predicates::{Point, Segment, orientation, squared_distance};
use std::cmp::Ordering;
use std::ops::{ControlFlow, Range};

/// Larger leaves save memory and levels, and cost more tests of single points.
const LEAF_POINTS: usize = 16;

/// The lowest and the highest corner.
#[derive(Clone, Copy, PartialEq)]
pub struct Bounds([Point; 2]);

impl Bounds {
    pub(super) const EMPTY: Self = Self([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]]);

    /// The box around a segment.
    #[inline]
    pub fn of([a, b]: Segment) -> Self {
        Self([a, a]).union(Self([b, b]))
    }

    #[inline]
    pub(super) fn union(self, other: Self) -> Self {
        let ([low, high], [other_low, other_high]) = (self.0, other.0);
        Self([[0, 1].map(|i| lesser(low[i], other_low[i])), [0, 1].map(|i| greater(high[i], other_high[i]))])
    }

    /// Whether the closed boxes share a point.
    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        let on = |axis: usize| (self.0[0][axis] <= other.0[1][axis]) & (other.0[0][axis] <= self.0[1][axis]);
        on(0) & on(1)
    }

    /// The rounded squared distance to the nearest place in the box.
    #[inline]
    pub fn squared_distance(&self, point: Point) -> f64 {
        squared_distance(point, [0, 1].map(|i| lesser(greater(point[i], self.0[0][i]), self.0[1][i])))
    }

    /// The rounded squared distance between the nearest places of two boxes.
    #[inline]
    pub fn squared_gap(&self, other: &Self) -> f64 {
        let gap =
            |i: usize| greater(greater(self.0[0][i] - other.0[1][i], other.0[0][i] - self.0[1][i]), 0.0);
        squared_distance([gap(0), gap(1)], [0.0; 2])
    }

    /// The rounded distance from `point` to the nearest side. It is positive only inside.
    #[inline]
    pub fn depth(&self, point: Point) -> f64 {
        let [x, y] = [0, 1].map(|i| lesser(point[i] - self.0[0][i], self.0[1][i] - point[i]));
        lesser(x, y)
    }

    /// The lowest and the highest corner.
    #[inline]
    pub fn corners(&self) -> [Point; 2] {
        self.0
    }

    /// The side of a line on which the whole box lies, or `Equal` if they touch.
    #[inline]
    pub(super) fn side_of(&self, [a, b]: Segment) -> Ordering {
        let [low, high] = self.0;
        let rising = (a[0] < b[0]) == (a[1] < b[1]);
        let corners = if rising { [[low[0], high[1]], [high[0], low[1]]] } else { [low, high] };
        let [first, second] = corners.map(|corner| orientation(a, b, corner));
        if first == second { first } else { Ordering::Equal }
    }
}

// Unlike `f64::min` and `max`, these spend nothing on NaN.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// A range of points, and its place in the heap-ordered tree.
#[derive(Clone)]
pub struct Cell {
    /// Below [`tree_size`](Self::tree_size). The children of cell `i` are `2i` and `2i + 1`.
    pub index: usize,
    range: Range<usize>,
    first_leaf: usize,
}

impl Cell {
    /// The root of the tree over `count` points.
    pub fn root(count: usize) -> Self {
        Self { index: 1, range: 0..count, first_leaf: count.div_ceil(LEAF_POINTS).next_power_of_two() }
    }

    /// One more than the highest index in this cell's tree.
    pub fn tree_size(&self) -> usize {
        2 * self.first_leaf
    }

    /// The two halves, unless this is a leaf.
    #[inline]
    pub fn children(&self) -> Option<[Self; 2]> {
        let [left, right] = halves(&self.range);
        (self.index < self.first_leaf).then_some([
            Self { index: 2 * self.index, range: left, ..*self },
            Self { index: 2 * self.index + 1, range: right, ..*self },
        ])
    }

    /// The half with `point` in it, unless this is a leaf.
    #[inline]
    pub fn child_holding(&self, point: u32) -> Option<Self> {
        self.children().map(|[left, right]| {
            std::hint::select_unpredictable((point as usize) < left.range.end, left, right)
        })
    }

    /// The points in the cell.
    #[inline]
    pub fn points(&self) -> Range<u32> {
        self.range.start as u32..self.range.end as u32
    }
}

/// For each cell, a box around one shape per point.
pub struct BoxTree {
    bounds: Vec<Bounds>,
    root: Cell,
}

impl BoxTree {
    /// Boxes around the shapes of the points `0..count`.
    pub fn new(count: usize, shape: impl Fn(u32) -> Segment + Sync) -> Self {
        let root = Cell::root(count);
        let leaves = root.first_leaf;
        let mut bounds = threads::filled(2 * leaves, Bounds::EMPTY);
        fill_leaves(&mut bounds[leaves..], 0..count, &shape);
        (1..leaves).rev().for_each(|index| bounds[index] = bounds[2 * index].union(bounds[2 * index + 1]));
        Self { bounds, root }
    }

    /// The box of a cell.
    #[inline]
    pub fn bounds(&self, cell: &Cell) -> &Bounds {
        &self.bounds[cell.index]
    }

    /// Widens the boxes that hold `point` to take in another shape.
    pub fn cover(&mut self, point: u32, shape: Segment) {
        let (mut index, added) = (self.leaf_holding(point).index, Bounds::of(shape));
        while index > 0 && self.bounds[index].union(added) != self.bounds[index] {
            self.bounds[index] = self.bounds[index].union(added);
            index /= 2;
        }
    }

    fn leaf_holding(&self, point: u32) -> Cell {
        let mut leaf = self.root.clone();
        while let Some(child) = leaf.child_holding(point) {
            leaf = child;
        }
        leaf
    }

    /// Fits the boxes that hold `point` to the shapes as they are now.
    pub fn refit(&mut self, point: u32, shape: impl Fn(u32) -> Segment) {
        let leaf = self.leaf_holding(point);
        self.bounds[leaf.index] = enclose(leaf.points(), shape);
        for index in (1..=leaf.index.ilog2()).map(|levels| leaf.index >> levels) {
            self.bounds[index] = self.bounds[2 * index].union(self.bounds[2 * index + 1]);
        }
    }

    /// Visits, in order, at least the points whose shapes meet `segment`, except in cells that lie wholly at one
    /// of its ends: a pile there can neither cross it nor block it.
    pub fn along<T>(
        &self,
        segment: Segment,
        visit: &mut impl FnMut(u32) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        self.between(segment, &Bounds::of(segment), &|bounds| bounds.side_of(segment).is_eq(), visit)
    }

    /// The same for any way between two `ends`, given a box around it and which of the boxes there it may meet.
    pub(super) fn between<T>(
        &self,
        ends: Segment,
        around: &Bounds,
        meets: &impl Fn(&Bounds) -> bool,
        visit: &mut impl FnMut(u32) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let is_at_end = |Bounds([low, high]): &Bounds| low == high && ends.contains(low);
        self.along_in(self.root.clone(), around, &|bounds| meets(bounds) && !is_at_end(bounds), visit)
    }

    fn along_in<T>(
        &self,
        mut cell: Cell,
        around: &Bounds,
        enter: &impl Fn(&Bounds) -> bool,
        visit: &mut impl FnMut(u32) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        // Most of the way down has no fork, and needs neither the dear test nor a branch.
        while let Some([left, right]) = cell.children() {
            let [in_left, in_right] = [&left, &right].map(|child| self.bounds(child).overlaps(around));
            if in_left == in_right {
                return match in_left && enter(self.bounds(&cell)) {
                    true => [left, right]
                        .into_iter()
                        .try_for_each(|child| self.along_in(child, around, enter, visit)),
                    false => ControlFlow::Continue(()),
                };
            }
            cell = std::hint::select_unpredictable(in_left, left, right);
        }
        match self.bounds(&cell).overlaps(around) && enter(self.bounds(&cell)) {
            true => cell.points().try_for_each(visit),
            false => ControlFlow::Continue(()),
        }
    }
}

#[inline]
fn enclose(points: Range<u32>, shape: impl Fn(u32) -> Segment) -> Bounds {
    points.fold(Bounds::EMPTY, |bounds, point| bounds.union(Bounds::of(shape(point))))
}

fn fill_leaves(leaves: &mut [Bounds], range: Range<usize>, shape: &(impl Fn(u32) -> Segment + Sync)) {
    if let [leaf] = leaves {
        *leaf = enclose(range.start as u32..range.end as u32, shape);
        return;
    }
    let ([left, right], (left_leaves, right_leaves)) =
        (halves(&range), leaves.split_at_mut(leaves.len() / 2));
    join(range.len(), || fill_leaves(left_leaves, left, shape), || fill_leaves(right_leaves, right, shape));
}
