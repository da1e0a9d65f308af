//! `disk-tree` (section 3.2): PlaneMatching on each component of the disk graph.

use crate::{Job, Outcome};
use planematch_delaunay::SpanningTree;
use planematch_trees::plane_matching;

pub(crate) fn run(job: &Job) -> Outcome {
    let tree = SpanningTree::from_triangulation(job.triangulation());
    let forest = tree.forest_of_shortest(tree.edges_up_to(job.radius()).len());
    Outcome { pairs: plane_matching(&forest), certificate: None }
}
