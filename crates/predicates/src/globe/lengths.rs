//! The lengths of arcs between images. They are ordered as their chords are, and a squared chord of the unit
//! sphere is the squared distance of the images times both their *weights*.

use super::GlobePoints;
use super::fixing::sin_cos;
use crate::exact::{BigVector, filter, two_product, two_sum};
use crate::{Point, Segment, squared_distance};
use num_bigint::BigInt;
use std::cmp::Ordering;
use std::f64::consts::PI;

/// A rounded squared chord takes twelve roundings; this leaves room to spare.
const CHORD_ERROR: f64 = 8.0 * f64::EPSILON;
/// The squared chord of a quarter circle. Beyond it, the chord tells the arc less and less well.
const QUARTER: f64 = 2.0;
/// Below this squared chord (200 km), five terms of the series give the arc.
const SHORT: f64 = 1.0 / 1024.0;
const DIAMETER: f64 = 2.0 * GlobePoints::RADIUS;

/// By how much the sphere is larger than the plane at an image, rounded. It falls as either coordinate grows.
#[inline(always)]
pub fn weight([u, v]: Point) -> f64 {
    2.0 / (1.0 + (u * u + v * v))
}

/// The squared chord between two images, rounded.
#[inline(always)]
pub fn squared_chord([a, b]: Segment) -> f64 {
    squared_distance(a, b) * (weight(a) * weight(b))
}

/// The point of the unit sphere that an image names, each coordinate within 10⁻¹⁵.
#[inline]
pub fn unit_vector(image: Point) -> [f64; 3] {
    let weight = weight(image);
    [image[0] * weight, image[1] * weight, weight - 1.0]
}

/// The metres between two images, within a relative 2⁻⁴⁸.
#[inline]
pub fn metres(arc: Segment) -> f64 {
    metres_with_chord(arc, squared_chord(arc))
}

/// The same, for a caller who has the [`squared_chord`].
#[inline]
pub fn metres_with_chord([a, b]: Segment, squared: f64) -> f64 {
    if squared <= QUARTER {
        return metres_at_least(squared);
    }
    let to_antipode = f64::hypot(1.0 + (a[0] * b[0] + a[1] * b[1]), a[0] * b[1] - a[1] * b[0]);
    DIAMETER * f64::atan2(squared_distance(a, b).sqrt(), to_antipode)
}

/// No arc with this rounded squared chord or more has fewer metres, within a relative 2⁻⁴⁸.
#[inline]
pub fn metres_at_least(squared_chord: f64) -> f64 {
    if squared_chord < SHORT {
        let terms = [35.0 / 294_912.0, 5.0 / 7168.0, 3.0 / 640.0, 1.0 / 24.0, 1.0];
        let stretch = terms.into_iter().fold(0.0, |sum, term| sum * squared_chord + term);
        return GlobePoints::RADIUS * squared_chord.sqrt() * stretch;
    }
    let sure = if squared_chord <= QUARTER { 1.0 } else { 1.0 - 2.0 * CHORD_ERROR };
    DIAMETER * f64::asin((0.5 * (squared_chord * sure).sqrt()).min(1.0))
}

/// The length of an arc as a sort key: ordered exactly, and equal for equally long arcs.
#[derive(Clone, Copy, Debug)]
pub struct ArcLength {
    squared_chord: f64,
    arc: Segment,
}

impl ArcLength {
    /// The length between two images.
    #[inline(always)]
    pub fn of(arc: Segment) -> Self {
        Self::with_chord(arc, squared_chord(arc))
    }

    /// The same, for a caller who has the [`squared_chord`].
    #[inline(always)]
    pub fn with_chord(arc: Segment, squared_chord: f64) -> Self {
        Self { squared_chord, arc }
    }

    /// So many metres, fixed as a point is: as an arc from the north pole. Half the circumference or more is
    /// longer than every pair. A negative or NaN distance counts as zero.
    pub fn of_metres(metres: f64) -> Self {
        let [sin, cos] = sin_cos((metres.max(0.0) / DIAMETER * (180.0 / PI)).min(90.0));
        match sin / cos {
            _ if cos == 0.0 => Self::of([[1.0, 0.0], [-1.0, 0.0]]),
            // No two images are this near, and squaring it could underflow.
            ..1e-60 => Self::of([[0.0; 2]; 2]),
            tangent => Self::of([[0.0; 2], [tangent, 0.0]]),
        }
    }

    /// An arc whose [`squared_chord`] is above this value is certainly longer.
    #[inline]
    pub fn squared_ceiling(&self) -> f64 {
        self.squared_chord * (1.0 + 4.0 * CHORD_ERROR)
    }
}

impl Ord for ArcLength {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        let [own, others] = [self.squared_chord, other.squared_chord];
        filter(own - others, CHORD_ERROR * (own + others))
            .unwrap_or_else(|| compare_near_tie(&self.arc, &other.arc))
    }
}

crate::order_by_cmp!(ArcLength);

#[inline(never)]
fn compare_near_tie(&[a, b]: &Segment, &[c, d]: &Segment) -> Ordering {
    if [a, b] == [c, d] || [a, b] == [d, c] || (a == b && c == d) {
        return Ordering::Equal;
    }
    // A graticule is full of near-ties, which twice the precision settles.
    let [left, right] = [[a, b, c, d], [c, d, a, b]].map(|[a, b, c, d]| {
        let [x, y] = [0, 1].map(|axis| two_sum(a[axis], -b[axis]));
        let [of_c, of_d] = [c, d].map(|[u, v]| plus([1.0, 0.0], squared([u, 0.0], [v, 0.0])));
        times(squared(x, y), times(of_c, of_d))
    });
    filter((left[0] - right[0]) + (left[1] - right[1]), 1e-28 * left[0]).unwrap_or_else(|| {
        let from_pole = |image| [[0.0; 2], image];
        let [first, second, one, a, b, c, d] = BigVector::of([
            [a, b],
            [c, d],
            from_pole([1.0, 0.0]),
            from_pole(a),
            from_pole(b),
            from_pole(c),
            from_pole(d),
        ]);
        let lift = |image: BigVector| -> BigInt { one.squared() + image.squared() };
        (first.squared() * lift(c) * lift(d)).cmp(&(second.squared() * lift(a) * lift(b)))
    })
}

/// A value and its small correction. Each step on positive values is off by under 10⁻³⁰ of its result.
type TwoFloats = [f64; 2];

#[inline]
fn plus(a: TwoFloats, b: TwoFloats) -> TwoFloats {
    let [sum, tail] = two_sum(a[0], b[0]);
    [sum, tail + (a[1] + b[1])]
}

#[inline]
fn times(a: TwoFloats, b: TwoFloats) -> TwoFloats {
    let [product, tail] = two_product(a[0], b[0]);
    [product, tail + (a[0] * b[1] + a[1] * b[0])]
}

#[inline]
fn squared(x: TwoFloats, y: TwoFloats) -> TwoFloats {
    plus(times(x, x), times(y, y))
}
