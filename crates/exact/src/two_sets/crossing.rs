//! The least bottleneck and the most pairs within a radius, when moves may cross.
//!
//! The bottleneck is closed in from both sides. Under a trial limit, the matching either grows large enough, and
//! its longest pair is an upper bound, or it is blocked by a Hall set. Then the lower bound rises to the length
//! at which that set first has enough neighbours.

use super::Bound;
use super::sides::Sides;
use super::within::Within;
use crate::Pair;
use planematch_bipartite::implicit::{Aim, Growth, HallSet, Matching};
use planematch_model::Node;
use planematch_model::internal::Monitor;
use planematch_spatial::internal::Space;

/// Searches between two looks at the clock.
const STEPS_PER_QUESTION: u32 = 256;
/// No trial is more times the bound. More saves trials, and leaves a looser matching to come down from.
const WIDEST_STEP: f64 = 1.25;

/// A largest matching within `radius`, each pair with its row first. The Hall set is empty after a stop.
pub(super) fn most_pairs<S: Space>(
    sides: &Sides<S>,
    radius: S::Length,
    monitor: &Monitor,
) -> (Vec<Pair>, HallSet) {
    let mut matching = Matching::new(sides.rows.len(), sides.columns.len());
    let hall_set = match matching.grow(&mut Within::new(sides, radius), Aim::Maximum, || monitor.must_stop())
    {
        Growth::Blocked(hall_set) => hall_set,
        Growth::Done | Growth::Stopped => HallSet::default(),
    };
    (matching.pairs().map(|pair| sides.points(pair)).collect(), hall_set)
}

/// The least bottleneck when `leave_out` rows may stay free, and then as many pairs as it allows.
pub(super) fn least_bottleneck<S: Space>(
    sides: &Sides<S>,
    leave_out: usize,
    monitor: &Monitor,
) -> (Vec<Pair>, Bound) {
    let mut matching = Matching::new(sides.rows.len(), sides.columns.len());
    let (space, must_stop) = (sides.whole, || monitor.must_stop());
    let longest = |matching: &Matching| sides.longest(matching.pairs().map(|pair| sides.points(pair)));
    let zero = space.length_near(0.0);
    let length = |pair: Option<Pair>| pair.map_or(zero, |pair| space.length(pair));
    let distance = |pair: Option<Pair>| pair.map_or(0.0, |pair| space.distance(pair));
    let (mut graph, mut bound) = (Within::new(sides, zero), Bound::default());
    let (mut best, mut trials): (Option<(Matching, Option<Pair>)>, _) = (None, Trials::default());
    // Throughout, `matching` has no pair longer than the bound.
    while best.as_ref().is_none_or(|(_, longest)| length(*longest) > length(bound.pair)) {
        let high = best.as_ref().map(|(_, longest)| *longest);
        let limit =
            space.length_near(trials.next(distance(bound.pair), high.map_or(f64::INFINITY, distance)));
        let is_between = limit > length(bound.pair) && high.is_none_or(|high| limit < length(high));
        graph.set_limit(if is_between { limit } else { length(bound.pair) });
        let mut trial = matching.clone();
        let growth = trial.grow(&mut graph, Aim::AllBut(leave_out), must_stop);
        match growth {
            Growth::Done => {
                let longest = longest(&trial);
                monitor.found(trial.pairs().count(), longest.map(|pair| space.reported_length(pair)));
                best = Some((trial, longest));
                trials.succeeded(distance(bound.pair));
            }
            Growth::Blocked(hall_set) => {
                matching = trial;
                let lack = hall_set.rows.len() - hall_set.columns.len() - leave_out;
                let Some(raised) = raise_bound(sides, &graph, &hall_set, lack, monitor) else { break };
                bound = raised;
                bound.report(space, monitor);
                trials.failed(distance(bound.pair), lack);
            }
            Growth::Stopped => {
                matching = trial;
                break;
            }
        }
    }
    match best {
        Some((best, longest)) => {
            matching = best;
            graph.set_limit(length(longest));
            matching.grow(&mut graph, Aim::Maximum, must_stop);
        }
        None => matching.pair_blindly(leave_out),
    }
    (matching.pairs().map(|pair| sides.points(pair)).collect(), bound)
}

/// Chooses the limits to try. The bound's own steps fall short while many Hall sets take turns, which a great
/// lack of neighbours or a run of failures shows. So trials go beyond the bound by a multiple of its last step.
#[derive(Default)]
struct Trials {
    last: f64,
    /// How far the next trial lies beyond the bound.
    beyond: f64,
    /// In a row, and no more than one of the two is not zero.
    failures: i32,
    successes: i32,
}

impl Trials {
    /// Zero stands for the bound itself.
    fn next(&mut self, low: f64, high: f64) -> f64 {
        self.last = (low + self.beyond).min(low.midpoint(high)).min(low * WIDEST_STEP);
        if self.last > low { self.last } else { 0.0 }
    }

    fn succeeded(&mut self, low: f64) {
        (self.failures, self.successes) = (0, self.successes + 1);
        self.beyond = if self.successes == 1 { (self.last - low) / 4.0 } else { 0.0 };
    }

    fn failed(&mut self, low: f64, lack: usize) {
        (self.failures, self.successes) = (self.failures + 1, 0);
        let impatience = (2..self.failures).fold(1.0, |factor, _| 1.5 * factor) - 1.0;
        self.beyond = (low - self.last) * (0.5 * f64::from(lack.ilog2()) + impatience);
    }
}

/// The least length at which the Hall set, which is the pool of `graph`, has `lack` more neighbours.
fn raise_bound<S: Space>(
    sides: &Sides<S>,
    graph: &Within<S>,
    hall_set: &HallSet,
    lack: usize,
    monitor: &Monitor,
) -> Option<Bound> {
    let length = |pair: &Pair| sides.whole.length(*pair);
    let keep_shortest = |pairs: &mut Vec<Pair>| {
        let last = *pairs.select_nth_unstable_by_key(lack - 1, length).1;
        pairs.truncate(lack);
        last
    };
    let (mut limit, mut pairs) = (sides.whole.length_near(f64::INFINITY), Vec::new());
    let mut neighbors = hall_set.columns.iter().peekable();
    for column in (0..sides.columns.len() as u32).filter(|column| neighbors.next_if_eq(&column).is_none()) {
        pairs.extend(graph.nearest_in_pool(column, limit));
        if pairs.len() == 2 * lack {
            limit = length(&keep_shortest(&mut pairs));
        }
        if column % STEPS_PER_QUESTION == 0 && monitor.must_stop() {
            return None;
        }
    }
    let pair = keep_shortest(&mut pairs);
    let nearer = pairs.iter().filter(|other| length(other) < length(&pair)).map(|&[_, column]| column);
    let barrier = hall_set.columns.iter().map(|&column| sides.columns.points[column as usize]).chain(nearer);
    let rows = hall_set.rows.iter().map(|&row| [sides.rows.points[row as usize]]);
    Some(Bound { pair: Some(pair), parts: vec![vec![Node::leaf(barrier.collect(), rows)]] })
}
