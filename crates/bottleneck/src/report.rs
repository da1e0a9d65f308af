//! From a driver's outcome to a solution in the input's numbers and units.

use crate::{OptionsError, Phase, Run};
use planematch_blossom::internal::pairs as pairs_of;
use planematch_model::internal::{Duals, Outcome};
use planematch_model::{Certificate, Minimize, Solution};
use planematch_spatial::internal::{Space, by_tile, threads};
use planematch_spatial::join;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

type Pair = [u32; 2];

/// A little under the 10⁻⁹ that is promised, so that the claim holds however the lengths are added.
const OPTIMAL_GAP: f64 = 0.995e-9;

impl Run<'_> {
    /// `ids` has the input's number of each point of `space`.
    pub(crate) fn report(
        &self,
        space: &impl Space,
        ids: &[u32],
        Outcome { pairs, certificate }: Outcome,
    ) -> Result<Solution, OptionsError> {
        self.monitor.enter(Phase::Finishing);
        let (sorted, (unmatched, measures)) = join(
            ids.len(),
            || self.in_input_order(&pairs, ids),
            || (self.unmatched(&pairs, ids), Measures::of(space, &pairs)),
        );
        let solution = Solution::answering(self.problem, self.algorithm, sorted, unmatched)
            .with_lengths(reported(space, measures.longest), measures.total);
        let Some(certificate) = certificate else {
            return self.with_bounds(solution, space, &measures, None);
        };
        let solution = self.with_bounds(solution, space, &measures, Some(&certificate))?;
        Ok(solution.with_certificate(certificate.in_input_numbers(ids)))
    }

    fn with_bounds<S: Space>(
        &self,
        solution: Solution,
        space: &S,
        measures: &Measures,
        certificate: Option<&Certificate>,
    ) -> Result<Solution, OptionsError> {
        let (problem, size) = (self.problem, solution.pairs().len());
        if problem.radius().is_some() {
            let Some(certificate) = certificate else { return Ok(solution) };
            let upper_bound = solution.pairs_without(certificate.deficiency());
            return Ok(solution.with_upper_bound(upper_bound).with_optimal(upper_bound == size));
        }
        let sum_bound = certificate.and_then(Certificate::duals).map_or(0.0, Duals::bound).max(0.0);
        let is_least = |sum: f64| !sum.is_subnormal() && sum - sum_bound <= OPTIMAL_GAP * sum;
        match problem.minimize() {
            Minimize::Total => {
                Ok(solution.with_lower_bound(sum_bound).with_optimal(is_least(measures.total)))
            }
            Minimize::Squares if measures.total > 0.0 && !measures.squares.is_normal() => {
                Err(OptionsError::SquaresOutOfRange)
            }
            Minimize::Squares => Ok(solution
                .with_sum_of_squares(measures.squares)
                .with_lower_bound(sum_bound)
                .with_optimal(is_least(measures.squares))),
            minimize => {
                let bound = certificate.and_then(Certificate::bound_pair);
                let exact =
                    |pair: Option<Pair>| pair.map_or(space.length_near(0.0), |pair| space.length(pair));
                let is_shortest = size >= solution.pairs_wanted() && exact(measures.longest) == exact(bound);
                // Equally long pairs can round differently.
                let solution = solution
                    .with_lower_bound(reported(space, if is_shortest { measures.longest } else { bound }));
                Ok(match minimize {
                    Minimize::Longest => solution.with_optimal(is_shortest),
                    _ => solution
                        .with_total_lower_bound(sum_bound)
                        .with_optimal(is_shortest && is_least(measures.total)),
                })
            }
        }
    }

    fn in_input_order(&self, pairs: &[Pair], ids: &[u32]) -> Vec<Pair> {
        let higher_mates = threads::tabulate(ids.len(), |_| AtomicU32::new(0));
        by_tile(pairs.len(), |tile| {
            for [a, b] in pairs[tile].iter().map(|pair| pair.map(|point| ids[point as usize])) {
                higher_mates[a.min(b) as usize].store(a.max(b), Relaxed);
            }
        });
        let higher_mates: Vec<u32> = higher_mates.into_iter().map(AtomicU32::into_inner).collect();
        let mut pairs = pairs_of(&higher_mates);
        if let Some(starts) = self.starts {
            pairs.iter_mut().for_each(|[_, goal]| *goal -= starts as u32);
        }
        pairs
    }

    /// The points or starts, and the goals.
    fn unmatched(&self, pairs: &[Pair], ids: &[u32]) -> [Vec<u32>; 2] {
        if 2 * pairs.len() == ids.len() {
            return Default::default();
        }
        let mut is_matched = vec![false; ids.len()];
        pairs.as_flattened().iter().for_each(|&point| is_matched[point as usize] = true);
        let mut unmatched: Vec<u32> =
            ids.iter().zip(is_matched).filter(|(_, is_matched)| !is_matched).map(|(&id, _)| id).collect();
        unmatched.sort_unstable();
        let starts = self.starts.unwrap_or(ids.len()) as u32;
        let goals = unmatched.split_off(unmatched.partition_point(|&id| id < starts));
        [unmatched, goals.into_iter().map(|id| id - starts).collect()]
    }
}

/// The sums are in the input's units, and added in an order that does not depend on the threads.
#[derive(Default)]
struct Measures {
    longest: Option<Pair>,
    total: f64,
    squares: f64,
}

impl Measures {
    fn of(space: &impl Space, pairs: &[Pair]) -> Self {
        let measure = |tile: Range<usize>| {
            let lengths = pairs[tile.clone()].iter().map(|&pair| space.reported_length(pair));
            let (total, squares) = lengths
                .fold((0.0, 0.0), |(total, squares), length| (total + length, squares + length * length));
            Self { longest: longest(space, &pairs[tile]), total, squares }
        };
        by_tile(pairs.len(), measure).into_iter().fold(Self::default(), |sum, tile| Self {
            longest: longest(space, &Vec::from_iter(sum.longest.into_iter().chain(tile.longest))),
            total: sum.total + tile.total,
            squares: sum.squares + tile.squares,
        })
    }
}

/// The first of the longest.
pub(crate) fn longest(space: &impl Space, pairs: &[Pair]) -> Option<Pair> {
    let mut longest = *pairs.first()?;
    let mut length = space.length(longest);
    for &pair in pairs {
        if space.compare(pair, &length).is_gt() {
            (longest, length) = (pair, space.length(pair));
        }
    }
    Some(longest)
}

fn reported(space: &impl Space, pair: Option<Pair>) -> f64 {
    pair.map_or(0.0, |pair| space.reported_length(pair))
}
