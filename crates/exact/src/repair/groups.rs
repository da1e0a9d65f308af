//! What a forest proves while some of its trees still grow.
//!
//! A tree that has been offered all its pairs is stuck, unless it ran into one that is not. Stuck trees that ran
//! into each other form a *group*, and each group is a barrier on its own.

use super::Repairer;
use crate::seams::Candidates;
use planematch_blossom::TreeId;
use planematch_spatial::internal::DisjointSets;

impl<G: Candidates> Repairer<'_, G> {
    /// The groups of the last repair, each in order.
    pub(crate) fn stuck_groups(&self) -> Vec<Vec<TreeId>> {
        let matcher = &self.matcher;
        let has_pairs_left = |&tree: &TreeId| {
            let backlog = &self.backlogs[tree.index()];
            !(matcher.is_idle(tree) && backlog.unscanned.is_empty() && backlog.unqueried.is_empty())
        };
        let mut may_grow = vec![false; self.backlogs.len()];
        let mut growing = Vec::from_iter(matcher.trees().filter(has_pairs_left));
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
