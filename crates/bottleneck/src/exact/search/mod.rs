//! Re-matches free points with pairs under a limit. A tree grows along short Delaunay edges, then where it
//! sticks along the other Delaunay edges, and last along any pair.

mod widen;

use super::escapes::Escapes;
use super::short::{Links, join_far_points};
use super::{Graph, Pair, long_paths};
use crate::progress::Monitor;
use planematch_blossom::{Checkpoint, Matcher, Mates, Step, TreeId};
use planematch_predicates::Length;
use planematch_verify::Node;
use std::collections::VecDeque;

/// Scans between looks at the clock.
const CLOCK_INTERVAL: u64 = 256;

/// Once in so many scans a tree's oldest vertex offers its long edges: one of them may spare it a flood.
const SCANS_PER_OVERDUE: u64 = 16;
/// Scans in one repair, beyond a share of the points, after which straight paths are tried.
const SCANS_BEFORE_GUIDING: u64 = 2_000;
/// With more trees alive, they are near enough to each other.
const TREES_FOR_GUIDING: usize = 64;
/// With fewer trees alive, growing them is as quick as a flow.
const TREES_FOR_A_FLOW: usize = 8;

/// How long a new pair may be.
#[derive(Clone, Copy)]
pub(super) enum Limit {
    AtMost(Length),
    Below(Length),
}

impl Limit {
    #[inline(always)]
    pub(super) fn admits(&self, length: &Length) -> bool {
        match self {
            Self::AtMost(limit) => length <= limit,
            Self::Below(limit) => length < limit,
        }
    }

    fn squared_reach(&self) -> f64 {
        let (Self::AtMost(limit) | Self::Below(limit)) = self;
        limit.squared_ceiling()
    }
}

/// Which pairs within the limit may be used.
pub(super) trait Rules {
    /// Whether pairs other than Delaunay edges are looked for.
    const WIDENS: bool = true;
    /// Whether `admits` is always true.
    const ADMITS_ALL: bool = false;

    fn admits(&mut self, pair: Pair, passes_through_point: &dyn Fn() -> bool) -> bool;
}

/// Any pair will do, or with `WIDENS` false any Delaunay edge.
pub(super) struct Any<const WIDENS: bool>;

impl<const WIDENS: bool> Rules for Any<WIDENS> {
    const WIDENS: bool = WIDENS;
    const ADMITS_ALL: bool = true;

    #[inline(always)]
    fn admits(&mut self, _: Pair, _: &dyn Fn() -> bool) -> bool {
        true
    }
}

/// What a repair should reach.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) limit: Limit,
    /// How many points may stay free.
    pub(super) allowance: usize,
    /// Whether to match all that can be, even once the goal is out of reach.
    pub(super) exhaustive: bool,
    /// Whether the deadline and the cancel flag apply.
    pub(super) interruptible: bool,
    /// The repair is interrupted once [`Search::work`] passes this.
    pub(super) work_limit: u64,
}

impl Goal {
    pub(super) fn new(limit: Limit, allowance: usize) -> Self {
        Self { limit, allowance, exhaustive: false, interruptible: true, work_limit: u64::MAX }
    }
}

pub(super) enum Repair {
    Done,
    /// More trees than the allowance, in order, which form a barrier.
    Stuck(Vec<TreeId>),
    Interrupted,
}

/// The outer vertices of one tree that have pairs left to offer.
#[derive(Clone, Default)]
struct Backlog {
    /// Their long Delaunay edges. A breadth-first search would prefer those, and spoil the total length.
    unscanned: VecDeque<u32>,
    /// Their other pairs.
    unqueried: VecDeque<u32>,
}

pub(crate) struct Search<'a> {
    pub(super) graph: &'a Graph<'a>,
    pub(super) monitor: &'a Monitor<'a>,
    pub(crate) matcher: Matcher,
    pub(super) links: Links,
    /// Vertices scanned or queried so far: the measure of effort, the same on every machine.
    pub(super) work: u64,
    /// Whether the last repair grew along a pair from a geometric query.
    widened: bool,
    escapes: Option<Escapes<'a>>,
    backlogs: Vec<Backlog>,
    trees_before: u64,
}

impl<'a> Search<'a> {
    pub(super) fn new(graph: &'a Graph<'a>, monitor: &'a Monitor<'a>, mates: Mates, links: Links) -> Self {
        let matcher = Matcher::new(mates);
        Self {
            graph,
            monitor,
            matcher,
            links,
            work: 0,
            widened: false,
            escapes: None,
            backlogs: Vec::new(),
            trees_before: 1,
        }
    }

    /// Goes on from another matching.
    pub(super) fn restart(&mut self, mates: Mates) {
        self.matcher = Matcher::new(mates);
    }

    /// Matches as many points as Delaunay edges up to `limit` can, and tells whether at most `allowance`
    /// stay free. It runs to its end whatever the time: the result is what a time limit falls back on.
    pub(super) fn fill_with_delaunay_edges(&mut self, limit: Length, allowance: usize) -> bool {
        let roots: Vec<u32> = self.matcher.mates().free().collect();
        let goal =
            Goal { exhaustive: true, interruptible: false, ..Goal::new(Limit::AtMost(limit), allowance) };
        matches!(self.repair(&roots, &goal, &mut Any::<false>), Repair::Done)
    }

