//! Parts without branches, which join with those that they overlap by a union of their sets.

use super::{Ledger, Part};
use crate::Pair;
use crate::bound::Components;
use crate::seams::{Candidates, Conflicts};
use planematch_blossom::Barrier;
use planematch_model::Node;
use planematch_model::internal::{Sets, Step, step};
use std::cmp::min_by_key;

/// What is to take the place of some parts.
struct Union {
    parts: Vec<usize>,
    /// In order.
    barrier: Vec<u32>,
    odd_sets: Sets,
    expiry: Pair,
}

impl<G: Candidates, X: Conflicts> Ledger<'_, '_, G, X> {
    /// Makes a part of a barrier that holds up to its shortest `escape`, and tells whether that proves more.
    pub(super) fn record_barrier(&mut self, stuck: &Barrier, escape: Pair) -> bool {
        let footprint = Vec::from_iter(stuck.odd_sets().flatten());
        let Some(mut union) = self.union(&footprint, stuck.vertices(), escape) else { return false };
        let are_new = stuck.odd_sets().map(|mut set| set.all(|point| self.parts.owner(point).is_none()));
        stuck
            .odd_sets()
            .zip(are_new)
            .filter(|&(_, is_new)| is_new)
            .for_each(|(set, _)| union.odd_sets.push(set));
        self.record_union(union)
    }

    /// Accounts for those of the `open` points that are alone in their component: what its parts leave of it is an odd
    /// set. A tree would find the same, at ten times the cost for each point. Returns those that need a search.
    pub(super) fn record_components(
        &mut self,
        components: &mut Components<G>,
        open: &[u32],
        ceiling: Pair,
    ) -> Vec<u32> {
        let graph = self.repairer.graph;
        let mut roots = Vec::from_iter(open.iter().map(|&point| components.root(point)));
        roots.sort_unstable();
        let lone = roots.chunk_by(|a, b| a == b).filter(|run| run.len() == 1).map(|run| run[0]);
        let small = lone.filter(|&root| 2 * components.size(root) <= graph.point_count());
        let (components, exits) = components.describe(&Vec::from_iter(small));
        for (component, exit) in components.iter().zip(exits) {
            let expiry = min_by_key(ceiling, exit, |&pair| graph.length(pair));
            let Some(mut union) = self.union(component, &[], expiry) else { continue };
            let is_left = |point: &&u32| {
                self.parts.owner(**point).is_none() && union.barrier.binary_search(point).is_err()
            };
            let rest = Vec::from_iter(component.iter().filter(is_left).copied());
            if rest.len() % 2 == 1 {
                union.odd_sets.push(rest);
                self.record_union(union);
            }
        }
        self.open_of(open)
    }

    /// Joins a `barrier` and the parts that hold any of `points`, unless one has branches.
    fn union(&self, points: &[u32], barrier: &[u32], expiry: Pair) -> Option<Union> {
        let (parts, barrier, odd_sets) = (self.parts.owners_of(points), barrier.to_vec(), Sets::default());
        let mut union = Union { parts, barrier, odd_sets, expiry };
        for part in union.parts.iter().map(|&part| &self.parts.list[part]) {
            let Step::Leaf { barrier, odd_sets } = step(&part.nodes[0]) else { return None };
            union.barrier.extend(barrier);
            odd_sets.iter().for_each(|set| union.odd_sets.push(set.iter().copied()));
            union.expiry = min_by_key(union.expiry, part.expiry?, |&pair| self.repairer.graph.length(pair));
        }
        union.barrier.sort_unstable();
        union.barrier.dedup();
        Some(union)
    }

    /// Fails if the union is no proof, or proves no more than its parts.
    fn record_union(&mut self, Union { parts, barrier, odd_sets, expiry }: Union) -> bool {
        let before: usize = parts.iter().map(|&part| self.parts.list[part].deficiency).sum();
        let (footprint, deficiency) =
            (odd_sets.members(), odd_sets.iter().len().saturating_sub(barrier.len()));
        let is_in_barrier = |point| barrier.binary_search(point).is_ok();
        if deficiency <= before || (before > 0 && footprint.iter().any(is_in_barrier)) {
            return false;
        }
        let nodes = vec![Node::leaf(barrier, odd_sets.iter().map(|set| set.iter().copied()))];
        parts.into_iter().for_each(|part| _ = self.release(part));
        self.record(Part { nodes, footprint: footprint.to_vec(), deficiency, expiry: Some(expiry) });
        true
    }
}
