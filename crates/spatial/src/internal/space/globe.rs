//! The globe, as the plane of its stereographic images with a weight at each. Distances are metres, and reach is
//! the squared chord of the unit sphere: the images' squared distance times both weights.

use super::{Pair, Piles, Space, Surface, arcs};
use crate::SpatialOrder;
use crate::internal::{Bounds, BoxTree, Cell, threads};
use planematch_predicates::internal::globe::{self, ArcLength, weight};
use planematch_predicates::{GlobePoints, Metric, Point, Segment, squared_distance};
use std::cmp::Ordering;
use std::ops::ControlFlow;

pub struct Globe {
    images: SpatialOrder,
    weights: Vec<f64>,
    piles: Piles,
    boxes: BoxTree,
}

impl Globe {
    /// The space, and for each of its points the number in `points`.
    pub fn sort(points: &GlobePoints) -> (Self, Vec<u32>) {
        Self::of_order(SpatialOrder::new(points.images()))
    }

    fn of_order(images: SpatialOrder) -> (Self, Vec<u32>) {
        let (points, ids) = (images.points().scaled(), images.ids().to_vec());
        let weights = threads::tabulate(points.len(), |point| weight(points[point]));
        let boxes = BoxTree::new(points.len(), |point| [points[point as usize]; 2]);
        (Self { weights, piles: Piles::of_order(&images), boxes, images }, ids)
    }

    /// The projection keeps circles, so the triangulation of these is nearly the sphere's.
    pub fn images(&self) -> &SpatialOrder {
        &self.images
    }

    #[inline(always)]
    pub fn image(&self, point: u32) -> Point {
        self.images.points().scaled()[point as usize]
    }

    #[inline(always)]
    fn arc(&self, [a, b]: Pair) -> Segment {
        [self.image(a), self.image(b)]
    }
}

/// That of the corner farthest from the origin.
#[inline(always)]
fn least_weight(bounds: &Bounds) -> f64 {
    let [low, high] = bounds.corners();
    weight([0, 1].map(|axis| if -low[axis] > high[axis] { low[axis] } else { high[axis] }))
}

impl Space for Globe {
    type Length = ArcLength;
    /// An image and its weight.
    type Place = (Point, f64);

    #[inline(always)]
    fn point_count(&self) -> usize {
        self.weights.len()
    }

    #[inline(always)]
    fn piles(&self) -> &Piles {
        &self.piles
    }

    fn subset(&self, members: &[u32]) -> (Self, Vec<u32>) {
        Self::of_order(SpatialOrder::of_subset(self.images.points(), members))
    }

    #[inline(always)]
    fn length(&self, pair: Pair) -> ArcLength {
        ArcLength::with_chord(self.arc(pair), self.reach(pair))
    }

    fn length_near(&self, distance: f64) -> ArcLength {
        ArcLength::of_metres(distance)
    }

    fn length_of_radius(&self, radius: f64) -> ArcLength {
        ArcLength::of_metres(radius)
    }

    #[inline]
    fn distance(&self, pair: Pair) -> f64 {
        globe::metres_with_chord(self.arc(pair), self.reach(pair))
    }

    #[inline]
    fn distance_of_reach(&self, reach: f64) -> f64 {
        globe::metres_at_least(reach)
    }

    fn unit_exponent(&self) -> i32 {
        0
    }

    fn reported_length(&self, pair: Pair) -> f64 {
        self.distance(pair)
    }

    #[inline(always)]
    fn place(&self, point: u32) -> (Point, f64) {
        (self.image(point), self.weights[point as usize])
    }

    #[inline(always)]
    fn reach_from(&self, &(image, weight): &(Point, f64), point: u32) -> f64 {
        squared_distance(image, self.image(point)) * (weight * self.weights[point as usize])
    }

    #[inline(always)]
    fn reach_from_to_cell(&self, &(image, weight): &(Point, f64), cell: &Cell) -> f64 {
        let bounds = self.boxes.bounds(cell);
        bounds.squared_distance(image) * (weight * least_weight(bounds))
    }

    #[inline]
    fn reach_between_cells(&self, cell: &Cell, other: &Self, other_cell: &Cell) -> f64 {
        let (own, others) = (self.boxes.bounds(cell), other.boxes.bounds(other_cell));
        own.squared_gap(others) * (least_weight(own) * least_weight(others))
    }

    #[inline]
    fn reach_of(&self, length: &ArcLength) -> f64 {
        length.squared_ceiling()
    }

    /// A cap is connected, so it stays inside any circle around the image that is wholly out of reach.
    #[inline]
    fn stays_in_cell(&self, point: u32, reach: f64, cell: &Cell) -> bool {
        let (image, own_weight) = self.place(point);
        let depth = self.boxes.bounds(cell).depth(image);
        let on_circle = weight(image.map(|part| part.abs() + depth));
        depth > 0.0 && depth * depth * own_weight * on_circle > reach * (1.0 + 1e-9)
    }

    #[inline(always)]
    fn metric(&self) -> Option<Metric> {
        None
    }

    #[inline(always)]
    fn dimensions(&self) -> usize {
        3
    }

    #[inline]
    fn coordinate(&self, point: u32, axis: usize) -> f64 {
        GlobePoints::RADIUS * globe::unit_vector(self.image(point))[axis]
    }
}

impl Surface for Globe {
    #[inline]
    fn orientation(&self, a: u32, b: u32, c: u32) -> Ordering {
        globe::orientation(self.image(a), self.image(b), self.image(c))
    }

    #[inline]
    fn crosses(&self, first: Pair, second: Pair) -> bool {
        globe::arcs_cross(self.arc(first), self.arc(second))
    }

    #[inline]
    fn passes_through(&self, pair: Pair, point: u32) -> bool {
        globe::passes_through(self.arc(pair), self.image(point))
    }

    fn sweep_order(&self) -> Vec<u32> {
        arcs::by_longitude(self.images.points().scaled())
    }

    #[inline]
    fn span(&self, pair: Pair) -> Segment {
        arcs::span(self.arc(pair))
    }

    fn side_of_boxes(&self, pair: Pair) -> impl Fn(&Bounds) -> Ordering {
        let course = arcs::Course::new(self.arc(pair));
        move |bounds| course.side_of(bounds)
    }

    #[inline(always)]
    fn point_boxes(&self) -> &BoxTree {
        &self.boxes
    }

    fn along<T>(
        &self,
        boxes: &BoxTree,
        pair: Pair,
        visit: &mut impl FnMut(u32) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let course = arcs::Course::new(self.arc(pair));
        boxes.between(self.arc(pair), &Bounds::of(self.span(pair)), &|bounds| course.may_meet(bounds), visit)
    }
}
