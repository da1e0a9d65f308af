//! Points in k-d order, so that points close in the plane are close in memory.
//!
//! The order is its own tree: the two halves of any range that [`halves`] reaches from `0..n` lie on
//! either side of a line. Sorting takes O(n log n) on any input and gives the same order on any number
//! of threads. The triangulation and the solvers of planematch stand on this layer.
//!
//! ```
//! use planematch_predicates::PointSet;
//! use planematch_spatial::SpatialOrder;
//!
//! let order = SpatialOrder::new(&PointSet::new([[9, 0], [0, 0], [8, 1], [1, 1]])?);
//! assert_eq!(order.ids(), [1, 3, 2, 0]);
//! # Ok::<(), planematch_predicates::InputError>(())
//! ```

mod along;
#[doc(hidden)]
pub mod internal;
mod item;
mod median;
mod order;
mod tile;

pub use internal::threads::{is_large, join};
pub use order::SpatialOrder;

use std::ops::Range;

/// The children of a range in the tree.
#[inline]
pub fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start + range.len() / 2;
    [range.start..middle, middle..range.end]
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
