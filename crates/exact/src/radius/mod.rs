//! The most pairs under a limit.
//!
//! Two repairs from all free points, on candidates and then on all pairs, give a maximum matching that may cross, and its barrier bounds every matching.
//! If no pair of it is in a conflict, we are done. Otherwise those pairs are dropped, and the `ledger` takes their
//! ends one by one, with branching. A stop at any time leaves a plane matching no smaller than the one before.

mod barrier_parts;

use crate::bound;
use crate::branch::Brancher;
use crate::bulk;
use crate::heuristic::first_matching;
use crate::ledger::{Ledger, Until};
use crate::repair::{AnyCandidate, AnyPair, Goal, Limit, Repair, Repairer};
use crate::seams::{Candidates, Conflicts, Length, Space};
use planematch_blossom::internal::change_to;
use planematch_blossom::{Barrier, Checkpoint};
use planematch_model::internal::{Monitor, Outcome};
use planematch_model::{Certificate, Node, Phase};

pub(crate) fn most_pairs<G: Candidates>(
    graph: &G,
    conflicts: &impl Conflicts,
    radius: Length<G>,
    monitor: &Monitor,
) -> Outcome {
    let (mut repairer, limit) = (most_candidates(graph, radius, monitor), Limit::AtMost(radius));
    let plane = repairer.matcher.mates().checkpoint();
    let maximum = grow_to_maximum(&mut repairer, limit);
    if repairer.take_strays().is_empty() {
        return outcome(&repairer, maximum.certificate(), radius);
    }
    monitor.enter(Phase::Branching);
    let mut brancher = Brancher::new(graph, conflicts, repairer.matcher.mates());
    let certificate = make_plane(&mut repairer, &mut brancher, plane, maximum, limit, Until::MAXIMUM);
    outcome(&repairer, certificate, radius)
}

pub(crate) fn most_pairs_with_crossings<G: Candidates>(
    graph: &G,
    radius: Length<G>,
    monitor: &Monitor,
) -> Outcome {
    let mut repairer = most_candidates(graph, radius, monitor);
    let maximum = grow_to_maximum(&mut repairer, Limit::AtMost(radius));
    outcome(&repairer, maximum.certificate(), radius)
}

/// Grows the repairer's plane matching, and proves how many points must stay free.
pub(crate) fn grow_plane<'a, G: Candidates, X: Conflicts>(
    repairer: &mut Repairer<'a, G>,
    brancher: &mut Brancher<'a, G, X>,
    limit: Limit<Length<G>>,
    until: Until,
) -> Certificate {
    let plane = repairer.matcher.mates().checkpoint();
    let maximum = grow_to_maximum(repairer, limit);
    make_plane(repairer, brancher, plane, maximum, limit, until)
}

/// A maximum matching of the candidates within `radius`, unless time runs out. It is plane.
fn most_candidates<'a, G: Candidates>(
    graph: &'a G,
    radius: Length<G>,
    monitor: &'a Monitor,
) -> Repairer<'a, G> {
    let (mut mates, links) = first_matching(graph);
    graph.pairs_longer(&mates, radius).into_iter().for_each(|[point, _]| mates.unpair(point));
    monitor.found(mates.pairs().count(), None);
    monitor.enter(Phase::Bounding);
    let mut repairer = Repairer::new(graph, monitor, mates, links);
    let (roots, goal) = everyone(&repairer, Limit::AtMost(radius));
    repairer.repair(&roots, &goal, &mut AnyCandidate);
    repairer.matcher.mates_mut().commit();
    monitor.found(repairer.matcher.mates().pairs().count(), None);
    repairer
}

/// Why a matching that may cross grew no further.
pub(crate) enum Maximum {
    /// At most one point is free.
    Perfect,
    /// The barrier accounts for all free points but the `spared` one, which parity explains. Its tree would flood the set.
    Stuck {
        barrier: Barrier,
        spared: Option<u32>,
    },
    Interrupted,
}

impl Maximum {
    fn certificate(&self) -> Certificate {
        let Self::Stuck { barrier, .. } = self else { return Certificate::new(None, Vec::new()) };
        Certificate::new(None, vec![vec![Node::leaf(barrier.vertices().to_vec(), barrier.odd_sets())]])
    }
}

