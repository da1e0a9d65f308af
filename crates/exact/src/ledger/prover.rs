//! Matches open points by branching, or finds a part that accounts for them.
//!
//! A prover only reads the parts, and a proof holds whatever matching it was found from. So two can work side by side,
//! each on a matching of its own, and the ledger hears of their findings afterwards.

use super::{Abandoned, Effort, Helper, Ledger, Part, Parts};
use crate::branch::{Brancher, Proof, Surroundings, Verdict};
use crate::repair::{Goal, Limit, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_spatial::join;

/// A pocket waits until the effort has one scan for so many of its points: a large one may well be the whole set.
const POCKET_POINTS_PER_SCAN: u64 = 8;

/// A part that is to take the place of the `merged` ones, which are in order.
struct Finding {
    part: Part,
    merged: Vec<usize>,
}

type Refutation<G> = Result<Option<Proof<Length<G>>>, Abandoned>;

struct Prover<'p, 'a, G: Candidates, X: Conflicts> {
    repairer: &'p mut Repairer<'a, G>,
    brancher: &'p mut Brancher<'a, G, X>,
    accounted: &'p mut Vec<bool>,
    parts: &'p Parts,
    limit: Limit<Length<G>>,
    effort: Effort,
}

impl<'a, G: Candidates, X: Conflicts> Ledger<'_, 'a, G, X> {
    fn prover(&mut self) -> Prover<'_, 'a, G, X> {
        let Self { repairer, brancher, accounted, parts, limit, effort, .. } = self;
        Prover { repairer, brancher, accounted, parts, limit: *limit, effort: *effort }
    }

    /// Tries to gain a pair from one of the `open` points, or to prove that many more points free.
    pub(super) fn settle(&mut self, open: &[u32]) -> Result<(), Abandoned> {
        let finding = self.prover().find(open, open.len(), Prover::refute)?;
        finding.into_iter().for_each(|finding| _ = self.record_finding(finding));
        Ok(())
    }

    /// Tries to settle `groups` of open points on two threads. Returns those that must be taken up one by one.
    pub(super) fn settle_side_by_side<'g>(
        &mut self,
        groups: &'g [Vec<u32>],
    ) -> Result<Vec<&'g [u32]>, Abandoned> {
        let count = self.accounted.len();
        if !self.needs_helper(groups.len()) {
            return Ok(groups.iter().map(Vec::as_slice).collect());
        }
        let mut helper = self.take_helper();
        let Helper { repairer, brancher, .. } = &mut helper;
        let brancher = brancher.get_or_insert_with(|| self.brancher.fork(repairer.matcher.mates()));
        let (work, accounted) = (repairer.work, &mut self.accounted.clone());
        let mut own = self.prover();
        let mut other = Prover { repairer, brancher, accounted, ..own };
        let (low, high) = groups.split_at(groups.len() / 2);
        let (found, more) = join(count, || own.find_all(low), || other.find_all(high));
        // The helper's pairs are lost, and are soon found again.
        let is_matched = |point: &u32| helper.repairer.matcher.mates().of(*point).is_some();
        let mut left =
            Vec::from_iter(high.iter().map(Vec::as_slice).filter(|open| open.iter().any(is_matched)));
        helper.repairer.strayed_from.clear();
        self.repairer.work += helper.repairer.work - work;
        self.helper = Some(helper);
        for (open, finding) in found?.into_iter().chain(more?) {
            left.extend((!self.record_finding(finding)).then_some(open));
        }
        Ok(left)
    }

    /// Takes the open points in and near a `pocket` together: each may have a way out of their knot that the others
    /// cannot share. If all get out they stay there, and their way to a far partner then takes no branches.
    /// Returns the points that may have come free in their place.
    pub(super) fn settle_pocket(&mut self, pocket: &[u32]) -> Result<Vec<u32>, Abandoned> {
        if pocket.len() as u64 > self.effort.scans.saturating_mul(POCKET_POINTS_PER_SCAN) {
            return Ok(Vec::new());
        }
        let around =
            Surroundings::of(self.repairer.graph, self.repairer.matcher.mates(), pocket, &self.limit);
        let open = self.open_of(&around.inside);
        let finding = self.prover().find(&open, 1, |prover, roots| {
            let (goal, branches) =
                (Goal::new(prover.limit, roots.len() - open.len()), prover.effort.branches);
            Ok(prover.brancher.refute_or_lead_out(prover.repairer, roots, &around, &goal, branches))
        })?;
        finding.into_iter().for_each(|finding| _ = self.record_finding(finding));
        Ok(around.ends.into_flattened())
    }

    /// Fails if an earlier finding has taken one of its points, or one of the parts that it merges.
    fn record_finding(&mut self, Finding { part, merged }: Finding) -> bool {
        let is_merged = |owner: &usize| merged.binary_search(owner).is_ok();
        let holds = merged.iter().all(|&index| self.parts.list[index].deficiency > 0)
            && self.parts.owners_of(&part.footprint).iter().all(is_merged);
        if holds {
            merged.iter().for_each(|&index| _ = self.release(index));
            self.record(part);
        }
        holds
    }
}

