//! Every combination of the choices, accepted or not, and points for each.

use fastrand::Rng;
use planematch::{Metric, Minimize, Options, Points, Problem};

/// Off every tie on the globe, where a step is 30°, and on a tie elsewhere.
fn radius(space: Problem) -> f64 {
    if space.is_on_sphere() { 5e6 } else { 2.0 }
}

/// The spaces, each with one set and with two.
pub fn settings() -> impl Iterator<Item = Problem> {
    let flat = |dimensions, metric| Problem::default().with_dimensions(dimensions).with_metric(metric);
    let spaces = [
        Problem::default(),
        Problem::default().with_sphere(true),
        flat(3, Metric::Euclidean),
        flat(2, Metric::Manhattan),
        flat(8, Metric::Chebyshev),
    ];
    spaces.into_iter().flat_map(|space| [space, space.with_goals(true)])
}

pub fn problems(setting: Problem) -> Vec<Problem> {
    let mut all: Vec<_> = Minimize::ALL.iter().map(|&minimize| setting.with_minimize(minimize)).collect();
    all.extend(all.clone().iter().map(|problem| problem.with_crossings(true)));
    all.extend(all.clone().iter().map(|problem| problem.with_radius(radius(setting))));
    all.extend(all.clone().iter().flat_map(|problem| [1, 2, 3].map(|count| problem.with_leave_out(count))));
    all
}

/// The design's rules, stated afresh.
pub fn is_accepted(problem: Problem) -> bool {
    let limits = usize::from(problem.radius().is_some()) + usize::from(problem.leave_out() > 0);
    limits <= usize::from(problem.minimize() == Minimize::Longest)
        && !(problem.is_on_sphere() && problem.minimize() == Minimize::Squares)
}

pub fn accepted(setting: Problem) -> impl Iterator<Item = Problem> {
    problems(setting).into_iter().filter(|&problem| is_accepted(problem))
}

/// What a caller writes for the problem. Where crossings come unasked, it does not always ask.
pub fn options(problem: Problem) -> Options {
    let asks = problem == problem.with_crossings(true);
    let options = Options::default().minimize(problem.minimize()).allow_crossings(asks);
    problem.radius().into_iter().fold(options.leave_out(problem.leave_out()), Options::radius)
}

/// So many points or starts, and goals, on a lattice of `side` steps. On the globe it holds the poles.
pub fn lattice(setting: Problem, [count, goals]: [usize; 2], side: u32, rng: &mut Rng) -> Points {
    let mut set = |count: usize| {
        let values: Vec<f64> = (0..count * setting.dimensions()).map(|_| rng.u32(..=side).into()).collect();
        let step = 180.0 / f64::from(side.max(6));
        match setting.is_on_sphere() {
            true => Points::globe(values.chunks(2).map(|at| [2.0 * step * at[0], 90.0 - step * at[1]])),
            false => Points::coordinates(values, setting.dimensions(), setting.metric()),
        }
        .unwrap()
    };
    if setting.has_goals() { set(count).to(&set(goals)).unwrap() } else { set(count + goals) }
}
