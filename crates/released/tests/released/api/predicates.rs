//! `planematch-predicates`

use std::cmp::Ordering;
use std::error::Error;
use std::fmt::{Debug, Display};

use planematch_predicates::{InputError, Length, Point, PointSet, Segment, ToPoint};

use super::AutoTraits;

const _: fn(Segment, Segment) -> Ordering = planematch_predicates::compare_angle_to_60;
const _: fn(Point, Point, Point) -> Ordering = planematch_predicates::compare_directions;
const _: fn(Segment, Segment) -> Ordering = planematch_predicates::dot_sign;
const _: fn(Point, Point, Point) -> Ordering = planematch_predicates::orientation;
const _: fn(Point, Point, Point, Point) -> Ordering = planematch_predicates::compare_circles_toward;
const _: fn(Point, Point, Point, Point) -> Ordering = planematch_predicates::in_circle;
const _: fn(Segment, Segment) -> Ordering = planematch_predicates::compare_lengths;
const _: fn(Point, Point) -> f64 = planematch_predicates::squared_distance;
const _: fn(planematch_predicates::Point) -> [f64; 2] = |same| same;
const _: fn(planematch_predicates::Segment) -> [Point; 2] = |same| same;
const _: fn(Point, Point) -> Ordering = planematch_predicates::compare_positions;
const _: fn(Segment, Point) -> bool = planematch_predicates::passes_through;
const _: fn(Segment, Segment) -> bool = planematch_predicates::segments_cross;
const _: fn(Segment, Segment) -> bool = planematch_predicates::segments_meet;

fn length() {
    implements!(Length: Clone, Copy, Debug, Ord, PartialOrd, PartialEq, Eq, AutoTraits);
    let _: fn(Segment) -> Length = Length::of;
    let _: fn(&Length) -> f64 = Length::squared_ceiling;
}

fn to_point<T: Copy + Into<f64>, P: ToPoint, C: geo_types::CoordNum + Into<f64>>() {
    struct Own;
    impl ToPoint for Own {
        fn to_point(&self) -> Point {
            [0.0; 2]
        }
    }
    let _: &dyn ToPoint = &Own;
    implements!([T; 2]: ToPoint);
    implements!((T, T): ToPoint);
    implements!(&P: ToPoint);
    implements!(geo_types::Coord<C>: ToPoint);
    implements!(geo_types::Point<C>: ToPoint);
    implements!(mint::Point2<T>: ToPoint);
}

fn input_error() {
    implements!(InputError: Clone, Debug, PartialEq, Error, Display, AutoTraits);
    let _ = |value: InputError| match value {
        InputError::NotFinite { index, value, .. } => {
            let _: (usize, f64) = (index, value);
        }
        InputError::OutOfRange { index, value, other, .. } => {
            let _: (usize, f64, f64) = (index, value, other);
        }
        InputError::TooLarge { index, value, .. } => {
            let _: (usize, f64) = (index, value);
        }
        InputError::TooMany => {}
        _ => {}
    };
    let _: fn(&InputError) -> Option<usize> = InputError::index;
}

fn point_set() {
    implements!(PointSet: Clone, Debug, AutoTraits);
    const _: usize = PointSet::MAX_POINTS;
    let _: fn(&PointSet) -> usize = PointSet::len;
    let _: fn(&PointSet) -> bool = PointSet::is_empty;
    let _: fn(&PointSet, u32) -> Point = PointSet::point;
    let _: fn(&PointSet) -> &[Point] = PointSet::scaled;
    let _: fn(&PointSet, [u32; 2]) -> Segment = PointSet::segment;
    let _: fn(&PointSet, [u32; 2]) -> f64 = PointSet::distance;
    let _: fn(&PointSet, f64) -> f64 = PointSet::unscale;
    let _: fn(&PointSet, f64) -> Length = PointSet::scaled_length;
    fn new<P: ToPoint>(points: impl IntoIterator<Item = P>) -> Result<PointSet, InputError> {
        PointSet::new(points)
    }
}
