//! The least bottleneck of plane matchings that may leave many points free.
//!
//! One tree of branches for all those points would multiply the cases of knots that have nothing to do with each
//! other, so the proofs come from the `ledger`, where they add up. Most sets are solved by its climb from the bound.
//! Where lengths nearly tie there is a descent, each step of which asks for the most pairs below the bottleneck.

use super::Descent;
use crate::bound::Bound;
use crate::branch::{Brancher, Verdict};
use crate::bulk;
use crate::ledger::{Climb, Until};
use crate::radius;
use crate::repair::{Goal, Limit};
use crate::seams::{Candidates, Conflicts, Length, Space};
use planematch_model::{Certificate, Phase};

/// Rounds of the ledger for each limit while a crossing matching is made plane. More reach a better start, but may
/// be spent on limits that no plane matching meets.
const UNTANGLING_ROUNDS: usize = 2;
/// Scans to win back one pair that was dropped for a conflict. More are seldom of use where that is easy at all.
const REJOINING_SCANS: u64 = 4096;
/// Rounds for the last pairs within the bottleneck, unless the caller chose the time. The result is proved without
/// them, and tightly packed knots would take all the time there is.
const FILLING_ROUNDS: usize = 7;
/// A climb starts with at most one free point in so many, beyond the allowance and the spare ones. More are left
/// where lengths nearly tie, as along a curve, and each of many rises would then search the same long paths.
const POINTS_PER_FREE_POINT: usize = 16;
const SPARE_FREE_POINTS: usize = 64;
/// Nor does it start on a lattice, whose edges are sought within this factor of the bound. From √2, diagonals hide it.
const LATTICE_SPREAD: f64 = 1.2;

impl<'a, G: Candidates> Descent<'a, G> {
    /// Drops the longest pairs for as long as their ends may stay free.
    pub(super) fn leave_out_longest(&mut self) {
        let room = (self.allowance - self.left_out.len()) / 2;
        let dropped = self.drop_while(|dropped, _| dropped.len() < room);
        self.left_out.extend(dropped.as_flattened());
    }

    pub(super) fn is_lattice(&self) -> bool {
        let above_floor = self.graph.space().length_near(LATTICE_SPREAD * self.bound.distance(self.graph));
        bulk::is_lattice(self.graph, &Limit::AtMost(above_floor), 0..self.graph.point_count() as u32)
    }

