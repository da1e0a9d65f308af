//! The bound from odd components: some pair must leave each of them, but for as many as points may stay free.
//!
//! Each round takes the odd component whose shortest way out is longest, and merges all components within that
//! length. When no more than those are left, this is the bound of the even forest in `docs/algorithms.md`, without sorting an edge.

use super::Bound;
use super::connect::{connect, connects, thin_out};
use crate::Pair;
use crate::seams::{Candidates, Length};
use planematch_model::Node;
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{DisjointSets, Lists, by_tile};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

/// Each round is a pass over the edges between components. Sets that need more get a weaker bound.
const ROUNDS: usize = 16;
/// Near points are most often together, so what was found for so many is remembered. More are seldom asked for.
const REMEMBERED: usize = 64;

/// The components of all pairs up to a length, which may rise. Each is named by one of its points, its root.
pub(crate) struct Components<'a, G> {
    graph: &'a G,
    sets: DisjointSets,
    /// Pairs that hold the shortest way out of each, now and at any greater length.
    between: Vec<Pair>,
}

impl<'a, G: Candidates> Components<'a, G> {
    /// `None` if time runs out.
    pub(crate) fn within(graph: &'a G, limit: &Length<G>, monitor: &Monitor) -> Option<Self> {
        Self::find(graph, limit, monitor, monitor)
    }

    /// Its quick pass over the candidates and its search for other pairs can each be stopped.
    fn find(graph: &'a G, limit: &Length<G>, for_candidates: &Monitor, for_others: &Monitor) -> Option<Self> {
        let mut sets = DisjointSets::new(graph.point_count());
        let mut between = connect(graph, &mut sets, limit, for_candidates)?.1.concat();
        let missing = graph.missing_pairs(&mut sets, for_others)?;
        between.extend(missing.into_iter().filter(|&pair| !connects(graph, &mut sets, pair, limit)));
        Some(Self { graph, sets, between })
    }

    pub(crate) fn join_up_to(&mut self, limit: &Length<G>) {
        self.between.retain(|&edge| !connects(self.graph, &mut self.sets, edge, limit));
        self.between = thin_out(self.graph, &mut self.sets, std::mem::take(&mut self.between));
    }

    pub(crate) fn root(&self, point: u32) -> u32 {
        self.sets.root_of(point)
    }

    pub(crate) fn size(&self, root: u32) -> usize {
        self.sets.size(root)
    }

    /// A bound above their length, if they give one. They are joined up to it.
    pub(crate) fn bound(&mut self, allowance: usize, monitor: &Monitor) -> Option<Bound<G>> {
        let mut best = None;
        for _ in (0..ROUNDS).take_while(|_| !monitor.must_stop()) {
            let Some((roots, pair)) = self.hardest_to_leave(allowance) else { break };
            best = Some((pair, self.sets.clone(), roots));
            self.join_up_to(&self.graph.length(pair));
        }
        let (pair, sets, mut roots) = best?;
        roots.sort_unstable();
        Some(Bound::new(self.graph, pair, vec![leaf(&sets, roots.into_iter())]))
    }

    /// The members and the shortest way out of each of the components with these `roots`.
    pub(crate) fn describe(&mut self, roots: &[u32]) -> (Lists, Vec<Pair>) {
        if roots.is_empty() {
            return Default::default();
        }
        let wanted = FxHashSet::from_iter(roots.iter().copied());
        let exits = self.shortest_exits(|root, _| wanted.contains(&root));
        let (roots, exits): (Vec<u32>, _) =
            roots.iter().filter_map(|root| Some((*root, *exits.get(root)?))).unzip();
        (members(&self.sets, roots.into_iter()), exits)
    }

    /// The roots of the `rank + 1` odd components whose shortest ways out are longest, and the shortest of those ways.
    fn hardest_to_leave(&mut self, rank: usize) -> Option<(Vec<u32>, Pair)> {
        let exits = self.shortest_exits(|_, size| size % 2 == 1).into_iter();
        // Among equals, the smallest component makes the smallest proof.
        let ranked =
            |(root, exit): (u32, Pair)| (Reverse(self.graph.length(exit)), self.size(root), root, exit);
        let mut exits = Vec::from_iter(exits.map(ranked));
        let (.., last) = *(rank < exits.len()).then(|| exits.select_nth_unstable(rank))?.1;
        Some((exits[..=rank].iter().map(|&(_, _, root, _)| root).collect(), last))
    }

    /// The shortest way out of each component that is wanted for its root and size, by its root.
    fn shortest_exits(&mut self, is_wanted: impl Fn(u32, usize) -> bool) -> FxHashMap<u32, Pair> {
        let mut exits = FxHashMap::default();
        for &edge in &self.between {
            let roots = edge.map(|point| self.sets.root(point));
            for root in
                roots.into_iter().filter(|&root| roots[0] != roots[1] && is_wanted(root, self.size(root)))
            {
                let exit = exits.entry(root).or_insert(edge);
                *exit = std::cmp::min_by_key(*exit, edge, |&edge| self.graph.length(edge));
            }
        }
        exits
    }
}

/// The proof that each odd component of the pairs up to `limit` leaves a point free, if there is one. It serves a
/// search that was stopped, so its pass over the candidates runs whatever the time.
pub(crate) fn odd_components<G: Candidates>(graph: &G, limit: Length<G>, monitor: &Monitor) -> Option<Node> {
    let Components { mut sets, .. } = Components::find(graph, &limit, &Monitor::default(), monitor)?;
    let is_odd_root = |&point: &u32| sets.root(point) == point && sets.size(point) % 2 == 1;
    let roots = Vec::from_iter((0..graph.point_count() as u32).filter(is_odd_root));
    (!roots.is_empty()).then(|| leaf(&sets, roots.into_iter()))
}

fn leaf(components: &DisjointSets, roots: impl Iterator<Item = u32>) -> Node {
    Node::leaf(Vec::new(), members(components, roots).iter().map(|set| set.iter().copied()))
}

fn members(components: &DisjointSets, roots: impl Iterator<Item = u32>) -> Lists {
    let places: FxHashMap<u32, u32> = roots.zip(0..).collect();
    let members = by_tile(components.members().len(), |tile| {
        let (mut known, mut members) = ([(u32::MAX, None); REMEMBERED], Vec::new());
        for point in tile.start as u32..tile.end as u32 {
            let ancestor = components.ancestor(point);
            let (of, place) = &mut known[ancestor as usize % REMEMBERED];
            if *of != ancestor {
                (*of, *place) = (ancestor, places.get(&components.root_of(ancestor)).copied());
            }
            if let Some(place) = *place {
                members.push((place, point));
            }
        }
        members
    });
    Lists::from_pairs(places.len(), members.iter().flatten().copied())
}
