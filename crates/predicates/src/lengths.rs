//! Exact comparison of lengths.

use crate::exact::{BigVector, Expansion, UNDERFLOW, all_safe, all_whole, filter, two_product, two_sum};
use crate::{Point, Segment};
use std::cmp::Ordering;

/// A rounded squared length is off by a factor of at most (1 + 2^-53)^4; this leaves room to spare.
const SQUARED_ERROR: f64 = 4.0 * f64::EPSILON;
/// Whole coordinates up to 2^25 give squared distances up to 2^53.
const LARGEST_WITH_EXACT_SQUARES: f64 = (1 << 25) as f64;

/// The squared distance, rounded. It may guide a search; use [`compare_lengths`] to decide.
#[inline(always)]
pub fn squared_distance(a: Point, b: Point) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    dx * dx + dy * dy
}

/// Compares the length of `first` with that of `second`.
///
/// Swapping the ends of a segment changes nothing; swapping the segments reverses the answer.
#[inline]
pub fn compare_lengths(first: Segment, second: Segment) -> Ordering {
    Length::of(first).cmp(&Length::of(second))
}

/// The length of a segment as a sort key: ordered exactly, and equal for equally long segments.
#[derive(Clone, Copy, Debug)]
pub struct Length {
    squared: f64,
    segment: Segment,
    /// Whether a point set made it in its scaled units. Comparisons ignore this.
    pub(crate) is_scaled: bool,
    /// Whether `squared` is known not to be rounded.
    is_exact: bool,
}

impl Length {
    /// The length `distance`. A negative or NaN distance counts as zero, and no segment is longer than an
    /// infinite one.
    pub fn new(distance: f64) -> Self {
        if distance == f64::INFINITY {
            return Self::of([[f64::MIN; 2], [f64::MAX; 2]]);
        }
        Self::of([[0.0, 0.0], [distance.max(0.0), 0.0]])
    }

    /// The length of `segment`.
    #[inline(always)]
    pub fn of(segment: Segment) -> Self {
        Self { squared: squared_distance(segment[0], segment[1]), segment, is_scaled: false, is_exact: false }
    }

    /// A segment whose [`squared_distance`] is above this value is certainly longer.
    #[inline]
    pub fn squared_ceiling(&self) -> f64 {
        self.squared * (1.0 + 4.0 * SQUARED_ERROR) + UNDERFLOW
    }
}

/// Tells whether the squared distances within a set are exact, as on a lattice of whole numbers. Its many ties then cost
/// no more than other comparisons.
#[derive(Clone, Copy)]
pub struct Squares {
    are_exact: bool,
}

impl Squares {
    /// For the set of these `points`.
    pub fn of(points: &[Point]) -> Self {
        let is_small = |point: &Point| point.iter().all(|x| x.abs() <= LARGEST_WITH_EXACT_SQUARES);
        Self { are_exact: points.iter().all(|point| is_small(point) && all_whole(&[*point])) }
    }

    /// The length of a `segment` between points of the set.
    #[inline(always)]
    pub fn length(self, segment: Segment) -> Length {
        Length { is_exact: self.are_exact, ..Length::of(segment) }
    }

    /// The square of `length`, if it and those of the set are exact.
    #[inline(always)]
    pub fn exact(self, length: &Length) -> Option<f64> {
        (self.are_exact & length.is_exact).then_some(length.squared)
    }
}

impl Ord for Length {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        filter(self.squared - other.squared, SQUARED_ERROR * (self.squared + other.squared) + UNDERFLOW)
            .unwrap_or_else(|| compare_near_tie(&self.segment, &other.segment))
    }
}

crate::order_by_cmp!(Length);

#[inline(never)]
fn compare_near_tie(first: &Segment, second: &Segment) -> Ordering {
    let exact_vector = |[a, b]: &Segment| [two_sum(a[0], -b[0]), two_sum(a[1], -b[1])];
    let ([ux, uy], [vx, vy]) = (exact_vector(first), exact_vector(second));
    // Lattices tie all the time, mostly between mirror images of one vector.
    let same = |[a, a_tail]: [f64; 2], [b, b_tail]: [f64; 2]| {
        ((a == b) & (a_tail == b_tail)) | ((a == -b) & (a_tail == -b_tail))
    };
    if (same(ux, vx) & same(uy, vy)) | (same(ux, vy) & same(uy, vx)) {
        return Ordering::Equal;
    }
    if !all_safe(first) || !all_safe(second) {
        let [u, v] = BigVector::of([*first, *second]);
        return u.squared().cmp(&v.squared());
    }
    let ([u, u_tail], [v, v_tail]) = (squared_in_two_floats(ux, uy), squared_in_two_floats(vx, vy));
    // The tails are below 2^-50 of the squares and take fewer than ten roundings each.
    filter((u - v) + (u_tail - v_tail), 1e-29 * (u + v)).unwrap_or_else(|| {
        let mut difference = Expansion::default();
        for axis in 0..2 {
            let ([a, b], [c, d]) = (first.map(|p| p[axis]), second.map(|p| p[axis]));
            difference.add_product([a, b], [a, b]);
            difference.add_product([c, d], [d, c]);
        }
        difference.sign()
    })
}

#[inline]
fn squared_in_two_floats([x, x_tail]: [f64; 2], [y, y_tail]: [f64; 2]) -> [f64; 2] {
    let ([xx, xx_tail], [yy, yy_tail]) = (two_product(x, x), two_product(y, y));
    let [sum, sum_tail] = two_sum(xx, yy);
    [sum, sum_tail + xx_tail + yy_tail + 2.0 * (x * x_tail + y * y_tail)]
}
