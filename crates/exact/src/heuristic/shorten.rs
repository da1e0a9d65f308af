//! Replaces long pairs by alternating cycles that save length. The matching stays full, within its bottleneck,
//! and free of new conflicts.

use super::best_first::PathFinder;
use super::links::Links;
use super::tile::{FREE, Tile};
use crate::Pair;
use crate::seams::{Candidates, ConflictIndex, Length};
use ordered_float::OrderedFloat;
use std::collections::BinaryHeap;

/// Pairs longer than so many times the mean are long. Shorter ones are many, and seldom worth a search.
const LONG_OVER_MEAN: f64 = 3.0;
/// A rematched pair is looked at if it is so many times as long as the shortest link of its first point.
/// Nearer to that it has little to gain.
const LOOSE_OVER_SHORTEST: f64 = 1.1;
/// A pair's search may take so many steps for each mean length in it. More leave the budget to fewer pairs.
const STEPS_PER_MEAN: f64 = 24.0;
/// Points sampled for the mean, which need only be rough.
const MEAN_SAMPLE: usize = 1024;

/// The steps that all searches of a small set share, for each point. More find little.
const STEPS_PER_POINT: usize = 2;
/// A set earns those only up to this size. The pass runs on one thread, and would soon be the slowest of all.
const SMALL_SET: usize = 12_288;
/// Beyond that, a step takes so many points: enough for the longest pairs, and too few to show in the time.
const POINTS_PER_STEP: usize = 512;
/// No search takes more than one in so many of the steps left, so that a hopeless one does not starve the rest.
const BUDGET_SHARES: usize = 4;
/// Every search may take so many steps. Fewer would miss even short cycles.
const FEWEST_STEPS: usize = 4;

/// Shortens the matching with no pair longer than `bottleneck`, and no new one that `index` objects to.
///
/// It looks at pairs far longer than the mean and at those of the points `rematched`, longest first.
pub(crate) fn shorten<G: Candidates>(
    graph: &G,
    links: &Links,
    mates: &mut [u32],
    rematched: &[u32],
    bottleneck: Length<G>,
    mut index: impl ConflictIndex,
) {
    let count = mates.len();
    let measured = |pair: Pair| (OrderedFloat(graph.distance(pair)), pair);
    let pair_of = |point: u32| Some([point, mates[point as usize]]).filter(|pair| pair[1] != FREE);
    let sample = (0..count as u32).step_by(count / MEAN_SAMPLE + 1).filter_map(pair_of);
    let (sum, size) = sample.fold((0.0, 0.0), |(sum, size), pair| (sum + measured(pair).0.0, size + 1.0));
    let mean = sum / size;
    let threshold = LONG_OVER_MEAN * mean;
    let long = graph.pairs_where(mates, |pair| graph.distance(pair) > threshold);
    let budget = STEPS_PER_POINT * count.min(SMALL_SET) + count / POINTS_PER_STEP;
    let recent = rematched.iter().rev().take(budget).filter_map(|&point| pair_of(point));
    let recent = recent.filter(|&[a, b]| {
        graph.distance([a, b]) > LOOSE_OVER_SHORTEST * graph.distance([a, links.ends[a as usize][0]])
    });
    let mut queue: BinaryHeap<_> =
        long.into_iter().chain(recent.map(|[a, b]| [a.min(b), a.max(b)])).map(measured).collect();

    let (mut seen, mut finder, mut previous) = (vec![false; count], PathFinder::default(), None);
    let mut tile = Tile::whole(graph, links, mates, &mut seen);
    while let Some((length, mut pair)) = queue.pop().filter(|_| finder.steps_taken < budget) {
        if tile.mate(pair[0]) != Some(pair[1]) || previous.replace(pair) == Some(pair) {
            continue;
        }
        // The lonelier end has fewer ways out.
        pair.sort_by_key(|&point| {
            std::cmp::Reverse(OrderedFloat(graph.distance([point, tile.links(point)[0]])))
        });
        let steps =
            ((STEPS_PER_MEAN * length.0 / mean) as usize).min((budget - finder.steps_taken) / BUDGET_SHARES);
        let cycle = finder.cheaper_path(&mut tile, pair, steps.max(FEWEST_STEPS), bottleneck);
        let is_clear = |&new: &Pair| index.conflicts(tile.mates, new).is_empty();
        if !cycle.is_empty() && cycle.iter().all(is_clear) {
            tile.mates[pair[1] as usize] = FREE;
            for new in cycle {
                tile.pair(new[0], new[1]);
                index.add(new);
                queue.extend(Some(measured(new)).filter(|(length, _)| length.0 > threshold));
            }
        }
    }
}
