//! The least bottleneck that leaves many points free, from below.
//!
//! The matching keeps within a limit that is a proved bound. Each part holds until the limit reaches its *expiry*.
//! While the parts prove more points free than may be, the limit rises to the next expiry, and only the points of
//! that part are looked at again. Once no point is open, the matching is both optimal and as large as can be.

mod rounds;

use super::{Abandoned, Effort, Ledger};
use crate::Pair;
use crate::bound::{Bound, Components};
use crate::branch::Brancher;
use crate::repair::{Limit, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_blossom::Checkpoint;
use planematch_blossom::internal::pairs_since;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Until it meets a knot, a climb gives up if so many scans for each point, and the spare ones, do not halve the open
/// points. More are spent where one large part expires at every rise, and there an ascent is faster.
const SCANS_PER_POINT: u64 = 1;
/// Its scans in all among knots, which slow a descent far more. More prove more sets that are full of them. But a climb has no
/// matching to show until it ends, so a time limit would return a poor one for longer.
const SCANS_PER_POINT_AMONG_KNOTS: u64 = 32;
const SPARE_SCANS: u64 = 4096;

pub(crate) struct Climb<'r, 'a, G: Candidates, X: Conflicts> {
    ledger: Ledger<'r, 'a, G, X>,
    /// Within the limit, or within an earlier one after a rise.
    components: Components<'a, G>,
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
    /// The free points of the parts that have expired, until they are swept.
    loose: Vec<u32>,
    /// When the matching was last made plane.
    untangled: Checkpoint,
    /// The repairer's work when the climb began, and when the open points were last half as many as ever before.
    work_before: u64,
    work_at_halving: u64,
}

impl<'r, 'a, G: Candidates, X: Conflicts> Climb<'r, 'a, G, X> {
    /// Starts from a plane matching within the bound `floor`. Only pairs of `suspects` may be no candidates.
    pub(crate) fn new(
        repairer: &'r mut Repairer<'a, G>,
        brancher: &'r mut Brancher<'a, G, X>,
        components: Components<'a, G>,
        floor: Length<G>,
        ceiling: Pair,
        allowance: usize,
        suspects: Vec<u32>,
    ) -> Self {
        let work_before = repairer.work;
        let untangled = repairer.matcher.mates().checkpoint();
        brancher.ceiling = Some(ceiling);
        let mut ledger = Ledger::new(repairer, brancher, Limit::AtMost(floor), Vec::new());
        ledger.effort = Effort::BESIDE_SWEEPS;
        let (risen_to, expiries, queued, tangled, pockets, loose) = Default::default();
        Self {
            ledger,
            components,
            allowance,
            ceiling,
            risen_to,
            expiries,
            queued,
            suspects,
            tangled,
            pockets,
            loose,
            untangled,
            work_before,
            work_at_halving: work_before,
        }
    }

    /// Begins with the free points that are likely to be `stuck`. Tells whether it got to the end, and gives the bound
    /// if that rose. The matching is plane and within the bound.
    pub(crate) fn run(mut self, stuck: Vec<u32>) -> (bool, Option<Bound<G>>) {
        let is_done = self.settle_all(stuck).is_ok();
        self.untangle();
        let Ledger { repairer, mut kept, parts, cited, .. } = self.ledger;
        kept.extend(
            parts.list.into_iter().take(cited).filter(|part| part.deficiency > 0).map(|part| part.nodes),
        );
        (is_done, self.risen_to.map(|pair| Bound::of_parts(repairer.graph, pair, kept)))
    }

    fn point_count(&self) -> usize {
        self.ledger.repairer.graph.point_count()
    }

    fn scans_left(&self) -> u64 {
        let (since, per_point) = match self.tangled.is_empty() {
            true => (self.work_at_halving, SCANS_PER_POINT),
            false => (self.work_before, SCANS_PER_POINT_AMONG_KNOTS),
        };
        let allowed = SPARE_SCANS + per_point * self.point_count() as u64;
        (since + allowed).saturating_sub(self.ledger.repairer.work)
    }

    fn check_budget(&self) -> Result<(), Abandoned> {
        if self.scans_left() == 0 || self.ledger.repairer.monitor.must_stop() {
            Err(Abandoned)
        } else {
            Ok(())
        }
    }

    /// Sweeps until `left_open` of the `roots` are left, or the `scans` are spent.
    fn sweep(&mut self, roots: &[u32], left_open: usize, scans: u64) -> Result<(), Abandoned> {
        self.check_budget()?;
        let scans = scans.min(self.scans_left());
        let groups = self.ledger.sweeper(&self.tangled).sweep(roots, left_open, scans, self.ceiling);
        self.pockets.extend(self.ledger.record_groups(groups));
        Ok(())
    }

    /// Raises the limit until the parts that still hold prove no more than the allowance.
    fn rise(&mut self) {
        self.queue_new_parts();
        let (ledger, mut risen) = (&mut self.ledger, None);
        while let Some(&Reverse((length, pair, part))) = self.expiries.peek()
            && (ledger.proved > self.allowance || risen == Some(length))
        {
            self.expiries.pop();
            if ledger.parts.list[part].deficiency == 0 {
                continue;
            } else if risen.replace(length) != Some(length) {
                (ledger.limit, ledger.cited, self.risen_to) =
                    (Limit::AtMost(length), self.queued, Some(pair));
                ledger.kept.clear();
            }
            self.loose.extend(ledger.release(part).into_iter().filter(|&point| ledger.is_free(point)));
        }
    }

    fn queue_new_parts(&mut self) {
        let Ledger { repairer, parts, .. } = &self.ledger;
        for (index, part) in parts.list.iter().enumerate().skip(self.queued) {
            let Some(expiry) = part.expiry else { continue };
            self.expiries.push(Reverse((repairer.graph.length(expiry), expiry, index)));
        }
        self.queued = parts.list.len();
    }

    /// Makes the matching plane by dropping pairs, and returns their ends.
    fn untangle(&mut self) -> Vec<u32> {
        let Ledger { repairer, brancher, .. } = &mut self.ledger;
        self.suspects.extend(repairer.take_strays());
        let (graph, mates) = (repairer.graph, repairer.matcher.mates_mut());
        let new = Vec::from_iter(pairs_since(mates, self.untangled));
        new.iter().for_each(|&pair| brancher.add(pair));
        self.untangled = mates.checkpoint();
        // Every conflict has a new pair in it too, so the shorter list will do.
        let mut near_new;
        let suspects = if new.len() < self.suspects.len() {
            near_new = Vec::from_iter(new.iter().flat_map(|&pair| brancher.with_rivals(mates, pair)));
            &mut near_new
        } else {
            &mut self.suspects
        };
        suspects.sort_unstable();
        suspects.dedup();
        suspects.retain(|&point| graph.has_other_pair(mates, point));
        let ends = brancher.drop_conflicts(mates, suspects.iter().copied());
        self.tangled.extend(ends.as_chunks::<2>().0);
        ends
    }
}
