//! The rounds: match the candidate pairs, price all others, add those that the duals do not allow.
//!
//! The first unit comes from a lower bound on the total, so it is fine enough. If the total is so much greater
//! that a capped edge is matched, the search starts again with a unit from the best total so far, and again
//! while that proves too coarse. It always holds the best matching and the best certificate that it has seen.

use super::instance::Instance;
use super::pricing::Pricer;
use super::{candidates, certificate};
use crate::units::Units;
use crate::{Answer, Pair, is_proved};
use planematch_model::Phase;
use planematch_model::internal::{Duals, Monitor};
use planematch_spatial::internal::Space;
use planematch_weighted::{Matcher, Matching};
use std::time::{Duration, Instant};

/// After a stop, the duals reached so far are priced for at most this long, to make a bound of them.
const GRACE: Duration = Duration::from_secs(1);

pub(super) fn run(instance: &Instance<impl Space>, monitor: &Monitor) -> Answer {
    monitor.enter(Phase::Pricing);
    let (estimate, duals) = (low_estimate(instance), certificate::zero(instance));
    let pairs = match instance.given {
        Some(given) if estimate > 0.0 => given.to_vec(),
        _ => instance.completed(Vec::new()),
    };
    let total = instance.costs.total(&pairs);
    let mut search = Search { instance, monitor, best: Answer { pairs, duals }, total, bound: 0.0 };
    search.report();
    if estimate > 0.0 {
        search.refine(estimate);
    }
    search.best
}

/// A pair leaves every odd pile, but for one if the count is odd. This is 0 only if the least total is.
fn low_estimate(instance: &Instance<impl Space>) -> f64 {
    let mut is_odd = vec![false; instance.space().point_count()];
    (0..instance.point_count())
        .for_each(|point| is_odd[instance.space().piles().position(point) as usize] ^= true);
    let odd_piles = (0..instance.point_count()).filter(|&point| is_odd[point as usize]);
    let halves = odd_piles.map(|point| instance.isolation(point) / 2.0);
    let (rest, largest) =
        halves.fold((0.0, 0.0), |(rest, largest), half| (rest + half.min(largest), half.max(largest)));
    if instance.spare().is_some() { rest } else { rest + largest }
}

struct Search<'a, S: Space> {
    instance: &'a Instance<'a, S>,
    monitor: &'a Monitor<'a>,
    best: Answer,
    total: f64,
    bound: f64,
}

impl<S: Space> Search<'_, S> {
    fn refine(&mut self, estimate: f64) {
        let pairs = self.instance.vertex_count() / 2;
        let (first, mut is_first) = (Units::for_total(estimate, pairs), true);
        let mut units = first;
        while self.attempt(units).is_some() && !is_proved(self.total, self.bound) {
            let next = Units::for_total(self.total, pairs);
            if !std::mem::take(&mut is_first) && next.exponent >= units.exponent {
                break;
            }
            units = next;
        }
        if self.bound < estimate {
            self.offer_certificate(certificate::of_nearest_neighbors(self.instance, first));
        }
    }

    /// Runs rounds until the total is proved, or this unit can do no more. `None` if the caller asked to stop.
    fn attempt(&mut self, units: Units) -> Option<()> {
        let (instance, monitor) = (self.instance, self.monitor);
        let weight = |pair| units.weight(instance.cost(pair)).min(units.cap);
        let add = |matcher: &mut Matcher, pair @ [u, v]: Pair| {
            matcher.add_edge(u, v, weight(pair)).expect("two vertices and a capped weight");
        };
        (!monitor.must_stop()).then_some(())?;
        let mut matcher = Matcher::new(instance.vertex_count() as usize);
        candidates::for_each(instance, &self.best.pairs, |pair| add(&mut matcher, pair));
        while !is_proved(self.total, self.bound) {
            let outcome = matcher.solve_until(|| monitor.must_stop());
            let is_perfect = outcome.is_ok();
            let matching = outcome.unwrap_or_else(|_| matcher.matching());
            self.offer_matching(&matching);
            if matching.pairs().any(|pair| weight(pair) == units.cap) || !(is_perfect || monitor.must_stop())
            {
                break;
            }
            let stopped_at = std::sync::OnceLock::new();
            let is_late = || monitor.must_stop() && stopped_at.get_or_init(Instant::now).elapsed() > GRACE;
            let violations = Pricer::new(instance, units, matcher.duals()).violations(&is_late)?;
            self.offer_certificate(certificate::of_duals(instance, units, matcher.duals(), &violations));
            self.report();
            (!monitor.must_stop()).then_some(())?;
            if violations.is_empty() {
                break;
            }
            let is_violated = |pair @ [u, v]: Pair| matcher.duals().doubled_load(u, v) > 2 * weight(pair);
            let pairs = candidates::from_violations(instance, violations, is_violated);
            pairs.into_iter().for_each(|pair| add(&mut matcher, pair));
        }
        Some(())
    }

    fn offer_matching(&mut self, matching: &Matching) {
        let count = self.instance.point_count();
        let mut pairs: Vec<Pair> = matching.pairs().filter(|&[_, later]| later < count).collect();
        if pairs.len() < count as usize / 2 {
            pairs = self.instance.completed(pairs);
            if !pairs.iter().all(|&pair| self.instance.costs.allows(pair)) {
                return;
            }
        }
        let total = self.instance.costs.total(&pairs);
        if total <= self.total {
            (self.best.pairs, self.total) = (pairs, total);
        }
    }

    fn offer_certificate(&mut self, duals: Duals) {
        let bound = certificate::bound(self.instance, &duals);
        if bound > self.bound {
            (self.best.duals, self.bound) = (duals, bound);
        }
    }

    fn report(&self) {
        let costs = &self.instance.costs;
        self.monitor.summed(Some(costs.in_input_units(self.total)), costs.in_input_units(self.bound));
    }
}
