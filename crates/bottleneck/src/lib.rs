//! The solvers of planematch: the exact one, and the approximations from Abu-Affash, Biniaz, Carmi,
//! Maheshwari and Smid, *Approximating the Bottleneck Plane Perfect Matching of a Point Set*.
//!
//! Each [`Algorithm`] is one module, run on the points in spatial order. Every decision is exact, and
//! the result is the same on any number of threads. Most users want the `planematch` crate above this.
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

mod crossing;
mod disk_third;
mod disk_tree;
mod even_forest;
mod exact;
mod fifth;
mod fifth_via_crossing;
mod gather;
mod grid;
mod job;
mod optimal;
mod options;
mod piles;
mod progress;
mod report;
mod sweep;
mod two_fifths;
mod untangle;

pub use options::{Options, OptionsError};
pub use progress::{Phase, Progress};

use job::{Job, Outcome};
use planematch_delaunay::Triangulation;
use planematch_predicates::PointSet;
use planematch_spatial::SpatialOrder;
use planematch_verify::{Algorithm, Solution};
use progress::Monitor;

/// Matches `points` as `options` ask. Pairs come with their lower number first, sorted.
pub fn solve(points: &PointSet, options: &Options) -> Result<Solution, OptionsError> {
    options.validate()?;
    let monitor = Monitor::new(points, options);
    monitor.enter(Phase::Sorting);
    let order = SpatialOrder::new(points);
    monitor.enter(Phase::Triangulating);
    let triangulation = Triangulation::of_sorted(&order);
    monitor.enter(Phase::Matching);
    let job = Job::new(&triangulation, options.radius.map(|radius| points.scaled_length(radius)), &monitor);
    let outcome = match options.algorithm {
        Algorithm::Optimal => optimal::run(&job),
        Algorithm::Crossing => crossing::run(&job),
        Algorithm::Grid => grid::run(&job),
        Algorithm::DiskThird => disk_third::run(&job),
        Algorithm::TwoFifths => two_fifths::run(&job),
        Algorithm::Fifth => fifth::run(&job),
        Algorithm::FifthViaCrossing => fifth_via_crossing::run(&job),
        Algorithm::Sweep => sweep::run(&job),
        Algorithm::DiskTree => disk_tree::run(&job),
        other => return Err(OptionsError::Unsupported(other)),
    };
    drop(triangulation);
    monitor.enter(Phase::Finishing);
    Ok(report::solution(points, &order, options, outcome))
}
