//! Turns and angles, without computing an angle.

use crate::exact::{BigVector, Expansion, UNDERFLOW, all_safe, filter};
use crate::{Point, Segment, compare_positions, squared_distance};
use num_bigint::BigInt;
use std::cmp::Ordering;

/// A sum of two products of differences is off by under 4 * 2^-53 of the products' magnitudes.
const PRODUCT_ERROR: f64 = 2.0 * f64::EPSILON;

/// `Greater` if `a`, `b`, `c` turn counter-clockwise, `Less` if clockwise, `Equal` if collinear.
///
/// Rotating the arguments keeps the answer; swapping two reverses it.
#[inline(always)]
pub fn orientation(a: Point, b: Point, c: Point) -> Ordering {
    let (left, right) = ((b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0]));
    filter(left - right, PRODUCT_ERROR * (left.abs() + right.abs()) + UNDERFLOW)
        .unwrap_or_else(|| nearly_straight(a, b, c))
}

#[cold]
#[inline(never)]
fn nearly_straight(a: Point, b: Point, c: Point) -> Ordering {
    if b == c || ((a[0] == b[0] || a[1] == c[1]) && (a[1] == b[1] || a[0] == c[0])) {
        Ordering::Equal
    } else if all_safe(&[a, b, c]) {
        let [a, b, c] = [a, b, c].map(|[x, y]| robust::Coord { x, y });
        crate::exact::sign(robust::orient2d(a, b, c))
    } else {
        let [u, v] = BigVector::of([[a, b], [a, c]]);
        u.cross(&v).cmp(&BigInt::ZERO)
    }
}

/// The sign of the dot product of two vectors: `Greater` for an acute angle, `Equal` for a right one.
///
/// Swapping the vectors keeps the answer; turning one round reverses it.
#[inline]
pub fn dot_sign([a, b]: Segment, [c, d]: Segment) -> Ordering {
    let (x, y) = ((b[0] - a[0]) * (d[0] - c[0]), (b[1] - a[1]) * (d[1] - c[1]));
    filter(x + y, PRODUCT_ERROR * (x.abs() + y.abs()) + UNDERFLOW).unwrap_or_else(|| {
        if all_safe(&[a, b, c, d]) {
            let mut sum = Expansion::default();
            (0..2).for_each(|axis| sum.add_product([b[axis], a[axis]], [d[axis], c[axis]]));
            sum.sign()
        } else {
            let [u, v] = BigVector::of([[a, b], [c, d]]);
            u.dot(&v).cmp(&BigInt::ZERO)
        }
    })
}

/// Orders `a` and `b` counter-clockwise around `centre`, starting just after straight down.
///
/// They are `Equal` when they lie on one ray. A point at the centre comes first.
#[inline]
pub fn compare_directions(centre: Point, a: Point, b: Point) -> Ordering {
    let half = |p: Point| match compare_positions(p, centre) {
        Ordering::Equal => 0,
        Ordering::Greater => 1,
        Ordering::Less => 2,
    };
    half(a).cmp(&half(b)).then_with(|| orientation(centre, b, a))
}

/// Compares the smaller angle between the lines of two segments with 60 degrees.
///
/// It is `Equal` only if a segment has no length, since rational points never make that angle.
pub fn compare_angle_to_60([a, b]: Segment, [c, d]: Segment) -> Ordering {
    let dot = (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1]);
    let (first, second) = (squared_distance(a, b), squared_distance(c, d));
    // The dot product is off by 4 * 2^-53 |u||v| at most, so the whole by under 50 * 2^-53 |u|²|v|².
    let error = 32.0 * f64::EPSILON * first * second + UNDERFLOW * (first + second + 1.0);
    let difference = 0.25 * first * second - dot * dot;
    filter(difference, error).filter(|_| difference.is_finite()).unwrap_or_else(|| {
        let [u, v] = BigVector::of([[a, b], [c, d]]);
        (u.squared() * v.squared()).cmp(&(u.dot(&v).pow(2) * 4))
    })
}
