//! The most pairs within a radius.
//!
//! One repair from all free points gives a maximum matching that may cross, and its barrier bounds every matching.
//! If that repair used only candidates, the matching is plane and we are done. Otherwise the `ledger` goes back
//! to the candidates' matching and takes the free points one by one, with branching.

mod ledger;

use crate::heuristic::first_matching;
use crate::repair::{AnyPair, Goal, Limit, Repair, Repairer};
use crate::seams::{Candidates, Conflicts, Length, Space};
use ledger::Ledger;
use planematch_model::internal::{Monitor, Outcome};
use planematch_model::{Certificate, Phase};

pub(crate) fn most_pairs<G: Candidates>(
    graph: &G,
    conflicts: &impl Conflicts,
    radius: Length<G>,
    monitor: &Monitor,
) -> Outcome {
    let mut repairer = most_candidates(graph, radius, monitor);
    let plane = repairer.matcher.mates().checkpoint();
    let mut certificate = grow_to_maximum(&mut repairer, radius);
    if repairer.has_left_candidates(plane) {
        monitor.enter(Phase::Branching);
        repairer.matcher.mates_mut().roll_back(plane);
        let parts = Ledger::new(&mut repairer, conflicts, radius, certificate.deficiency()).settle_all();
        certificate = std::cmp::max_by_key(parts, certificate, Certificate::deficiency);
    }
    outcome(&repairer, certificate)
}

pub(crate) fn most_pairs_with_crossings<G: Candidates>(
    graph: &G,
    radius: Length<G>,
    monitor: &Monitor,
) -> Outcome {
    let mut repairer = most_candidates(graph, radius, monitor);
    let certificate = grow_to_maximum(&mut repairer, radius);
    outcome(&repairer, certificate)
}

/// A maximum matching of the candidates within `radius`. It is plane, and no smaller than any matching of the
/// spanning tree.
fn most_candidates<'a, G: Candidates>(
    graph: &'a G,
    radius: Length<G>,
    monitor: &'a Monitor,
) -> Repairer<'a, G> {
    let (mut mates, links) = first_matching(graph);
    let too_long: Vec<_> = mates.pairs().filter(|&pair| graph.length(pair) > radius).collect();
    too_long.into_iter().for_each(|[point, _]| mates.unpair(point));
    let mut repairer = Repairer::new(graph, monitor, mates, links);
    repairer.fill_with_candidates(radius, graph.point_count() % 2);
    repairer.matcher.mates_mut().commit();
    monitor.found(repairer.matcher.mates().pairs().count(), None);
    monitor.enter(Phase::Bounding);
    repairer
}

/// Grows the matching to a maximum one that may cross. The proof of that is empty if the matching is full or
/// time ran out.
fn grow_to_maximum<G: Candidates>(repairer: &mut Repairer<G>, radius: Length<G>) -> Certificate {
    let roots: Vec<u32> = repairer.matcher.mates().free().collect();
    let goal =
        Goal { exhaustive: true, ..Goal::new(Limit::AtMost(radius), repairer.graph.point_count() % 2) };
    let parts = match repairer.repair(&roots, &goal, &mut AnyPair) {
        Repair::Stuck(trees) => vec![vec![repairer.leaf(&trees)]],
        Repair::Done | Repair::Interrupted => Vec::new(),
    };
    Certificate::new(None, parts)
}

fn outcome<G: Candidates>(repairer: &Repairer<G>, certificate: Certificate) -> Outcome {
    let pairs = repairer.matcher.mates().pairs().collect();
    Outcome { pairs: repairer.graph.space().piles().without_doubles(pairs), certificate: Some(certificate) }
}
