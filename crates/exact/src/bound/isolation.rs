//! If k points may stay free, one of the k + 1 most isolated must still reach its nearest neighbour. On random
//! points that is most often the optimum.

use super::Bound;
use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use planematch_blossom::Mates;
use planematch_model::Node;
use planematch_spatial::internal::by_tile;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// A point and its nearest neighbour, ordered so that the most isolated point comes first.
type Isolation<G> = (Reverse<Length<G>>, Pair);

/// The matching only saves work.
pub(crate) fn from_isolated_points<G: Candidates>(graph: &G, mates: &Mates, allowance: usize) -> Bound<G> {
    let mut isolated =
        by_tile(graph.point_count(), |tile| most_isolated(graph, mates, tile, allowance + 1)).concat();
    if isolated.len() <= allowance {
        return Bound::zero(graph);
    }
    let pair = isolated.select_nth_unstable(allowance).1.1;
    let mut points = Vec::from_iter(isolated[..=allowance].iter().map(|&(_, [point, _])| [point]));
    points.sort_unstable();
    Bound::new(graph, pair, vec![Node::leaf(Vec::new(), points)])
}

fn most_isolated<G: Candidates>(
    graph: &G,
    mates: &Mates,
    tile: Range<usize>,
    count: usize,
) -> Vec<Isolation<G>> {
    let (mut kept, mut to_beat) = (BinaryHeap::new(), None);
    for point in
        (tile.start as u32..tile.end as u32).filter(|&point| !graph.space().piles().has_copies(point))
    {
        // A point is no more isolated than its mate is far.
        if to_beat.zip(mates.of(point)).is_some_and(|(length, mate)| graph.length([point, mate]) <= length) {
            continue;
        }
        kept.extend(graph.nearest(point).map(|to| (Reverse(graph.length([point, to])), [point, to])));
        if kept.len() > count {
            kept.pop();
        }
        to_beat = kept.peek().filter(|_| kept.len() == count).map(|&(Reverse(length), _)| length);
    }
    kept.into_vec()
}
