//! Sort by (x, y) and pair in order: always full and plane, with no bound on the length (§1.1).

use crate::{Outcome, even_forest};
use planematch_delaunay::{SpanningTree, Triangulation};
use planematch_spatial::internal::sweep_order;

/// The pairs, and the even forest's bound.
pub fn run(triangulation: &Triangulation) -> Outcome {
    let certificate = even_forest::certificate(&SpanningTree::from_triangulation(triangulation));
    Outcome { pairs: sweep_order(triangulation.points().scaled()).as_chunks().0.to_vec(), certificate }
}
