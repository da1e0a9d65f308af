//! The default solver: the best plane matching, and its proof.

use crate::exact::{Descent, Graph, most_pairs_within};
use crate::{Job, Outcome, disk_tree};
use planematch_verify::Certificate;

pub(crate) fn run(job: &Job) -> Outcome {
    let graph = Graph::new(job.triangulation());
    if job.has_radius() {
        return no_smaller_than_disk_tree(job, most_pairs_within(&graph, job.monitor(), job.radius()));
    }
    let mut descent = Descent::new(&graph, job.monitor());
    // Most often the best crossing matching has Delaunay edges only, and is plane as it stands.
    if let Some(plane) = descent.ignoring_crossings(true) {
        descent.avoiding_crossings(plane);
    }
    descent.finish()
}

/// A search that was cut short still keeps the guarantee of `disk-tree`. Its upper bound holds for any matching.
fn no_smaller_than_disk_tree(job: &Job, mut outcome: Outcome) -> Outcome {
    let unmatchable = outcome.certificate.as_ref().map_or(0, Certificate::deficiency);
    if outcome.pairs.len() < (job.points().len() - unmatchable) / 2 {
        outcome.pairs = std::cmp::max_by_key(disk_tree::run(job).pairs, outcome.pairs, Vec::len);
    }
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Monitor, Options, PointSet, Triangulation};

    #[test]
    fn an_unproved_matching_gives_way_only_to_a_larger_one() {
        let points = PointSet::new([[0, 0], [1, 0], [2, 0], [3, 0], [4, 0], [9, 0]]).unwrap();
        let (options, triangulation) = (Options::default(), Triangulation::new(&points));
        let monitor = Monitor::new(&points, &options);
        let job = Job::new(&triangulation, Some(points.scaled_length(1.0)), &monitor);
        let kept = |pairs| no_smaller_than_disk_tree(&job, Outcome { pairs, certificate: None }).pairs;
        assert_eq!(kept(vec![[1, 2]]).len(), 2);
        assert_eq!(kept(vec![[0, 1], [3, 4]]), [[0, 1], [3, 4]]);
    }
}
