//! Points that have been checked once, so that nothing later has to.

use crate::error::{InputError, MAX_POINTS};
use crate::exact::{SAFE_EXPONENTS, decompose, is_safe, power_of_two};
use crate::{Length, Point, Segment, ToPoint, squared_distance};

/// Finite points, numbered from 0 in input order. Coincident points stay separate points.
///
/// A set whose magnitudes leave the range 2^-142 to 2^201 is scaled into it by a power of two. That is
/// exact, changes no predicate, and keeps the floating-point filters effective. Lengths and coordinates are in
/// the input's units, except where a name says `scaled`.
#[derive(Clone, Debug)]
pub struct PointSet {
    pub(crate) scaled: Vec<Point>,
    pub(crate) exponent: i32,
}

impl PointSet {
    /// The most points in a set: the half-edges of their triangulation are numbered in 32 bits.
    pub const MAX_POINTS: usize = MAX_POINTS;

    /// Checks and stores `points`.
    pub fn new<P: ToPoint>(points: impl IntoIterator<Item = P>) -> Result<Self, InputError> {
        let mut all_safe = true;
        let mut scaled: Vec<Point> = points
            .into_iter()
            .map(|point| {
                let [x, y] = point.to_point();
                all_safe &= is_safe(x) & is_safe(y);
                // Adding zero turns -0.0 into 0.0.
                [x + 0.0, y + 0.0]
            })
            .collect();
        if scaled.len() > Self::MAX_POINTS {
            return Err(InputError::TooMany);
        }
        let exponent = if all_safe { 0 } else { scaling_exponent(scaled.as_flattened(), 2)? };
        if exponent != 0 {
            scaled.as_flattened_mut().iter_mut().for_each(|x| *x = scale(*x, exponent));
        }
        Ok(Self { scaled, exponent })
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.scaled.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.scaled.is_empty()
    }

    /// Point `index`, as it was given. Panics if there is no such point.
    #[inline]
    pub fn point(&self, index: u32) -> Point {
        self.scaled[index as usize].map(|x| self.unscale(x))
    }

    /// All points after scaling: the coordinates to hand to predicates.
    pub fn scaled(&self) -> &[Point] {
        &self.scaled
    }

    /// The segment between two [scaled](Self::scaled) points. Panics if one does not exist.
    #[inline]
    pub fn scaled_segment(&self, [a, b]: [u32; 2]) -> Segment {
        [self.scaled[a as usize], self.scaled[b as usize]]
    }

    /// Another name for [`scaled_segment`](Self::scaled_segment), and so in scaled units. For the input's
    /// units, take [`point`](Self::point) or [`length`](Self::length).
    #[inline]
    pub fn segment(&self, pair: [u32; 2]) -> Segment {
        self.scaled_segment(pair)
    }

    /// The exact length between two points. Panics if one does not exist.
    #[inline]
    pub fn length(&self, pair: [u32; 2]) -> Length {
        Length::of(pair.map(|index| self.point(index)))
    }

    /// Whether two points are at most `length` apart, exactly. Panics if one does not exist.
    ///
    /// The length is in the input's units, unless [`scaled_length`](Self::scaled_length) made it.
    #[inline]
    pub fn is_within(&self, pair: [u32; 2], length: Length) -> bool {
        length >= if length.is_scaled { Length::of(self.scaled_segment(pair)) } else { self.length(pair) }
    }

    /// The distance between two points in the input's units, rounded. Panics if one does not exist.
    #[inline]
    pub fn distance(&self, pair: [u32; 2]) -> f64 {
        let [a, b] = self.scaled_segment(pair);
        self.unscale(squared_distance(a, b).sqrt())
    }

    /// Takes a length or coordinate from scaled units to the input's.
    #[inline]
    pub fn unscale(&self, value: f64) -> f64 {
        if self.exponent == 0 { value } else { scale(value, -self.exponent) }
    }

    /// A scaled length times two to this power is one in the input's units.
    #[doc(hidden)]
    pub fn unit_exponent(&self) -> i32 {
        -self.exponent
    }

    /// A length in scaled units that compares with every pair of the set as `distance` does in the
    /// input's units. A negative or NaN distance counts as zero.
    pub fn scaled_length(&self, distance: f64) -> Length {
        // No pair's length lies beyond either clamp, except zero.
        let [shortest, longest] = [SAFE_EXPONENTS[0] - 60, SAFE_EXPONENTS[1] + 2].map(power_of_two);
        let scaled =
            if distance > 0.0 { scale(distance, self.exponent).clamp(shortest, longest) } else { 0.0 };
        let mut length = Length::new(scaled);
        length.is_scaled = true;
        length
    }

    /// The set of `scaled`, which must be among the scaled points of this one, in the same units.
    #[doc(hidden)]
    pub fn with_scaled(&self, scaled: Vec<Point>) -> Self {
        debug_assert!(scaled.as_flattened().iter().all(|&x| is_safe(x)));
        Self { scaled, exponent: self.exponent }
    }
}

/// `x * 2^exponent`, in two steps because the factor may not be a float itself.
#[inline]
pub(crate) fn scale(x: f64, exponent: i32) -> f64 {
    x * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}

/// floor(log2 |x|), for x other than zero.
fn magnitude(x: f64) -> i32 {
    let (mantissa, exponent) = decompose(x);
    exponent + mantissa.unsigned_abs().ilog2() as i32
}

pub(crate) fn scaling_exponent(coordinates: &[f64], dimensions: usize) -> Result<i32, InputError> {
    if let Some(at) = coordinates.iter().position(|x| !x.is_finite()) {
        return Err(InputError::NotFinite { index: at / dimensions, value: coordinates[at] });
    }
    let non_zero = || coordinates.iter().copied().enumerate().filter(|&(_, x)| x != 0.0);
    let by_size = |a: &(usize, f64), b: &(usize, f64)| a.1.abs().total_cmp(&b.1.abs());
    let (Some(small), Some(large)) = (non_zero().min_by(by_size), non_zero().rev().max_by(by_size)) else {
        return Ok(0);
    };
    let (low, high) = (magnitude(small.1), magnitude(large.1));
    let exponent =
        SAFE_EXPONENTS[0] - low + (SAFE_EXPONENTS[1] - SAFE_EXPONENTS[0] - (high - low)).max(0) / 2;
    let scaled_large = scale(large.1, exponent);
    if !is_safe(scaled_large) {
        // Blame the extreme that has less company.
        let nearer_low = non_zero().filter(|&(_, x)| 2 * magnitude(x) < low + high).count();
        let (odd, other) = if 2 * nearer_low < non_zero().count() { (small, large) } else { (large, small) };
        return Err(InputError::OutOfRange { index: odd.0 / dimensions, value: odd.1, other: other.1 });
    }
    // A tree has fewer than n edges, each shorter than three times the largest magnitude.
    if (large.1 * 1.5 * (coordinates.len() - dimensions) as f64).is_infinite() {
        return Err(InputError::TooLarge { index: large.0 / dimensions, value: large.1 });
    }
    Ok(exponent)
}
