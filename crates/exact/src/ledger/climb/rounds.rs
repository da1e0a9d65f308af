//! The order in which a climb settles its open points.
//!
//! Cheap work goes first: the points just set loose, then those of crossings, and last the open points far from each
//! other. Those are found alone in a component, or joined in twos within one, before their trees may flood the set.

use super::Climb;
use crate::bound::Components;
use crate::bulk;
use crate::ledger::Abandoned;
use crate::ledger::sweep::Sweeper;
use crate::repair::Repair;
use crate::seams::{Candidates, Conflicts};
use ordered_float::OrderedFloat;

/// The scans of a sweep for each point that has just come loose. More find partners that a later rise brings nearer.
const SCANS_PER_LOOSE_POINT: u64 = 8;
/// The same for a point that was stuck in its tile. More are spent on those that a pair beyond the candidates frees.
const SCANS_PER_STUCK_POINT: u64 = 16;
/// Their sweep ends with one tree in so many still growing. Waiting for more finds more parts, and floods for most.
const STUCK_POINTS_PER_GROWING_TREE: usize = 6;
/// Loose points are swept so many at a time, which keeps their trees in the cache. With fewer, neighbours miss each other.
const LOOSE_POINTS_PER_SWEEP: usize = 64;
/// Knots are shared between two threads so many at a time. With more the limit rises later, and with fewer one waits longer.
const KNOTS_PER_BATCH: usize = 128;
/// With an open point in so many, partners are near enough for tiles to join them on all threads.
const POINTS_PER_OPEN_POINT_OF_TILES: usize = 256;
/// A far point is led toward the nearest of so many in the spatial order. More find few that are nearer.
const PARTNERS: usize = 16;
/// The scans of that search, for each step that open points lie apart. More get round more obstacles.
const SCANS_PER_STEP: u64 = 96;
/// Such searches end when those that failed took one scan for so many points, about the cost of two floods.
const POINTS_PER_SCAN_IN_VAIN: u64 = 8;
/// The first flood takes one scan for so many points of the set, or so many for each open point. With more, the
/// first trees to stick wait longer for the rise that they bring.
const POINTS_PER_SCAN_OF_A_FLOOD: u64 = 16;
const SCANS_PER_OPEN_POINT: u64 = 64;
/// Up to so many open points are settled even on a lattice: an ascent would cost more than they can.
const FEW_OPEN_POINTS: usize = 8;
/// When a rise opens so many times as many points, they start with little effort again. With fewer, hard ones would too.
const FRESH_START: usize = 4;

impl<G: Candidates, X: Conflicts> Climb<'_, '_, G, X> {
    pub(super) fn settle_all(&mut self, stuck: Vec<u32>) -> Result<(), Abandoned> {
        let first_effort = self.ledger.effort;
        let (mut patience, mut were_open, mut to_halve) = (1, usize::MAX, usize::MAX);
        self.sweep_stuck(stuck)?;
        loop {
            self.settle_loose()?;
            let open = self.ledger.open_points();
            // A single point beyond the bound is explained by parity.
            if open.len() <= 1 {
                return Ok(());
            } else if open.len() > FEW_OPEN_POINTS.max(self.tangled.len())
                && bulk::is_lattice(self.ledger.repairer.graph, &self.ledger.limit, open.iter().copied())
            {
                // Its colours differ in number, and the part that says so would expire at every rise. Only
                // among many knots is a descent slower still.
                return Err(Abandoned);
            }
            if open.len() <= to_halve / 2 {
                (to_halve, self.work_at_halving) = (open.len(), self.ledger.repairer.work);
            }
            if open.len() / FRESH_START > std::mem::replace(&mut were_open, open.len()) {
                (self.ledger.effort, patience) = (first_effort, 1);
            }
            if !self.settle_a_share(open, patience)? {
                (self.ledger.effort, patience) =
                    (self.ledger.effort.next(), (4 * patience).min(self.scans_left()));
            }
        }
    }

