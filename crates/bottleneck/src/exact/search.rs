//! Re-matches free points with pairs under a limit: Delaunay edges first, other pairs where a tree sticks.

use super::escapes::{Escapes, Query};
use super::{Graph, Pair};
use crate::progress::Monitor;
use planematch_blossom::{Checkpoint, Matcher, Mates, Step, TreeId};
use planematch_predicates::Length;
use planematch_verify::Node;

/// Scans between looks at the clock.
const CLOCK_INTERVAL: u64 = 256;
/// A query ends after this many useful pairs, so that a crowded disk is not listed for nothing.
const PAIRS_PER_QUERY: usize = 4;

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
}

impl Goal {
    pub(super) fn new(limit: Limit, allowance: usize) -> Self {
        Self { limit, allowance, exhaustive: false, interruptible: true }
    }
}

pub(super) enum Repair {
    Done,
    /// More trees than the allowance, in order, which form a barrier.
    Stuck(Vec<TreeId>),
    Interrupted,
}

pub(crate) struct Search<'a> {
    pub(super) graph: &'a Graph<'a>,
    pub(super) monitor: &'a Monitor<'a>,
    pub(crate) matcher: Matcher,
    /// Vertices scanned or queried so far: the measure of effort, the same on every machine.
    pub(super) work: u64,
    /// Whether the last repair grew along a pair from a geometric query.
    widened: bool,
    escapes: Option<Escapes<'a>>,
    /// For each tree, the outer vertices that have not yet been queried.
    unqueried: Vec<Vec<u32>>,
    trees_before: u64,
}

impl<'a> Search<'a> {
    pub(super) fn new(graph: &'a Graph<'a>, monitor: &'a Monitor<'a>, mates: Mates) -> Self {
        let matcher = Matcher::new(mates);
        Self {
            graph,
            monitor,
            matcher,
            work: 0,
            widened: false,
            escapes: None,
            unqueried: Vec::new(),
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
        self.matcher.clear();
        roots.iter().for_each(|&root| self.matcher.plant(root));
        self.trees_before += self.unqueried.len() as u64;
        self.unqueried.iter_mut().for_each(Vec::clear);
        self.unqueried.resize(self.matcher.tree_count(), Vec::new());
        self.widened = false;
        let mut stuck = Vec::new();
        while self.matcher.tree_count() > goal.allowance {
            let proceed = match self.matcher.step() {
                Some(Step::Scan(from)) => {
                    self.scan(from, goal, rules);
                    self.tick(goal)
                }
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

    /// Counts a unit of work, and tells whether to go on.
    #[inline]
    fn tick(&mut self, goal: &Goal) -> bool {
        self.work += 1;
        !(self.work.is_multiple_of(CLOCK_INTERVAL) && goal.interruptible && self.monitor.must_stop())
    }

    #[inline]
    fn scan<R: Rules>(&mut self, from: u32, goal: &Goal, rules: &mut R) {
        if let (true, Some(tree)) = (R::WIDENS, self.matcher.tree_of(from)) {
            self.unqueried[tree.index()].push(from);
        }
        for &to in self.graph.neighbors(from) {
            if goal.limit.admits(&self.graph.length([from, to])) && rules.admits([from, to], &|| false) {
                self.matcher.offer(from, to);
            }
        }
    }

    /// Offers an idle tree other pairs until it grows. Returns whether it did, or `None` if interrupted.
    fn widen<R: Rules>(&mut self, tree: TreeId, goal: &Goal, rules: &mut R) -> Option<bool> {
        while let Some(&from) = self.unqueried[tree.index()].last() {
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
            self.unqueried[tree.index()].pop();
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
    pub(super) fn is_escape(matcher: &mut Matcher, trees: &[TreeId], [from, to]: Pair) -> bool {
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
    pub(super) fn shortest_escape(&mut self, trees: &[TreeId], mut best: Pair) -> Pair {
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