    /// Goes to the optimum from below, with all the pairs that it allows. If that costs too much, only the bound
    /// may have risen, unless just some of those pairs are missing.
    pub(super) fn climb<X: Conflicts>(&mut self, conflicts: &'a X) -> Option<X::Index<'a>> {
        self.monitor.enter(Phase::Bounding);
        let ceiling = self.next_target().or(self.bound.pair).filter(|_| !self.monitor.must_stop())?;
        if self.is_lattice() {
            return None;
        }
        let components = self.raise_to_components()?;
        let (start, floor) = (self.mates().clone(), self.bound.length);
        let too_long = self.too_long.iter().filter(|&pair| self.graph.space().compare(pair, &floor).is_gt());
        too_long.for_each(|[point, _]| self.repairer.matcher.mates_mut().unpair(point));
        self.too_long.clear();
        let stuck = self.repairer.match_near_points(&Limit::AtMost(floor));
        let most_free = self.allowance + SPARE_FREE_POINTS + self.graph.point_count() / POINTS_PER_FREE_POINT;
        if self.mates().free().count() > most_free {
            self.repairer.restart(start);
            self.survey();
            return None;
        }
        let mut brancher = Brancher::new(self.graph, conflicts, self.mates());
        let suspects = self.rematched.clone();
        let (is_done, bound) = Climb::new(
            &mut self.repairer,
            &mut brancher,
            components,
            floor,
            ceiling,
            self.allowance,
            suspects,
        )
        .run(stuck);
        bound.into_iter().for_each(|bound| self.raise(bound));
        if self.mates().free().count() <= self.allowance {
            self.fallback = None;
            self.note_changes_from(&start);
        } else {
            self.repairer.restart(start);
        }
        self.survey();
        is_done.then(|| brancher.into_index())
    }

    /// Whether the matching is known to meet the bound with all the pairs that it allows.
    pub(super) fn is_filled(&mut self) -> bool {
        self.longest().is_none() && self.fewest_free == Some(self.left_out.len())
    }

    /// Adds all the pairs that the bottleneck allows, if they may cross.
    pub(super) fn fill_with_crossings(&mut self) {
        if self.is_filled() {
            return;
        }
        let (before, limit) = (self.mates().checkpoint(), Limit::AtMost(self.bottleneck()));
        radius::grow_to_maximum(&mut self.repairer, limit);
        self.accept(before, self.mates().free().collect());
    }

    /// Goes on from the best crossing matching, and ends with all the pairs that its own bottleneck allows.
    pub(super) fn descend_leaving_out<X: Conflicts>(&mut self, conflicts: &'a X) -> X::Index<'a> {
        self.monitor.enter(Phase::Branching);
        let mut brancher = Brancher::new(self.graph, conflicts, self.mates());
        if let Some(fallback) = self.fallback.take()
            && !self.untangle_leaving_out(&mut brancher, fallback.bottleneck)
        {
            self.repairer.restart(fallback.mates);
            brancher = Brancher::new(self.graph, conflicts, self.mates());
        }
        self.survey();
        self.leave_out_longest();
        while let Some(longest) = self.next_target() {
            let (before, dropped) = (self.mates().checkpoint(), self.drop_longest(1));
            let until = Until { allowance: Some(self.allowance), ..Until::MAXIMUM };
            let proof = self.grow(&mut brancher, Limit::Below(self.graph.length(longest)), until);
            let free = Vec::from_iter(self.mates().free());
            if free.len() <= self.allowance {
                self.accept(before, free);
                self.leave_out_longest();
                continue;
            }
            self.undo(before, dropped);
            if proof.deficiency() > self.allowance {
                self.raise(Bound::of_parts(self.graph, longest, proof.parts().to_vec()));
            }
            break;
        }
        if !self.is_filled() {
            let (before, limit) = (self.mates().checkpoint(), Limit::AtMost(self.bottleneck()));
            let rounds = if self.monitor.may_give_up() { FILLING_ROUNDS } else { usize::MAX };
            self.grow(&mut brancher, limit, Until { rounds, ..Until::MAXIMUM });
            self.accept(before, self.mates().free().collect());
        }
        brancher.into_index()
    }

    /// Drops the pairs that are in a conflict, and wins as many back with little slack. Fails if that would not
    /// beat `to_beat`.
    fn untangle_leaving_out<X: Conflicts>(
        &mut self,
        brancher: &mut Brancher<'a, G, X>,
        to_beat: Length<G>,
    ) -> bool {
        let limits = self.untangling_limits(to_beat);
        let ends = self.drop_conflicts(brancher);
        if self.fewest_free.is_some() {
            self.rejoin(brancher, &ends);
        }
        let until = Until { allowance: Some(self.allowance), rounds: UNTANGLING_ROUNDS };
        for limit in limits {
            let (before, free) = (self.mates().checkpoint(), self.mates().free().count());
            if free > self.allowance {
                self.grow(brancher, Limit::AtMost(limit), until);
                self.accept(before, Vec::new());
            }
        }
        self.mates().free().count() <= self.allowance
    }

    /// Wins back dropped pairs close to their `ends`. If all come back, no search from every free point is needed.
    fn rejoin<X: Conflicts>(&mut self, brancher: &mut Brancher<'a, G, X>, ends: &[u32]) {
        let (before, monitor) = (self.mates().checkpoint(), self.monitor);
        for pair in ends.chunks(2).take_while(|_| !monitor.must_stop()) {
            let work_limit = self.repairer.work + REJOINING_SCANS;
            let goal = Goal { work_limit, ..Goal::new(Limit::AtMost(self.bound.length), 0) };
            if !matches!(brancher.attempt(&mut self.repairer, pair, &goal, u64::MAX), Verdict::Matched { .. })
            {
                break;
            }
        }
        self.accept(before, Vec::new());
    }

    fn grow<X: Conflicts>(
        &mut self,
        brancher: &mut Brancher<'a, G, X>,
        limit: Limit<Length<G>>,
        until: Until,
    ) -> Certificate {
        radius::grow_plane(&mut self.repairer, brancher, limit, until)
    }
}
