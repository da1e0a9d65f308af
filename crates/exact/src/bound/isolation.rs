//! If k points may stay free, one of the k + 1 most isolated must still reach its nearest neighbour. On random
//! points that is most often the optimum.
//!
//! No point is more isolated than its mate is far. So one pass, which lists the pairs longer than a guess, finds both
//! those points and the pairs that are too long.

use super::Bound;
use crate::Pair;
use crate::heuristic::Links;
use crate::seams::{Candidates, Length, Space};
use planematch_blossom::Mates;
use planematch_model::Node;
use planematch_spatial::internal::by_tile;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The guess comes from one point in so many. A larger sample guesses better, and leaves fewer pairs to look at.
const SAMPLED_ONE_IN: usize = 256;
/// For a large allowance it is lower by so many points of the sample. With fewer it is more often too high, and costs a
/// second pass.
const SPARE_RANKS: usize = 8;

/// A point and its nearest neighbour, ordered so that the most isolated point comes first.
type Isolation<G> = (Reverse<Length<G>>, Pair);

/// The bound, and the pairs of `mates` that are longer.
pub(crate) fn from_isolated_points<G: Candidates>(
    graph: &G,
    links: &Links,
    mates: &Mates,
    allowance: usize,
) -> (Bound<G>, Vec<Pair>) {
    let sampled = (0..graph.point_count() as u32).step_by(SAMPLED_ONE_IN);
    let rank = allowance.min(SPARE_RANKS + 2 * allowance / SAMPLED_ONE_IN);
    let sample = most_isolated(graph, links, sampled, rank + 1, None);
    let mut floor = sample.get(rank).map_or(Bound::zero(graph).length, |&(Reverse(length), _)| length);
    // Where all points tie, as on a lattice, none is beyond the guess, and any will do.
    let first = 0..graph.point_count().min(2 * allowance) as u32;
    let known = [sample, most_isolated(graph, links, first, allowance + 1, None)].concat();
    loop {
        let mut long = graph.pairs_longer(mates, floor);
        let free = most_isolated(graph, links, mates.free(), allowance + 1, None);
        let paired = by_tile(long.len(), |part| {
            most_isolated(graph, links, long[part].as_flattened().iter().copied(), allowance + 1, Some(floor))
        });
        let mut isolated = [&known[..], &free, &paired.concat()].concat();
        isolated.sort_unstable();
        isolated.dedup();
        let bound = isolated.get(..=allowance).map_or(Bound::zero(graph), |isolated| {
            let mut points = Vec::from_iter(isolated.iter().map(|&(_, [point, _])| [point]));
            points.sort_unstable();
            Bound::new(graph, isolated[allowance].1, vec![Node::leaf(Vec::new(), points)])
        });
        if bound.length >= floor {
            long.retain(|&pair| graph.space().compare(pair, &bound.length).is_gt());
            return (bound, long);
        }
        floor = bound.length;
    }
}

/// The `count` most isolated of those `points` that are farther than `floor` from all others, in order.
fn most_isolated<G: Candidates>(
    graph: &G,
    links: &Links,
    points: impl Iterator<Item = u32>,
    count: usize,
    floor: Option<Length<G>>,
) -> Vec<Isolation<G>> {
    let (mut kept, mut to_beat) = (BinaryHeap::new(), floor);
    for point in points.filter(|&point| !graph.space().piles().has_copies(point)) {
        // The links spare most points a look at their other neighbours.
        let has_link_within =
            |length| links.ends(point).any(|to| graph.space().compare([point, to], &length).is_le());
        if to_beat.is_some_and(has_link_within) {
            continue;
        }
        let nearest = graph.nearest(point).map(|to| (Reverse(graph.length([point, to])), [point, to]));
        kept.extend(nearest.filter(|&(Reverse(length), _)| Some(length) > floor));
        if kept.len() > count {
            kept.pop();
        }
        to_beat = kept.peek().filter(|_| kept.len() == count).map(|&(Reverse(length), _)| length).or(floor);
    }
    kept.into_sorted_vec()
}
