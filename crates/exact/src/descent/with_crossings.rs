//! The way to the least bottleneck when pairs may cross: small steps while they are cheap, and ascents when not.
//!
//! The matching keeps to candidates, and so is plane, until an ascent or a last step takes other pairs. The matching
//! before that is kept as the fallback, for a time limit to return.

use super::pace::{Aim, Pace};
use super::{Descent, Fallback};
use crate::Pair;
use crate::ascent::{self, Ascended};
use crate::bound::{Bound, Components};
use crate::bulk;
use crate::repair::{AnyPair, Goal, Limit, Repair};
use crate::seams::{Candidates, Length, NoConflicts, Space};
use planematch_blossom::{Checkpoint, TreeId};
use planematch_model::Phase;

/// No steps are tried if more than so many pairs are so many times as long as the bound. With fewer or shorter ones,
/// steps often end before the components would be known.
const FAR_PAIRS: usize = 32;
const FAR_OVER_BOUND: f64 = 3.0;
/// Steps give way to an ascent after one scan for so many points, which is about what listing the graph costs.
const POINTS_PER_SCAN: u64 = 16;
/// If that leaves fewer scans for each long pair, only a few steps are taken: one path along a curve may replace them all.
const SCANS_PER_PAIR: u64 = 8;
const STEPS_AMONG_MANY: usize = 16;
/// The same share for a leap, which must have room for the best-first paths of `join_far_points`.
const POINTS_PER_SCAN_OF_A_LEAP: u64 = 8;
/// Scans allowed beyond those shares, so that small sets are not listed for nothing.
const SPARE_SCANS: u64 = 256;
/// A leap to the bound is tried if it drops no more pairs. With more it seldom succeeds within its scans.
const PAIRS_PER_LEAP: usize = 1024;
/// A leap with no more trees left when its scans are spent goes on to its end, which costs less than an ascent.
const TREES_NEAR_THE_END: usize = 8;
/// Before an ascent, which has no full matching until it ends, the bottleneck is brought within this factor of
/// the bound. Above √2, a lattice may use its diagonals, and all paths are short.
const NEAR_ENOUGH: f64 = 1.49;
/// With a larger allowance, a lattice that is near enough goes straight to the ascent. Steps and components find small
/// barriers sooner, but seldom so many.
const FEW_LEFT_OUT: usize = 64;

impl<'a, G: Candidates> Descent<'a, G> {
    /// Descends to the best matching that may cross, and raises the bound to it.
    pub(super) fn descend_with_crossings(&mut self) {
        self.monitor.enter(Phase::Bounding);
        let needs_ascent = self.allowance > FEW_LEFT_OUT && self.near_bound().is_none() && self.is_lattice();
        if !(needs_ascent || self.is_far_apart()) {
            let scans = self.scans(POINTS_PER_SCAN);
            let are_many = self.too_long.has_more_above((scans / SCANS_PER_PAIR) as usize, self.bound.length);
            self.step_down(Aim::Bound, scans, if are_many { STEPS_AMONG_MANY } else { usize::MAX });
        }
        if self.next_target().is_some() {
            if !needs_ascent {
                self.leap_toward_components();
            }
            self.ascend();
            self.step_down(Aim::JustBelow, u64::MAX, usize::MAX);
        }
    }

    /// Whether many pairs are far longer than the bound. They join odd clusters, which each step would flood.
    fn is_far_apart(&self) -> bool {
        let far = self.graph.space().length_near(FAR_OVER_BOUND * self.bound.distance(self.graph));
        self.too_long.has_more_above(FAR_PAIRS, far)
    }

    fn scans(&self, points_per_scan: u64) -> u64 {
        SPARE_SCANS + self.graph.point_count() as u64 / points_per_scan
    }

    /// Takes steps until the matching meets the bound, or the time, the `scans` or the `steps` are spent.
    fn step_down(&mut self, aim: Aim, scans: u64, steps: usize) {
        let (mut pace, work_limit) = (Pace::new(aim), self.repairer.work.saturating_add(scans));
        for _ in 0..steps {
            if self.next_target().is_none() || self.repairer.work >= work_limit {
                break;
            }
            self.step(&mut pace, work_limit);
        }
    }

