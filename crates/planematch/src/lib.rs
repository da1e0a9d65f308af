//! Pairs up points in the plane so that no two segments cross and the longest is as short as possible,
//! and proves it.
//!
//! ```
//! let points = [[0.0, 0.0], [4.0, 0.0], [0.0, 3.0], [4.0, 3.0]];
//! let solution = planematch::solve(points)?;
//! assert_eq!(solution.pairs(), [[0, 2], [1, 3]]);
//! assert!(solution.bottleneck() == 3.0 && solution.is_optimal());
//!
//! // Anyone can check the proof, without a solver.
//! planematch::verify(&planematch::PointSet::new(points)?, &solution)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! That is the default [`Problem`]. [`Options`] choose what to minimise and how many pairs, and [`Points`] can be two
//! sets, on the globe, or have more coordinates:
//!
//! ```
//! use planematch::{Minimize, Options, Points, solve_points, verify_points};
//!
//! let moves = Points::plane([[0, 0], [4, 0]])?.to(&Points::plane([[9, 9], [4, 1], [0, 2]])?)?;
//! let solution = solve_points(&moves, &Options::default().minimize(Minimize::Total))?;
//! assert_eq!(solution.pairs(), [[0, 2], [1, 1]]);
//! assert!(solution.total_length() == 3.0 && solution.unmatched_goals() == [0]);
//! verify_points(&moves, &solution)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every decision is exact for the coordinates given. The default problem is NP-hard: real inputs take
//! near-linear time, but for input that you do not control, set [`Options::deadline`]. Large sets use
//! the current rayon pool and small ones start no threads; the result does not depend on their number.
//!
//! Points are arrays or tuples, or with the features `geo-types` and `mint` the points of those crates.
//! With the feature `serde`, a [`Solution`] serialises as the documented result format.

use planematch_delaunay::SpanningTree;

pub use planematch_bottleneck::{Options, OptionsError, Phase, Progress, solve as solve_with, solve_points};
#[doc(hidden)]
pub use planematch_bottleneck::{Solved, solve_joint};
pub use planematch_model::{Conflict, GoalsError, Metric, Minimize, Points, Problem};
pub use planematch_predicates::{InputError, PointSet, ToPoint};
pub use planematch_verify::{Algorithm, Certificate, Fault, Solution, verify, verify_points};

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct ReadmeExamples;

/// An optimal plane matching of `points`, with no time limit. See [`solve_with`] for the options.
pub fn solve<P: ToPoint>(points: impl IntoIterator<Item = P>) -> Result<Solution, InputError> {
    Ok(solve_with(&PointSet::new(points)?, &Options::default()).expect("the default options are valid"))
}

/// The edges of a minimum spanning tree of degree at most five, shortest first.
pub fn spanning_tree(points: &PointSet) -> Vec<[u32; 2]> {
    SpanningTree::new(points).into_edges()
}