/// All free points, and the goal of matching as many as can be.
fn everyone<G: Candidates>(repairer: &Repairer<G>, limit: Limit<Length<G>>) -> (Vec<u32>, Goal<Length<G>>) {
    let count = repairer.graph.point_count();
    // Trees prefer short edges and `bulk` does not, so it gets only what one scan for each point has left.
    let goal = Goal { exhaustive: true, bulk_after: Some(count as u64), ..Goal::new(limit, count % 2) };
    (repairer.matcher.mates().free().collect(), goal)
}

pub(crate) fn grow_to_maximum<G: Candidates>(repairer: &mut Repairer<G>, limit: Limit<Length<G>>) -> Maximum {
    // The scans before a repair's first look at the clock could make this stop better than a later one.
    if repairer.monitor.must_stop() {
        return Maximum::Interrupted;
    }
    let (roots, goal) = everyone(repairer, limit);
    let is_lattice = || bulk::is_lattice(repairer.graph, &limit, 0..repairer.graph.point_count() as u32);
    let bulk_after = goal.bulk_after.filter(|_| roots.len() > bulk::MANY_TREES && is_lattice());
    let goal = Goal { allowance: 1, excuses_stuck_trees: true, bulk_after, ..goal };
    let (stuck, growing): (_, Vec<_>) = match repairer.repair(&roots, &goal, &mut AnyPair) {
        Repair::Done if repairer.matcher.tree_count() <= 1 => return Maximum::Perfect,
        Repair::Done => repairer.matcher.trees().partition(|&tree| repairer.is_stuck_alone(tree)),
        Repair::Stuck(trees) => (trees, Vec::new()),
        Repair::Interrupted => return Maximum::Interrupted,
    };
    let spared = growing.first().map(|&tree| repairer.matcher.members(tree)[0]);
    Maximum::Stuck { barrier: repairer.matcher.barrier(&stuck), spared }
}

/// Goes from a `maximum` that has grown out of the matching at `plane` to the largest plane matching.
fn make_plane<'a, G: Candidates, X: Conflicts>(
    repairer: &mut Repairer<'a, G>,
    brancher: &mut Brancher<'a, G, X>,
    plane: Checkpoint,
    maximum: Maximum,
    limit: Limit<Length<G>>,
    until: Until,
) -> Certificate {
    let (crossing, mates) = (maximum.certificate(), repairer.matcher.mates_mut());
    if let Maximum::Interrupted = maximum {
        mates.roll_back(plane);
        return crossing;
    }
    let (grown, changed) = (mates.checkpoint(), Vec::from_iter(mates.changed_since(plane)));
    let tangled = brancher.drop_conflicts(mates, changed);
    let mut certificate = crossing;
    if !until.is_reached(mates.free().count(), certificate.deficiency()) {
        mates.roll_back(grown);
        let parts = match &maximum {
            Maximum::Stuck { barrier, spared } => {
                barrier_parts::parts(repairer, &mut brancher.bans, limit, barrier, *spared)
            }
            _ => Vec::new(),
        };
        tangled.iter().for_each(|&point| repairer.matcher.mates_mut().unpair(point));
        let parts = Ledger::new(repairer, brancher, limit, parts).settle_all(until, certificate.deficiency());
        certificate = std::cmp::max_by_key(parts, certificate, Certificate::deficiency);
    }
    if !tangled.is_empty() {
        // A ledger that was cut short may not have won back the pairs dropped.
        let mates = repairer.matcher.mates_mut();
        let (latest, count) = (mates.as_slice().to_vec(), mates.pairs().count());
        mates.roll_back(plane);
        if count > mates.pairs().count() {
            change_to(mates, 0, &latest);
        }
    }
    certificate
}

/// A search that stopped before it had a barrier still has the odd components for a bound.
fn outcome<G: Candidates>(
    repairer: &Repairer<G>,
    mut certificate: Certificate,
    radius: Length<G>,
) -> Outcome {
    let (graph, pairs) = (repairer.graph, Vec::from_iter(repairer.matcher.mates().pairs()));
    if certificate.parts().is_empty() && pairs.len() < graph.point_count() / 2 {
        certificate = Certificate::new(
            None,
            bound::odd_components(graph, radius, repairer.monitor)
                .map(|leaf| vec![leaf])
                .into_iter()
                .collect(),
        );
    }
    Outcome { pairs: graph.space().piles().without_doubles(pairs), certificate: Some(certificate) }
}
