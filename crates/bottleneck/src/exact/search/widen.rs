//! The pairs out of a tree that are no Delaunay edges.

use super::{Goal, Limit, Rules, Search};
use crate::exact::Pair;
use crate::exact::escapes::{Escapes, Query};
use planematch_blossom::{Matcher, TreeId};
use std::collections::VecDeque;

/// A query ends after this many useful pairs, so that a crowded disk is not listed for nothing.
const PAIRS_PER_QUERY: usize = 4;

impl Search<'_> {
    /// Offers an idle tree other pairs until it grows. Returns whether it did, or `None` if interrupted.
    pub(super) fn widen<R: Rules>(&mut self, tree: TreeId, goal: &Goal, rules: &mut R) -> Option<bool> {
        // Where crossings count, the oldest vertex goes first: its path has the fewest pairs that may cross.
        let next = if R::ADMITS_ALL { VecDeque::back } else { VecDeque::front };
        let remove = if R::ADMITS_ALL { VecDeque::pop_back } else { VecDeque::pop_front };
        while let Some(&from) = next(&self.backlogs[tree.index()].unqueried) {
            if !R::ADMITS_ALL || self.may_hide_pairs(from, &goal.limit) {
                let (graph, mut found) = (self.graph, 0);
                self.query(from, tree, goal.limit.squared_reach(), &mut |query, to, is_blocked| {
                    let is_new = !query.matcher.is_inner(to) || query.matcher.tree_of(to) != Some(tree);
                    if is_new
                        && goal.limit.admits(&graph.length([from, to]))
                        && rules.admits([from, to], is_blocked)
                    {
                        found += usize::from(query.matcher.offer(from, to));
                        if found == PAIRS_PER_QUERY || query.matcher.tree_of(from).is_none() {
                            query.squared_reach = -1.0;
                        }
                    }
                });
                self.tick(goal).then_some(())?;
                if found > 0 {
                    self.widened = true;
                    return Some(true);
                }
            }
            remove(&mut self.backlogs[tree.index()].unqueried);
        }
        Some(false)
    }

    /// Whether a pair out of the blossom of `from` could be shorter than all such Delaunay edges.
    ///
    /// A path of Delaunay edges joins the ends of a pair inside its diametral disk. That path leaves
    /// the blossom by a shorter way out, or else into an inner vertex; and the vertex where it does so is
    /// nearer to the pair's far end. So only the neighbours of inner vertices need a query.
    fn may_hide_pairs(&self, from: u32, limit: &Limit) -> bool {
        let borders_inner =
            |&to: &u32| self.matcher.is_inner(to) && limit.admits(&self.graph.length([from, to]));
        self.graph.triangulation.has_duplicates() || self.graph.neighbors(from).iter().any(borders_inner)
    }

    fn query(
        &mut self,
        from: u32,
        tree: TreeId,
        squared_reach: f64,
        visitor: &mut impl FnMut(&mut Query, u32, &dyn Fn() -> bool),
    ) {
        let life = self.trees_before + tree.index() as u64;
        let escapes = self.escapes.get_or_insert_with(|| Escapes::new(self.graph));
        escapes.visit(&mut Query { matcher: &mut self.matcher, from, life, squared_reach }, visitor);
    }

    /// Whether `pair` leaves a blossom of the stuck `trees` for somewhere other than their barrier.
    pub(in crate::exact) fn is_escape(matcher: &mut Matcher, trees: &[TreeId], [from, to]: Pair) -> bool {
        let is_stuck = |point: u32| {
            matcher
                .tree_of(point)
                .is_some_and(|tree| trees.binary_search_by_key(&tree.index(), |t| t.index()).is_ok())
        };
        is_stuck(from)
            && !(matcher.is_inner(to) && is_stuck(to))
            && matcher.blossom(from) != matcher.blossom(to)
    }

    /// The shortest [escape](Self::is_escape) from the sorted `trees`, or `best` if none is shorter.
    pub(in crate::exact) fn shortest_escape(&mut self, trees: &[TreeId], mut best: Pair) -> Pair {
        let graph = self.graph;
        let mut best_length = graph.length(best);
        let mut consider = |matcher: &mut Matcher, pair: Pair| {
            if graph.length(pair) < best_length && Self::is_escape(matcher, trees, pair) {
                (best, best_length) = (pair, graph.length(pair));
            }
            best_length
        };
        let outer = |&tree: &TreeId| self.matcher.members(tree).iter().map(move |&point| (point, tree));
        let outer: Vec<_> =
            trees.iter().flat_map(outer).filter(|&(point, _)| !self.matcher.is_inner(point)).collect();
        // The Delaunay edges go first, to shrink the queries.
        let mut reach = consider(&mut self.matcher, [outer[0].0; 2]);
        for &(from, _) in &outer {
            graph.neighbors(from).iter().for_each(|&to| reach = consider(&mut self.matcher, [from, to]));
        }
        for (from, tree) in outer {
            if self.may_hide_pairs(from, &Limit::Below(reach)) {
                self.query(from, tree, reach.squared_ceiling(), &mut |query, to, _| {
                    reach = consider(query.matcher, [from, to]);
                    query.squared_reach = reach.squared_ceiling();
                });
            }
        }
        best
    }
}
