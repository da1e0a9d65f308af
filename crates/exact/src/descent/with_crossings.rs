//! The descent to the least bottleneck when pairs may cross.

use super::{Descent, Fallback};
use crate::Pair;
use crate::bound::{self, Bound};
use crate::repair::{AnyPair, Goal, Limit, Repair};
use crate::seams::{Candidates, Length, Space};
use planematch_model::Phase;
use std::cmp::Reverse;

/// A repair that scans more vertices than this is worth sharing among more pairs.
const COSTLY_REPAIR: u64 = 2_000;

/// The odd components are looked at once a repair has scanned one vertex for so many points.
const POINTS_PER_SCAN: u64 = 32;

impl<G: Candidates> Descent<'_, G> {
    /// Descends to the best matching that may cross, and raises the bound to it.
    ///
    /// With `keep_plane`, returns the last matching known to be plane, unless that is the final one.
    pub(super) fn descend_with_crossings(&mut self, keep_plane: bool) -> Option<Fallback<G>> {
        self.monitor.enter(Phase::Bounding);
        let mut plane = (keep_plane && !self.started_on_candidates)
            .then(|| Fallback { bottleneck: self.bottleneck(), mates: self.mates().clone() });
        let mut patience = COSTLY_REPAIR + self.graph.point_count() as u64 / POINTS_PER_SCAN;
        // Until a repair fails, take the bound for the optimum: each pair is then dropped only once.
        let mut trusts_bound = true;
        let (mut batch, mut failures) = (1, 0);
        while let Some(longest) = self.next_target(plane.is_none()) {
            let before = self.mates().checkpoint();
            let dropped = self.drop_longest(batch);
            let limit = if trusts_bound {
                Limit::AtMost(self.bound.length)
            } else {
                self.choose_limit(longest, failures)
            };
            let roots: Vec<u32> = dropped.as_flattened().iter().chain(&self.left_out).copied().collect();
            let work_before = self.repairer.work;
            let work_limit = work_before.saturating_add(patience);
            match self.repairer.repair(
                &roots,
                &Goal { work_limit, ..Goal::new(limit, self.left_out.len()) },
                &mut AnyPair,
            ) {
                Repair::Done => {
                    let left_out = self.repairer.still_free();
                    if keep_plane && plane.is_none() && self.repairer.has_left_candidates(before) {
                        let fallback =
                            Fallback { mates: self.mates().clone(), bottleneck: self.graph.length(longest) };
                        plane.insert(fallback).mates.roll_back(before);
                    }
                    self.accept(before, left_out);
                    let is_costly = self.repairer.work - work_before > COSTLY_REPAIR;
                    (batch, failures) =
                        (if is_costly && failures == 0 { batch.saturating_mul(2) } else { batch }, 0);
                    continue;
                }
                Repair::Stuck(trees) => {
                    trusts_bound = false;
                    let shortest = match limit {
                        Limit::Below(_) => longest,
                        Limit::AtMost(_) => self.repairer.shortest_escape(&trees, longest),
                    };
                    let leaf = self.repairer.leaf(&trees);
                    self.raise(Bound::new(self.graph, shortest, vec![leaf]));
                    (batch, failures) = (batch.min(dropped.len()).div_ceil(2), failures + 1);
                }
                Repair::Interrupted if self.repairer.work > work_limit => {
                    bound::from_odd_components(self.graph, self.bound.length)
                        .into_iter()
                        .for_each(|bound| self.raise(bound));
                    // That bound is most often the optimum.
                    (patience, batch, trusts_bound) = (u64::MAX, usize::MAX, true);
                }
                Repair::Interrupted => {}
            }
            self.repairer.matcher.mates_mut().roll_back(before);
            self.too_long.extend(dropped.into_iter().map(|pair| (self.graph.length(pair), Reverse(pair))));
        }
        plane
    }

    /// Frees the `count` longest pairs and all as long: lattices would repeat one search for each tie.
    fn drop_longest(&mut self, count: usize) -> Vec<Pair> {
        let mut dropped: Vec<Pair> = Vec::new();
        while let Some(pair) = self.longest() {
            if dropped.len() >= count
                && dropped.last().is_some_and(|&last| self.graph.length(pair) < self.graph.length(last))
            {
                break;
            }
            self.repairer.matcher.mates_mut().unpair(pair[0]);
            dropped.push(pair);
        }
        dropped
    }

    /// Asks for as much as the remaining pairs allow. A failure then raises the bound; after two in a
    /// row, the gap is halved instead, so that it cannot close in tiny steps.
    fn choose_limit(&mut self, longest: Pair, failures: u32) -> Limit<Length<G>> {
        let floor = self.bottleneck();
        if failures < 2 {
            return Limit::AtMost(floor);
        }
        let middle = self
            .graph
            .space()
            .length_near(self.bound.distance(self.graph).midpoint(self.graph.distance(longest)));
        let top = self.graph.length(longest);
        if failures < 6 && floor < middle && middle < top { Limit::AtMost(middle) } else { Limit::Below(top) }
    }
}
