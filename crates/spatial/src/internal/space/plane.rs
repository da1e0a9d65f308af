//! The Euclidean plane. Distances are in the scaled units of the point set, and reach is their square.

use super::{Pair, Piles, Space, Surface};
use crate::SpatialOrder;
use crate::internal::{Bounds, BoxTree, Cell, sweep_order, threads};
use planematch_predicates::internal::Squares;
use planematch_predicates::{
    Length, Metric, Point, PointSet, Segment, orientation, passes_through, segments_cross, squared_distance,
};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::sync::OnceLock;

/// Above every scaled distance, and with a square that is still finite.
const BEYOND_ALL_PAIRS: f64 = 1e100;

pub struct Plane<'a> {
    /// Only for its units.
    set: &'a PointSet,
    points: Cow<'a, [Point]>,
    piles: Piles,
    squares: Squares,
    /// Built on first use: many sets are proved without a range search.
    boxes: OnceLock<BoxTree>,
}

impl<'a> Plane<'a> {
    /// Of points that are in k-d order.
    pub fn new(sorted: &'a PointSet, piles: Piles) -> Self {
        Self::with(sorted, sorted.scaled().into(), piles)
    }

    /// The space, and for each of its points the number in `points`.
    pub fn sort(points: &'a PointSet) -> (Self, Vec<u32>) {
        let order = SpatialOrder::new(points);
        (Self::of_order(points, &order), order.ids().to_vec())
    }

    fn of_order(set: &'a PointSet, order: &SpatialOrder) -> Self {
        Self::with(set, order.points().scaled().to_vec().into(), Piles::of_order(order))
    }

    fn with(set: &'a PointSet, points: Cow<'a, [Point]>, piles: Piles) -> Self {
        Self { set, squares: Squares::of(&points), points, piles, boxes: OnceLock::new() }
    }

    /// The scaled position.
    #[inline(always)]
    pub fn at(&self, point: u32) -> Point {
        self.points[point as usize]
    }

    #[inline(always)]
    pub fn segment(&self, [a, b]: Pair) -> Segment {
        [self.at(a), self.at(b)]
    }
}

impl Space for Plane<'_> {
    type Length = Length;
    type Place = Point;

    #[inline(always)]
    fn point_count(&self) -> usize {
        self.points.len()
    }

    #[inline(always)]
    fn piles(&self) -> &Piles {
        &self.piles
    }

    fn subset(&self, members: &[u32]) -> (Self, Vec<u32>) {
        let order =
            SpatialOrder::new(&self.set.with_scaled(members.iter().map(|&point| self.at(point)).collect()));
        (Self::of_order(self.set, &order), order.ids().iter().map(|&id| members[id as usize]).collect())
    }

    #[inline(always)]
    fn length(&self, pair: Pair) -> Length {
        self.squares.length(self.segment(pair))
    }

    fn length_near(&self, distance: f64) -> Length {
        Length::new(distance.min(BEYOND_ALL_PAIRS))
    }

    fn length_of_radius(&self, radius: f64) -> Length {
        self.set.scaled_length(radius)
    }

    #[inline(always)]
    fn distance_of_reach(&self, reach: f64) -> f64 {
        reach.sqrt()
    }

    fn unit_exponent(&self) -> i32 {
        self.set.unit_exponent()
    }

    #[inline]
    fn reported_length(&self, pair: Pair) -> f64 {
        self.set.unscale(self.distance(pair))
    }

    #[inline(always)]
    fn place(&self, point: u32) -> Point {
        self.at(point)
    }

    #[inline(always)]
    fn reach_from(&self, place: &Point, point: u32) -> f64 {
        squared_distance(*place, self.at(point))
    }

    #[inline(always)]
    fn reach_from_to_cell(&self, place: &Point, cell: &Cell) -> f64 {
        self.point_boxes().bounds(cell).squared_distance(*place)
    }

    #[inline]
    fn reach_between_cells(&self, cell: &Cell, other: &Self, other_cell: &Cell) -> f64 {
        self.point_boxes().bounds(cell).squared_gap(other.point_boxes().bounds(other_cell))
    }

    #[inline]
    fn reach_of(&self, length: &Length) -> f64 {
        length.squared_ceiling()
    }

    #[inline(always)]
    fn exact_reach_of(&self, length: &Length) -> Option<f64> {
        self.squares.exact(length)
    }

    fn prepare_cells(&self) {
        if self.boxes.get().is_none() {
            _ = self.boxes.set(self.boxes_of(|point| point));
        }
    }

    #[inline]
    fn stays_in_cell(&self, point: u32, reach: f64, cell: &Cell) -> bool {
        let depth = self.point_boxes().bounds(cell).depth(self.at(point));
        depth > 0.0 && depth * depth > reach
    }

    #[inline(always)]
    fn metric(&self) -> Option<Metric> {
        Some(Metric::Euclidean)
    }

    #[inline(always)]
    fn dimensions(&self) -> usize {
        2
    }

    #[inline(always)]
    fn coordinate(&self, point: u32, axis: usize) -> f64 {
        self.at(point)[axis]
    }
}

impl Surface for Plane<'_> {
    #[inline(always)]
    fn orientation(&self, a: u32, b: u32, c: u32) -> Ordering {
        orientation(self.at(a), self.at(b), self.at(c))
    }

    #[inline]
    fn crosses(&self, first: Pair, second: Pair) -> bool {
        segments_cross(self.segment(first), self.segment(second))
    }

    #[inline]
    fn passes_through(&self, pair: Pair, point: u32) -> bool {
        passes_through(self.segment(pair), self.at(point))
    }

    fn sweep_order(&self) -> Vec<u32> {
        sweep_order(&self.points)
    }

    #[inline(always)]
    fn span(&self, pair: Pair) -> Segment {
        self.segment(pair)
    }

    #[inline]
    fn side_of_boxes(&self, pair: Pair) -> impl Fn(&Bounds) -> Ordering {
        let segment = self.segment(pair);
        move |bounds| bounds.side_of(segment)
    }

    #[inline(always)]
    fn point_boxes(&self) -> &BoxTree {
        self.boxes.get_or_init(|| threads::alone(|| self.boxes_of(|point| point)))
    }

    #[inline]
    fn along<T>(
        &self,
        boxes: &BoxTree,
        pair: Pair,
        visit: &mut impl FnMut(u32) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        boxes.along(self.segment(pair), visit)
    }
}
