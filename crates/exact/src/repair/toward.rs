//! A repair for two free points far apart, where a forest would flood all between them.
//!
//! Edmonds' search may scan in any order. Here each tree scans the vertex nearest to the other's root, so the cost
//! is about the length of the path and not the area around it.

use super::{Goal, Repair, Repairer, Rules};
use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use planematch_blossom::Step;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

impl<G: Candidates> Repairer<'_, G> {
    /// Grows the trees of two free `roots` in turn, until one augments or has no pair left. That one may be
    /// blocked by the other, and so be no barrier.
    pub(crate) fn repair_toward(
        &mut self,
        roots: Pair,
        goal: &Goal<Length<G>>,
        rules: &mut impl Rules,
    ) -> Repair {
        self.plant(&roots);
        let trees = Vec::from_iter(self.matcher.trees());
        let (graph, mut unscanned) = (self.graph, [BinaryHeap::new(), BinaryHeap::new()]);
        for &tree in trees.iter().cycle() {
            if self.matcher.tree_count() < 2 {
                break;
            }
            while let Some(step) = self.matcher.step() {
                if let Step::Scan(from) = step
                    && let Some(tree) = self.matcher.tree_of(from)
                {
                    let reach = graph.space().reach([roots[1 - tree.index()], from]);
                    // The upper half of the reach and the vertex make one word, so that the heap is quick.
                    unscanned[tree.index()].push(Reverse(reach.to_bits() >> 32 << 32 | u64::from(from)));
                }
            }
            if let Some(from) = unscanned[tree.index()].pop().map(|Reverse(nearest)| nearest as u32) {
                self.backlogs[tree.index()].unqueried.push_back(from);
                self.offer_edges(from, graph.neighbors(from).iter().copied(), goal, rules);
            } else if self.offer_other_pairs(tree, goal, rules) == Some(false) {
                return Repair::Stuck(vec![tree]);
            }
            if !self.tick(goal) {
                return Repair::Interrupted;
            }
        }
        Repair::Done
    }
}