impl<G: Candidates, X: Conflicts> Prover<'_, '_, G, X> {
    fn is_free(&self, point: u32) -> bool {
        self.repairer.matcher.mates().of(point).is_none()
    }

    fn find_all<'g>(&mut self, groups: &'g [Vec<u32>]) -> Result<Vec<(&'g [u32], Finding)>, Abandoned> {
        let mut findings = Vec::new();
        for open in groups {
            findings.extend(self.find(open, open.len(), Self::refute)?.map(|finding| (&open[..], finding)));
        }
        Ok(findings)
    }

    /// `refute` is given the `open` points and the free points of some parts, and proves so many `more` than those parts.
    fn find(
        &mut self,
        open: &[u32],
        more: usize,
        refute: impl Fn(&mut Self, &[u32]) -> Refutation<G>,
    ) -> Result<Option<Finding>, Abandoned> {
        let (mut roots, mut merged) = (open.to_vec(), Vec::new());
        while open.iter().all(|&root| self.is_free(root)) {
            let Some(mut proof) = refute(self, &roots)? else { break };
            proof.footprint.sort_unstable();
            proof.footprint.dedup();
            let mut overlapped = self.parts.owners_of(&proof.footprint);
            overlapped.retain(|part| merged.binary_search(part).is_err());
            if overlapped.is_empty() {
                let part = Part::new(proof.nodes, proof.footprint, roots.len() + more - open.len());
                return Ok(Some(Finding {
                    part: Part { expiry: proof.escape.map(|(_, pair)| pair), ..part },
                    merged,
                }));
            }
            for part in overlapped.iter().map(|&part| &self.parts.list[part]) {
                let others =
                    part.footprint.iter().filter(|&&point| !open.contains(&point) && self.is_free(point));
                let wanted = roots.len() + part.deficiency;
                roots.extend(others.take(part.deficiency));
                if roots.len() < wanted {
                    // The part has come to account for the root itself.
                    return Ok(None);
                }
            }
            merged.extend(overlapped);
            merged.sort_unstable();
        }
        Ok(None)
    }

    /// A proof that none of `roots` can be matched. There is none if one was, or if the effort was too small.
    fn refute(&mut self, roots: &[u32]) -> Refutation<G> {
        if self.repairer.monitor.must_stop() {
            return Err(Abandoned);
        }
        let goal = Goal::new(self.limit, roots.len() - 1);
        if let Some(proof) = self.brancher.refute_nearby(self.repairer, roots, &goal, self.effort.branches) {
            return Ok(Some(proof));
        }
        // A path to another point that is accounted for would end in its knot, and branch there for nothing.
        let marks =
            Vec::from_iter(roots.iter().map(|&root| std::mem::take(&mut self.accounted[root as usize])));
        std::mem::swap(&mut self.brancher.bans.closed, self.accounted);
        let avoiding = self.attempt(roots, goal);
        std::mem::swap(&mut self.brancher.bans.closed, self.accounted);
        roots.iter().zip(marks).for_each(|(&root, mark)| self.accounted[root as usize] |= mark);
        match avoiding? {
            Some(_) if !self.brancher.bans.closed_reached.is_empty() => self.attempt(roots, goal),
            proof => Ok(proof),
        }
    }

    fn attempt(&mut self, roots: &[u32], goal: Goal<Length<G>>) -> Refutation<G> {
        let goal = Goal { work_limit: self.repairer.work.saturating_add(self.effort.scans), ..goal };
        match self.brancher.attempt(self.repairer, roots, &goal, self.effort.branches) {
            Verdict::Refuted(proof) => Ok(Some(proof)),
            Verdict::Matched { .. } | Verdict::Undecided => Ok(None),
            Verdict::Abandoned => Err(Abandoned),
        }
    }
}
