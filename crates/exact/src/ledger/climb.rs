//! The least bottleneck that leaves many points free, from below.
//!
//! The matching keeps within a limit that is a proved bound. Each part holds until the limit reaches its *expiry*.
//! While the parts prove more points free than may be, the limit rises to the next expiry, and only the points of
//! that part are looked at again. Once no point is open, the matching is both optimal and as large as can be.
//!
//! Cheap work goes first: the points just set loose, then those of crossings, and last the open points far from each
//! other. Those are joined in twos, or found alone in a component, before their trees may flood the set.

use super::{Abandoned, Effort, Ledger};
use crate::Pair;
use crate::bound::Bound;
use crate::branch::Brancher;
use crate::repair::{Goal, Limit, Repair, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use ordered_float::OrderedFloat;
use planematch_blossom::Checkpoint;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The scans of a sweep for each point that has just come loose. More find partners that a later rise brings nearer.
const SCANS_PER_LOOSE_POINT: u64 = 8;
/// Loose points are swept so many at a time, which keeps their trees in the cache. With fewer, neighbours miss each other.
const LOOSE_POINTS_PER_SWEEP: usize = 64;
/// With an open point in so many, partners are near enough for tiles to join them on all threads.
const POINTS_PER_OPEN_POINT_OF_TILES: usize = 256;
/// A far point is led toward the nearest of so many in the spatial order. More find few that are nearer.
const PARTNERS: usize = 16;
/// The scans of that search, for each step that open points lie apart. More get round more obstacles.
const SCANS_PER_STEP: u64 = 48;
/// Such searches end when those that failed took one scan for so many points, about half the cost of a flood.
const POINTS_PER_SCAN_IN_VAIN: u64 = 32;
/// The first flood takes one scan for so many points of the set, or so many for each open point. With more, the
/// first trees to stick wait longer for the rise that they bring.
const POINTS_PER_SCAN_OF_A_FLOOD: u64 = 16;
const SCANS_PER_OPEN_POINT: u64 = 64;
/// With no more open points, components are sought again whenever one has gone: a flood might cover half the set.
const FEW_OPEN_POINTS: usize = 8;
/// A climb gives up after so many scans for each point, and the spare ones. More go on where one part holds most of
/// the set and expires at every rise, and there a descent is faster.
const SCANS_PER_POINT: u64 = 12;
const SPARE_SCANS: u64 = 4096;

pub(crate) struct Climb<'r, 'a, G: Candidates, X: Conflicts> {
    ledger: Ledger<'r, 'a, G, X>,
    allowance: usize,
    /// A pair that is no shorter than the optimum.
    ceiling: Pair,
    /// The pair that the limit last rose to.
    risen_to: Option<Pair>,
    /// The first `queued` parts, by expiry. Released ones may linger.
    expiries: BinaryHeap<Reverse<(Length<G>, Pair, usize)>>,
    queued: usize,
    /// A point of each pair that is no candidate. Every conflict has such a pair in it.
    suspects: Vec<u32>,
    /// The pairs that were dropped for a conflict.
    tangled: FxHashSet<Pair>,
    /// The members of trees whose roots a sweep could neither match nor prove free.
    pockets: Vec<Vec<u32>>,
    /// When the matching was last made plane.
    untangled: Checkpoint,
    work_limit: u64,
}

impl<'r, 'a, G: Candidates, X: Conflicts> Climb<'r, 'a, G, X> {
    /// Starts from a plane matching within the bound `floor`. Only pairs of `suspects` may be no candidates.
    pub(crate) fn new(
        repairer: &'r mut Repairer<'a, G>,
        brancher: &'r mut Brancher<'a, G, X>,
        floor: Length<G>,
        ceiling: Pair,
        allowance: usize,
        suspects: Vec<u32>,
    ) -> Self {
        let work_limit = repairer.work + SPARE_SCANS + SCANS_PER_POINT * repairer.graph.point_count() as u64;
        let untangled = repairer.matcher.mates().checkpoint();
        let mut ledger = Ledger::new(repairer, brancher, Limit::AtMost(floor), Vec::new());
        ledger.effort = Effort::BESIDE_SWEEPS;
        let (risen_to, expiries, queued, tangled, pockets) = Default::default();
        Self {
            ledger,
            allowance,
            ceiling,
            risen_to,
            expiries,
            queued,
            suspects,
            tangled,
            pockets,
            untangled,
            work_limit,
        }
    }

    /// Tells whether it got to the end, and gives the bound if that rose. The matching is plane and within the bound.
    pub(crate) fn run(mut self) -> (bool, Option<Bound<G>>) {
        let is_done = self.settle_all().is_ok();
        self.untangle();
        let Ledger { repairer, mut kept, parts, cited, .. } = self.ledger;
        kept.extend(parts.into_iter().take(cited).filter(|part| part.deficiency > 0).map(|part| part.nodes));
        (is_done, self.risen_to.map(|pair| Bound::of_parts(repairer.graph, pair, kept)))
    }

    fn settle_all(&mut self) -> Result<(), Abandoned> {
        let count = self.ledger.owners.len();
        let (mut flood, mut few_for_components) = (count as u64 / POINTS_PER_SCAN_OF_A_FLOOD, usize::MAX);
        let mut loose = self.ledger.open_points();
        loop {
            self.settle_loose(loose)?;
            let mut open = self.ledger.open_points();
            // A single point beyond the bound is explained by parity.
            if open.len() <= 1 {
                return Ok(());
            }
            // Each way is dearer than the one before, and is taken only if those have settled little.
            let [nearly_all, most] = [7 * open.len() / 8, 3 * open.len() / 4];
            if open.len() * POINTS_PER_OPEN_POINT_OF_TILES <= count {
                self.join_in_twos(&open)?;
            } else {
                self.ledger.repairer.match_near_points(&self.ledger.limit);
            }
            open = self.ledger.open_points();
            if open.len() > nearly_all && open.len() <= few_for_components {
                self.ledger.record_components(&open, self.ceiling);
                open.retain(|&point| self.ledger.is_open(point));
                if open.len() > most {
                    few_for_components = (open.len() / 4).max(FEW_OPEN_POINTS).min(open.len() - 1);
                }
            }
            if open.len() > most {
                self.sweep(&open, 1, flood.max(SCANS_PER_OPEN_POINT * open.len() as u64))?;
                open.retain(|&point| self.ledger.is_open(point));
            }
            if open.len() > most {
                (self.ledger.effort, flood) = (self.ledger.effort.next(), flood.saturating_mul(4));
            }
            loose = self.rise();
        }
    }

    /// Does all that takes only short searches, and leaves the matching plane.
    fn settle_loose(&mut self, mut loose: Vec<u32>) -> Result<(), Abandoned> {
        loop {
            while !loose.is_empty() {
                loose.sort_unstable();
                for roots in loose.chunks(LOOSE_POINTS_PER_SWEEP) {
                    let shares = (roots.len() as u64).max(SCANS_PER_LOOSE_POINT);
                    self.sweep(roots, 0, SCANS_PER_LOOSE_POINT * shares)?;
                }
                loose = self.rise();
            }
            self.settle_knots()?;
            loose = self.rise();
            if loose.is_empty() {
                return Ok(());
            }
        }
    }

    /// Branches for the points of crossings and of pockets.
    fn settle_knots(&mut self) -> Result<(), Abandoned> {
        let (ends, pockets) = (self.untangle(), std::mem::take(&mut self.pockets));
        for point in pockets.iter().map(|pocket| pocket[0]).chain(ends) {
            self.check_budget()?;
            if self.ledger.is_open(point) {
                self.ledger.settle(point)?;
            }
        }
        for pocket in pockets {
            self.check_budget()?;
            if self.ledger.is_open(pocket[0]) {
                self.ledger.settle_pocket(&pocket)?;
                // Whatever that drops is open, and the next round finds it.
                self.untangle();
            }
        }
        Ok(())
    }

    /// Leads each of the `open` points toward a near one, until too many scans have been in vain.
    fn join_in_twos(&mut self, open: &[u32]) -> Result<(), Abandoned> {
        let (graph, mut waiting) = (self.ledger.repairer.graph, open.to_vec());
        let scans = SCANS_PER_STEP * (graph.point_count() / open.len()).isqrt() as u64;
        let mut failures_left = graph.point_count() as u64 / POINTS_PER_SCAN_IN_VAIN / scans;
        while let Some(root) = waiting.pop() {
            let others = waiting.iter().enumerate().rev().filter(|&(_, &other)| self.ledger.is_open(other));
            let nearest =
                others.take(PARTNERS).min_by_key(|&(_, &other)| OrderedFloat(graph.distance([root, other])));
            let Some((place, _)) = nearest.filter(|_| self.ledger.is_open(root)) else { continue };
            let roots = [root, waiting.remove(place)];
            match self.ledger.join(roots, &self.goal(0, scans)?, &self.tangled) {
                Repair::Interrupted if failures_left == 0 => break,
                Repair::Interrupted => failures_left -= 1,
                Repair::Done => {}
                Repair::Stuck(trees) => {
                    let (pocket, known) =
                        (self.ledger.repairer.matcher.members(trees[0]).to_vec(), self.pockets.len());
                    waiting.push(roots[1 - trees[0].index()]);
                    self.sweep(&pocket[..1], 0, scans)?;
                    // If it grows on alone, its way out leads through the other's tree.
                    if self.pockets.len() == known && self.ledger.is_open(pocket[0]) {
                        self.pockets.push(pocket);
                    }
                }
            }
        }
        Ok(())
    }

    fn check_budget(&self) -> Result<(), Abandoned> {
        let repairer = &self.ledger.repairer;
        if repairer.work >= self.work_limit || repairer.monitor.must_stop() { Err(Abandoned) } else { Ok(()) }
    }

    /// Sweeps until `left_open` of the `roots` are left, or the `scans` are spent.
    fn sweep(&mut self, roots: &[u32], left_open: usize, scans: u64) -> Result<(), Abandoned> {
        let goal = self.goal(left_open, scans)?;
        self.pockets.extend(self.ledger.sweep(roots, &goal, &self.tangled, self.ceiling));
        Ok(())
    }

    fn goal(&self, left_open: usize, scans: u64) -> Result<Goal<Length<G>>, Abandoned> {
        self.check_budget()?;
        let work_limit = self.work_limit.min(self.ledger.repairer.work.saturating_add(scans));
        Ok(Goal {
            exhaustive: true,
            excuses_stuck_trees: true,
            work_limit,
            ..Goal::new(self.ledger.limit, left_open)
        })
    }

    /// Raises the limit until the parts that still hold prove no more than the allowance. Returns the free points
    /// of the others.
    fn rise(&mut self) -> Vec<u32> {
        self.queue_new_parts();
        let (ledger, mut loose) = (&mut self.ledger, Vec::new());
        let mut risen = None;
        while let Some(&Reverse((length, pair, part))) = self.expiries.peek()
            && (ledger.proved > self.allowance || risen == Some(length))
        {
            self.expiries.pop();
            if ledger.parts[part].deficiency == 0 {
                continue;
            } else if risen.replace(length) != Some(length) {
                (ledger.limit, ledger.cited, self.risen_to) =
                    (Limit::AtMost(length), self.queued, Some(pair));
                ledger.kept.clear();
            }
            loose.extend(ledger.release(part).into_iter().filter(|&point| ledger.is_free(point)));
        }
        loose
    }

    fn queue_new_parts(&mut self) {
        let Ledger { repairer, parts, limit, .. } = &mut self.ledger;
        for (index, part) in parts.iter_mut().enumerate().skip(self.queued) {
            // A proof with branches is not searched for its escapes: any new pair may be one.
            let any_new_pair = || repairer.shortest_above(&part.footprint, *limit.length(), self.ceiling);
            let expiry = *part.expiry.get_or_insert_with(any_new_pair);
            self.expiries.push(Reverse((repairer.graph.length(expiry), expiry, index)));
        }
        self.queued = parts.len();
    }

    /// Makes the matching plane by dropping pairs, and returns their ends.
    fn untangle(&mut self) -> Vec<u32> {
        let Ledger { repairer, brancher, .. } = &mut self.ledger;
        let (graph, mates) = (repairer.graph, repairer.matcher.mates_mut());
        for point in mates.changed_since(self.untangled) {
            if let Some(mate) = mates.of(point).filter(|&mate| point < mate) {
                brancher.add([point, mate]);
                self.suspects.push(point);
            }
        }
        self.untangled = mates.checkpoint();
        self.suspects.sort_unstable();
        self.suspects.dedup();
        self.suspects.retain(|&point| graph.has_other_pair(mates, point));
        let ends = brancher.drop_conflicts(mates, self.suspects.iter().copied());
        self.tangled.extend(ends.as_chunks::<2>().0);
        ends
    }
}
