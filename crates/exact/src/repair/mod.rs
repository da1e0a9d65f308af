//! A *repair* matches free points with pairs under a limit, or proves that too many must stay free.
//!
//! Each free point is the root of an alternating tree in Edmonds' forest. The graph is never built: a tree is
//! offered its links, where it sticks its other candidate edges, and last any pair (`all_pairs`). A tree that is
//! still stuck then has no pair out of its blossoms, except to inner vertices. Those are a *barrier*.
//!
//! Trees flood the area between their roots, so a long repair first tries two shortcuts that may miss paths:
//! *straight paths*, by best-first search, for a few roots, and `bulk` for many.

mod all_pairs;
mod goal;
mod groups;
mod range_search;
mod recent;
mod toward;

pub(crate) use all_pairs::is_escape;
pub(crate) use goal::{AnyCandidate, AnyPair, Goal, Limit, Rules};

use crate::bulk::{self, Edges, MANY_TREES, Within};
use crate::heuristic::{Links, join_far_points};
use crate::seams::{Candidates, Length, Space};
use planematch_blossom::internal::change_to;
use planematch_blossom::{Matcher, Mates, Step, TreeId};
use planematch_model::Node;
use planematch_model::internal::Monitor;
use range_search::RangeSearch;
use recent::Recent;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::sync::Arc;

/// Scans between looks at the clock, each of which costs about one.
const CLOCK_INTERVAL: u64 = 256;
/// Once in so many scans a tree's oldest vertex offers its long edges: one of them may spare it a flood. More
/// often would put more of them in the matching.
const SCANS_PER_OVERDUE: u64 = 16;
/// Scans in one repair after which straight paths are tried. They copy the matching, which a short repair cannot
/// pay for, so one more is allowed for every so many points.
const SCANS_BEFORE_STRAIGHT_PATHS: u64 = 2_000;
const POINTS_PER_EXTRA_SCAN: u64 = 128;
/// With more trees alive, they are near enough to each other to need no straight paths.
const TREES_FOR_STRAIGHT_PATHS: usize = 64;

pub(crate) enum Repair {
    Done,
    /// More trees than the allowance, in order, which form a barrier.
    Stuck(Vec<TreeId>),
    /// The work or the time ran out. After the time, some free points may have no tree.
    Interrupted,
}

/// The outer vertices of one tree that have pairs left to offer.
#[derive(Clone, Default)]
struct Backlog {
    /// Their long candidate edges. A breadth-first search would prefer those, and spoil the total length.
    unscanned: VecDeque<u32>,
    /// Their other pairs.
    unqueried: VecDeque<u32>,
    /// Whether a pair passed through a point, so that no vertex can stand in for others.
    queries_all: bool,
}

pub(crate) struct Repairer<'a, G> {
    pub(crate) graph: &'a G,
    pub(crate) monitor: &'a Monitor<'a>,
    pub(crate) matcher: Matcher,
    pub(crate) links: Arc<Links>,
    /// Vertices scanned or queried so far: the measure of effort, the same on every machine.
    pub(crate) work: u64,
    /// A point of each pair beyond the candidates that a tree may have taken.
    pub(crate) strayed_from: FxHashSet<u32>,
    range_search: Option<RangeSearch>,
    recent: Recent,
    backlogs: Vec<Backlog>,
    /// With its index, this gives a tree a number that no earlier tree had.
    trees_before: u64,
}

impl<'a, G: Candidates> Repairer<'a, G> {
    pub(crate) fn new(graph: &'a G, monitor: &'a Monitor<'a>, mates: Mates, links: Arc<Links>) -> Self {
        let matcher = Matcher::new(mates);
        Self {
            graph,
            monitor,
            matcher,
            links,
            work: 0,
            strayed_from: FxHashSet::default(),
            range_search: None,
            recent: Recent::default(),
            backlogs: Vec::new(),
            trees_before: 1,
        }
    }

    /// Frees the memory of the searches.
    pub(crate) fn into_parts(self) -> (Mates, Arc<Links>) {
        (self.matcher.into_mates(), self.links)
    }

    /// Goes on from another matching.
    pub(crate) fn restart(&mut self, mates: Mates) {
        self.matcher = Matcher::new(mates);
    }

