//! The bound from odd components: some pair must leave each of them, but for as many as points may stay free.
//!
//! Each round takes the odd component whose shortest way out is longest, and merges all components within that
//! length. When no more than those are left, this is the bound of the even forest in `docs/algorithms.md`, without sorting an edge.

use super::Bound;
use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use planematch_model::Node;
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{DisjointSets, Lists, by_tile};
use planematch_spatial::{is_large, join};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::ops::DerefMut;

/// Each round is a pass over the edges between components. Sets that need more get a weaker bound.
const ROUNDS: usize = 16;

/// A bound above `known`, if the components of the pairs up to that length give one.
pub(crate) fn from_odd_components<G: Candidates>(
    graph: &G,
    known: Length<G>,
    allowance: usize,
    monitor: &Monitor,
) -> Option<Bound<G>> {
    let (mut components, mut between) = components_within(graph, &known, monitor, monitor)?;
    let mut best = None;
    for _ in (0..ROUNDS).take_while(|_| !monitor.must_stop()) {
        let exits = longest_exits(graph, &mut components, &between, allowance + 1);
        let Some(&(_, pair)) = exits.get(allowance) else { break };
        best = Some((pair, components.clone(), exits));
        between.retain(|&edge| !connects(graph, &mut components, edge, &graph.length(pair)));
    }
    let (pair, components, exits) = best?;
    Some(Bound::new(graph, pair, vec![leaf(&components, exits.into_iter().map(|(root, _)| root))]))
}

/// The proof that each odd component of the pairs up to `limit` leaves a point free, if there is one. It serves a
/// search that was stopped, so its pass over the candidates runs whatever the time.
pub(crate) fn odd_components<G: Candidates>(graph: &G, limit: Length<G>, monitor: &Monitor) -> Option<Node> {
    let (mut components, _) = components_within(graph, &limit, &Monitor::default(), monitor)?;
    let is_odd_root = |&point: &u32| components.root(point) == point && components.size(point) % 2 == 1;
    let roots = Vec::from_iter((0..graph.point_count() as u32).filter(is_odd_root));
    (!roots.is_empty()).then(|| leaf(&components, roots.into_iter()))
}

/// The members and the shortest way out of each component that holds just one of `points`, and at most half of the set.
pub(crate) fn lone_components<G: Candidates>(
    graph: &G,
    limit: &Length<G>,
    points: &[u32],
    monitor: &Monitor,
) -> Option<(Lists, Vec<Pair>)> {
    let (mut components, between) = components_within(graph, limit, monitor, monitor)?;
    let mut roots = Vec::from_iter(points.iter().map(|&point| components.root(point)));
    roots.sort_unstable();
    let lone = roots.chunk_by(u32::eq).filter(|run| run.len() == 1).map(|run| run[0]);
    let lone = FxHashSet::from_iter(lone.filter(|&root| 2 * components.size(root) <= graph.point_count()));
    let exits = shortest_exits(graph, &mut components, &between, |root, _| lone.contains(&root));
    let (roots, exits): (Vec<u32>, _) =
        roots.iter().filter_map(|root| Some((*root, *exits.get(root)?))).unzip();
    Some((members(&components, roots.into_iter()), exits))
}

/// The components of the pairs up to `limit`, and pairs that hold the shortest way out of each. Its quick pass over the
/// candidates and its search for other pairs can each be stopped.
fn components_within<G: Candidates>(
    graph: &G,
    limit: &Length<G>,
    for_candidates: &Monitor,
    for_others: &Monitor,
) -> Option<(DisjointSets, Vec<Pair>)> {
    let mut components = DisjointSets::new(graph.point_count());
    let mut between = connect(graph, &mut components, limit, for_candidates)?.1.concat();
    let missing = graph.missing_pairs(&mut components, for_others)?;
    between.extend(missing.into_iter().filter(|&pair| !connects(graph, &mut components, pair, limit)));
    Some((components, between))
}

fn leaf(components: &DisjointSets, roots: impl Iterator<Item = u32>) -> Node {
    Node::leaf(Vec::new(), members(components, roots).iter().map(|set| set.iter().copied()))
}

