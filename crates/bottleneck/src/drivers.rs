//! Which solver runs for a problem and an algorithm. All point numbers here are those of the spatial order.

use crate::report::longest;
use crate::{OptionsError, Run};
use planematch_delaunay::Triangulation;
use planematch_exact as exact;
use planematch_model::internal::{Monitor, Outcome};
use planematch_model::{Algorithm, Certificate, Minimize, Phase, Problem};
use planematch_paper as paper;
use planematch_predicates::Length;
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::{Coordinates, Globe, Piles, Plane, Space, Surface};
use planematch_total::{self as total, Answer, Cost, Task, Within};

type Solved<T = Outcome> = Result<T, OptionsError>;

impl Run<'_> {
    pub(crate) fn in_plane(&self, order: &SpatialOrder) -> Solved {
        self.monitor.enter(Phase::Triangulating);
        let triangulation = Triangulation::of_sorted(order);
        // Only a fallback from crossings asks about coincident points.
        let needs_piles = self.problem.minimize() == Minimize::LongestThenTotal;
        self.on_surface(
            &Plane::new(order.points(), if needs_piles { triangulation.piles() } else { Piles::default() }),
            || by_algorithm(&triangulation, self.problem, self.algorithm, self.monitor),
            |task| Ok(total::one_set(&triangulation, task, self.monitor)),
        )
    }

    pub(crate) fn on_globe(&self, globe: &Globe) -> Solved {
        self.on_surface(
            globe,
            || Ok(exact::on_globe(globe, self.problem, self.monitor)),
            |task| Ok(total::on_globe(globe, task, self.monitor)),
        )
    }

    pub(crate) fn with_coordinates(&self, space: &Coordinates) -> Solved {
        self.by_measure(
            space,
            || Ok(exact::with_coordinates(space, self.problem, self.monitor)),
            |task| Ok(total::with_coordinates(space, task, self.monitor)),
        )
    }

    pub(crate) fn two_sets_on_surface(&self, surface: &impl Surface, ids: &[u32]) -> Solved {
        let (starts, goals) = self.sides(ids);
        let least_total = |[starts, goals]: [&[u32]; 2], cap: Option<&[[u32; 2]]>| {
            let within =
                cap.and_then(|matching| Some(Within { limit: longest(surface, matching)?, matching }));
            let answer =
                total::two_sets(surface, starts, goals, Task { within, ..Task::default() }, self.monitor);
            (answer.pairs, answer.duals)
        };
        let least_longest = || match self.problem.allows_crossings() {
            true => Ok(exact::two_sets::with_crossings(surface, &starts, &goals, self.problem, self.monitor)),
            false => {
                Ok(exact::two_sets::plane(surface, &starts, &goals, self.problem, least_total, self.monitor))
            }
        };
        self.on_surface(surface, least_longest, |task| {
            Ok(total::two_sets_plane(surface, &starts, &goals, task, self.monitor))
        })
    }

    pub(crate) fn two_sets_anywhere(&self, space: &impl Space, ids: &[u32]) -> Solved {
        let (starts, goals) = self.sides(ids);
        let least_longest =
            || Ok(exact::two_sets::with_crossings(space, &starts, &goals, self.problem, self.monitor));
        self.by_measure(space, least_longest, |task| {
            Ok(total::two_sets(space, &starts, &goals, task, self.monitor))
        })
    }

    /// The starts and the goals.
    fn sides(&self, ids: &[u32]) -> (Vec<u32>, Vec<u32>) {
        (0..ids.len() as u32).partition(|&point| Some(ids[point as usize] as usize) < self.starts)
    }

    /// The same as [`by_measure`](Self::by_measure), where the least total within a limit may cross and must not.
    fn on_surface(
        &self,
        surface: &impl Surface,
        least_longest: impl FnOnce() -> Solved,
        least_sum: impl FnOnce(Task) -> Solved<Answer>,
    ) -> Solved {
        self.by_measure(surface, least_longest, |task| {
            let mut answer = least_sum(task)?;
            if let Some(Within { matching, .. }) = task.within.filter(|_| !self.problem.allows_crossings()) {
                answer.pairs = total::mend(surface, &answer.pairs, matching, |a, b| match self.starts {
                    Some(_) => surface.moves_conflict(a, b),
                    None => surface.pairs_conflict(a, b),
                });
            }
            Ok(answer)
        })
    }

    /// Runs the solver for the longest pair, that for a sum, or the second within the result of the first.
    fn by_measure(
        &self,
        space: &impl Space,
        least_longest: impl FnOnce() -> Solved,
        least_sum: impl FnOnce(Task) -> Solved<Answer>,
    ) -> Solved {
        self.monitor.enter(Phase::Matching);
        let task = Task::default();
        let proved =
            |Answer { pairs, duals }| Outcome { pairs, certificate: Some(Certificate::of_duals(duals)) };
        match self.problem.minimize() {
            Minimize::Longest => least_longest(),
            Minimize::Total => least_sum(task).map(proved),
            Minimize::Squares => least_sum(Task { cost: Cost::Squared, ..task }).map(proved),
            Minimize::LongestThenTotal => {
                let first = least_longest()?;
                self.monitor.begin_second_step();
                let within =
                    longest(space, &first.pairs).map(|limit| Within { limit, matching: &first.pairs });
                let Answer { pairs, duals } = least_sum(Task { within, ..task })?;
                let certificate = first.certificate.unwrap_or_else(|| Certificate::new(None, Vec::new()));
                Ok(Outcome { pairs, certificate: Some(certificate.with_duals(Some(duals))) })
            }
            _ => Err(OptionsError::Unsupported(self.algorithm)),
        }
    }
}

