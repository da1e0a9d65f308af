//! Accounts for every free point of a plane matching under a limit.
//!
//! Each free point is either matched, or accounted for by a *part*: a proof that so many points of its
//! footprint stay free. Parts with disjoint footprints add up, so components of the disk graph, and
//! knots far apart in one component, are proved apart. Parts that overlap are proved again as one.
//!
//! The *open* points, which no part accounts for, take turns with ever more effort. So the cheap ones are settled
//! first, and the dearest may never need a proof.

mod climb;
mod leaves;
mod sweep;

pub(crate) use climb::Climb;

use crate::Pair;
use crate::branch::{Brancher, Proof, Surroundings, Verdict};
use crate::repair::{Goal, Limit, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_model::{Certificate, Node};

/// A pocket waits until the effort has one scan for so many of its points: a large one may well be the whole set.
const POCKET_POINTS_PER_SCAN: u64 = 8;

/// When the search for more pairs ends.
#[derive(Clone, Copy)]
pub(crate) struct Until {
    /// Once at most so many points are free, or more are proved to stay so. Without it, at a proved maximum.
    pub(crate) allowance: Option<usize>,
    /// After so many rounds of the ledger in any case.
    pub(crate) rounds: usize,
}

impl Until {
    pub(crate) const MAXIMUM: Self = Self { allowance: None, rounds: usize::MAX };

    pub(crate) fn is_reached(self, free: usize, proved: usize) -> bool {
        // A single point beyond the bound is explained by parity.
        self.allowance.map_or(free <= proved + 1, |allowance| free <= allowance || proved > allowance)
    }
}

/// What one attempt may spend.
#[derive(Clone, Copy)]
struct Effort {
    branches: u64,
    scans: u64,
}

impl Effort {
    /// Enough for a lone knot. More would be spent on every point that has to search the whole set.
    const FIRST: Self = Self { branches: 32, scans: 4096 };

    /// Enough for most knots. What needs a longer search is left to a sweep, which does it for less.
    const BESIDE_SWEEPS: Self = Self { branches: 32, scans: 512 };

    /// Twice the branches, each with twice the scans. Slower growth repeats more work, and faster overshoots.
    fn next(self) -> Self {
        Self { branches: self.branches.saturating_mul(2), scans: self.scans.saturating_mul(4) }
    }
}

#[derive(Default)]
pub(crate) struct Part {
    nodes: Vec<Node>,
    /// The members of its odd sets.
    footprint: Vec<u32>,
    deficiency: usize,
    /// The proof holds for all pairs shorter than this one. Only a climb asks for it.
    expiry: Option<Pair>,
}

impl Part {
    pub(crate) fn new(nodes: Vec<Node>, footprint: Vec<u32>, deficiency: usize) -> Self {
        Self { nodes, footprint, deficiency, expiry: None }
    }
}

/// Time or memory ran out, or another way is faster.
struct Abandoned;

pub(crate) struct Ledger<'r, 'a, G: Candidates, X: Conflicts> {
    repairer: &'r mut Repairer<'a, G>,
    /// Sweeps the second half of a large set.
    helper: Option<Repairer<'a, G>>,
    brancher: &'r mut Brancher<'a, G, X>,
    limit: Limit<Length<G>>,
    effort: Effort,
    parts: Vec<Part>,
    /// The sum of their deficiencies.
    proved: usize,
    /// One more than the index of the part whose footprint holds each point, or 0.
    owners: Vec<u32>,
    /// Marks the free points that parts account for. Attempts may move those until the next round.
    accounted: Vec<bool>,
    /// So many of the first parts prove a bound. Their nodes are `kept` when they are released.
    cited: usize,
    kept: Vec<Vec<Node>>,
}

impl<'r, 'a, G: Candidates, X: Conflicts> Ledger<'r, 'a, G, X> {
    pub(crate) fn new(
        repairer: &'r mut Repairer<'a, G>,
        brancher: &'r mut Brancher<'a, G, X>,
        limit: Limit<Length<G>>,
        known: Vec<Part>,
    ) -> Self {
        let count = repairer.graph.point_count();
        let (owners, accounted, effort) = (vec![0; count], vec![false; count], Effort::FIRST);
        let (helper, parts, proved, cited, kept) = Default::default();
        let mut ledger =
            Self { repairer, helper, brancher, limit, effort, parts, proved, owners, accounted, cited, kept };
        known.into_iter().for_each(|part| ledger.record(part));
        ledger
    }

    /// `always_free` points stay free even if pairs may cross.
    pub(crate) fn settle_all(mut self, until: Until, always_free: usize) -> Certificate {
        for _ in 0..until.rounds {
            let open = self.open_points();
            if until.is_reached(self.proved + open.len(), self.proved.max(always_free))
                || open.into_iter().try_for_each(|point| self.settle(&[point])).is_err()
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
        let mut room = part.deficiency;
        for &point in &part.footprint {
            let is_accounted = room > 0 && self.is_free(point);
            room -= usize::from(is_accounted);
            self.accounted[point as usize] = is_accounted;
            self.owners[point as usize] = self.parts.len() as u32 + 1;
        }
        self.proved += part.deficiency;
        self.parts.push(part);
    }

    /// Strikes out a part, and returns its footprint.
    fn release(&mut self, index: usize) -> Vec<u32> {
        let part = std::mem::take(&mut self.parts[index]);
        for &point in &part.footprint {
            (self.owners[point as usize], self.accounted[point as usize]) = (0, false);
        }
        self.proved -= part.deficiency;
        self.kept.extend((index < self.cited).then_some(part.nodes));
        part.footprint
    }

    fn owner(&self, point: u32) -> Option<usize> {
        (self.owners[point as usize] as usize).checked_sub(1)
    }

    /// The parts that hold any of `points`, in order.
    fn owners_of(&self, points: &[u32]) -> Vec<usize> {
        let mut owners = Vec::from_iter(points.iter().filter_map(|&point| self.owner(point)));
        owners.sort_unstable();
        owners.dedup();
        owners
    }

    fn is_free(&self, point: u32) -> bool {
        self.repairer.matcher.mates().of(point).is_none()
    }

    fn is_open(&self, point: u32) -> bool {
        self.is_free(point) && !self.accounted[point as usize]
    }

    fn open_points(&mut self) -> Vec<u32> {
        let mut room: Vec<usize> = self.parts.iter().map(|part| part.deficiency).collect();
        self.accounted.fill(false);
        let mut open = Vec::new();
        for point in self.repairer.matcher.mates().free() {
            match self.owner(point).map(|part| &mut room[part]) {
                Some(room @ 1..) => (*room, self.accounted[point as usize]) = (*room - 1, true),
                _ => open.push(point),
            }
        }
        open
    }

    /// Tries to gain a pair from one of the `open` points, or to prove that many more points free.
    fn settle(&mut self, open: &[u32]) -> Result<(), Abandoned> {
        self.settle_by(open, open.len(), Self::refute)
    }

    /// Takes the open points in and near a `pocket` together: each may have a way out of their knot that the others
    /// cannot share. If all get out they stay there, and their way to a far partner then takes no branches.
    /// Returns the points that may have come free in their place.
    fn settle_pocket(&mut self, pocket: &[u32]) -> Result<Vec<u32>, Abandoned> {
        if pocket.len() as u64 > self.effort.scans.saturating_mul(POCKET_POINTS_PER_SCAN) {
            return Ok(Vec::new());
        }
        let around =
            Surroundings::of(self.repairer.graph, self.repairer.matcher.mates(), pocket, &self.limit);
        let open = Vec::from_iter(around.inside.iter().copied().filter(|&point| self.is_open(point)));
        self.settle_by(&open, 1, |ledger, roots| {
            let goal = Goal::new(ledger.limit, roots.len() - open.len());
            Ok(ledger.brancher.refute_or_lead_out(
                ledger.repairer,
                roots,
                &around,
                &goal,
                ledger.effort.branches,
            ))
        })?;
        Ok(around.ends.into_flattened())
    }

    /// `refute` is given the `open` points and the free points of some parts, and proves so many `more` than those parts.
    fn settle_by(
        &mut self,
        open: &[u32],
        more: usize,
        refute: impl Fn(&mut Self, &[u32]) -> Result<Option<Proof<Length<G>>>, Abandoned>,
    ) -> Result<(), Abandoned> {
        let (mut roots, mut merged) = (open.to_vec(), Vec::new());
        while open.iter().all(|&root| self.is_free(root)) {
            let Some(mut proof) = refute(self, &roots)? else { break };
            proof.footprint.sort_unstable();
            proof.footprint.dedup();
            let mut overlapped = self.owners_of(&proof.footprint);
            overlapped.retain(|part| merged.binary_search(part).is_err());
            if overlapped.is_empty() {
                merged.into_iter().for_each(|part| _ = self.release(part));
                let part = Part::new(proof.nodes, proof.footprint, roots.len() + more - open.len());
                self.record(Part { expiry: proof.escape.map(|(_, pair)| pair), ..part });
                break;
            }
            for part in overlapped.iter().map(|&part| &self.parts[part]) {
                let others =
                    part.footprint.iter().filter(|&&point| !open.contains(&point) && self.is_free(point));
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
    fn refute(&mut self, roots: &[u32]) -> Result<Option<Proof<Length<G>>>, Abandoned> {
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

    fn attempt(
        &mut self,
        roots: &[u32],
        goal: Goal<Length<G>>,
    ) -> Result<Option<Proof<Length<G>>>, Abandoned> {
        let goal = Goal { work_limit: self.repairer.work.saturating_add(self.effort.scans), ..goal };
        match self.brancher.attempt(self.repairer, roots, &goal, self.effort.branches) {
            Verdict::Refuted(proof) => Ok(Some(proof)),
            Verdict::Matched { .. } | Verdict::Undecided => Ok(None),
            Verdict::Abandoned => Err(Abandoned),
        }
    }
}