    /// Drops the longest pairs and repairs. That lowers the bottleneck or raises the bound.
    fn step(&mut self, pace: &mut Pace, work_limit: u64) {
        let Some(longest) = self.next_target() else { return };
        let (before, work_before) = (self.mates().checkpoint(), self.repairer.work);
        let dropped = self.drop_longest(pace.batch);
        let limit = self.limit_for(pace.aim, longest);
        let goal = Goal { work_limit, ..Goal::new(limit, self.allowance) };
        match self.repairer.repair(&self.roots(&dropped), &goal, &mut AnyPair) {
            Repair::Done => {
                let leaves_candidates = !self.repairer.take_strays().is_empty() && self.is_plane();
                if leaves_candidates && pace.aim != Aim::JustBelow {
                    // Candidates may still do for a smaller step.
                    pace.back_off();
                    return self.undo(before, dropped);
                } else if leaves_candidates {
                    let fallback = Fallback { mates: self.mates().clone(), bottleneck: *limit.length() };
                    self.fallback.insert(fallback).mates.roll_back(before);
                }
                self.accept(before, self.repairer.still_free());
                return pace.succeeded(self.repairer.work - work_before);
            }
            Repair::Stuck(trees) if matches!(limit, Limit::Below(_)) => {
                let leaf = self.repairer.leaf(&trees);
                self.raise(Bound::new(self.graph, longest, vec![leaf]));
            }
            Repair::Stuck(trees) => {
                self.raise_to_escape(&trees, &limit, longest);
                pace.back_off();
            }
            Repair::Interrupted => {}
        }
        self.undo(before, dropped);
    }

    fn limit_for(&mut self, aim: Aim, longest: Pair) -> Limit<Length<G>> {
        let (graph, remaining) = (self.graph, self.bottleneck());
        let middle = graph.space().length_near(self.bound.distance(graph).midpoint(graph.distance(longest)));
        match aim {
            Aim::Bound => Limit::AtMost(self.bound.length),
            Aim::RemainingPairs => Limit::AtMost(remaining),
            Aim::Halfway { .. } if remaining < middle && middle < graph.length(longest) => {
                Limit::AtMost(middle)
            }
            Aim::Halfway { .. } | Aim::JustBelow => Limit::Below(graph.length(longest)),
        }
    }