    /// Matches free points with candidates of any length, and tells whether at most `allowance` stay free. It runs
    /// to its end whatever the time: the result is what a time limit falls back on.
    pub(crate) fn fill_with_candidates(&mut self, allowance: usize) -> bool {
        let roots: Vec<u32> = self.matcher.mates().free().collect();
        let unlimited = Limit::AtMost(self.graph.space().length_near(f64::INFINITY));
        let goal = Goal { exhaustive: true, interruptible: false, ..Goal::new(unlimited, allowance) };
        matches!(self.repair(&roots, &goal, &mut AnyCandidate), Repair::Done)
    }

    /// A point of each pair that is no candidate, and was made since the last call.
    pub(crate) fn take_strays(&mut self) -> Vec<u32> {
        let points = std::mem::take(&mut self.strayed_from).into_iter();
        points.filter(|&point| self.graph.has_other_pair(self.matcher.mates(), point)).collect()
    }

    /// Grows a tree from each free point of `roots`. The forest stays for the caller to read.
    pub(crate) fn repair<R: Rules>(
        &mut self,
        roots: &[u32],
        goal: &Goal<Length<G>>,
        rules: &mut R,
    ) -> Repair {
        self.plant(roots);
        let mut stuck = Vec::new();
        let count = self.graph.point_count() as u64;
        let mut straight_at = (!R::HAS_BANS && goal.takes_straight_paths)
            .then_some(self.work + SCANS_BEFORE_STRAIGHT_PATHS + count / POINTS_PER_EXTRA_SCAN);
        let mut bulk_at = goal.bulk_after.map(|scans| self.work + scans);
        while let trees = self.matcher.tree_count()
            && trees > goal.allowance + stuck.len() * usize::from(goal.excuses_stuck_trees)
        {
            if straight_at.take_if(|work| self.work > *work && trees <= TREES_FOR_STRAIGHT_PATHS).is_some() {
                self.take_straight_paths(goal);
                stuck.clear();
                continue;
            }
            if bulk_at.take_if(|work| self.work > *work && trees >= goal.allowance + MANY_TREES).is_some() {
                if !self.fill_in_bulk(&goal.limit, goal.allowance) {
                    return Repair::Interrupted;
                }
                if !R::ALL_PAIRS && self.matcher.tree_count() > goal.allowance {
                    return Repair::Stuck(self.matcher.trees().collect());
                }
                self.plant(&self.still_free());
                stuck.clear();
                continue;
            }
            let proceed = match self.matcher.step() {
                Some(Step::Scan(from)) => {
                    self.scan(from, goal, rules);
                    self.tick(goal)
                }
                Some(Step::Idle(tree)) if self.scan_backlog(tree, goal, rules) => true,
                Some(Step::Idle(tree)) if !self.backlogs[tree.index()].unscanned.is_empty() => false,
                Some(Step::Idle(tree)) => match self.offer_other_pairs(tree, goal, rules) {
                    Some(false) if !self.matcher.was_blocked(tree) => {
                        stuck.push(tree);
                        if !goal.exhaustive && stuck.len() > goal.allowance {
                            stuck.sort_by_key(|tree| tree.index());
                            return Repair::Stuck(stuck);
                        }
                        true
                    }
                    grew => grew.is_some(),
                },
                _ => return Repair::Stuck(self.matcher.trees().collect()),
            };
            if !proceed {
                return Repair::Interrupted;
            }
        }
        Repair::Done
    }

    pub(crate) fn plant(&mut self, roots: &[u32]) {
        self.matcher.clear();
        roots.iter().for_each(|&root| self.matcher.plant(root));
        self.trees_before += self.backlogs.len() as u64;
        for backlog in &mut self.backlogs {
            backlog.unscanned.clear();
            backlog.unqueried.clear();
            backlog.queries_all = false;
        }
        self.backlogs.resize(self.matcher.tree_count(), Backlog::default());
    }

    fn take_straight_paths(&mut self, goal: &Goal<Length<G>>) {
        let (graph, mut free, mut mates) =
            (self.graph, self.still_free(), self.matcher.mates().as_slice().to_vec());
        join_far_points(graph, &self.links, &mut mates, &mut free, |pair| {
            goal.limit.admits_pair(graph, pair)
        });
        change_to(self.matcher.mates_mut(), 0, &mates);
        free.sort_unstable();
        self.plant(&free);
    }

