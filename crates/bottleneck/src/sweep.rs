//! Sort by (x, y) and pair in order: always full and plane, with no bound on the length (§1.1).

use crate::{Job, Outcome, even_forest};
use planematch_delaunay::SpanningTree;
use planematch_predicates::{PointSet, compare_positions};
use planematch_spatial::is_large;
use rayon::prelude::*;

pub(crate) fn run(job: &Job) -> Outcome {
    let certificate = even_forest::certificate(&SpanningTree::from_triangulation(job.triangulation()));
    Outcome { pairs: pairs(job.points()), certificate }
}

pub(crate) fn pairs(points: &PointSet) -> Vec<[u32; 2]> {
    let mut sorted: Vec<_> = points.scaled().iter().copied().zip(0..).collect();
    let order = |a: &(_, u32), b: &(_, u32)| compare_positions(a.0, b.0).then(a.1.cmp(&b.1));
    if is_large(sorted.len()) {
        sorted.par_sort_unstable_by(order);
    } else {
        sorted.sort_unstable_by(order);
    }
    sorted.chunks_exact(2).map(|pair| [pair[0].1, pair[1].1]).collect()
}
