//! The Euclidean plane behind the three seams: its lengths here, Delaunay edges as the candidates, and crossing
//! segments as the conflicts. Distances are in the scaled units of the point set, and reach is their square.

mod crossings;
mod delaunay;
mod gabriel;

pub(crate) use delaunay::DelaunayEdges;

use crate::Pair;
use crate::piles::Piles;
use crate::seams::Space;
use planematch_delaunay::Triangulation;
use planematch_predicates::{Length, Point, Segment, squared_distance};
use planematch_spatial::internal::{BoxTree, Cell};
use std::sync::OnceLock;

/// Above every scaled distance, and with a square that is still finite.
const BEYOND_ALL_PAIRS: f64 = 1e100;

pub(crate) struct Plane<'a> {
    triangulation: &'a Triangulation<'a>,
    points: &'a [Point],
    piles: Piles,
    /// Built on first use: many sets are proved without a range search.
    boxes: OnceLock<BoxTree>,
}

impl<'a> Plane<'a> {
    pub(crate) fn new(triangulation: &'a Triangulation<'a>) -> Self {
        let points = triangulation.points().scaled();
        let piles = match triangulation.has_duplicates() {
            true => Piles::new(
                (0..points.len() as u32).map(|point| triangulation.representative(point)).collect(),
            ),
            false => Piles::default(),
        };
        Self { triangulation, points, piles, boxes: OnceLock::new() }
    }

    #[inline(always)]
    fn at(&self, point: u32) -> Point {
        self.points[point as usize]
    }

    #[inline(always)]
    fn segment(&self, [a, b]: Pair) -> Segment {
        [self.at(a), self.at(b)]
    }

    #[inline]
    fn boxes(&self) -> &BoxTree {
        self.boxes.get_or_init(|| BoxTree::new(self.points.len(), |point| [self.at(point); 2]))
    }
}

impl Space for Plane<'_> {
    type Length = Length;

    #[inline(always)]
    fn point_count(&self) -> usize {
        self.points.len()
    }

    #[inline(always)]
    fn piles(&self) -> &Piles {
        &self.piles
    }

    #[inline(always)]
    fn length(&self, pair: Pair) -> Length {
        Length::of(self.segment(pair))
    }

    #[inline(always)]
    fn distance(&self, pair: Pair) -> f64 {
        self.reach(pair).sqrt()
    }

    fn length_near(&self, distance: f64) -> Length {
        Length::of([[0.0; 2], [distance.min(BEYOND_ALL_PAIRS), 0.0]])
    }

    fn reported_length(&self, pair: Pair) -> f64 {
        self.triangulation.points().distance(pair)
    }

    #[inline(always)]
    fn reach(&self, [a, b]: Pair) -> f64 {
        squared_distance(self.at(a), self.at(b))
    }

    #[inline]
    fn reach_of(&self, length: &Length) -> f64 {
        length.squared_ceiling()
    }

    #[inline]
    fn reach_to_cell(&self, point: u32, cell: &Cell) -> f64 {
        self.boxes().bounds(cell).squared_distance(self.at(point))
    }

    #[inline]
    fn stays_in_cell(&self, point: u32, reach: f64, cell: &Cell) -> bool {
        self.boxes().bounds(cell).surrounds(self.at(point), reach)
    }
}