    /// Matches as many points as the candidates within `limit` can. Returns false if time ran out, and
    /// has then lost no pair.
    fn fill_in_bulk(&mut self, limit: &Limit<Length<G>>, allowance: usize) -> bool {
        let Some(edges) = bulk::list(self.graph, limit, self.monitor) else { return false };
        let (before, free) = (self.matcher.mates().checkpoint(), self.matcher.tree_count());
        let is_in_time = self.plant_after_tiles(&edges) && self.grow_in_bulk(&edges, allowance);
        if !is_in_time && self.matcher.mates().free().count() > free {
            self.matcher.mates_mut().roll_back(before);
        }
        is_in_time
    }

    /// Counts a unit of work, and tells whether to go on.
    #[inline]
    fn tick(&mut self, goal: &Goal<Length<G>>) -> bool {
        self.work += 1;
        self.work <= goal.work_limit && !self.is_interrupted(self.work, goal)
    }

    /// Looks at the clock for some values of a `counter`.
    #[inline]
    fn is_interrupted(&self, counter: u64, goal: &Goal<Length<G>>) -> bool {
        counter.is_multiple_of(CLOCK_INTERVAL) && goal.interruptible && self.monitor.must_stop()
    }

    /// Counts a unit of work that only the time can end.
    #[inline]
    pub(crate) fn tick_unlimited(&mut self) -> bool {
        self.work += 1;
        !(self.work.is_multiple_of(CLOCK_INTERVAL) && self.monitor.must_stop())
    }

    #[inline]
    fn scan<R: Rules>(&mut self, from: u32, goal: &Goal<Length<G>>, rules: &mut R) {
        let Some(tree) = self.matcher.tree_of(from) else { return };
        let backlog = &mut self.backlogs[tree.index()];
        backlog.unqueried.extend(R::ALL_PAIRS.then_some(from));
        if !R::HAS_BANS {
            backlog.unscanned.push_back(from);
            let overdue =
                backlog.unscanned.pop_front_if(|_| self.work % SCANS_PER_OVERDUE == SCANS_PER_OVERDUE - 1);
            self.offer_edges(from, self.links.ends(from), goal, rules);
            if let Some(from) = overdue {
                self.offer_edges(from, self.graph.neighbors(from).iter().copied(), goal, rules);
            }
        } else {
            // As `offer_edges`, but with no branch on each length: the cases of a knot scan its points again and again.
            Within(self.graph, &goal.limit).for_each_end(from, |to| {
                if rules.admits_candidate([from, to]) {
                    self.matcher.offer(from, to);
                }
            });
        }
    }

    /// Offers an idle tree its long candidate edges, and tells whether it grew. Some are left if time runs out.
    fn scan_backlog<R: Rules>(&mut self, tree: TreeId, goal: &Goal<Length<G>>, rules: &mut R) -> bool {
        let mut grew = false;
        while let Some(from) = self.backlogs[tree.index()].unscanned.pop_back() {
            grew |= self.offer_edges(from, self.graph.neighbors(from).iter().copied(), goal, rules);
            let left = self.backlogs[tree.index()].unscanned.len() as u64;
            if self.matcher.members(tree).is_empty() || self.is_interrupted(left + 1, goal) {
                break;
            }
        }
        grew
    }

    #[inline(always)]
    fn offer_edges(
        &mut self,
        from: u32,
        ends: impl Iterator<Item = u32>,
        goal: &Goal<Length<G>>,
        rules: &mut impl Rules,
    ) -> bool {
        let mut grew = false;
        for to in ends {
            if goal.limit.admits_pair(self.graph, [from, to]) && rules.admits_candidate([from, to]) {
                grew |= self.matcher.offer(from, to);
            }
        }
        grew
    }

    /// The barrier of stuck trees, as a leaf of a certificate.
    pub(crate) fn leaf(&mut self, trees: &[TreeId]) -> Node {
        let barrier = self.matcher.barrier(trees);
        Node::leaf(barrier.vertices().to_vec(), barrier.odd_sets())
    }

    /// The roots that the last repair left free.
    pub(crate) fn still_free(&self) -> Vec<u32> {
        self.matcher.trees().map(|tree| self.matcher.members(tree)[0]).collect()
    }
}
