//! The vocabulary that planematch's solvers, checker and file formats share. It knows nothing of how
//! anything is solved or checked.
//!
//! A [`Problem`] says which matching is wanted, and an [`Algorithm`] how it is sought. A [`Solution`] holds
//! the pairs and all that is claimed about them, with a [`Certificate`] as the proof. While a solver runs,
//! it reports its [`Progress`].
//!
//! ```
//! use planematch_model::{Algorithm, Problem, Solution};
//!
//! let solution = Solution::new(Algorithm::DiskTree, vec![[0, 1]], vec![2]).with_radius(1.5);
//! assert_eq!(solution.problem(), Problem::default().with_radius(1.5));
//! assert!(!solution.problem().allows_crossings());
//! ```

mod algorithm;
mod certificate;
mod combination;
mod duals;
#[cfg(feature = "serde")]
mod format;
mod monitor;
mod points;
mod problem;
mod progress;
#[cfg(feature = "serde")]
mod serialize;
mod solution;

pub use algorithm::Algorithm;
pub use certificate::{Certificate, Node};
pub use combination::{Conflict, OptionsError};
pub use planematch_predicates::Metric;
pub use points::{GoalsError, Points};
pub use problem::{Minimize, Problem};
pub use progress::{Phase, Progress};
pub use solution::Solution;

/// What planematch's own crates need of each other. It is no part of the stable interface.
#[doc(hidden)]
#[allow(missing_docs)]
pub mod internal {
    pub use crate::certificate::{Sets, Step, step};
    pub use crate::duals::Duals;
    pub use crate::monitor::{Callback, Monitor, StopTest};
    pub use crate::points::{Joint, Positions, joint_pairs, joint_unmatched};

    /// What a solver gives back: its matching, and the proof of whatever bound it has.
    pub struct Outcome {
        pub pairs: Vec<[u32; 2]>,
        pub certificate: Option<crate::Certificate>,
    }
}
