//! How far the rounded lengths that a solution displays may be from the truth.

use num_bigint::BigInt;
use planematch_model::internal::{Joint, Positions};
use planematch_predicates::Point;

/// A length may be off by one part in this many: room for any careful way to round a single distance.
const LENGTH_PARTS: u64 = 1 << 50;
/// Outside the plane, the room around the rounded length: it takes trigonometry, or a longer sum.
const OTHER_TOLERANCE: f64 = 1.0 / (1u64 << 46) as f64;
/// Room for adding the lengths in any order.
const TOTAL_TOLERANCE: f64 = 1e-9;

/// Whether `claimed` is near enough to the exact length of `pair`, which is zero without one.
pub(crate) fn is_length_of(claimed: f64, points: Joint, pair: Option<[u32; 2]>) -> bool {
    match (pair, points.positions) {
        (None, _) => claimed == 0.0,
        (Some(pair), Positions::Plane(points)) => {
            is_length_in_plane(claimed, pair.map(|end| points.point(end)))
        }
        (Some(pair), _) => is_near(claimed, points.distance(pair), OTHER_TOLERANCE),
    }
}

fn is_length_in_plane(claimed: f64, [a, b]: [Point; 2]) -> bool {
    if a == b {
        return claimed == 0.0;
    }
    if !(claimed > 0.0 && claimed.is_finite()) {
        return false;
    }
    let squared: BigInt = (0..2).map(|axis| (steps(a[axis]) - steps(b[axis])).pow(2)).sum();
    let (claimed, least_normal) = (steps(claimed), steps(f64::MIN_POSITIVE));
    if squared < least_normal.pow(2) {
        // Subnormal numbers are as far apart as the smallest normal ones.
        let slack = least_normal / LENGTH_PARTS;
        let shortest = (&claimed - &slack).max(BigInt::ZERO);
        return (shortest.pow(2)..=(claimed + slack).pow(2)).contains(&squared);
    }
    let [least, most] = [LENGTH_PARTS - 1, LENGTH_PARTS + 1].map(|parts| &squared * parts * parts);
    (least..=most).contains(&(claimed * LENGTH_PARTS).pow(2))
}

/// Whether `claimed` is near enough to `sum`, the sum of the rounded lengths.
pub(crate) fn is_total(claimed: f64, sum: f64) -> bool {
    is_near(claimed, sum, TOTAL_TOLERANCE)
}

fn is_near(claimed: f64, rounded: f64, tolerance: f64) -> bool {
    if rounded == 0.0 {
        return claimed == 0.0;
    }
    claimed > 0.0 && (claimed - rounded).abs() <= tolerance * rounded.max(f64::MIN_POSITIVE)
}

/// A finite number as a multiple of 2^-1074, the least positive `f64`.
fn steps(value: f64) -> BigInt {
    let bits = value.abs().to_bits();
    let shift = (bits >> 52).saturating_sub(1);
    let magnitude = BigInt::from(bits - (shift << 52)) << shift;
    if value < 0.0 { -magnitude } else { magnitude }
}
