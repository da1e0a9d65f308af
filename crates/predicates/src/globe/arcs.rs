//! How arcs between images meet. An arc is shorter than a half circle.

use super::lengths::{metres, squared_chord};
use crate::exact::{BigVector, Expansion, filter};
use crate::{GlobePoints, Point, Segment};
use num_bigint::BigInt;
use std::cmp::Ordering;

const POLE: Point = [0.0; 2];
const ONE: Segment = [POLE, [1.0, 0.0]];

/// `Greater` if `a`, `b`, `c` turn counter-clockwise, seen from outside. `Equal` if they share a great circle.
#[inline]
pub fn orientation(a: Point, b: Point, c: Point) -> Ordering {
    // The determinant of the three points, taken about `a` so that it is as good on any scale.
    let [to_b, to_c] = [b, c].map(|end| [end[0] - a[0], end[1] - a[1]]);
    let squared = |[x, y]: Point| x * x + y * y;
    let terms = [(1.0 + squared(a), to_b, to_c), (squared(to_b), a, to_c), (squared(to_c), to_b, a)];
    let (mut sum, mut size) = (0.0, 0.0);
    for (factor, p, q) in terms {
        let (left, right) = (p[0] * q[1], p[1] * q[0]);
        (sum, size) = (sum + factor * (left - right), size + factor * (left.abs() + right.abs()));
    }
    // A term takes eight roundings, and the sum two more.
    filter(sum, 6.0 * f64::EPSILON * size).unwrap_or_else(|| nearly_straight(a, b, c))
}

#[cold]
#[inline(never)]
fn nearly_straight(a: Point, b: Point, c: Point) -> Ordering {
    if a == b || b == c || a == c || (0..2).any(|axis| [a[axis], b[axis], c[axis]] == [0.0; 3]) {
        return Ordering::Equal;
    }
    let [one, a, to_b, to_c] = BigVector::of([ONE, [POLE, a], [a, b], [a, c]]);
    let flat = (one.squared() + a.squared()) * to_b.cross(&to_c);
    (flat + to_b.squared() * a.cross(&to_c) + to_c.squared() * to_b.cross(&a)).cmp(&BigInt::ZERO)
}

/// Whether two arcs share exactly one point, which is an end of neither.
#[inline]
pub fn arcs_cross([a, b]: Segment, [c, d]: Segment) -> bool {
    // With other signs, the great circles may meet on one arc and opposite the other.
    let side = orientation(a, b, d);
    side.is_ne()
        && orientation(a, b, c) == side.reverse()
        && orientation(c, d, a) == side
        && orientation(c, d, b) == side.reverse()
}

/// Whether `point` lies on the arc and is neither of its ends.
#[inline]
pub fn passes_through([a, b]: Segment, point: Point) -> bool {
    // On the great circle, the chords to the ends make an obtuse angle just from within the arc.
    let is_obtuse = || {
        let [whole, legs] = [squared_chord([a, b]), squared_chord([a, point]) + squared_chord([b, point])];
        filter(whole - legs, 16.0 * f64::EPSILON * (whole + legs)).map(Ordering::is_gt)
    };
    let is_obtuse_exactly = || {
        let [one, from_a, from_b, whole, a, b, point] =
            BigVector::of([ONE, [a, point], [b, point], [a, b], [POLE, a], [POLE, b], [POLE, point]]);
        let lift = |image: BigVector| -> BigInt { one.squared() + image.squared() };
        from_a.squared() * lift(b) + from_b.squared() * lift(a) < whole.squared() * lift(point)
    };
    point != a
        && point != b
        && orientation(a, b, point).is_eq()
        && is_obtuse().unwrap_or_else(is_obtuse_exactly)
}

/// The degrees at a share of the way. With images as complex numbers, `z ↦ (z - a) / (1 + āz)` turns the sphere
/// so that the arc starts at the north pole, where it is straight.
pub(super) fn along(arc @ [a, b]: Segment, share: f64) -> Point {
    let times = |p: Point, q: Point| [p[0] * q[0] - p[1] * q[1], p[0] * q[1] + p[1] * q[0]];
    let (conjugate, size) = (|[x, y]: Point| [x, -y], |[x, y]: Point| f64::hypot(x, y));
    // Near antipodes these sums cancel, and what is left sets the course.
    let sum = |products: [[f64; 2]; 3]| {
        let mut sum = Expansion::default();
        products.into_iter().for_each(|[x, y]| sum.add_product([x, 0.0], [y, 0.0]));
        sum.rounded()
    };
    let divisor = [sum([[1.0; 2], [a[0], b[0]], [a[1], b[1]]]), sum([[0.0; 2], [a[0], b[1]], [-a[1], b[0]]])];
    let course = times([b[0] - a[0], b[1] - a[1]], conjugate(divisor));
    let (sin, cos) = f64::sin_cos(share * metres(arc) / (2.0 * GlobePoints::RADIUS));
    let step = if a == b { POLE } else { course.map(|part| part / size(course) * sin) };
    let turned = times(conjugate(a), step);
    let (above, below) = ([step[0] + a[0] * cos, step[1] + a[1] * cos], [cos - turned[0], -turned[1]]);
    let [x, y] = times(above, conjugate(below));
    [f64::atan2(y, x).to_degrees(), 90.0 - 2.0 * f64::atan2(size(above), size(below)).to_degrees()]
}
