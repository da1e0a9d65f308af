//! Predicates of degree four, on circles.

use crate::Point;
use crate::exact::{
    BigVector, UNDERFLOW, all_safe, all_whole, filter, power_of_two, sign, two_product, two_sum,
};
use num_bigint::BigInt;
use std::cmp::Ordering;

/// With whole coordinates and squared distances that add up to less, no step of the determinant is rounded: each is a
/// whole number below the square of this.
const SMALL_SUM: f64 = (1 << 26) as f64;

/// For a counter-clockwise triangle `a`, `b`, `c`: `Greater` if `d` is inside its circle, `Equal` if on it.
///
/// This is the sign of a determinant, so swapping any two arguments reverses it.
#[inline(always)]
pub fn in_circle(a: Point, b: Point, c: Point, d: Point) -> Ordering {
    let [ax, ay, bx, by, cx, cy] =
        [a[0] - d[0], a[1] - d[1], b[0] - d[0], b[1] - d[1], c[0] - d[0], c[1] - d[1]];
    let (aa, bb, cc) = (ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy);
    let determinant = aa * (bx * cy - cx * by) + bb * (cx * ay - ax * cy) + cc * (ax * by - bx * ay);
    // Shewchuk's bound is 10 * 2^-53 times the sum of the terms' magnitudes. That sum is at most
    // aa*bb + bb*cc + cc*aa, and so at most half the square below, which is quicker to evaluate.
    let sum = aa + bb + cc;
    filter(determinant, sum * sum * (3.0 * f64::EPSILON) + UNDERFLOW)
        .unwrap_or_else(|| nearly_cocircular([a, b, c, d], determinant, sum))
}

#[cold]
#[inline(never)]
fn nearly_cocircular(points @ [a, b, c, d]: [Point; 4], determinant: f64, sum: f64) -> Ordering {
    // Rectangles are the ties of a grid.
    let corners = |p: Point, q: Point, r: Point, s: Point| {
        (r == [p[0], q[1]] && s == [q[0], p[1]]) || (s == [p[0], q[1]] && r == [q[0], p[1]])
    };
    if sum < SMALL_SUM && all_whole(&points) {
        sign(determinant)
    } else if corners(a, b, c, d) || corners(a, c, b, d) || corners(a, d, b, c) {
        Ordering::Equal
    } else if all_safe(&points) {
        in_twice_the_precision(points).unwrap_or_else(|| {
            let [a, b, c, d] = points.map(|[x, y]| robust::Coord { x, y });
            sign(robust::incircle(a, b, c, d))
        })
    } else {
        let [u, v, w] = BigVector::of([[d, a], [d, b], [d, c]]);
        (u.squared() * v.cross(&w) + v.squared() * w.cross(&u) + w.squared() * u.cross(&v)).cmp(&BigInt::ZERO)
    }
}

/// Settles points that were rounded from one circle, in the safe range. The determinant compares the angles under which
/// `c` and `d` see the chord from `a` to `b`.
fn in_twice_the_precision([a, b, c, d]: [Point; 4]) -> Option<Ordering> {
    let negated = |x: [f64; 2]| x.map(|part| -part);
    let view = |from: Point| {
        let ([ux, uy], [vx, vy]) = (
            [0, 1].map(|axis| two_sum(a[axis], -from[axis])),
            [0, 1].map(|axis| two_sum(b[axis], -from[axis])),
        );
        let (dot, cross) =
            (sum_of_products([ux, vx], [uy, vy]), sum_of_products([ux, vy], [negated(uy), vx]));
        (dot, cross, dot[0].abs() + cross[0].abs())
    };
    let ((c_dot, c_cross, c_size), (d_dot, d_cross, d_size)) = (view(c), view(d));
    let [high, low] = sum_of_products([c_dot, d_cross], [negated(d_dot), c_cross]);
    // With u = 2^-53, a view's low parts are under 5u of its size, and its errors under 32u². In the determinant those
    // errors make 128u² of both sizes, the dropped products 50u², and the roundings 96u². The bound is 1024u².
    filter(high + low, power_of_two(-96) * c_size * d_size)
}

/// `p * q + r * s`, for numbers that are the sum of a high and a low part. Products of two low parts are dropped.
#[inline(always)]
fn sum_of_products([p, q]: [[f64; 2]; 2], [r, s]: [[f64; 2]; 2]) -> [f64; 2] {
    let ([pq, pq_low], [rs, rs_low]) = (two_product(p[0], q[0]), two_product(r[0], s[0]));
    let [high, low] = two_sum(pq, rs);
    [high, (low + (pq_low + rs_low)) + ((p[0] * q[1] + p[1] * q[0]) + (r[0] * s[1] + r[1] * s[0]))]
}

/// Grows a circle through `from` whose centre moves toward `toward`: `Less` if it meets `a` before `b`.
///
/// Precisely, with `from` as the origin, this compares `b·toward / |b|²` with `a·toward / |a|²`, which
/// also orders points that the circle never meets. Neither `a` nor `b` may equal `from`.
pub fn compare_circles_toward(from: Point, toward: Point, a: Point, b: Point) -> Ordering {
    let [u, v, w] = [a, b, toward].map(|p| [p[0] - from[0], p[1] - from[1]]);
    let (uu, vv) = (u[0] * u[0] + u[1] * u[1], v[0] * v[0] + v[1] * v[1]);
    let terms = [v[0] * w[0] * uu, v[1] * w[1] * uu, -u[0] * w[0] * vv, -u[1] * w[1] * vv];
    // Each term takes eight roundings, and the sum three more.
    let error = 8.0 * f64::EPSILON * terms.iter().map(|term| term.abs()).sum::<f64>();
    let reach = uu + vv + w[0] * w[0] + w[1] * w[1];
    filter(terms.iter().sum(), error + UNDERFLOW * (reach + 1.0)).unwrap_or_else(|| {
        let [u, v, w] = BigVector::of([[from, a], [from, b], [from, toward]]);
        (v.dot(&w) * u.squared()).cmp(&(u.dot(&w) * v.squared()))
    })
}