    /// Whether the last repair, begun at `before`, matched a pair that is no Delaunay edge.
    pub(super) fn has_left_delaunay(&self, before: Checkpoint) -> bool {
        let mates = self.matcher.mates();
        let is_other =
            |point: u32| mates.of(point).is_some_and(|mate| !self.graph.is_delaunay([point, mate]));
        self.widened && mates.changed_since(before).any(is_other)
    }

    /// Grows a tree from each free point of `roots`. The forest stays for the caller to read.
    pub(super) fn repair<R: Rules>(&mut self, roots: &[u32], goal: &Goal, rules: &mut R) -> Repair {
        self.plant(roots);
        self.widened = false;
        let mut stuck = Vec::new();
        let patience_ends = self.work + self.graph.points.len() as u64 / 4;
        let mut is_patient = true;
        let mut guide_at = self.work + SCANS_BEFORE_GUIDING + self.graph.points.len() as u64 / 128;
        while self.matcher.tree_count() > goal.allowance {
            if R::ADMITS_ALL && self.work > guide_at && self.matcher.tree_count() <= TREES_FOR_GUIDING {
                guide_at = u64::MAX;
                self.take_straight_paths(goal);
                stuck.clear();
                continue;
            }
            if R::ADMITS_ALL && is_patient && self.work > patience_ends {
                is_patient = false;
                if self.matcher.tree_count() >= TREES_FOR_A_FLOW {
                    self.take_long_paths(goal);
                    stuck.clear();
                    continue;
                }
            }
            let proceed = match self.matcher.step() {
                Some(Step::Scan(from)) => {
                    self.scan(from, goal, rules);
                    self.tick(goal)
                }
                Some(Step::Idle(tree)) if self.scan_backlog(tree, goal, rules) => true,
                Some(Step::Idle(tree)) => match self.widen(tree, goal, rules) {
                    Some(false) if !goal.exhaustive && !self.matcher.was_blocked(tree) => {
                        stuck.push(tree);
                        if stuck.len() > goal.allowance {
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

    fn plant(&mut self, roots: &[u32]) {
        self.matcher.clear();
        roots.iter().for_each(|&root| self.matcher.plant(root));
        self.trees_before += self.backlogs.len() as u64;
        for backlog in &mut self.backlogs {
            backlog.unscanned.clear();
            backlog.unqueried.clear();
        }
        self.backlogs.resize(self.matcher.tree_count(), Backlog::default());
    }

    fn take_straight_paths(&mut self, goal: &Goal) {
        let (graph, free, mut mates) =
            (self.graph, self.still_free(), self.matcher.mates().as_slice().to_vec());
        let free = join_far_points(graph, &mut self.links, &mut mates, free, |pair| {
            goal.limit.admits(&graph.length(pair))
        });
        long_paths::adopt(self.matcher.mates_mut(), &mates);
        self.plant(&free);
    }

    fn take_long_paths(&mut self, goal: &Goal) {
        let (free, must_stop) = (self.still_free(), || goal.interruptible && self.monitor.must_stop());
        let free = long_paths::augment(self.graph, &goal.limit, self.matcher.mates_mut(), free, must_stop);
        self.plant(&free);
    }

    /// Counts a unit of work, and tells whether to go on.
    #[inline]
    fn tick(&mut self, goal: &Goal) -> bool {
        self.work += 1;
        self.work <= goal.work_limit
            && !(self.work.is_multiple_of(CLOCK_INTERVAL) && goal.interruptible && self.monitor.must_stop())
    }

    #[inline]
    fn scan<R: Rules>(&mut self, from: u32, goal: &Goal, rules: &mut R) {
        let Some(tree) = self.matcher.tree_of(from) else { return };
        let backlog = &mut self.backlogs[tree.index()];
        backlog.unqueried.extend(R::WIDENS.then_some(from));
        if R::ADMITS_ALL {
            backlog.unscanned.push_back(from);
            let overdue =
                backlog.unscanned.pop_front_if(|_| self.work % SCANS_PER_OVERDUE == SCANS_PER_OVERDUE - 1);
            self.offer_edges(from, self.links.ends(from).filter(|&to| to != from), goal, rules);
            if let Some(from) = overdue {
                self.offer_edges(from, self.graph.neighbors(from).iter().copied(), goal, rules);
            }
        } else {
            self.offer_edges(from, self.graph.neighbors(from).iter().copied(), goal, rules);
        }
    }

    /// Offers an idle tree its long Delaunay edges, and tells whether it grew.
    fn scan_backlog<R: Rules>(&mut self, tree: TreeId, goal: &Goal, rules: &mut R) -> bool {
        let mut grew = false;
        while let Some(from) = self.backlogs[tree.index()].unscanned.pop_back() {
            grew |= self.offer_edges(from, self.graph.neighbors(from).iter().copied(), goal, rules);
            if self.matcher.members(tree).is_empty() {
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
        goal: &Goal,
        rules: &mut impl Rules,
    ) -> bool {
        let mut grew = false;
        for to in ends {
            if goal.limit.admits(&self.graph.length([from, to])) && rules.admits([from, to], &|| false) {
                grew |= self.matcher.offer(from, to);
            }
        }
        grew
    }

    /// The barrier of stuck trees, as a leaf of a certificate.
    pub(super) fn leaf(&mut self, trees: &[TreeId]) -> Node {
        let barrier = self.matcher.barrier(trees);
        Node::leaf(barrier.vertices().to_vec(), barrier.odd_sets())
    }

    /// The roots that the last repair left free.
    pub(super) fn still_free(&self) -> Vec<u32> {
        self.matcher.trees().map(|tree| self.matcher.members(tree)[0]).collect()
    }
}