    /// Tries ever dearer ways until a quarter of the `open` points is settled, and tells whether it was.
    /// Their scans are multiplied by the `patience`.
    fn settle_a_share(&mut self, mut open: Vec<u32>, patience: u64) -> Result<bool, Abandoned> {
        let most = 3 * open.len() / 4;
        if self.are_many(open.len()) {
            let stuck = self.ledger.repairer.match_near_points(&self.ledger.limit);
            self.sweep_stuck(stuck)?;
            open = self.ledger.open_points();
        } else {
            open = self.record_components(&open);
        }
        // One that is alone in most of the set has no partner, and parity spares it a proof.
        let spared = self.alone_in_most(&open).map(|place| open.remove(place)).iter().count();
        if open.len() + spared > most && !self.are_many(open.len()) {
            self.join_in_twos(&open, patience)?;
            open.retain(|&point| self.ledger.is_open(point));
        }
        if open.len() + spared <= most {
            return Ok(true);
        }
        let flood = patience.saturating_mul(self.point_count() as u64 / POINTS_PER_SCAN_OF_A_FLOOD);
        self.flood(&open, 1 - spared, flood.max(SCANS_PER_OPEN_POINT * open.len() as u64))?;
        // A straight path that falls short hands its freedom on to another point.
        Ok(self.ledger.open_points().len() <= most)
    }

    /// Returns those of the `open` points that need a search.
    fn record_components(&mut self, open: &[u32]) -> Vec<u32> {
        self.components.join_up_to(self.ledger.limit.length());
        self.ledger.record_components(&mut self.components, open, self.ceiling)
    }

    /// The place of the only one of the `open` points whose component holds most of the set.
    fn alone_in_most(&self, open: &[u32]) -> Option<usize> {
        let size = |place: usize| self.components.size(self.components.root(open[place]));
        let mut in_most = (0..open.len()).filter(|&place| 2 * size(place) > self.point_count());
        in_most.next().filter(|_| in_most.next().is_none())
    }

    /// Proves what it can of the roots that were `stuck` in a tile.
    fn sweep_stuck(&mut self, mut stuck: Vec<u32>) -> Result<(), Abandoned> {
        let open = self.ledger.open_points();
        let open = self.record_components(&open);
        stuck.retain(|root| open.binary_search(root).is_ok());
        let ceiling = self.ceiling;
        let groups = self.ledger.in_halves(&stuck, &self.tangled, |sweeper, stuck| {
            let monitor = sweeper.repairer.monitor;
            let sweep = |roots: &[u32]| {
                let scans = SCANS_PER_STUCK_POINT * roots.len() as u64;
                sweeper.sweep(roots, roots.len() / STUCK_POINTS_PER_GROWING_TREE, scans, ceiling)
            };
            stuck
                .chunks(LOOSE_POINTS_PER_SWEEP)
                .take_while(|_| !monitor.must_stop())
                .flat_map(sweep)
                .collect()
        });
        self.check_budget()?;
        self.pockets.extend(self.ledger.record_groups(groups));
        Ok(())
    }

    /// Grows the trees of all `open` points at once, until `left_open` are left or the `scans` are spent.
    fn flood(&mut self, open: &[u32], left_open: usize, scans: u64) -> Result<(), Abandoned> {
        let (scans, ceiling) = (scans.min(self.scans_left()), self.ceiling);
        let groups = self.ledger.in_halves(open, &self.tangled, |sweeper, roots| {
            let left_open = if roots.len() < open.len() { 1 } else { left_open };
            sweeper.sweep(roots, left_open, scans * roots.len() as u64 / open.len() as u64, ceiling)
        });
        self.pockets.extend(self.ledger.record_groups(groups));
        self.check_budget()
    }

    /// Does all that takes only short searches, and leaves the matching plane.
    fn settle_loose(&mut self) -> Result<(), Abandoned> {
        let mut are_knots_settled = false;
        loop {
            self.rise();
            let mut loose = std::mem::take(&mut self.loose);
            loose.retain(|&point| self.ledger.is_open(point));
            if !loose.is_empty() && !self.are_many(loose.len()) {
                loose.sort_unstable();
                for roots in loose.chunks(LOOSE_POINTS_PER_SWEEP) {
                    let shares = (roots.len() as u64).max(SCANS_PER_LOOSE_POINT);
                    self.sweep(roots, 0, SCANS_PER_LOOSE_POINT * shares)?;
                }
                are_knots_settled = false;
            } else if std::mem::replace(&mut are_knots_settled, true) {
                return Ok(());
            } else {
                self.settle_knots()?;
            }
        }
    }

