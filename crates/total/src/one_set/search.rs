//! The rounds: match the candidate pairs, price all others, add those that the duals do not allow.
//!
//! The first unit comes from a lower bound on the total, so it is fine enough. If the total is so much greater
//! that a capped edge is matched, the search starts again with a unit from the best total so far, and again
//! while that proves too coarse. It always holds the best matching and the best certificate that it has seen.

use crate::instance::Instance;
use crate::pricing::{Pricer, Violation};
use crate::units::Units;
use crate::{Pair, candidates, certificate, is_proved};
use planematch_model::internal::Duals;
use planematch_model::internal::Monitor;
use planematch_weighted::Matcher;

/// The most pairs that one point gains in a round. A point with too high a dual is the worst partner of all
/// around it, and a few of those pairs bring it down.
const GAINS_PER_ROUND: u8 = 8;

/// A perfect matching of the vertices, and a certificate.
pub(crate) fn run(instance: &Instance, monitor: &Monitor) -> (Vec<Pair>, Duals) {
    let estimate = low_estimate(instance);
    let mut pairs = instance.completed(Vec::new());
    if estimate == 0.0 {
        return (pairs, certificate::zero(instance));
    }
    if let Some(given) = &instance.given {
        pairs.clone_from(given);
    }
    let mut units = Units::for_total(estimate, instance.vertex_count() / 2);
    let (total, certificate) = (instance.total(&pairs), certificate::of_nearest_neighbors(instance, units));
    let mut search = Search { instance, monitor, pairs, total, bound: certificate.bound(), certificate };
    search.report();
    let mut is_first = true;
    while search.attempt(units).is_some() && !is_proved(search.total, search.bound) {
        let next = Units::for_total(search.total, instance.vertex_count() / 2);
        if !std::mem::take(&mut is_first) && next.exponent >= units.exponent {
            break;
        }
        units = next;
    }
    (search.pairs, search.certificate)
}

/// A pair leaves every odd pile, but for one if the count is odd. This is 0 only if the least total is.
fn low_estimate(instance: &Instance) -> f64 {
    let odd_piles = (0..).zip(instance.pile_sizes()).filter(|(_, size)| size % 2 == 1);
    let halves = odd_piles.map(|(point, _)| instance.isolation(point) / 2.0);
    let (rest, largest) =
        halves.fold((0.0, 0.0), |(rest, largest), half| (rest + half.min(largest), half.max(largest)));
    if instance.spare().is_some() { rest } else { rest + largest }
}

struct Search<'a> {
    instance: &'a Instance<'a>,
    monitor: &'a Monitor<'a>,
    pairs: Vec<Pair>,
    total: f64,
    certificate: Duals,
    bound: f64,
}

impl Search<'_> {
    /// Runs rounds until the total is proved, or this unit can do no more. `None` if the caller asked to stop.
    fn attempt(&mut self, units: Units) -> Option<()> {
        let (instance, should_stop) = (self.instance, &|| self.monitor.must_stop());
        let weight = |pair| units.weight(instance.cost(pair)).min(units.cap);
        let add = |matcher: &mut Matcher, pair @ [u, v]: Pair| {
            matcher.add_edge(u, v, weight(pair)).expect("two vertices and a capped weight");
        };
        let mut matcher = Matcher::new(instance.vertex_count() as usize);
        candidates::for_each(instance, &self.pairs, |pair| add(&mut matcher, pair));
        while !is_proved(self.total, self.bound) {
            let Ok(matching) = matcher.solve_until(should_stop) else {
                self.offer_partial(matcher.matching().pairs().collect());
                return (!should_stop()).then_some(());
            };
            self.offer_pairs(matching.pairs().collect());
            if matching.pairs().any(|pair| weight(pair) == units.cap) {
                break;
            }
            let duals = matcher.duals();
            let violations = Pricer::new(instance, units, duals).violations(should_stop)?;
            let excesses = violations.iter().map(|violation| (violation.pair[0], violation.excess));
            self.offer_certificate(certificate::of_duals(instance, units, duals, excesses));
            self.report();
            if violations.is_empty() {
                break;
            }
            worst_for_each_partner(instance, violations).for_each(|pair| add(&mut matcher, pair));
        }
        Some(())
    }

    fn offer_pairs(&mut self, pairs: Vec<Pair>) {
        let total = self.instance.total(&pairs);
        if total <= self.total {
            (self.pairs, self.total) = (pairs, total);
        }
    }

    fn offer_partial(&mut self, pairs: Vec<Pair>) {
        if self.instance.limit.is_none() {
            self.offer_pairs(self.instance.completed(pairs));
        }
    }

    fn offer_certificate(&mut self, certificate: Duals) {
        let bound = certificate.bound();
        if bound > self.bound {
            (self.certificate, self.bound) = (certificate, bound);
        }
    }

    fn report(&self) {
        self.monitor.proved(self.instance.in_input_units(self.bound));
    }
}

fn worst_for_each_partner(instance: &Instance, mut violations: Vec<Violation>) -> impl Iterator<Item = Pair> {
    violations.sort_by_key(|violation| -violation.excess);
    let mut gains = vec![0u8; instance.vertex_count() as usize];
    violations.into_iter().map(|violation| violation.pair).filter(move |&[_, partner]| {
        let gained = &mut gains[partner as usize];
        *gained = gained.saturating_add(1);
        *gained <= GAINS_PER_ROUND
    })
}
