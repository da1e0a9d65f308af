//! `fifth-via-crossing` (section 4.1): the two steps, on the forest cut at the best crossing bottleneck.

use crate::Outcome;
use planematch_delaunay::{Length, SpanningTree, Triangulation};
use planematch_trees::two_step_matching;

/// Starts from a best crossing matching, and keeps its proof.
pub fn run(triangulation: &Triangulation, crossing: Outcome) -> Outcome {
    let Outcome { pairs, certificate } = crossing;
    let Some(bottleneck) = pairs.iter().map(|&pair| Length::of(triangulation.points().segment(pair))).max()
    else {
        return Outcome { pairs, certificate };
    };
    let tree = SpanningTree::from_triangulation(triangulation);
    let forest = tree.forest_of_shortest(tree.edges_up_to_scaled(bottleneck).len());
    // The paper takes its chord from the crossing matching, where it may pass through a centre. That matching
    // pairs each even tree within itself, so the chord that the tree matcher finds is no longer.
    Outcome { pairs: two_step_matching(&forest, &[]), certificate }
}
