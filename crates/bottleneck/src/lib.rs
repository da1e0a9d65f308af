//! The solvers of planematch: the exact one, and the approximations from Abu-Affash, Biniaz, Carmi,
//! Maheshwari and Smid, *Approximating the Bottleneck Plane Perfect Matching of a Point Set*.
//!
//! This crate sorts and triangulates the points, hands them to the driver of the chosen algorithm, and
//! reports in the input's numbers. Every decision is exact, and the result is the same on any number of
//! threads. Most users want the `planematch` crate above this.
//!
//! ```
//! use planematch_bottleneck::{Options, solve};
//! use planematch_predicates::PointSet;
//!
//! let points = PointSet::new([[0, 0], [1, 0], [5, 0], [9, 0]])?;
//! let within_two = solve(&points, &Options::default().radius(2.0))?;
//! assert_eq!(within_two.pairs(), [[0, 1]]);
//! assert!(within_two.is_optimal());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod drivers;
mod options;
mod report;

pub use options::Options;
pub use planematch_model::{OptionsError, Phase, Progress};

use planematch_delaunay::Triangulation;
use planematch_model::Solution;
use planematch_predicates::PointSet;
use planematch_spatial::SpatialOrder;

/// Matches `points` as `options` ask. Pairs come with their lower number first, sorted.
pub fn solve(points: &PointSet, options: &Options) -> Result<Solution, OptionsError> {
    options.validate()?;
    let monitor = options.monitor();
    monitor.enter(Phase::Sorting);
    let order = SpatialOrder::new(points);
    monitor.enter(Phase::Triangulating);
    let triangulation = Triangulation::of_sorted(&order);
    monitor.enter(Phase::Matching);
    let outcome = drivers::run(&triangulation, options.problem(), options.algorithm, &monitor)?;
    drop(triangulation);
    monitor.enter(Phase::Finishing);
    Ok(report::solution(&order, options, outcome))
}