fn members(components: &DisjointSets, roots: impl Iterator<Item = u32>) -> Lists {
    let places: FxHashMap<u32, u32> = roots.zip(0..).collect();
    let members = by_tile(components.members().len(), |tile| {
        // Points in a row are most often together.
        let mut last = (u32::MAX, None);
        let with_place = |point: u32| {
            let ancestor = components.ancestor(point);
            if ancestor != last.0 {
                last = (ancestor, places.get(&components.root_of(ancestor)).copied());
            }
            Some((last.1?, point))
        };
        Vec::from_iter((tile.start as u32..tile.end as u32).filter_map(with_place))
    });
    Lists::from_pairs(places.len(), members.iter().flatten().copied())
}

/// Joins the ends of the spanning edges up to `limit`, tile by tile. Returns those that lead to a point before this
/// range, and the longer ones that may still join two components. Gives up if time runs out.
fn connect<G: Candidates>(
    graph: &G,
    components: &mut DisjointSets<impl DerefMut<Target = [i32]>>,
    limit: &Length<G>,
    monitor: &Monitor,
) -> Option<(Vec<Pair>, Vec<Vec<Pair>>)> {
    let (points, mut edges, mut longer) = (components.members(), Vec::new(), Vec::new());
    if is_large(points.len()) {
        let [mut left, mut right] = components.split(points.len() / 2);
        let (low, high) = join(
            points.len(),
            || connect(graph, &mut left, limit, monitor),
            || connect(graph, &mut right, limit, monitor),
        );
        for (outward, inside) in [low?, high?] {
            edges.extend(outward.into_iter().filter(|&edge| !connects(graph, components, edge, limit)));
            longer.extend(inside);
        }
    } else if monitor.must_stop() {
        return None;
    } else {
        // Where the limit is long, points in a row are within it, and that leaves most no edge to look at.
        let heads = components.join_runs(|point| graph.space().compare([point - 1, point], limit).is_le());
        for (point, head) in points.clone().zip(heads) {
            let neighbors = graph.neighbors(point);
            if (neighbors.iter().all(|&end| end >= head) || components.is_with_all(point, neighbors))
                && !graph.space().piles().has_copies(point)
            {
                continue;
            }
            graph.spanning_edges(point, |edge| {
                if !connects(graph, components, edge, limit) {
                    edges.push(edge);
                }
            });
        }
    }
    let (outward, mut inside): (_, Vec<_>) = edges.into_iter().partition(|edge| edge[1] < points.start);
    inside.retain(|&[a, b]| components.root(a) != components.root(b));
    longer.push(inside);
    Some((outward, longer))
}

/// Joins the ends of `edge` if it is within `limit`, and tells whether they are known to be together.
#[inline(always)]
fn connects<G: Candidates>(
    graph: &G,
    components: &mut DisjointSets<impl DerefMut<Target = [i32]>>,
    edge: Pair,
    limit: &Length<G>,
) -> bool {
    if edge[1] < components.members().start {
        return false;
    }
    let [a, b] = [components.root(edge[0]), components.root(edge[1])];
    if a == b || graph.space().compare(edge, limit).is_gt() {
        return a == b;
    }
    components.join_roots([a, b]);
    true
}

/// The roots and shortest ways out of the `count` odd components where those are longest.
fn longest_exits(
    graph: &impl Candidates,
    components: &mut DisjointSets,
    between: &[Pair],
    count: usize,
) -> Vec<(u32, Pair)> {
    let exits = shortest_exits(graph, components, between, |_, size| size % 2 == 1);
    // Among equals, the smallest component makes the smallest proof.
    let rank = |&(root, edge): &(u32, Pair)| (Reverse(graph.length(edge)), components.size(root), root);
    let mut exits = Vec::from_iter(exits);
    if exits.len() > count {
        exits.select_nth_unstable_by_key(count, rank);
        exits.truncate(count);
    }
    exits.sort_unstable_by_key(rank);
    exits
}

/// The shortest way out of each component that is wanted for its root and size, by its root.
fn shortest_exits(
    graph: &impl Candidates,
    components: &mut DisjointSets,
    between: &[Pair],
    is_wanted: impl Fn(u32, usize) -> bool,
) -> FxHashMap<u32, Pair> {
    let mut exits = FxHashMap::default();
    for &edge in between {
        let roots = edge.map(|point| components.root(point));
        for root in
            roots.into_iter().filter(|&root| roots[0] != roots[1] && is_wanted(root, components.size(root)))
        {
            let exit = exits.entry(root).or_insert(edge);
            *exit = std::cmp::min_by_key(*exit, edge, |&edge| graph.length(edge));
        }
    }
    exits
}
