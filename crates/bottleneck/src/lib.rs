//! The solvers of planematch: the exact ones, and the approximations from Abu-Affash, Biniaz, Carmi,
//! Maheshwari and Smid, *Approximating the Bottleneck Plane Perfect Matching of a Point Set*.
//!
//! This crate sorts the points, hands them to the driver of the chosen problem and algorithm, and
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

use planematch_model::internal::{Joint, Monitor, Positions};
use planematch_model::{Algorithm, Points, Problem, Solution};
use planematch_predicates::PointSet;
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::{Coordinates, Globe, Piles, Plane};

/// Matches one set in the plane as `options` ask. Pairs come with their lower number first, sorted.
pub fn solve(points: &PointSet, options: &Options) -> Result<Solution, OptionsError> {
    solve_joint(points.into(), options).map(|solved| solved.solution)
}

/// Matches one set or two, in any space, as `options` ask. Pairs come sorted, each with its start or its lower
/// number first.
pub fn solve_points(points: &Points, options: &Options) -> Result<Solution, OptionsError> {
    solve_joint(points.joint(), options).map(|solved| solved.solution)
}

/// A solution, and what the sort has learnt of the points.
#[doc(hidden)]
pub struct Solved {
    pub solution: Solution,
    /// Unless this is set, no two points coincide.
    pub may_have_repeats: bool,
}

#[doc(hidden)]
pub fn solve_joint(points: Joint, options: &Options) -> Result<Solved, OptionsError> {
    let problem = points.placing(options.problem());
    options.validate_for(problem)?;
    let monitor = &options.monitor();
    let run = Run { problem, algorithm: options.algorithm, starts: points.starts, monitor };
    monitor.enter(Phase::Sorting);
    let mut may_have_repeats = true;
    let solution = match (points.positions, points.starts) {
        (Positions::Plane(points), None) => {
            let order = SpatialOrder::new(points);
            may_have_repeats = order.has_duplicates();
            let outcome = run.in_plane(&order)?;
            run.report(&Plane::new(order.points(), Piles::default()), order.ids(), outcome)
        }
        (Positions::Plane(points), Some(_)) => {
            let (plane, ids) = Plane::sort(points);
            run.report(&plane, &ids, run.two_sets_on_surface(&plane, &ids)?)
        }
        (Positions::Globe(points), starts) => {
            let (globe, ids) = Globe::sort(points);
            let outcome = match starts {
                None => run.on_globe(&globe),
                Some(_) => run.two_sets_on_surface(&globe, &ids),
            };
            run.report(&globe, &ids, outcome?)
        }
        (Positions::Coordinates(points), starts) => {
            let (space, ids) = Coordinates::sort(points);
            let outcome = match starts {
                None => run.with_coordinates(&space),
                Some(_) => run.two_sets_anywhere(&space, &ids),
            };
            run.report(&space, &ids, outcome?)
        }
    }?;
    Ok(Solved { solution, may_have_repeats })
}

/// What one call asks for, apart from the positions.
struct Run<'a> {
    problem: Problem,
    algorithm: Algorithm,
    /// With two sets, the input's points from this number on are the goals.
    starts: Option<usize>,
    monitor: &'a Monitor<'a>,
}
