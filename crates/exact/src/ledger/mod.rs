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
mod prover;
mod sweep;

pub(crate) use climb::Climb;

use crate::Pair;
use crate::branch::Brancher;
use crate::repair::{Limit, Repairer};
use crate::seams::{Candidates, Conflicts, Length, Space};
use planematch_blossom::internal::{change_to, pairs_since};
use planematch_blossom::{Checkpoint, Mates};
use planematch_model::{Certificate, Node};
use planematch_spatial::is_large;

/// Fewer points are not shared between two threads: too many of them would have their partner in the other half.
const FEWEST_FOR_HALVES: usize = 16;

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
    const BESIDE_SWEEPS: Self = Self { branches: 32, scans: 2048 };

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

struct Parts {
    /// One that was released stays, with no deficiency.
    list: Vec<Part>,
    /// One more than the index of the part whose footprint holds each point, or 0.
    owners: Vec<u32>,
}

impl Parts {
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
}

/// Does half of the work on a large set, on a matching of its own.
struct Helper<'a, G, X: Conflicts + 'a> {
    repairer: Repairer<'a, G>,
    /// Made when it first meets knots.
    brancher: Option<Brancher<'a, G, X>>,
    /// When that last heard of new pairs.
    synced: Checkpoint,
}

/// Time or memory ran out, or another way is faster.
struct Abandoned;

pub(crate) struct Ledger<'r, 'a, G: Candidates, X: Conflicts> {
    repairer: &'r mut Repairer<'a, G>,
    helper: Option<Helper<'a, G, X>>,
    brancher: &'r mut Brancher<'a, G, X>,
    limit: Limit<Length<G>>,
    effort: Effort,
    parts: Parts,
    /// The sum of their deficiencies.
    proved: usize,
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
        let parts = Parts { list: Vec::new(), owners: vec![0; count] };
        let (accounted, effort) = (vec![false; count], Effort::FIRST);
        let (helper, proved, cited, kept) = Default::default();
        let mut ledger =
            Self { repairer, helper, brancher, limit, effort, parts, proved, accounted, cited, kept };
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
            self.parts.list.into_iter().filter(|part| part.deficiency > 0).map(|part| part.nodes).collect(),
        )
    }

    fn record(&mut self, part: Part) {
        let mut room = part.deficiency;
        for &point in &part.footprint {
            let is_accounted = room > 0 && self.is_free(point);
            room -= usize::from(is_accounted);
            self.accounted[point as usize] = is_accounted;
            self.parts.owners[point as usize] = self.parts.list.len() as u32 + 1;
        }
        self.proved += part.deficiency;
        self.parts.list.push(part);
    }

    /// Strikes out a part, and returns its footprint.
    fn release(&mut self, index: usize) -> Vec<u32> {
        let part = std::mem::take(&mut self.parts.list[index]);
        for &point in &part.footprint {
            (self.parts.owners[point as usize], self.accounted[point as usize]) = (0, false);
        }
        self.proved -= part.deficiency;
        self.kept.extend((index < self.cited).then_some(part.nodes));
        part.footprint
    }

    fn is_free(&self, point: u32) -> bool {
        self.repairer.matcher.mates().of(point).is_none()
    }

    fn is_open(&self, point: u32) -> bool {
        self.is_free(point) && !self.accounted[point as usize]
    }

    fn open_of(&self, points: &[u32]) -> Vec<u32> {
        points.iter().copied().filter(|&point| self.is_open(point)).collect()
    }

    fn open_points(&mut self) -> Vec<u32> {
        let mut room: Vec<usize> = self.parts.list.iter().map(|part| part.deficiency).collect();
        self.accounted.fill(false);
        let mut open = Vec::new();
        for point in self.repairer.matcher.mates().free() {
            match self.parts.owner(point).map(|part| &mut room[part]) {
                Some(room @ 1..) => (*room, self.accounted[point as usize]) = (*room - 1, true),
                _ => open.push(point),
            }
        }
        open
    }

    /// Whether so many `searches` are shared with the helper.
    fn needs_helper(&self, searches: usize) -> bool {
        is_large(self.accounted.len()) && searches >= FEWEST_FOR_HALVES
    }

    /// The helper, with the same matching and work as the ledger's own repairer.
    fn take_helper(&mut self) -> Helper<'a, G, X> {
        let (own, mates) = (&*self.repairer, self.repairer.matcher.mates().as_slice());
        let mut helper = self.helper.take().unwrap_or_else(|| {
            let repairer =
                Repairer::new(own.graph, own.monitor, Mates::from_vec(mates.to_vec()), own.links.clone());
            Helper { synced: repairer.matcher.mates().checkpoint(), repairer, brancher: None }
        });
        let theirs = helper.repairer.matcher.mates_mut();
        change_to(theirs, 0, mates);
        if let Some(brancher) = &mut helper.brancher {
            pairs_since(theirs, helper.synced).for_each(|pair| brancher.add(pair));
        }
        theirs.commit();
        (helper.synced, helper.repairer.work) = (theirs.checkpoint(), own.work);
        own.graph.space().prepare_cells();
        helper
    }
}