    /// Branches for the points of crossings and of pockets.
    fn settle_knots(&mut self) -> Result<(), Abandoned> {
        let (ends, pockets) = (self.untangle(), std::mem::take(&mut self.pockets));
        self.settle_each(pockets.iter().map(|pocket| &pocket[..1]).chain(ends.chunks(2)))?;
        for pocket in pockets {
            self.check_budget()?;
            if self.ledger.is_open(pocket[0]) {
                let led_out = self.ledger.settle_pocket(&pocket)?;
                // A search without branches might join them straight through the knot again.
                let ends = self.untangle();
                self.settle_each(led_out.chunks(1).chain(ends.chunks(2)))?;
            }
        }
        Ok(())
    }

    /// The points of a group share one proof. The ends of a dropped pair would need three: one each, and then their own.
    fn settle_each<'p>(&mut self, mut groups: impl Iterator<Item = &'p [u32]>) -> Result<(), Abandoned> {
        loop {
            self.check_budget()?;
            let open =
                groups.by_ref().map(|group| self.ledger.open_of(group)).filter(|open| !open.is_empty());
            let batch = Vec::from_iter(open.take(KNOTS_PER_BATCH));
            if batch.is_empty() {
                return Ok(());
            }
            let left = self.ledger.settle_side_by_side(&batch)?;
            for group in left {
                // The next knot may need no proof at a higher limit.
                self.rise();
                self.check_budget()?;
                let open = self.ledger.open_of(group);
                if !open.is_empty() {
                    self.ledger.settle(&open)?;
                }
            }
            self.rise();
        }
    }

    /// Leads each of the `open` points toward a near one, and sweeps those that get stuck.
    fn join_in_twos(&mut self, open: &[u32], patience: u64) -> Result<(), Abandoned> {
        let count = self.point_count();
        let scans = patience * SCANS_PER_STEP * (count / open.len()).isqrt() as u64;
        let failures = |share: usize| (count / open.len() * share) as u64 / POINTS_PER_SCAN_IN_VAIN / scans;
        let components = &self.components;
        let lead = |sweeper: &mut Sweeper<G, X>, open: &[u32]| {
            lead_together(sweeper, components, open, scans, failures(open.len()))
        };
        let pockets = self.ledger.in_halves(open, &self.tangled, lead);
        for pocket in pockets {
            let known = self.pockets.len();
            if self.ledger.is_open(pocket[0]) {
                self.sweep(&pocket[..1], 0, scans)?;
            }
            // If it grows on alone, its way out leads through the other's tree.
            if self.pockets.len() == known && self.ledger.is_open(pocket[0]) {
                self.pockets.push(pocket);
            }
        }
        self.check_budget()
    }

    /// Whether so many points are left to the tiles.
    fn are_many(&self, points: usize) -> bool {
        points > (self.point_count() / POINTS_PER_OPEN_POINT_OF_TILES).max(LOOSE_POINTS_PER_SWEEP)
    }
}

/// Joins `open` points in twos, each search within so many `scans`, until more than `failures_left` were in vain.
/// Returns the trees that got stuck.
fn lead_together<G: Candidates>(
    sweeper: &mut Sweeper<G, impl Conflicts>,
    components: &Components<G>,
    open: &[u32],
    scans: u64,
    mut failures_left: u64,
) -> Vec<Vec<u32>> {
    let (graph, monitor) = (sweeper.repairer.graph, sweeper.repairer.monitor);
    let (mut waiting, mut stuck) =
        (Vec::from_iter(open.iter().map(|&point| (components.root(point), point))), Vec::new());
    waiting.sort_unstable();
    while let Some((component, root)) = waiting.pop().filter(|_| !monitor.must_stop()) {
        let is_free = |point: u32| sweeper.repairer.matcher.mates().of(point).is_none();
        let others = waiting.iter().enumerate().rev().take_while(|(_, other)| other.0 == component);
        let others = others.map(|(place, &(_, other))| (place, other)).filter(|&(_, other)| is_free(other));
        let nearest =
            others.take(PARTNERS).min_by_key(|&(_, other)| OrderedFloat(graph.distance([root, other])));
        let Some((place, _)) = nearest.filter(|_| is_free(root)) else { continue };
        let roots = [root, waiting.remove(place).1];
        match sweeper.join(roots, scans) {
            Repair::Interrupted if failures_left == 0 => break,
            Repair::Interrupted => failures_left -= 1,
            Repair::Done => {}
            Repair::Stuck(trees) => {
                stuck.push(sweeper.repairer.matcher.members(trees[0]).to_vec());
                waiting.push((component, roots[1 - trees[0].index()]));
            }
        }
    }
    stuck
}
