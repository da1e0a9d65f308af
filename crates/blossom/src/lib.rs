//! Maximum matching in general graphs by Edmonds' blossoms, with the barrier that proves it maximum.
//!
//! [`maximum_matching`] takes a fixed graph. [`Matcher`] stores no graph at all: the caller offers
//! edges as the search asks for them, so the graph may be implicit and may change, and a search costs
//! only what it touches. Nothing here recurses or knows any geometry. The worst case is O(nm log n).
//!
//! ```
//! // Three leaves compete for one centre.
//! let star = planematch_blossom::maximum_matching(4, &[[0, 1], [0, 2], [0, 3]]);
//! assert_eq!(star.pairs().len(), 1);
//! assert_eq!(star.barrier().vertices(), [0]);
//! assert_eq!(star.barrier().odd_sets().count(), 3);
//! ```

mod barrier;
mod fixed;
#[doc(hidden)]
pub mod internal;
mod matcher;
mod mates;

pub use barrier::Barrier;
pub use fixed::{MaximumMatching, maximum_matching};
pub use matcher::{Matcher, Step, TreeId};
pub use mates::{Checkpoint, Mates};