/// The longest pair of one set in the plane, which the paper's algorithms also serve.
fn by_algorithm(
    triangulation: &Triangulation,
    problem: Problem,
    algorithm: Algorithm,
    monitor: &Monitor,
) -> Solved {
    use Algorithm::*;
    let radius = problem.radius().map(|radius| triangulation.points().scaled_length(radius));
    let exactly = |problem| exact::in_plane(triangulation, problem, monitor);
    let crossing = || exactly(problem.with_crossings(true));
    Ok(match (algorithm, radius) {
        (Optimal | Crossing, None) => exactly(problem),
        (Optimal | Crossing, Some(radius)) => {
            no_smaller_than_disk_tree(triangulation, radius, exactly(problem))
        }
        (TwoFifths, None) => paper::two_fifths(triangulation),
        (Fifth, None) => paper::fifth(triangulation),
        (FifthViaCrossing, None) => paper::fifth_via_crossing(triangulation, crossing()),
        (Grid, None) => paper::grid(triangulation, crossing()),
        (Sweep, None) => paper::sweep(triangulation),
        (DiskTree, Some(radius)) => paper::disk_tree(triangulation, radius),
        (DiskThird, Some(_)) => paper::disk_third(triangulation, &crossing().pairs),
        _ => return Err(OptionsError::Unsupported(algorithm)),
    })
}

/// A search that was cut short still keeps the guarantee of `disk-tree`. Its upper bound holds for any matching.
fn no_smaller_than_disk_tree(triangulation: &Triangulation, radius: Length, mut outcome: Outcome) -> Outcome {
    let unmatchable = outcome.certificate.as_ref().map_or(0, Certificate::deficiency);
    if outcome.pairs.len() < (triangulation.points().len() - unmatchable) / 2 {
        let on_tree = paper::disk_tree(triangulation, radius).pairs;
        outcome.pairs = std::cmp::max_by_key(on_tree, outcome.pairs, Vec::len);
    }
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_predicates::PointSet;

    #[test]
    fn an_unproved_matching_gives_way_only_to_a_larger_one() {
        let points = PointSet::new([[0, 0], [1, 0], [2, 0], [3, 0], [4, 0], [9, 0]]).unwrap();
        let (triangulation, radius) = (Triangulation::new(&points), points.scaled_length(1.0));
        let kept = |pairs| {
            no_smaller_than_disk_tree(&triangulation, radius, Outcome { pairs, certificate: None }).pairs
        };
        assert_eq!(kept(vec![[1, 2]]).len(), 2);
        assert_eq!(kept(vec![[0, 1], [3, 4]]), [[0, 1], [3, 4]]);
    }
}
