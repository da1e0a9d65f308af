//! Accounts for every free point of a plane matching under a limit.
//!
//! Each free point is either matched, or accounted for by a *part*: a proof that so many points of its
//! footprint stay free. Parts with disjoint footprints add up, so components of the disk graph, and
//! knots far apart in one component, are proved apart. Parts that overlap are proved again as one.
//!
//! The *open* points, which no part accounts for, take turns with ever more effort. So the cheap ones are settled
//! first, and the dearest may never need a proof.

use super::Until;
use crate::branch::{Brancher, Proof, Verdict};
use crate::repair::{Goal, Limit, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_model::{Certificate, Node};

/// What one attempt may spend.
#[derive(Clone, Copy)]
struct Effort {
    branches: u64,
    scans: u64,
}

impl Effort {
    /// Enough for a lone knot. More would be spent on every point that has to search the whole set.
    const FIRST: Self = Self { branches: 32, scans: 4096 };

    /// Twice the branches, each with twice the scans. Slower growth repeats more work, and faster overshoots.
    fn next(self) -> Self {
        Self { branches: self.branches.saturating_mul(2), scans: self.scans.saturating_mul(4) }
    }
}

#[derive(Default)]
pub(super) struct Part {
    pub(super) nodes: Vec<Node>,
    /// The members of its odd sets.
    pub(super) footprint: Vec<u32>,
    pub(super) deficiency: usize,
}

/// Time or memory ran out.
struct Abandoned;

pub(super) struct Ledger<'r, 'a, G: Candidates, X: Conflicts> {
    repairer: &'r mut Repairer<'a, G>,
    brancher: &'r mut Brancher<'a, G, X>,
    limit: Limit<Length<G>>,
    effort: Effort,
    parts: Vec<Part>,
    /// The part whose footprint holds each point.
    owners: Vec<Option<u32>>,
    /// Marks the free points that parts accounted for when the round began.
    accounted: Vec<bool>,
}

impl<'r, 'a, G: Candidates, X: Conflicts> Ledger<'r, 'a, G, X> {
    pub(super) fn new(
        repairer: &'r mut Repairer<'a, G>,
        brancher: &'r mut Brancher<'a, G, X>,
        limit: Limit<Length<G>>,
        known: Vec<Part>,
    ) -> Self {
        let (owners, parts, accounted) = (vec![None; repairer.graph.point_count()], Vec::new(), Vec::new());
        let mut ledger = Self { repairer, brancher, limit, effort: Effort::FIRST, parts, owners, accounted };
        known.into_iter().for_each(|part| ledger.record(part));
        ledger
    }

    /// `always_free` points stay free even if pairs may cross.
    pub(super) fn settle_all(mut self, until: Until, always_free: usize) -> Certificate {
        for _ in 0..until.rounds {
            let (open, proved) =
                (self.open_points(), self.parts.iter().map(|part| part.deficiency).sum::<usize>());
            let free = proved + open.len();
            if until.is_reached(free, proved.max(always_free))
                || open.into_iter().try_for_each(|point| self.settle(point)).is_err()
            {
                break;
            }
            self.effort = self.effort.next();
        }
        Certificate::new(
            None,
            self.parts.into_iter().filter(|part| part.deficiency > 0).map(|part| part.nodes).collect(),
        )
    }

    fn record(&mut self, part: Part) {
        part.footprint.iter().for_each(|&point| self.owners[point as usize] = Some(self.parts.len() as u32));
        self.parts.push(part);
    }

    fn is_free(&self, point: u32) -> bool {
        self.repairer.matcher.mates().of(point).is_none()
    }

    fn open_points(&mut self) -> Vec<u32> {
        let mut room: Vec<usize> = self.parts.iter().map(|part| part.deficiency).collect();
        self.accounted = vec![false; self.owners.len()];
        let mut open = Vec::new();
        for point in self.repairer.matcher.mates().free() {
            match self.owners[point as usize].map(|part| &mut room[part as usize]) {
                Some(room @ 1..) => (*room, self.accounted[point as usize]) = (*room - 1, true),
                _ => open.push(point),
            }
        }
        open
    }

    /// Tries to gain a pair from `root`, or to prove one more point free.
    fn settle(&mut self, root: u32) -> Result<(), Abandoned> {
        let (mut roots, mut merged) = (vec![root], Vec::new());
        while self.is_free(root) {
            let Some(mut proof) = self.refute(&roots)? else { break };
            proof.footprint.sort_unstable();
            proof.footprint.dedup();
            let mut overlapped: Vec<u32> =
                proof.footprint.iter().filter_map(|&point| self.owners[point as usize]).collect();
            overlapped.sort_unstable();
            overlapped.dedup();
            overlapped.retain(|part| merged.binary_search(part).is_err());
            if overlapped.is_empty() {
                for part in merged {
                    let old = std::mem::take(&mut self.parts[part as usize]);
                    old.footprint.iter().for_each(|&point| self.owners[point as usize] = None);
                }
                self.record(Part { nodes: proof.nodes, footprint: proof.footprint, deficiency: roots.len() });
                break;
            }
            for part in overlapped.iter().map(|&part| &self.parts[part as usize]) {
                let others = part.footprint.iter().filter(|&&point| point != root && self.is_free(point));
                let wanted = roots.len() + part.deficiency;
                roots.extend(others.take(part.deficiency));
                if roots.len() < wanted {
                    // The part has come to account for the root itself.
                    return Ok(());
                }
            }
            merged.extend(overlapped);
            merged.sort_unstable();
        }
        Ok(())
    }

    /// A proof that none of `roots` can be matched. There is none if one was, or if the effort was too small.
    fn refute(&mut self, roots: &[u32]) -> Result<Option<Proof>, Abandoned> {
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
        std::mem::swap(&mut self.brancher.bans.closed, &mut self.accounted);
        let avoiding = self.attempt(roots, goal);
        std::mem::swap(&mut self.brancher.bans.closed, &mut self.accounted);
        roots.iter().zip(marks).for_each(|(&root, mark)| self.accounted[root as usize] |= mark);
        match avoiding? {
            Some(_) if !self.brancher.bans.closed_reached.is_empty() => self.attempt(roots, goal),
            proof => Ok(proof),
        }
    }

    fn attempt(&mut self, roots: &[u32], goal: Goal<Length<G>>) -> Result<Option<Proof>, Abandoned> {
        let goal = Goal { work_limit: self.repairer.work.saturating_add(self.effort.scans), ..goal };
        match self.brancher.attempt(self.repairer, roots, &goal, self.effort.branches) {
            Verdict::Refuted(proof) => Ok(Some(proof)),
            Verdict::Matched { .. } | Verdict::Undecided => Ok(None),
            Verdict::Abandoned => Err(Abandoned),
        }
    }
}
