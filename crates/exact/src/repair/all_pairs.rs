//! The pairs out of a tree that are no candidates. They are found by range searches, and only once the tree is stuck.
//!
//! An *escape* is a pair from a blossom of a stuck tree to anywhere but that blossom and the barrier. A barrier
//! proves that every full matching has an escape, so the shortest one is a lower bound.

use super::range_search::{Query, RangeSearch};
use super::{Goal, Limit, Repairer, Rules};
use crate::Pair;
use crate::seams::{Candidates, Conflicts, Length, Space};
use planematch_blossom::{Matcher, TreeId};
use std::collections::VecDeque;

/// A range search ends after this many useful pairs, so that a crowded disk is not listed for nothing. Fewer
/// repeat the way down the tree more often.
const PAIRS_PER_QUERY: usize = 4;
/// So many pairs through a point cost about one scan. On a line, each search meets all other points that way.
const BLOCKED_PER_SCAN: u64 = 16;
/// The search for an escape passes over so many such pairs for each outer vertex. More give later expiries, and take
/// quadratic time on a line.
const BLOCKED_PER_VERTEX: usize = 64;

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
            let queries_all = R::HAS_BANS || self.backlogs[tree.index()].queries_all;
            if queries_all || self.may_hide_pairs(from, goal.limit.length()) {
                let (has_grown, blocked) = self.offer_pairs_of(from, tree, &goal.limit, rules);
                (0..=blocked / BLOCKED_PER_SCAN).all(|_| self.tick(goal)).then_some(())?;
                if has_grown {
                    return Some(true);
                } else if blocked > 0 && !queries_all {
                    let (backlog, matcher) = (&mut self.backlogs[tree.index()], &self.matcher);
                    let is_other_outer = |&point: &u32| point != from && !matcher.is_inner(point);
                    backlog.unqueried =
                        matcher.members(tree).iter().copied().filter(is_other_outer).collect();
                    backlog.queries_all = true;
                    continue;
                }
            }
            remove(&mut self.backlogs[tree.index()].unqueried);
        }
        Some(false)
    }

    /// Tells whether the tree grew, and how many pairs passed through a point.
    fn offer_pairs_of<R: Rules>(
        &mut self,
        from: u32,
        tree: TreeId,
        limit: &Limit<Length<G>>,
        rules: &mut R,
    ) -> (bool, u64) {
        let (graph, links, mut found, mut blocked) = (self.graph, self.links.of(from), 0, 0);
        self.query(from, tree.index(), *limit, R::HAS_BANS, &mut |query, to| {
            let is_new = !query.matcher.is_inner(to) || query.matcher.tree_of(to) != Some(tree);
            if is_new && limit.admits_pair(graph, [from, to]) {
                if rules.is_blocked([from, to], &links) {
                    return blocked += 1;
                }
                found += usize::from(rules.admits_any([from, to]) && query.matcher.offer(from, to));
                if found == PAIRS_PER_QUERY || query.matcher.tree_of(from).is_none() {
                    query.stop();
                }
            }
        });
        self.strayed_from.extend((found > 0).then_some(from));
        (found > 0, blocked)
    }

    /// Whether a pair out of the blossom of `from`, up to `length`, could be shorter than all such candidate edges.
    ///
    /// Where the candidates [bridge every pair](Candidates::bridges_every_pair), the bridge leaves
    /// the blossom by a shorter way out, or else into an inner vertex; and the vertex where it does so is
    /// nearer to the pair's far end. So only those with a shorter edge to an inner vertex need a query, unless one of
    /// their pairs passes through a point.
    fn may_hide_pairs(&self, from: u32, length: &Length<G>) -> bool {
        let borders_inner =
            |&to: &u32| self.matcher.is_inner(to) && self.graph.space().compare([from, to], length).is_lt();
        !self.graph.bridges_every_pair() || self.graph.neighbors(from).iter().any(borders_inner)
    }

    /// Visits the points within `limit` and outside the blossom of `from`. It may leave out neighbours.
    fn query(
        &mut self,
        from: u32,
        tree: usize,
        limit: Limit<Length<G>>,
        will_recur: bool,
        visitor: &mut impl FnMut(&mut Query<Length<G>>, u32),
    ) {
        let life = Some(self.trees_before + tree as u64);
        let space = self.graph.space();
        let (reach, below) =
            (space.reach_of(limit.length()), matches!(limit, Limit::Below(_)).then_some(*limit.length()));
        let mut query = Query { matcher: &mut self.matcher, from, life, reach, below };
        let search = self.range_search.get_or_insert_with(|| RangeSearch::new(space));
        if will_recur {
            self.recent.remember(self.graph, search, &mut query);
        }
        let Some(others) = self.recent.others(&query) else {
            return search.visit(space, &mut query, visitor);
        };
        for &to in others {
            if space.reach([from, to]) <= query.reach && !query.shares_blossom(to) {
                visitor(&mut query, to);
            }
        }
    }

    /// The shortest escape from the sorted `trees` that is beyond the `limit` and passes through no point, or `best` if
    /// none is shorter. Among very many that do pass through one, it may give one of those, which is shorter still.
    pub(crate) fn shortest_escape(
        &mut self,
        trees: &[TreeId],
        limit: &Limit<Length<G>>,
        conflicts: &impl Conflicts,
        mut best: Pair,
    ) -> Pair {
        let (graph, space) = (self.graph, self.graph.space());
        let is_better = |matcher: &mut Matcher, pair: Pair, shortest: &Length<G>| {
            space.compare(pair, shortest).is_lt() && is_escape(matcher, trees, pair)
        };
        let outer = |&tree: &TreeId| self.matcher.members(tree).iter().map(move |&point| (point, tree));
        let mut outer: Vec<_> =
            trees.iter().flat_map(outer).filter(|&(point, _)| !self.matcher.is_inner(point)).collect();
        // The candidates go first, to shrink the queries.
        let (mut shortest, mut was_refused) = (graph.length(best), false);
        for pair in
            outer.iter().flat_map(|&(from, _)| graph.neighbors(from).iter().map(move |&to| [from, to]))
        {
            if is_better(&mut self.matcher, pair, &shortest) {
                match limit.admits_pair(graph, pair) {
                    true => was_refused = true,
                    false => (best, shortest) = (pair, graph.length(pair)),
                }
            }
        }
        let mut passes = 0..BLOCKED_PER_VERTEX * outer.len();
        for is_last_pass in [false, true] {
            outer.retain(|&(from, tree)| {
                if !was_refused && (is_last_pass || !self.may_hide_pairs(from, &shortest)) {
                    return true;
                }
                let links = self.links.of(from);
                self.query(from, tree.index(), Limit::Below(shortest), false, &mut |query, to| {
                    if is_better(query.matcher, [from, to], &shortest) {
                        if limit.admits_pair(graph, [from, to])
                            || (conflicts.is_blocked([from, to], &links) && passes.next().is_some())
                        {
                            return was_refused = true;
                        }
                        (best, shortest) = ([from, to], graph.length([from, to]));
                        (query.reach, query.below) = (space.reach_of(&shortest), Some(shortest));
                    }
                });
                false
            });
        }
        best
    }
}
