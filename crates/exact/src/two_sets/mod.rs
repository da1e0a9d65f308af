//! The longest move between two sets: starts pair with goals, and all of the smaller set is paired.
//!
//! | Module | Job |
//! |---|---|
//! | `sides` | A k-d tree for each set |
//! | `within` | The pairs within a limit, as a graph that is never listed |
//! | `crossing` | The optimum when moves may cross, proved by a Hall set |
//! | `plane` | The search when they must not |
//!
//! Starts and goals are points of one space, which holds no others. Every pair that is returned has its start
//! first.

mod crossing;
mod plane;
mod sides;
mod within;

pub use plane::LeastTotal;

use crate::Pair;
use planematch_model::internal::{Monitor, Outcome};
use planematch_model::{Certificate, Node, Phase, Problem};
use planematch_spatial::internal::{Space, Surface};
use sides::Sides;

/// The best matching whose moves may cross, for the problem's radius or with its points left out.
pub fn with_crossings<S: Space>(
    space: &S,
    starts: &[u32],
    goals: &[u32],
    problem: Problem,
    monitor: &Monitor,
) -> Outcome {
    solve(space, starts, goals, monitor, |sides| {
        let Some(radius) = problem.radius() else {
            return crossing::least_bottleneck(sides, problem.leave_out(), monitor);
        };
        let (pairs, hall_set) = crossing::most_pairs(sides, space.length_of_radius(radius), monitor);
        let leaf = (!hall_set.rows.is_empty()).then(|| vec![sides.leaf(hall_set.rows, hall_set.columns)]);
        (pairs, Bound { pair: None, parts: Vec::from_iter(leaf) })
    })
}

/// The same without crossings, as far as the effort or the time goes.
pub fn plane<S: Surface>(
    surface: &S,
    starts: &[u32],
    goals: &[u32],
    problem: Problem,
    least_total: impl LeastTotal,
    monitor: &Monitor,
) -> Outcome {
    solve(surface, starts, goals, monitor, |sides| match problem.radius() {
        Some(radius) => plane::most_pairs(sides, radius, least_total, monitor),
        None => plane::least_bottleneck(sides, problem.leave_out(), least_total, monitor),
    })
}

/// `solver` gives pairs with their rows first.
fn solve<S: Space>(
    space: &S,
    starts: &[u32],
    goals: &[u32],
    monitor: &Monitor,
    solver: impl FnOnce(&Sides<S>) -> (Vec<Pair>, Bound),
) -> Outcome {
    if starts.is_empty() || goals.is_empty() {
        return Outcome { pairs: Vec::new(), certificate: Some(Certificate::new(None, Vec::new())) };
    }
    let sides = Sides::new(space, starts, goals);
    monitor.enter(Phase::Bounding);
    let (pairs, Bound { pair, parts }) = solver(&sides);
    Outcome {
        pairs: pairs.into_iter().map(|pair| sides.turned(pair)).collect(),
        certificate: Some(Certificate::new(pair.map(|pair| sides.turned(pair)), parts)),
    }
}

/// What is proved: that pairs shorter than `pair`, or within the radius, leave too many rows unpaired.
#[derive(Default)]
struct Bound {
    pair: Option<Pair>,
    parts: Vec<Vec<Node>>,
}

impl Bound {
    /// Whether `pair` is no longer than the bound.
    fn is_met_by(&self, space: &impl Space, pair: Pair) -> bool {
        space.length(pair) <= self.pair.map_or(space.length_near(0.0), |bound| space.length(bound))
    }

    fn report(&self, space: &impl Space, monitor: &Monitor) {
        self.pair.into_iter().for_each(|pair| monitor.proved(space.reported_length(pair)));
    }
}
