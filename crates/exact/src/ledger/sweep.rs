//! Settles many open points in one repair, which ignores crossings.
//!
//! Its trees meet halfway and may use every shortcut, so a point costs a few scans where an attempt that branches
//! costs hundreds. Most groups that stick are small, and each becomes a part.

use super::Ledger;
use crate::Pair;
use crate::repair::{Goal, Repair, Rules};
use crate::seams::{Candidates, Conflicts, Length};
use rustc_hash::FxHashSet;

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
    /// Tries to join two far `roots`, without the pairs that were `tangled`.
    pub(super) fn join(&mut self, roots: Pair, goal: &Goal<Length<G>>, tangled: &FxHashSet<Pair>) -> Repair {
        let mut rules = AvoidKnots { accounted: &self.accounted, tangled, refused: Vec::new() };
        self.repairer.repair_toward(roots, goal, &mut rules)
    }

    /// Grows trees from `roots` without the pairs that were `tangled`. No part outlasts the `ceiling`.
    /// Returns the trees that are stuck without a proof, as a knot is in their way. Each begins with its root.
    pub(super) fn sweep(
        &mut self,
        roots: &[u32],
        goal: &Goal<Length<G>>,
        tangled: &FxHashSet<Pair>,
        ceiling: Pair,
    ) -> Vec<Vec<u32>> {
        let mut rules = AvoidKnots { accounted: &self.accounted, tangled, refused: Vec::new() };
        self.repairer.repair(roots, goal, &mut rules);
        let matcher = &self.repairer.matcher;
        let hindered =
            FxHashSet::from_iter(rules.refused.into_iter().filter_map(|from| matcher.tree_of(from)));
        let mut doubtful = Vec::new();
        for group in self.repairer.stuck_groups() {
            if group.iter().any(|tree| hindered.contains(tree)) || !self.record_group(&group, ceiling) {
                doubtful.extend(group.iter().map(|&tree| self.repairer.matcher.members(tree).to_vec()));
            }
        }
        doubtful
    }
}
