//! Settles many open points in one repair, which ignores crossings.
//!
//! Its trees meet halfway and may use every shortcut, so a point costs a few scans where an attempt that branches
//! costs hundreds. Most groups that stick are small, and each becomes a part.

use super::{Ledger, Part};
use crate::Pair;
use crate::repair::{Goal, Rules};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_blossom::TreeId;
use planematch_model::Node;
use planematch_model::internal::{Sets, Step, step};
use rustc_hash::FxHashSet;
use std::cmp::min_by_key;

/// Keeps a repair from tying again the knots that are known.
struct AvoidKnots<'a> {
    accounted: &'a [bool],
    tangled: &'a FxHashSet<Pair>,
    /// The outer vertices that were refused a pair. Their trees prove nothing.
    refused: Vec<u32>,
}

impl AvoidKnots<'_> {
    #[inline(always)]
    fn admits_unless(&mut self, is_knotted: bool, from: u32) -> bool {
        if is_knotted {
            self.refused.push(from);
        }
        !is_knotted
    }
}

impl Rules for AvoidKnots<'_> {
    const ALL_PAIRS: bool = true;
    const HAS_BANS: bool = false;

    #[inline(always)]
    fn admits_candidate(&mut self, [from, to]: Pair) -> bool {
        self.admits_unless(self.accounted[to as usize], from)
    }

    fn admits_any(&mut self, [from, to]: Pair) -> bool {
        let is_tangled = self.tangled.contains(&[from.min(to), from.max(to)]);
        self.admits_unless(is_tangled || self.accounted[to as usize], from)
    }
}

impl<G: Candidates, X: Conflicts> Ledger<'_, '_, G, X> {
    /// Grows trees from `roots` without the pairs that were `tangled`. No part outlasts the `ceiling`.
    /// Returns the roots that are stuck without a proof, as a knot is in their way.
    pub(super) fn sweep(
        &mut self,
        roots: &[u32],
        goal: &Goal<Length<G>>,
        tangled: &FxHashSet<Pair>,
        ceiling: Pair,
    ) -> Vec<u32> {
        let mut rules = AvoidKnots { accounted: &self.accounted, tangled, refused: Vec::new() };
        self.repairer.repair(roots, goal, &mut rules);
        let matcher = &self.repairer.matcher;
        let hindered =
            FxHashSet::from_iter(rules.refused.into_iter().filter_map(|from| matcher.tree_of(from)));
        let mut doubtful = Vec::new();
        for group in self.repairer.stuck_groups() {
            if group.iter().any(|tree| hindered.contains(tree)) || !self.record_group(&group, ceiling) {
                doubtful.extend(group.iter().map(|&tree| self.repairer.matcher.members(tree)[0]));
            }
        }
        doubtful
    }

    /// Makes one part of a group and of the parts that it overlaps, unless that fails or proves no more than they do.
    fn record_group(&mut self, group: &[TreeId], ceiling: Pair) -> bool {
        let stuck = self.repairer.matcher.barrier(group);
        let overlapped = self.owners_of(&Vec::from_iter(stuck.odd_sets().flatten()));
        let (mut barrier, mut odd_sets) = (stuck.vertices().to_vec(), Sets::default());
        let are_new = stuck.odd_sets().map(|mut set| set.all(|point| self.owner(point).is_none()));
        stuck.odd_sets().zip(are_new).filter(|&(_, is_new)| is_new).for_each(|(set, _)| odd_sets.push(set));
        let (mut before, mut expiry) = (0, ceiling);
        for part in overlapped.iter().map(|&part| &self.parts[part]) {
            let Step::Leaf { barrier: vertices, odd_sets: sets } = step(&part.nodes[0]) else { return false };
            barrier.extend(vertices);
            sets.iter().for_each(|set| odd_sets.push(set.iter().copied()));
            before += part.deficiency;
            expiry =
                min_by_key(expiry, part.expiry.unwrap_or(ceiling), |&pair| self.repairer.graph.length(pair));
        }
        barrier.sort_unstable();
        barrier.dedup();
        let (footprint, deficiency) =
            (odd_sets.members(), odd_sets.iter().len().saturating_sub(barrier.len()));
        let is_in_barrier = |point| barrier.binary_search(point).is_ok();
        if deficiency <= before || (before > 0 && footprint.iter().any(is_in_barrier)) {
            return false;
        }
        let nodes = vec![Node::leaf(barrier, odd_sets.iter().map(|set| set.iter().copied()))];
        let expiry = Some(self.repairer.shortest_escape(group, expiry));
        overlapped.into_iter().for_each(|part| _ = self.release(part));
        self.record(Part { nodes, footprint: footprint.to_vec(), deficiency, expiry });
        true
    }
}
