//! The checker of matchings and their proofs.
//!
//! [`verify`] tests every claim of a [`Solution`] against the points: that the pairs are a plane matching of
//! the promised size and the stated lengths, and that the [`Certificate`] proves the stated bound. It runs no
//! matching algorithm, and it shares only the result types and the exact predicates with the solvers.
//!
//! Every geometric decision is exact, and equally long pairs count as equal. Only the rounded lengths that a
//! solution displays are compared with a tolerance. The matching takes O(n log n) time. A leaf of the
//! certificate takes one k-d tree search for each point of its odd sets, and one for each pair that it has
//! to rule out. All work is on the calling thread.
//!
//! ```
//! use planematch_predicates::PointSet;
//! use planematch_verify::{Algorithm, Certificate, Node, Solution, verify};
//!
//! let points = PointSet::new([[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [5.0, 0.0]])?;
//! // With pairs shorter than [2, 3], point 3 has no partner, and one of the other three has none.
//! let proof = Certificate::new(Some([2, 3]), vec![vec![Node::leaf(vec![], [vec![3], vec![0, 1, 2]])]]);
//! let solution = Solution::new(Algorithm::Optimal, vec![[0, 1], [2, 3]], vec![])
//!     .with_lengths(3.0, 4.0)
//!     .with_lower_bound(3.0)
//!     .with_certificate(proof)
//!     .with_optimal(true);
//! verify(&points, &solution)?;
//!
//! let fault = verify(&points, &solution.with_lower_bound(3.5)).unwrap_err();
//! assert_eq!(fault.field(), "lower_bound");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bands;
mod bans;
mod box_tree;
mod claims;
mod duals;
mod fault;
mod leaf;
mod moves;
mod outline;
mod plane;
mod proof;
mod rounding;
mod view;

pub use claims::{verify, verify_points};
pub use fault::Fault;
pub use planematch_model::{Algorithm, Certificate, Node, Solution};

/// For the tests of the solvers. It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::duals::{Terms, check as check_duals};
}
