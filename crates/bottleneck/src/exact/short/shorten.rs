//! Replaces long pairs by alternating cycles that save length.

use super::links::Links;
use super::paths::PathFinder;
use super::tile::{FREE, Tile};
use crate::exact::crossings::Crossings;
use crate::exact::{Graph, Pair};
use crate::gather;
use ordered_float::OrderedFloat;
use planematch_predicates::Length;
use std::collections::BinaryHeap;

/// Pairs longer than so many times the mean are long.
const LONG: f64 = 3.0;
/// A rematched pair is looked at if it is so many times as long as the shortest link of its first point.
const LOOSE: f64 = 1.1;
/// A pair's search may take so many steps for each mean length in it.
const STEPS_PER_MEAN: f64 = 24.0;
/// Points sampled for the mean.
const SAMPLE: usize = 1024;

/// Steps for all searches together. The pass runs on one thread, so large sets get few for each point.
fn step_budget(points: usize) -> usize {
    2 * points.min(12_288) + points / 512
}

/// Shortens the matching with no pair longer than `bottleneck`, and no new one that `crossings` objects to.
///
/// It looks at pairs far longer than the mean and at those of the points `rematched`, longest first.
pub(in crate::exact) fn shorten(
    graph: &Graph,
    mut links: Links,
    mates: &mut [u32],
    rematched: &[u32],
    bottleneck: Length,
    mut crossings: Option<Crossings>,
) {
    let count = mates.len();
    let measured = |pair: Pair| (OrderedFloat(graph.distance(pair[0], pair[1])), pair);
    let pair_of = |point: u32| Some([point, mates[point as usize]]).filter(|pair| pair[1] != FREE);
    let sample = (0..count as u32).step_by(count / SAMPLE + 1).filter_map(pair_of);
    let (sum, size) = sample.fold((0.0, 0.0), |(sum, size), pair| (sum + measured(pair).0.0, size + 1.0));
    let mean = sum / size;
    let threshold = LONG * mean;
    let long = gather::by_tile(count, |tile| {
        let pairs = gather::pairs_from(&mates[tile.clone()], tile.start as u32);
        pairs.into_iter().map(measured).filter(|(length, _)| length.0 > threshold).collect::<Vec<_>>()
    });
    let budget = step_budget(count);
    let recent = rematched.iter().rev().take(budget).filter_map(|&point| pair_of(point));
    let recent = recent.filter(|&[a, b]| graph.distance(a, b) > LOOSE * links.0[a as usize][0]);
    let mut queue: BinaryHeap<_> =
        long.into_iter().flatten().chain(recent.map(|[a, b]| measured([a.min(b), a.max(b)]))).collect();

    let (mut seen, mut finder, mut previous) = (vec![false; count], PathFinder::default(), None);
    let mut tile = Tile { graph, start: 0, mates, links: &mut links.0, seen: &mut seen };
    while let Some((length, mut pair)) = queue.pop().filter(|_| finder.steps_taken < budget) {
        if tile.mate(pair[0]) != Some(pair[1]) || previous.replace(pair) == Some(pair) {
            continue;
        }
        // The lonelier end has fewer ways out.
        pair.sort_by_key(|&point| std::cmp::Reverse(OrderedFloat(tile.links[point as usize][0])));
        let steps = ((STEPS_PER_MEAN * length.0 / mean) as usize).min((budget - finder.steps_taken) / 4);
        let cycle = finder.cheaper_path(&mut tile, pair, steps.max(4), bottleneck);
        let is_clear =
            |&new: &Pair| crossings.as_ref().is_none_or(|index| index.conflicts(tile.mates, new).is_empty());
        if !cycle.is_empty() && cycle.iter().all(is_clear) {
            tile.mates[pair[1] as usize] = FREE;
            for new in cycle {
                tile.pair(new[0], new[1]);
                crossings.iter_mut().for_each(|index| index.add(new));
                queue.extend(Some(measured(new)).filter(|(length, _)| length.0 > threshold));
            }
        }
    }
}
