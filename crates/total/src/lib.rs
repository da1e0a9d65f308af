//! The matching of points with the least total length, or the least sum of squared lengths, over all pairs.
//!
//! Costs are rounded down to a fine unit, and matched on a few candidate pairs. A k-d search then finds the pairs
//! that the duals do not allow, and these are added until none is left. The duals then prove a lower bound within
//! a relative 10⁻⁹ of the total. `docs/totals.md` has the method.
//!
//! This crate serves `planematch-bottleneck`, and its interface may change in any release. Use `planematch`.

mod costs;
mod mend;
mod one_set;
mod summaries;
mod two_sets;
mod units;

#[doc(hidden)]
pub use mend::mend;
#[doc(hidden)]
pub use one_set::{on_globe, one_set, with_coordinates};
#[doc(hidden)]
pub use two_sets::{two_sets, two_sets_plane};

use planematch_model::internal::Duals;

/// Two points, by their numbers in the spatial order.
type Pair = [u32; 2];

/// What a pair costs.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cost {
    #[default]
    Length,
    Squared,
}

/// What to minimise, and among which pairs.
#[doc(hidden)]
#[derive(Clone, Copy, Default)]
pub struct Task<'a> {
    pub cost: Cost,
    pub within: Option<Within<'a>>,
}

/// Allows only pairs that are no longer than the pair `limit`, compared exactly.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Within<'a> {
    pub limit: Pair,
    /// Any full matching of such pairs. The answer costs no more.
    pub matching: &'a [Pair],
}

/// A full matching, and duals in the input's units that bound the cost of any.
#[doc(hidden)]
pub struct Answer {
    pub pairs: Vec<Pair>,
    pub duals: Duals,
}

/// A little under 10⁻⁹, so that the claim also holds for the total without rounding.
const OPTIMAL_GAP: f64 = 0.99e-9;

fn is_proved(total: f64, bound: f64) -> bool {
    total - bound <= OPTIMAL_GAP * total
}
