//! Attempts that stay close to their roots.
//!
//! A root caught in a knot shows its crossing only once its path has an end, and the next free point may be half the
//! set away. So the pairs a little way out are freed to serve as ends. A refutation holds whatever matching it was
//! found from.

use super::{Brancher, Proof, Verdict};
use crate::Pair;
use crate::repair::{Goal, Limit, Repair, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_blossom::Mates;
use rustc_hash::FxHashSet;

/// So many points around a root count as near it. More catch larger knots, at that cost for every free point.
const NEAR_POINTS: usize = 128;

/// The points in and near a pocket, and a ring around them.
pub(crate) struct Surroundings {
    pub(crate) inside: Vec<u32>,
    /// The pairs of the ring, which serve as ends.
    pub(crate) ends: Vec<Pair>,
}

impl Surroundings {
    /// Spreads from the `pocket` along the candidates within `limit`.
    pub(crate) fn of<G: Candidates>(
        graph: &G,
        mates: &Mates,
        pocket: &[u32],
        limit: &Limit<Length<G>>,
    ) -> Self {
        let (mut inside, mut seen) = (pocket.to_vec(), FxHashSet::from_iter(pocket.iter().copied()));
        let mut scanned = 0;
        while let Some(&from) = inside.get(scanned).filter(|_| scanned < 2 * pocket.len() + NEAR_POINTS) {
            let is_new = |&to: &u32| limit.admits_pair(graph, [from, to]) && seen.insert(to);
            inside.extend(graph.neighbors(from).iter().copied().filter(is_new));
            scanned += 1;
        }
        let ends = inside.drain(scanned..).filter_map(|point| Some([point, mates.of(point)?])).collect();
        Self { inside, ends }
    }
}

impl<G: Candidates, X: Conflicts> Brancher<'_, G, X> {
    /// Looks for a refutation among the points that the trees take in first, and leaves the matching as it is.
    pub(crate) fn refute_nearby(
        &mut self,
        repairer: &mut Repairer<G>,
        roots: &[u32],
        goal: &Goal<Length<G>>,
        branches: u64,
    ) -> Option<Proof<Length<G>>> {
        let origin = repairer.matcher.mates().checkpoint();
        let nearby_work = (2 * NEAR_POINTS * roots.len()) as u64;
        self.bans.lift_all();
        let survey = Goal { work_limit: repairer.work + nearby_work, ..*goal };
        let mut proof = None;
        if let Repair::Interrupted = repairer.repair(roots, &survey, &mut self.bans) {
            let trees = repairer.matcher.trees().map(|tree| repairer.matcher.members(tree));
            let ends: Vec<u32> =
                trees.flat_map(|members| members.iter().skip(NEAR_POINTS)).copied().collect();
            ends.into_iter().for_each(|point| repairer.matcher.mates_mut().unpair(point));
            let work_limit = repairer.work.saturating_add(nearby_work.saturating_mul(branches));
            if let Verdict::Refuted(found) =
                self.attempt(repairer, roots, &Goal { work_limit, ..*goal }, branches)
            {
                proof = Some(found);
            }
        }
        repairer.matcher.mates_mut().roll_back(origin);
        proof
    }

    /// Refutes the `roots`, or else moves them out to the ring. The pairs of the ring that come back may cross others.
    pub(crate) fn refute_or_lead_out(
        &mut self,
        repairer: &mut Repairer<G>,
        roots: &[u32],
        around: &Surroundings,
        goal: &Goal<Length<G>>,
        branches: u64,
    ) -> Option<Proof<Length<G>>> {
        around.ends.iter().for_each(|&[point, _]| repairer.matcher.mates_mut().unpair(point));
        let work_limit =
            repairer.work.saturating_add(branches.saturating_mul(2 * around.inside.len() as u64));
        let verdict = self.attempt(repairer, roots, &Goal { work_limit, ..*goal }, branches);
        let mates = repairer.matcher.mates_mut();
        for &[a, b] in &around.ends {
            if mates.of(a).is_none() && mates.of(b).is_none() {
                mates.pair(a, b);
            }
        }
        if let Verdict::Refuted(proof) = verdict { Some(proof) } else { None }
    }
}
