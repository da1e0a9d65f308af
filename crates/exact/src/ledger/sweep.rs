//! Settles many open points in one repair, which ignores crossings.
//!
//! Its trees meet halfway and may use every shortcut, so a point costs a few scans where an attempt that branches
//! costs hundreds. Most groups that stick are small, and each becomes a part.
//!
//! A proof holds whatever matching it was found from. So the two halves of a large set can be swept side by side, each
//! on a matching of its own, and the ledger hears of their groups afterwards.

use super::Ledger;
use crate::Pair;
use crate::repair::{Goal, Limit, Repair, Repairer, Rules};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_blossom::Barrier;
use planematch_blossom::internal::change_to;
use planematch_spatial::join;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Trees that are stuck together.
pub(super) struct Group {
    /// The members of each, its root first.
    trees: Vec<Vec<u32>>,
    /// Their barrier and its shortest escape, unless a knot was in their way.
    proof: Option<(Barrier, Pair)>,
}

/// Keeps a repair from tying again the knots that are known, and to its own `points`.
struct AvoidKnots<'a, X> {
    conflicts: &'a X,
    points: Range<u32>,
    closed: &'a [bool],
    tangled: &'a FxHashSet<Pair>,
    /// The outer vertices that were refused a pair. Their trees prove nothing.
    refused: Vec<u32>,
}

impl<X> AvoidKnots<'_, X> {
    #[inline(always)]
    fn admits_unless(&mut self, is_tangled: bool, [from, to]: Pair) -> bool {
        let is_refused = is_tangled || self.closed[to as usize] || !self.points.contains(&to);
        if is_refused {
            self.refused.push(from);
        }
        !is_refused
    }
}

impl<X: Conflicts> Rules for AvoidKnots<'_, X> {
    const ALL_PAIRS: bool = true;
    const HAS_BANS: bool = false;

    #[inline(always)]
    fn admits_candidate(&mut self, pair: Pair) -> bool {
        self.admits_unless(false, pair)
    }

    fn admits_any(&mut self, [from, to]: Pair) -> bool {
        self.admits_unless(self.tangled.contains(&[from.min(to), from.max(to)]), [from, to])
    }

    /// A whole cluster of the other half may be within reach, and is refused without this test.
    fn is_blocked(&mut self, pair: Pair, links: &[u32]) -> bool {
        self.points.contains(&pair[1]) && self.conflicts.is_blocked(pair, links)
    }
}

/// Searches the set, or one half of it.
pub(super) struct Sweeper<'s, 'a, G: Candidates, X> {
    pub(super) repairer: &'s mut Repairer<'a, G>,
    rules: AvoidKnots<'s, X>,
    limit: Limit<Length<G>>,
}

impl<G: Candidates, X: Conflicts> Sweeper<'_, '_, G, X> {
    /// Tries to join two far `roots` within so many `scans`.
    pub(super) fn join(&mut self, roots: Pair, scans: u64) -> Repair {
        self.repairer.repair_toward(roots, &self.goal(0, scans), &mut self.rules)
    }

    /// Grows trees from `roots` until `left_open` are left, or the `scans` are spent. No proof outlasts the `ceiling`.
    pub(super) fn sweep(&mut self, roots: &[u32], left_open: usize, scans: u64, ceiling: Pair) -> Vec<Group> {
        self.rules.refused.clear();
        self.repairer.repair(roots, &self.goal(left_open, scans), &mut self.rules);
        let Self { repairer, rules, limit } = self;
        let hindered =
            FxHashSet::from_iter(rules.refused.iter().filter_map(|&from| repairer.matcher.tree_of(from)));
        let groups = repairer.stuck_groups().into_iter().map(|group| Group {
            trees: group.iter().map(|&tree| repairer.matcher.members(tree).to_vec()).collect(),
            proof: (!group.iter().any(|tree| hindered.contains(tree))).then(|| {
                (
                    repairer.matcher.barrier(&group),
                    repairer.shortest_escape(&group, limit, rules.conflicts, ceiling),
                )
            }),
        });
        groups.collect()
    }

    fn goal(&self, left_open: usize, scans: u64) -> Goal<Length<G>> {
        Goal {
            exhaustive: true,
            excuses_stuck_trees: true,
            takes_straight_paths: self.rules.points.len() == self.repairer.graph.point_count(),
            work_limit: self.repairer.work.saturating_add(scans),
            ..Goal::new(self.limit, left_open)
        }
    }
}

impl<'a, G: Candidates, X: Conflicts> Ledger<'_, 'a, G, X> {
    /// For the whole set, without the pairs that were `tangled`.
    pub(super) fn sweeper<'s>(&'s mut self, tangled: &'s FxHashSet<Pair>) -> Sweeper<'s, 'a, G, X> {
        let points = 0..self.accounted.len() as u32;
        let rules = AvoidKnots {
            conflicts: self.brancher.conflicts,
            points,
            closed: &self.accounted,
            tangled,
            refused: Vec::new(),
        };
        Sweeper { repairer: self.repairer, rules, limit: self.limit }
    }

    /// Lets `search` work on the sorted `roots`, or on those of each half side by side. Returns all that it found.
    pub(super) fn in_halves<T: Send>(
        &mut self,
        roots: &[u32],
        tangled: &FxHashSet<Pair>,
        search: impl Fn(&mut Sweeper<'_, 'a, G, X>, &[u32]) -> Vec<T> + Sync,
    ) -> Vec<T> {
        let count = self.accounted.len();
        if !self.needs_helper(roots.len()) {
            return search(&mut self.sweeper(tangled), roots);
        }
        let mut taken = self.take_helper();
        let (own, helper, conflicts) = (&mut *self.repairer, &mut taken.repairer, self.brancher.conflicts);
        let (middle, work, limit) = (count / 2, own.work, self.limit);
        let (mates, mut closed) = (own.matcher.mates(), self.accounted.clone());
        for (point, &mate) in mates.as_slice()[..middle].iter().enumerate() {
            if (mate as usize).wrapping_sub(middle) < count - middle {
                (closed[point], closed[mate as usize]) = (true, true);
            }
        }
        let run = |repairer: &mut Repairer<'a, G>, points: Range<usize>, roots: &[u32]| {
            repairer.matcher.map_labels(points.start);
            let points = points.start as u32..points.end as u32;
            let rules = AvoidKnots { conflicts, points, closed: &closed, tangled, refused: Vec::new() };
            search(&mut Sweeper { repairer, rules, limit }, roots)
        };
        let (low, high) = roots.split_at(roots.partition_point(|&root| (root as usize) < middle));
        let (mut found, more) = join(count, || run(own, 0..middle, low), || run(helper, middle..count, high));
        change_to(own.matcher.mates_mut(), middle, &helper.matcher.mates().as_slice()[middle..]);
        own.strayed_from.extend(helper.take_strays());
        own.work += helper.work - work;
        self.helper = Some(taken);
        found.extend(more);
        found
    }

    /// Makes parts of `groups`. Returns the trees that are stuck without a proof, each with its root first.
    pub(super) fn record_groups(&mut self, groups: Vec<Group>) -> Vec<Vec<u32>> {
        let mut doubtful = Vec::new();
        for Group { trees, proof } in groups {
            if !proof.is_some_and(|(barrier, escape)| self.record_barrier(&barrier, escape)) {
                doubtful.extend(trees);
            }
        }
        doubtful
    }
}
