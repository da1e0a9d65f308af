//! The pairs out of a tree that are no candidates. They are found by range searches, and only once the tree is stuck.
//!
//! An *escape* is a pair from a blossom of a stuck tree to anywhere but that blossom and the barrier. A barrier
//! proves that every full matching has an escape, so the shortest one is a lower bound.

use super::range_search::{Query, RangeSearch};
use super::{Goal, Limit, Repairer, Rules};
use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use planematch_blossom::{Matcher, TreeId};
use std::collections::VecDeque;

/// A range search ends after this many useful pairs, so that a crowded disk is not listed for nothing. Fewer
/// repeat the way down the tree more often.
const PAIRS_PER_QUERY: usize = 4;

/// Whether `pair` leaves a blossom of the sorted, stuck `trees` for somewhere other than their barrier.
pub(crate) fn is_escape(matcher: &mut Matcher, trees: &[TreeId], [from, to]: Pair) -> bool {
    let is_stuck = |point: u32| {
        matcher
            .tree_of(point)
            .is_some_and(|tree| trees.binary_search_by_key(&tree.index(), |t| t.index()).is_ok())
    };
    is_stuck(from) && !(matcher.is_inner(to) && is_stuck(to)) && matcher.blossom(from) != matcher.blossom(to)
}

impl<G: Candidates> Repairer<'_, G> {
    /// Offers an idle tree other pairs until it grows. Returns whether it did, or `None` if interrupted.
    pub(super) fn offer_other_pairs<R: Rules>(
        &mut self,
        tree: TreeId,
        goal: &Goal<Length<G>>,
        rules: &mut R,
    ) -> Option<bool> {
        // Where crossings count, the oldest vertex goes first: its path has the fewest pairs that may cross.
        let next = if R::HAS_BANS { VecDeque::front } else { VecDeque::back };
        let remove = if R::HAS_BANS { VecDeque::pop_front } else { VecDeque::pop_back };
        while let Some(&from) = next(&self.backlogs[tree.index()].unqueried) {
            if R::HAS_BANS || self.may_hide_pairs(from, &goal.limit) {
                let (graph, mut found) = (self.graph, 0);
                self.query(from, tree.index(), goal.limit, &mut |query, to| {
                    let is_new = !query.matcher.is_inner(to) || query.matcher.tree_of(to) != Some(tree);
                    if is_new && goal.limit.admits_pair(graph, [from, to]) && rules.admits_any([from, to]) {
                        found += usize::from(query.matcher.offer(from, to));
                        if found == PAIRS_PER_QUERY || query.matcher.tree_of(from).is_none() {
                            query.stop();
                        }
                    }
                });
                self.tick(goal).then_some(())?;
                if found > 0 {
                    self.used_range_search = true;
                    return Some(true);
                }
            }
            remove(&mut self.backlogs[tree.index()].unqueried);
        }
        Some(false)
    }

    /// Whether a pair out of the blossom of `from` could be shorter than all such candidate edges.
    ///
    /// Where the candidates [bridge every pair](Candidates::bridges_every_pair), the bridge leaves
    /// the blossom by a shorter way out, or else into an inner vertex; and the vertex where it does so is
    /// nearer to the pair's far end. So only the neighbours of inner vertices need a query.
    fn may_hide_pairs(&self, from: u32, limit: &Limit<Length<G>>) -> bool {
        let borders_inner =
            |&to: &u32| self.matcher.is_inner(to) && limit.admits_pair(self.graph, [from, to]);
        !self.graph.bridges_every_pair() || self.graph.neighbors(from).iter().any(borders_inner)
    }

    fn query(
        &mut self,
        from: u32,
        tree: usize,
        limit: Limit<Length<G>>,
        visitor: &mut impl FnMut(&mut Query<Length<G>>, u32),
    ) {
        let life = self.trees_before + tree as u64;
        let space = self.graph.space();
        let (reach, below) =
            (space.reach_of(limit.length()), matches!(limit, Limit::Below(_)).then_some(*limit.length()));
        let mut query = Query { matcher: &mut self.matcher, from, life, reach, below };
        self.range_search.get_or_insert_with(|| RangeSearch::new(space)).visit(space, &mut query, visitor);
    }

    /// The shortest pair from one of `points` that is longer than `floor`, or `best` if none is shorter.
    pub(crate) fn shortest_above(&mut self, points: &[u32], floor: Length<G>, mut best: Pair) -> Pair {
        let graph = self.graph;
        self.matcher.clear();
        for &from in points {
            let mut shortest = graph.length(best);
            self.query(from, 0, Limit::Below(shortest), &mut |query, to| {
                if floor < graph.length([from, to]) && graph.length([from, to]) < shortest {
                    (best, shortest) = ([from, to], graph.length([from, to]));
                    (query.reach, query.below) = (graph.space().reach_of(&shortest), Some(shortest));
                }
            });
        }
        self.work += points.len() as u64;
        best
    }

    /// The shortest escape from the sorted `trees`, or `best` if none is shorter.
    pub(crate) fn shortest_escape(&mut self, trees: &[TreeId], mut best: Pair) -> Pair {
        let graph = self.graph;
        let mut best_length = graph.length(best);
        let mut consider = |matcher: &mut Matcher, pair: Pair| {
            if graph.length(pair) < best_length && is_escape(matcher, trees, pair) {
                (best, best_length) = (pair, graph.length(pair));
            }
            best_length
        };
        let outer = |&tree: &TreeId| self.matcher.members(tree).iter().map(move |&point| (point, tree));
        let outer: Vec<_> =
            trees.iter().flat_map(outer).filter(|&(point, _)| !self.matcher.is_inner(point)).collect();
        // The candidates go first, to shrink the queries.
        let mut shortest = consider(&mut self.matcher, [outer[0].0; 2]);
        for &(from, _) in &outer {
            graph.neighbors(from).iter().for_each(|&to| shortest = consider(&mut self.matcher, [from, to]));
        }
        for (from, tree) in outer {
            if self.may_hide_pairs(from, &Limit::Below(shortest)) {
                self.query(from, tree.index(), Limit::Below(shortest), &mut |query, to| {
                    shortest = consider(query.matcher, [from, to]);
                    (query.reach, query.below) = (graph.space().reach_of(&shortest), Some(shortest));
                });
            }
        }
        best
    }
}
