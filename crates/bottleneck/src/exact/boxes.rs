//! Bounding boxes over the ranges of the k-d order.

use planematch_predicates::{Point, Segment, orientation, squared_distance};
use planematch_spatial::{halves, join};
use std::ops::{ControlFlow, Range};

const LEAF_POINTS: usize = 12;

/// The lowest and the highest corner.
#[derive(Clone, Copy)]
pub(super) struct Bounds([Point; 2]);

impl Bounds {
    const EMPTY: Self = Self([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]]);

    #[inline]
    pub(super) fn of([a, b]: Segment) -> Self {
        Self([a, a]).union(Self([b, b]))
    }

    #[inline]
    fn union(self, other: Self) -> Self {
        let ([low, high], [other_low, other_high]) = (self.0, other.0);
        Self([[0, 1].map(|i| lesser(low[i], other_low[i])), [0, 1].map(|i| greater(high[i], other_high[i]))])
    }

    #[inline]
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.0[0][axis] <= other.0[1][axis] && other.0[0][axis] <= self.0[1][axis])
    }

    /// The rounded squared distance to the nearest place in the box.
    #[inline]
    pub(super) fn squared_distance(&self, point: Point) -> f64 {
        squared_distance(point, [0, 1].map(|i| lesser(greater(point[i], self.0[0][i]), self.0[1][i])))
    }

    /// Whether `point` is inside, with a rounded squared distance above `squared` to every side.
    #[inline]
    pub(super) fn surrounds(&self, point: Point, squared: f64) -> bool {
        let [x, y] = [0, 1].map(|i| lesser(point[i] - self.0[0][i], self.0[1][i] - point[i]));
        lesser(x, y) > 0.0 && lesser(x, y).powi(2) > squared
    }

    fn meets(&self, [a, b]: Segment) -> bool {
        let [low, high] = self.0;
        let rising = (a[0] < b[0]) == (a[1] < b[1]);
        let corners = if rising { [[low[0], high[1]], [high[0], low[1]]] } else { [low, high] };
        self.overlaps(&Self::of([a, b])) && {
            let sides = corners.map(|corner| orientation(a, b, corner));
            sides[0] != sides[1] || sides[0].is_eq()
        }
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
pub(super) struct Cell {
    pub(super) index: usize,
    pub(super) range: Range<usize>,
    first_leaf: usize,
}

impl Cell {
    #[inline]
    pub(super) fn children(&self) -> Option<[Self; 2]> {
        let [left, right] = halves(&self.range);
        (self.index < self.first_leaf).then_some([
            Self { index: 2 * self.index, range: left, ..*self },
            Self { index: 2 * self.index + 1, range: right, ..*self },
        ])
    }

    #[inline]
    pub(super) fn child_holding(&self, point: u32) -> Option<Self> {
        self.children().map(|[left, right]| {
            std::hint::select_unpredictable((point as usize) < left.range.end, left, right)
        })
    }

    #[inline]
    pub(super) fn points(&self) -> Range<u32> {
        self.range.start as u32..self.range.end as u32
    }
}

/// For each cell, a box around one shape per point.
pub(super) struct BoxTree {
    bounds: Vec<Bounds>,
    count: usize,
}

impl BoxTree {
    pub(super) fn new(count: usize, shape: impl Fn(u32) -> Segment + Sync) -> Self {
        let leaves = count.div_ceil(LEAF_POINTS).next_power_of_two();
        let mut bounds = vec![Bounds::EMPTY; 2 * leaves];
        fill_leaves(&mut bounds[leaves..], 0..count, &shape);
        (1..leaves).rev().for_each(|index| bounds[index] = bounds[2 * index].union(bounds[2 * index + 1]));
        Self { bounds, count }
    }

    pub(super) fn root(&self) -> Cell {
        Cell { index: 1, range: 0..self.count, first_leaf: self.bounds.len() / 2 }
    }

    pub(super) fn cell_count(&self) -> usize {
        self.bounds.len()
    }

    #[inline]
    pub(super) fn bounds(&self, cell: &Cell) -> &Bounds {
        &self.bounds[cell.index]
    }

    /// Widens the boxes that hold `point` to take in another shape.
    pub(super) fn cover(&mut self, point: u32, shape: Segment) {
        for cell in std::iter::successors(Some(self.root()), |cell| cell.child_holding(point)) {
            self.bounds[cell.index] = self.bounds[cell.index].union(Bounds::of(shape));
        }
    }

    /// Visits at least the points whose shapes meet `segment`, except in cells that lie wholly at one
    /// of its ends: a pile there can neither cross it nor block it.
    pub(super) fn along(
        &self,
        segment: Segment,
        visit: &mut impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.along_in(&self.root(), segment, visit)
    }

    fn along_in(
        &self,
        cell: &Cell,
        segment: Segment,
        visit: &mut impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let bounds = self.bounds(cell);
        if !bounds.meets(segment) || (bounds.0[0] == bounds.0[1] && segment.contains(&bounds.0[0])) {
            return ControlFlow::Continue(());
        }
        match cell.children() {
            Some(children) => children.iter().try_for_each(|child| self.along_in(child, segment, visit)),
            None => cell.points().try_for_each(visit),
        }
    }
}

fn fill_leaves(leaves: &mut [Bounds], range: Range<usize>, shape: &(impl Fn(u32) -> Segment + Sync)) {
    if let [leaf] = leaves {
        *leaf = range.fold(Bounds::EMPTY, |bounds, point| bounds.union(Bounds::of(shape(point as u32))));
        return;
    }
    let ([left, right], (left_leaves, right_leaves)) =
        (halves(&range), leaves.split_at_mut(leaves.len() / 2));
    join(range.len(), || fill_leaves(left_leaves, left, shape), || fill_leaves(right_leaves, right, shape));
}
