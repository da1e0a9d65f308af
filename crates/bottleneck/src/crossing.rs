//! The best matchings when pairs may cross.

use crate::exact::{Descent, Graph, Search, grow_maximum};
use crate::{Job, Outcome};

/// A full matching with the least bottleneck, and the barrier that proves it.
pub(crate) fn run(job: &Job) -> Outcome {
    let graph = Graph::new(job.triangulation());
    let mut descent = Descent::new(&graph, job.monitor());
    descent.ignoring_crossings(false);
    descent.finish()
}

/// A maximum matching of the disk graph.
pub(crate) fn maximum_within_radius(job: &Job) -> Vec<[u32; 2]> {
    let graph = Graph::new(job.triangulation());
    let mut search = Search::on_delaunay_edges_within(&graph, job.monitor(), job.radius());
    grow_maximum(&mut search, job.radius());
    graph.without_doubles(search.matcher.mates().pairs().collect())
}
