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

/// A sample of one point in so many spares most others a look at their neighbours. A larger one guesses better.
const SAMPLED_ONE_IN: usize = 128;
/// The guess is lower by so many points of the sample. With fewer it is more often too high, and costs a second pass.
const SPARE_RANKS: usize = 8;

/// A point and its nearest neighbour, ordered so that the most isolated point comes first.
type Isolation<G> = (Reverse<Length<G>>, Pair);

/// The matching only saves work.
pub(crate) fn from_isolated_points<G: Candidates>(graph: &G, mates: &Mates, allowance: usize) -> Bound<G> {
    let beyond = |floor| {
        by_tile(graph.point_count(), |tile| most_isolated(graph, mates, tile, allowance + 1, floor)).concat()
    };
    let guess = guess_floor(graph, allowance);
    let mut isolated = beyond(guess);
    if isolated.len() <= allowance && guess.is_some() {
        isolated = beyond(None);
    }
    if isolated.len() <= allowance {
        return Bound::zero(graph);
    }
    let pair = isolated.select_nth_unstable(allowance).1.1;
    let mut points = Vec::from_iter(isolated[..=allowance].iter().map(|&(_, [point, _])| [point]));
    points.sort_unstable();
    Bound::new(graph, pair, vec![Node::leaf(Vec::new(), points)])
}

/// A length that about twice as many points as the allowance are more isolated than.
fn guess_floor<G: Candidates>(graph: &G, allowance: usize) -> Option<Length<G>> {
    (allowance > SAMPLED_ONE_IN / 8).then_some(())?;
    let points = (0..graph.point_count() as u32).step_by(SAMPLED_ONE_IN);
    let lone = points.filter(|&point| !graph.space().piles().has_copies(point));
    let mut sample =
        Vec::from_iter(lone.filter_map(|point| Some(Reverse(graph.length([point, graph.nearest(point)?])))));
    let rank = SPARE_RANKS + 2 * allowance / SAMPLED_ONE_IN;
    (rank < sample.len()).then(|| sample.select_nth_unstable(rank).1.0)
}

/// At most `count` points that are farther than `floor` from all others.
fn most_isolated<G: Candidates>(
    graph: &G,
    mates: &Mates,
    tile: Range<usize>,
    count: usize,
    floor: Option<Length<G>>,
) -> Vec<Isolation<G>> {
    let (mut kept, mut to_beat) = (BinaryHeap::new(), floor);
    for point in
        (tile.start as u32..tile.end as u32).filter(|&point| !graph.space().piles().has_copies(point))
    {
        // A point is no more isolated than its mate is far.
        if to_beat.zip(mates.of(point)).is_some_and(|(length, mate)| graph.length([point, mate]) <= length) {
            continue;
        }
        let nearest = graph.nearest(point).map(|to| (Reverse(graph.length([point, to])), [point, to]));
        kept.extend(nearest.filter(|&(Reverse(length), _)| Some(length) > floor));
        if kept.len() > count {
            kept.pop();
        }
        to_beat = kept.peek().filter(|_| kept.len() == count).map(|&(Reverse(length), _)| length).or(floor);
    }
    kept.into_vec()
}
