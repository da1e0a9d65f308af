//! What a forest proves while some of its trees still grow.
//!
//! A tree that has been offered all its pairs is stuck, unless it ran into one that is not. Stuck trees that ran
//! into each other form a *group*, and each group is a barrier on its own.

use super::Repairer;
use crate::seams::Candidates;
use planematch_blossom::TreeId;
use planematch_spatial::internal::DisjointSets;

impl<G: Candidates> Repairer<'_, G> {
    fn has_pairs_left(&self, tree: TreeId) -> bool {
        let backlog = &self.backlogs[tree.index()];
        !(self.matcher.is_idle(tree) && backlog.unscanned.is_empty() && backlog.unqueried.is_empty())
    }

    /// Whether a tree of the last repair is a group by itself.
    pub(crate) fn is_stuck_alone(&self, tree: TreeId) -> bool {
        !self.has_pairs_left(tree) && !self.matcher.was_blocked(tree)
    }

    /// The groups of the last repair, each in order. A few may be missing.
    pub(crate) fn stuck_groups(&self) -> Vec<Vec<TreeId>> {
        let matcher = &self.matcher;
        let mut may_grow = vec![false; self.backlogs.len()];
        let mut growing = Vec::from_iter(matcher.trees().filter(|&tree| self.has_pairs_left(tree)));
        while let Some(tree) = growing.pop() {
            if !std::mem::replace(&mut may_grow[tree.index()], true) {
                growing.extend(matcher.blocked_by(tree));
            }
        }

        let is_stuck = |tree: &TreeId| !may_grow[tree.index()];
        let (mut stuck, mut groups) =
            (Vec::from_iter(matcher.trees().filter(is_stuck)), DisjointSets::new(may_grow.len()));
        for &tree in &stuck {
            for other in matcher.blocked_by(tree).filter(is_stuck) {
                groups.join([tree.index() as u32, other.index() as u32]);
            }
        }
        let group = |tree: &TreeId| groups.root_of(tree.index() as u32);
        stuck.sort_by_cached_key(group);
        stuck.chunk_by(|a, b| group(a) == group(b)).map(Vec::from).collect()
    }
}
