//! The default solver: the best plane matching, and its proof.

use crate::exact::{Descent, Graph, most_pairs_within};
use crate::{Job, Outcome};

pub(crate) fn run(job: &Job) -> Outcome {
    let graph = Graph::new(job.triangulation());
    if job.has_radius() {
        return most_pairs_within(&graph, job.monitor(), job.radius());
    }
    let mut descent = Descent::new(&graph, job.monitor());
    // Most often the best crossing matching has Delaunay edges only, and is plane as it stands.
    if let Some(plane) = descent.ignoring_crossings(true) {
        descent.avoiding_crossings(plane);
    }
    descent.finish()
}
