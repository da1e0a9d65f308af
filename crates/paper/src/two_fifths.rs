//! `two-fifths` (section 4.2): the 2n/5 matcher on the even forest.

use crate::piles::Piles;
use crate::{Outcome, even_forest};
use planematch_delaunay::{SpanningTree, Triangulation};
use planematch_trees::two_fifths_matching;

/// The pairs, and the even forest's bound.
pub fn run(triangulation: &Triangulation) -> Outcome {
    let tree = SpanningTree::from_triangulation(triangulation);
    let match_distinct =
        |tree: &SpanningTree| two_fifths_matching(&tree.even_forest()).expect("the points are distinct");
    let pairs = if triangulation.has_duplicates() {
        let piles = Piles::pair_up(triangulation);
        let single_pairs = match_distinct(&SpanningTree::new(&piles.singles()));
        piles.complete(&single_pairs)
    } else {
        match_distinct(&tree)
    };
    Outcome { pairs, certificate: even_forest::certificate(&tree) }
}
