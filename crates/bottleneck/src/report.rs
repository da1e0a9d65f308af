//! From a driver's outcome to a solution in the input's numbers and units.

use crate::{Options, Outcome};
use planematch_predicates::{Length, PointSet};
use planematch_spatial::{SpatialOrder, join};
use planematch_verify::{Certificate, Solution};

pub(crate) fn solution(
    input: &PointSet,
    order: &SpatialOrder,
    options: &Options,
    outcome: Outcome,
) -> Solution {
    let Outcome { pairs, certificate } = outcome;
    let (points, ids) = (order.points(), order.ids());
    let length = |pair: [u32; 2]| Length::of(points.segment(pair));
    let measure = || {
        let longest = pairs.iter().copied().reduce(|a, b| if length(b) > length(a) { b } else { a });
        (longest, pairs.iter().fold(0.0, |total, &pair| total + points.distance(pair)))
    };
    let ((sorted, unmatched), (longest, total)) = join(ids.len(), || in_input_order(&pairs, ids), measure);
    let distance = |pair: Option<[u32; 2]>| input.unscale(pair.map_or(0.0, |pair| points.distance(pair)));
    let mut solution = Solution::new(options.algorithm, sorted, unmatched)
        .with_lengths(distance(longest), input.unscale(total));

    if let Some(radius) = options.radius {
        solution = solution.with_radius(radius);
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

/// The sorted pairs and the unmatched points.
fn in_input_order(pairs: &[[u32; 2]], ids: &[u32]) -> (Vec<[u32; 2]>, Vec<u32>) {
    const UNMATCHED: u32 = u32::MAX;
    let mut mates = vec![UNMATCHED; ids.len()];
    for [a, b] in pairs.iter().map(|pair| pair.map(|point| ids[point as usize])) {
        (mates[a as usize], mates[b as usize]) = (b, a);
    }
    let (mut sorted, mut count, mut unmatched) = (vec![[0; 2]; pairs.len() + 1], 0, Vec::new());
    for (point, mate) in (0..).zip(mates) {
        if mate == UNMATCHED {
            unmatched.push(point);
        } else {
            // Which end comes first is a coin toss, so write both and keep one.
            sorted[count] = [point, mate];
            count += usize::from(point < mate);
        }
    }
    sorted.truncate(count);
    (sorted, unmatched)
}
