//! `disk-tree` (section 3.2): PlaneMatching on each component of the disk graph.

use crate::Outcome;
use planematch_delaunay::{Length, SpanningTree, Triangulation};
use planematch_trees::plane_matching;

/// The radius is in scaled units.
pub fn run(triangulation: &Triangulation, radius: Length) -> Outcome {
    let tree = SpanningTree::from_triangulation(triangulation);
    let forest = tree.forest_of_shortest(tree.edges_up_to_scaled(radius).len());
    Outcome { pairs: plane_matching(&forest), certificate: None }
}
