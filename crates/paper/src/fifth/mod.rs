//! `fifth` (section 4.1.1): the two steps, on a forest whose threshold a binary search finds.

mod compare_to_opt;

use crate::{Outcome, even_forest};
use compare_to_opt::{CompareToOpt, Passed};
use planematch_delaunay::{Length, SpanningTree, Triangulation};
use planematch_trees::two_step_matching;

/// The pairs, and the proof of a bound that none of them exceeds.
pub fn run(triangulation: &Triangulation) -> Outcome {
    let tree = SpanningTree::from_triangulation(triangulation);
    let Some(even) = tree.even_edges().len().checked_sub(1) else {
        return Outcome { pairs: Vec::new(), certificate: None };
    };
    let mut test = CompareToOpt::new(&tree, triangulation);
    let Passed { edge_count, chords } = search(&tree, even, &mut test);
    let certificate = test.into_certificate().or_else(|| even_forest::certificate(&tree));
    Outcome { pairs: two_step_matching(&tree.forest_of_shortest(edge_count), &chords), certificate }
}

/// Finds a length of the tree that passes, while the one before it fails: such a length is at most λ*.
///
/// The test is not monotone, so a shorter length may pass too. All below edge `even` fail for their odd
/// trees, and most sets pass right there.
fn search(tree: &SpanningTree, even: usize, test: &mut CompareToOpt) -> Passed {
    let count_up_to = |edge: usize| {
        tree.edges_up_to_scaled(Length::of(tree.points().scaled_segment(tree.edges()[edge]))).len()
    };
    // Edge `low` is the first beyond a length that fails, and the length of edge `high` passes.
    let (mut low, mut high) = (count_up_to(even), tree.edges().len() - 1);
    if let Some(passed) = test.run(low) {
        return passed;
    }
    let mut passed = test.run(high + 1).expect("no chord can leave the whole tree");
    while low < high {
        let middle = low.midpoint(high);
        let edge_count = count_up_to(middle);
        if edge_count == passed.edge_count {
            high = middle;
        } else if let Some(shorter) = test.run(edge_count) {
            (high, passed) = (middle, shorter);
        } else {
            low = edge_count;
        }
    }
    passed
}
