//! From a driver's outcome to a solution in the input's numbers and units.

use crate::Options;
use planematch_blossom::internal::pairs as pairs_of;
use planematch_model::internal::Outcome;
use planematch_model::{Certificate, Solution};
use planematch_predicates::Length;
use planematch_spatial::internal::by_tile;
use planematch_spatial::{SpatialOrder, join};
use std::ops::Range;

pub(crate) fn solution(order: &SpatialOrder, options: &Options, outcome: Outcome) -> Solution {
    let Outcome { pairs, certificate } = outcome;
    let (points, ids) = (order.points(), order.ids());
    let length = |pair: [u32; 2]| Length::of(points.segment(pair));
    let longer = |a: [u32; 2], b: [u32; 2]| if length(b) > length(a) { b } else { a };
    let measure = |tile: Range<usize>| {
        let pairs = pairs[tile].iter().copied();
        (pairs.clone().reduce(longer), pairs.fold(0.0, |total, pair| total + points.distance(pair)))
    };
    let (sorted, (unmatched, tiles)) = join(
        ids.len(),
        || in_input_order(&pairs, ids),
        || (unmatched(&pairs, ids), by_tile(pairs.len(), measure)),
    );
    let longest = tiles.iter().filter_map(|tile| tile.0).reduce(longer);
    let total = tiles.iter().fold(0.0, |total, tile| total + tile.1);
    let distance = |pair: Option<[u32; 2]>| pair.map_or(0.0, |pair| points.distance(pair));
    let mut solution =
        Solution::answering(options.problem(), options.algorithm, sorted, [unmatched, Vec::new()])
            .with_lengths(distance(longest), total);

    if options.problem().radius().is_some() {
        if let Some(certificate) = &certificate {
            let upper_bound = (ids.len() - certificate.deficiency()) / 2;
            solution = solution.with_upper_bound(upper_bound).with_optimal(upper_bound == pairs.len());
        }
    } else {
        let bound = certificate.as_ref().and_then(Certificate::bound_pair);
        let exact = |pair: Option<[u32; 2]>| pair.map_or(Length::of([[0.0; 2]; 2]), length);
        let optimal = pairs.len() == ids.len() / 2 && exact(longest) == exact(bound);
        // Equally long pairs can round differently.
        solution =
            solution.with_lower_bound(distance(if optimal { longest } else { bound })).with_optimal(optimal);
    }
    match certificate {
        Some(certificate) => solution.with_certificate(certificate.renumbered(|point| ids[point as usize])),
        None => solution,
    }
}

fn in_input_order(pairs: &[[u32; 2]], ids: &[u32]) -> Vec<[u32; 2]> {
    let mut higher_mates = vec![0; ids.len()];
    for [a, b] in pairs.iter().map(|pair| pair.map(|point| ids[point as usize])) {
        higher_mates[a.min(b) as usize] = a.max(b);
    }
    pairs_of(&higher_mates)
}

fn unmatched(pairs: &[[u32; 2]], ids: &[u32]) -> Vec<u32> {
    let mut is_matched = vec![false; ids.len()];
    pairs.as_flattened().iter().for_each(|&point| is_matched[point as usize] = true);
    let mut unmatched: Vec<u32> =
        ids.iter().zip(is_matched).filter(|(_, is_matched)| !is_matched).map(|(&id, _)| id).collect();
    unmatched.sort_unstable();
    unmatched
}
