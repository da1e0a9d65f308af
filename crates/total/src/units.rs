//! Costs as integers.
//!
//! A pair's *weight* is its cost in a unit that is a power of two, rounded down. Duals that allow the weights
//! therefore allow the true costs, and the bound loses less than a unit for each pair. So the unit follows the
//! total, not the extent of the set.

/// The rounding costs the bound at most this share of the total: under half the gap that counts as optimal.
const LOSS: f64 = 1.0 / (1u64 << 31) as f64;
/// Small sets get the unit of a set of this many pairs, since the bits are there.
const FEWEST_PAIRS: f64 = 1024.0;
/// Edges count as no heavier than this, so that duals stay well within the 53 bits of a float. It gives way
/// if the total needs more.
const USUAL_CAP: i64 = 1 << 50;
const HIGHEST_CAP: i64 = 1 << 55;
/// The result format asks that loads stay a relative 2⁻⁴⁴ below the costs. The rest covers our own rounding.
const BELOW_TRUE: f64 = 1.0 - 1.0 / (1u64 << 43) as f64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Units {
    /// Weights count in 2^exponent, and doubled duals in half that.
    pub(crate) exponent: i32,
    pub(crate) per_cost: f64,
    /// The greatest weight given to an edge. It is above the total that the unit was chosen for.
    pub(crate) cap: i64,
}

impl Units {
    /// For a matching of `pairs` pairs that costs about `total`, which is positive.
    pub(crate) fn for_total(total: f64, pairs: u32) -> Self {
        let fine = total * LOSS / f64::from(pairs).max(FEWEST_PAIRS);
        let exponent = exponent_of(fine.max(4.0 * total / HIGHEST_CAP as f64));
        let per_cost = times_power_of_two(BELOW_TRUE, -exponent);
        Self { exponent, per_cost, cap: USUAL_CAP.max((2.0 * total * per_cost) as i64) }
    }

    /// The weight for a rounded cost. It grows with the cost, and stops above every load.
    #[inline(always)]
    pub(crate) fn weight(&self, cost: f64) -> i64 {
        ((cost * self.per_cost) as i64).min(1 << 61)
    }
}

/// ⌊log₂ |x|⌋, for a finite x other than 0.
pub(crate) fn exponent_of(x: f64) -> i32 {
    let bits = x.abs().to_bits();
    if x.is_subnormal() { bits.ilog2() as i32 - 1074 } else { (bits >> 52) as i32 - 1023 }
}

/// In steps, since the power may not be a float itself.
pub(crate) fn times_power_of_two(mut x: f64, mut exponent: i32) -> f64 {
    while exponent != 0 {
        let step = exponent.clamp(-1000, 1000);
        x *= f64::from_bits(((step + 1023) as u64) << 52);
        exponent -= step;
    }
    x
}
