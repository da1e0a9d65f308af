//! `two-fifths` (section 4.2): the 2n/5 matcher on the even forest.

use crate::piles::Piles;
use crate::{Job, Outcome, even_forest};
use planematch_delaunay::SpanningTree;
use planematch_trees::two_fifths_matching;

pub(crate) fn run(job: &Job) -> Outcome {
    let tree = SpanningTree::from_triangulation(job.triangulation());
    let match_distinct =
        |tree: &SpanningTree| two_fifths_matching(&tree.even_forest()).expect("the points are distinct");
    let pairs = if job.triangulation().has_duplicates() {
        let piles = Piles::pair_up(job.triangulation());
        let single_pairs = match_distinct(&SpanningTree::new(&piles.singles()));
        piles.complete(&single_pairs)
    } else {
        match_distinct(&tree)
    };
    Outcome { pairs, certificate: even_forest::certificate(&tree) }
}
