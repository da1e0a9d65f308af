//! The slow paths: floating-point expansions inside the safe range, big integers everywhere.

use crate::Point;
use num_bigint::BigInt;
use smallvec::SmallVec;
use std::cmp::Ordering;

/// Between these powers of two, no product of up to four coordinate differences under- or overflows.
pub(crate) const SAFE_EXPONENTS: [i32; 2] = [-142, 201];

/// Added to every error bound to cover underflow, which costs each operation at most 2^-1074.
/// Overflow needs no such care: it makes the bound infinite or NaN, and the filter then declines.
pub(crate) const UNDERFLOW: f64 = 1e-290;

/// 2^exponent, for an exponent in the normal range.
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

#[inline]
pub(crate) fn is_safe(x: f64) -> bool {
    (x == 0.0) | ((x.abs() >= power_of_two(SAFE_EXPONENTS[0])) & (x.abs() <= power_of_two(SAFE_EXPONENTS[1])))
}

pub(crate) fn all_safe(points: &[Point]) -> bool {
    points.as_flattened().iter().all(|&x| is_safe(x))
}

/// Whether all coordinates are whole numbers. It may fail to see that of those above 2^52.
#[inline]
pub(crate) fn all_whole(points: &[Point]) -> bool {
    let is_whole = |x: f64| (x + power_of_two(52)) - power_of_two(52) == x;
    points.as_flattened().iter().fold(true, |all, x| all & is_whole(x.abs()))
}

/// The sign of `value`, if its error cannot have changed it.
#[inline(always)]
pub(crate) fn filter(value: f64, error: f64) -> Option<Ordering> {
    (value.abs() > error).then_some(if value > 0.0 { Ordering::Greater } else { Ordering::Less })
}

pub(crate) fn sign(value: f64) -> Ordering {
    value.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}

/// `(m, e)` with `x = m * 2^e` and m odd, or `(0, i32::MAX)`.
pub(crate) fn decompose(x: f64) -> (i64, i32) {
    if x == 0.0 {
        return (0, i32::MAX);
    }
    let biased = (x.to_bits() >> 52 & 0x7ff) as i32;
    let mantissa = (x.to_bits() & ((1 << 52) - 1)) as i64 | i64::from(biased > 0) << 52;
    let zeros = mantissa.trailing_zeros();
    ((mantissa >> zeros) * if x < 0.0 { -1 } else { 1 }, biased.max(1) - 1075 + zeros as i32)
}

/// A vector with unbounded integer coordinates.
pub(crate) struct BigVector(BigInt, BigInt);

impl BigVector {
    /// The vectors of `segments`, all scaled by one power of two.
    pub(crate) fn of<const N: usize>(segments: [[Point; 2]; N]) -> [Self; N] {
        let lowest = segments.as_flattened().as_flattened().iter().map(|&x| decompose(x).1).min();
        let integer = |x: f64| match decompose(x) {
            (0, _) => BigInt::ZERO,
            (mantissa, exponent) => BigInt::from(mantissa) << (exponent - lowest.unwrap_or(0)),
        };
        segments.map(|[a, b]| Self(integer(b[0]) - integer(a[0]), integer(b[1]) - integer(a[1])))
    }

    pub(crate) fn dot(&self, other: &Self) -> BigInt {
        &self.0 * &other.0 + &self.1 * &other.1
    }

    pub(crate) fn cross(&self, other: &Self) -> BigInt {
        &self.0 * &other.1 - &self.1 * &other.0
    }

    pub(crate) fn squared(&self) -> BigInt {
        self.dot(self)
    }
}

/// `[rounded, error]` that add up to `a + b` exactly (Knuth).
#[inline]
pub(crate) fn two_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let from_b = sum - a;
    [sum, (a - (sum - from_b)) + (b - from_b)]
}

/// `[rounded, error]` that add up to `a * b` exactly (Dekker).
#[inline]
pub(crate) fn two_product(a: f64, b: f64) -> [f64; 2] {
    let halves = |x: f64| {
        let spread = x * 134_217_729.0;
        let high = spread - (spread - x);
        (high, x - high)
    };
    let ((a_high, a_low), (b_high, b_low), product) = (halves(a), halves(b), a * b);
    [product, a_low * b_low - (((product - a_high * b_high) - a_low * b_high) - a_high * b_low)]
}

/// An exact sum, as non-zero floats of growing magnitude whose bits do not overlap (Shewchuk).
#[derive(Default)]
pub(crate) struct Expansion(SmallVec<[f64; 16]>);

impl Expansion {
    pub(crate) fn add(&mut self, mut value: f64) {
        if value == 0.0 {
            return;
        }
        self.0.retain(|part| {
            [value, *part] = two_sum(value, *part);
            *part != 0.0
        });
        if value != 0.0 {
            self.0.push(value);
        }
    }

    /// Adds `(a - b) * (c - d)`, for coordinates in the safe range.
    pub(crate) fn add_product(&mut self, [a, b]: [f64; 2], [c, d]: [f64; 2]) {
        for left in two_sum(a, -b).into_iter().filter(|&part| part != 0.0) {
            for right in two_sum(c, -d).into_iter().filter(|&part| part != 0.0) {
                two_product(left, right).into_iter().for_each(|part| self.add(part));
            }
        }
    }

    pub(crate) fn rounded(&self) -> f64 {
        self.0.iter().sum()
    }

    pub(crate) fn sign(&self) -> Ordering {
        sign(self.0.last().copied().unwrap_or(0.0))
    }
}
