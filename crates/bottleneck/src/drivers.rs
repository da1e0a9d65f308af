//! Which solver runs for a problem and an algorithm.

use crate::OptionsError;
use planematch_delaunay::Triangulation;
use planematch_exact as exact;
use planematch_model::internal::{Monitor, Outcome};
use planematch_model::{Algorithm, Certificate, Problem};
use planematch_paper as paper;
use planematch_predicates::Length;

pub(crate) fn run(
    triangulation: &Triangulation,
    problem: Problem,
    algorithm: Algorithm,
    monitor: &Monitor,
) -> Result<Outcome, OptionsError> {
    use Algorithm::*;
    let radius = problem.radius().map(|radius| triangulation.points().scaled_length(radius));
    let crossing = || exact::least_bottleneck_with_crossings(triangulation, monitor);
    Ok(match (algorithm, radius) {
        (Optimal | Crossing, None) if problem.allows_crossings() => crossing(),
        (Optimal | Crossing, Some(radius)) if problem.allows_crossings() => {
            exact::most_pairs_with_crossings(triangulation, radius, monitor)
        }
        (Optimal, None) => exact::least_bottleneck(triangulation, monitor),
        (Optimal, Some(radius)) => {
            let outcome = exact::most_pairs(triangulation, radius, monitor);
            no_smaller_than_disk_tree(triangulation, radius, outcome)
        }
        (TwoFifths, None) => paper::two_fifths(triangulation),
        (Fifth, None) => paper::fifth(triangulation),
        (FifthViaCrossing, None) => paper::fifth_via_crossing(triangulation, crossing()),
        (Grid, None) => paper::grid(triangulation, crossing()),
        (Sweep, None) => paper::sweep(triangulation),
        (DiskTree, Some(radius)) => paper::disk_tree(triangulation, radius),
        (DiskThird, Some(radius)) => paper::disk_third(
            triangulation,
            &exact::most_pairs_with_crossings(triangulation, radius, monitor).pairs,
        ),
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
    use crate::PointSet;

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