    /// Raises the bound to that of the odd components, which is the optimum of most clustered sets. Returns the
    /// components within the bound, unless time ran out.
    pub(super) fn raise_to_components(&mut self) -> Option<Components<'a, G>> {
        let mut components = Components::within(self.graph, &self.bound.length, self.monitor)?;
        components.bound(self.allowance, self.monitor).into_iter().for_each(|bound| self.raise(bound));
        Some(components)
    }

    /// Leaps to the bound of the components, or else near it.
    fn leap_toward_components(&mut self) {
        self.raise_to_components();
        if !self.too_long.has_more_above(PAIRS_PER_LEAP, self.bound.length) {
            let work_limit = self.repairer.work + self.scans(POINTS_PER_SCAN_OF_A_LEAP);
            self.leap(Goal { work_limit, ..Goal::new(Limit::AtMost(self.bound.length), self.allowance) });
        }
        while let Some(near) = self.near_bound() {
            let (bound, limit) = (self.bound.length, Limit::AtMost(near));
            let scans =
                if bulk::is_curve(self.graph, &limit) { SPARE_SCANS } else { self.scans(POINTS_PER_SCAN) };
            self.leap(Goal { bulk_after: Some(scans), ..Goal::new(limit, self.allowance) });
            if self.bound.length == bound {
                break;
            }
        }
    }

    /// The length that is near enough to the bound, while there is both need and time to get there.
    fn near_bound(&mut self) -> Option<Length<G>> {
        self.next_target()?;
        let near = self.graph.space().length_near(NEAR_ENOUGH * self.bound.distance(self.graph));
        (self.bound.length < near && near < self.bottleneck()).then_some(near)
    }

    /// Replaces all pairs above the goal's limit by candidates at once, or raises the bound above it. Does neither
    /// if it runs out of work while far from done, or if only other pairs would do.
    fn leap(&mut self, goal: Goal<Length<G>>) {
        let Some(longest) = self.next_target() else { return };
        let before = self.mates().checkpoint();
        let dropped = self.drop_while(|_, length| !goal.limit.admits(&length));
        let mut repair = self.repairer.repair(&self.roots(&dropped), &goal, &mut AnyPair);
        if matches!(repair, Repair::Interrupted)
            && self.repairer.work > goal.work_limit
            && self.repairer.matcher.tree_count() <= TREES_NEAR_THE_END
        {
            let goal = Goal { work_limit: u64::MAX, ..goal };
            repair = self.repairer.repair(&self.repairer.still_free(), &goal, &mut AnyPair);
        }
        match repair {
            Repair::Done if self.repairer.take_strays().is_empty() => {
                return self.accept(before, self.repairer.still_free());
            }
            Repair::Stuck(trees) => self.raise_to_escape(&trees, &goal.limit, longest),
            Repair::Done | Repair::Interrupted => {}
        }
        self.undo(before, dropped);
    }

    /// Raises the bound to the shortest way out of stuck `trees`. That is at most as long as `longest`.
    fn raise_to_escape(&mut self, trees: &[TreeId], limit: &Limit<Length<G>>, longest: Pair) {
        let shortest = self.repairer.shortest_escape(trees, limit, &NoConflicts, longest);
        let leaf = self.repairer.leaf(trees);
        self.raise(Bound::new(self.graph, shortest, vec![leaf]));
    }

    /// Goes to the least bottleneck of the listed pairs, from the bound upward.
    fn ascend(&mut self) {
        let Some(longest) = self.next_target() else { return };
        let before = Fallback { mates: self.mates().clone(), bottleneck: self.graph.length(longest) };
        match ascent::ascend(&mut self.repairer, self.bound.length, longest, self.allowance) {
            Ascended::Interrupted => return self.repairer.restart(before.mates),
            Ascended::Unbeaten(bound) => {
                self.repairer.restart(before.mates);
                return self.raise(bound);
            }
            Ascended::Matched { bound, is_maximum } => {
                if let Some(bound) = bound.filter(|bound| bound.length > self.bound.length) {
                    self.raise(bound);
                }
                self.fewest_free = is_maximum.then(|| self.mates().free().count());
            }
        }
        let known = self.rematched.len();
        self.note_changes_from(&before.mates);
        let has_strayed = |&point: &u32| self.graph.has_other_pair(self.mates(), point);
        if self.is_plane() && self.rematched[known..].iter().any(has_strayed) {
            self.fallback = Some(before);
        }
        self.survey();
        if self.longest().is_some() {
            self.fewest_free = None;
        }
    }

    /// Frees the `count` longest pairs and all as long: lattices would repeat one search for each tie.
    pub(super) fn drop_longest(&mut self, count: usize) -> Vec<Pair> {
        let graph = self.graph;
        self.drop_while(|dropped, length| {
            dropped.len() < count || length == graph.length(dropped[dropped.len() - 1])
        })
    }

    /// Frees pairs above the bound, longest first. `goes_on` is given those freed so far and the next length.
    pub(super) fn drop_while(&mut self, goes_on: impl Fn(&[Pair], Length<G>) -> bool) -> Vec<Pair> {
        let mut dropped = Vec::new();
        while let Some(pair) = self.longest().filter(|&pair| goes_on(&dropped, self.graph.length(pair))) {
            self.repairer.matcher.mates_mut().unpair(pair[0]);
            dropped.push(pair);
        }
        dropped
    }

    pub(super) fn undo(&mut self, before: Checkpoint, dropped: Vec<Pair>) {
        self.repairer.matcher.mates_mut().roll_back(before);
        dropped.into_iter().for_each(|pair| self.too_long.push(pair));
    }
}
