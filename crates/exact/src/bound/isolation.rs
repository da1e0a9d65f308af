//! The most isolated point must reach its nearest neighbour; in an odd set, one of the two most isolated must.
//! On random points that is most often the optimum.

use super::Bound;
use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use planematch_blossom::Mates;
use planematch_model::Node;
use planematch_spatial::{halves, is_large, join};
use std::ops::Range;

/// A point's distance to its nearest neighbour, and the two of them.
type Isolation<G> = Option<(Length<G>, Pair)>;

/// The matching only saves work.
pub(crate) fn from_isolated_points<G: Candidates>(graph: &G, mates: &Mates) -> Bound<G> {
    let needed = 1 + graph.point_count() % 2;
    let isolated = most_isolated(graph, mates, 0..graph.point_count());
    let Some((_, pair)) = isolated[needed - 1] else { return Bound::zero(graph) };
    let singletons = isolated[..needed].iter().flatten().map(|(_, [point, _])| [*point]);
    Bound::new(graph, pair, vec![Node::leaf(Vec::new(), singletons)])
}

/// The two most isolated points of a range, the more isolated first.
fn most_isolated<G: Candidates>(graph: &G, mates: &Mates, range: Range<usize>) -> [Isolation<G>; 2] {
    let mut top = [None; 2];
    let keep = |top: &mut [Isolation<G>; 2], new: Isolation<G>| {
        if let Some(rank) =
            top.iter().position(|old| new.map(|(length, _)| length) > old.map(|(length, _)| length))
        {
            top[1] = top[0];
            top[rank] = new;
        }
    };
    if is_large(range.len()) {
        let [left, right] = halves(&range);
        let (left, right) =
            join(range.len(), || most_isolated(graph, mates, left), || most_isolated(graph, mates, right));
        left.into_iter().chain(right).for_each(|isolation| keep(&mut top, isolation));
        return top;
    }
    for point in
        (range.start as u32..range.end as u32).filter(|&point| !graph.space().piles().has_copies(point))
    {
        // A point is no more isolated than its mate is far.
        if top[1]
            .zip(mates.of(point))
            .is_some_and(|((second, _), mate)| graph.length([point, mate]) <= second)
        {
            continue;
        }
        keep(&mut top, graph.nearest(point).map(|to| (graph.length([point, to]), [point, to])));
    }
    top
}
