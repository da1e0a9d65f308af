//! The longest move between two sets: starts pair with goals, and all of the smaller set is paired.
//!
//! | Module | Job |
//! |---|---|
//! | `sides` | A k-d tree for each set |
//! | `within` | The pairs within a limit, as a graph that is never listed |
//! | `crossing` | The optimum when moves may cross, proved by a Hall set |
//!
//! Starts and goals are points of one space, which holds no others. Every pair that is returned has its start
//! first.

mod crossing;
mod sides;
mod within;

use crate::Pair;
use planematch_model::internal::{Monitor, Outcome};
use planematch_model::{Certificate, Node, Phase, Problem};
use planematch_spatial::internal::Space;
use sides::Sides;

/// Which matching is sought.
#[derive(Clone, Copy)]
enum Wanted<L> {
    /// The least bottleneck when so many rows may stay unpaired, and then as many pairs as it allows.
    LeastBottleneck {
        leave_out: usize,
    },
    MostPairs {
        radius: L,
    },
}

impl<L> Wanted<L> {
    fn new(space: &impl Space<Length = L>, problem: Problem) -> Self {
        match problem.radius() {
            Some(radius) => Self::MostPairs { radius: space.length_of_radius(radius) },
            None => Self::LeastBottleneck { leave_out: problem.leave_out() },
        }
    }
}

/// The best matching whose moves may cross, for the problem's radius or with its points left out.
pub fn with_crossings<S: Space>(
    space: &S,
    starts: &[u32],
    goals: &[u32],
    problem: Problem,
    monitor: &Monitor,
) -> Outcome {
    solve(space, starts, goals, monitor, |sides| crossing::solve(sides, Wanted::new(space, problem), monitor))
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
    fn report(&self, space: &impl Space, monitor: &Monitor) {
        self.pair.into_iter().for_each(|pair| monitor.proved(space.reported_length(pair)));
    }
}
