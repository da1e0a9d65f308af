//! The point type, and conversions into it.

use std::cmp::Ordering;

/// A position `[x, y]`, with y pointing up.
pub type Point = [f64; 2];

/// The segment between two points, or the vector from the first to the second.
pub type Segment = [Point; 2];

/// Orders points by x, then y. Zero and negative zero are the same place.
#[inline]
pub fn compare_positions(a: Point, b: Point) -> Ordering {
    a.partial_cmp(&b).unwrap_or(Ordering::Equal)
}

/// Anything with two coordinates: arrays, tuples, and with the features of those names the points of
/// `geo-types` and `mint`.
pub trait ToPoint {
    /// The coordinates as `[x, y]`.
    fn to_point(&self) -> Point;
}

impl<T: Copy + Into<f64>> ToPoint for [T; 2] {
    fn to_point(&self) -> Point {
        self.map(Into::into)
    }
}

impl<T: Copy + Into<f64>> ToPoint for (T, T) {
    fn to_point(&self) -> Point {
        [self.0, self.1].to_point()
    }
}

impl<P: ToPoint> ToPoint for &P {
    fn to_point(&self) -> Point {
        (**self).to_point()
    }
}

#[cfg(feature = "geo-types")]
impl<T: geo_types::CoordNum + Into<f64>> ToPoint for geo_types::Coord<T> {
    fn to_point(&self) -> Point {
        [self.x, self.y].to_point()
    }
}

#[cfg(feature = "geo-types")]
impl<T: geo_types::CoordNum + Into<f64>> ToPoint for geo_types::Point<T> {
    fn to_point(&self) -> Point {
        self.0.to_point()
    }
}

#[cfg(feature = "mint")]
impl<T: Copy + Into<f64>> ToPoint for mint::Point2<T> {
    fn to_point(&self) -> Point {
        [self.x, self.y].to_point()
    }
}
