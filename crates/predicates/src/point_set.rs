//! Points that have been checked once, so that nothing later has to.

use crate::exact::{SAFE_EXPONENTS, decompose, is_safe, power_of_two};
use crate::{Length, Point, Segment, ToPoint, squared_distance};

/// Why points cannot be used. Points are numbered from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// A coordinate is NaN or infinite.
    #[error("point {index} has the coordinate {value}, which is not a finite number")]
    #[non_exhaustive]
    NotFinite {
        /// The point at fault.
        index: usize,
        /// Its coordinate.
        value: f64,
    },
    /// No power of two brings all non-zero magnitudes between 2^-142 and 2^201.
    #[error(
        "point {index} has the coordinate {value:e}, outside the supported range: \
         the set also holds {other:e}, and non-zero magnitudes may differ by a factor of about 1e103 at most"
    )]
    #[non_exhaustive]
    OutOfRange {
        /// The point at fault.
        index: usize,
        /// Its coordinate.
        value: f64,
        /// The coordinate at the other extreme.
        other: f64,
    },
    /// The coordinates are so large that a sum of lengths could exceed `f64::MAX`.
    #[error(
        "point {index} has the coordinate {value:e}, outside the supported range: lengths would overflow"
    )]
    #[non_exhaustive]
    TooLarge {
        /// The point at fault.
        index: usize,
        /// Its coordinate.
        value: f64,
    },
    /// There are more than [`PointSet::MAX_POINTS`] points.
    #[error("more than {} points", PointSet::MAX_POINTS)]
    TooMany,
}

impl InputError {
    /// The number of the point at fault, if one is.
    pub fn index(&self) -> Option<usize> {
        match *self {
            Self::NotFinite { index, .. } | Self::OutOfRange { index, .. } | Self::TooLarge { index, .. } => {
                Some(index)
            }
            Self::TooMany => None,
        }
    }
}

/// Finite points, numbered from 0 in input order. Coincident points stay separate points.
///
/// A set whose magnitudes leave the range 2^-142 to 2^201 is scaled into it by a power of two. That is
/// exact, changes no predicate, and keeps the floating-point filters effective.
#[derive(Clone, Debug)]
pub struct PointSet {
    scaled: Vec<Point>,
    exponent: i32,
}

impl PointSet {
    /// The most points in a set: the half-edges of their triangulation are numbered in 32 bits.
    pub const MAX_POINTS: usize = 500_000_000;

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
        let exponent = if all_safe { 0 } else { scaling_exponent(scaled.as_flattened())? };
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
    pub fn point(&self, index: u32) -> Point {
        self.scaled[index as usize].map(|x| scale(x, -self.exponent))
    }

    /// All points after scaling: the coordinates to hand to predicates.
    pub fn scaled(&self) -> &[Point] {
        &self.scaled
    }

    /// The scaled segment between two points. Panics if one does not exist.
    #[inline]
    pub fn segment(&self, [a, b]: [u32; 2]) -> Segment {
        [self.scaled[a as usize], self.scaled[b as usize]]
    }

    /// The distance between two points in the input's units, rounded. Panics if one does not exist.
    #[inline]
    pub fn distance(&self, pair: [u32; 2]) -> f64 {
        let [a, b] = self.segment(pair);
        self.unscale(squared_distance(a, b).sqrt())
    }

    /// Takes a length or coordinate from scaled units to the input's.
    #[inline]
    pub fn unscale(&self, value: f64) -> f64 {
        if self.exponent == 0 { value } else { scale(value, -self.exponent) }
    }

    /// A length in scaled units that compares with every pair of the set as `distance` does in the
    /// input's units. A negative or NaN distance counts as zero.
    pub fn scaled_length(&self, distance: f64) -> Length {
        // No pair's length lies beyond either clamp, except zero.
        let [shortest, longest] = [SAFE_EXPONENTS[0] - 60, SAFE_EXPONENTS[1] + 2].map(power_of_two);
        let scaled =
            if distance > 0.0 { scale(distance, self.exponent).clamp(shortest, longest) } else { 0.0 };
        Length::of([[0.0, 0.0], [scaled, 0.0]])
    }
}

/// `x * 2^exponent`, in two steps because the factor may not be a float itself.
fn scale(x: f64, exponent: i32) -> f64 {
    x * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}

/// floor(log2 |x|), for x other than zero.
fn magnitude(x: f64) -> i32 {
    let (mantissa, exponent) = decompose(x);
    exponent + mantissa.unsigned_abs().ilog2() as i32
}

fn scaling_exponent(coordinates: &[f64]) -> Result<i32, InputError> {
    if let Some(at) = coordinates.iter().position(|x| !x.is_finite()) {
        return Err(InputError::NotFinite { index: at / 2, value: coordinates[at] });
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
        return Err(InputError::OutOfRange { index: odd.0 / 2, value: odd.1, other: other.1 });
    }
    // A tree has fewer than n edges, each shorter than three times the largest magnitude.
    if (large.1 * 1.5 * (coordinates.len() - 2) as f64).is_infinite() {
        return Err(InputError::TooLarge { index: large.0 / 2, value: large.1 });
    }
    Ok(exponent)
}
