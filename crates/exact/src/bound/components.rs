//! The bound from odd components: some pair must leave each of them, but for one in an odd set.
//!
//! Each round takes the odd component whose shortest way out is longest, and merges all components within that
//! length. When at most the one is left, this is the bound of the paper's even forest, without sorting an edge.

use super::Bound;
use crate::Pair;
use crate::seams::{Candidates, Length};
use planematch_model::Node;
use planematch_model::internal::Monitor;
use planematch_spatial::internal::DisjointSets;
use planematch_spatial::{is_large, join};
use rustc_hash::FxHashMap;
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
    let mut components = DisjointSets::new(graph.point_count());
    let mut between = connect(graph, &mut components, &known);
    let missing = graph.missing_pairs(&mut components, monitor)?;
    between.extend(missing.into_iter().filter(|&pair| !connects(graph, &mut components, pair, &known)));
    let needed = allowance + 1;
    let mut best = None;
    for _ in (0..ROUNDS).take_while(|_| !monitor.must_stop()) {
        let exits = longest_exits(graph, &mut components, &between, needed);
        let Some(&(_, pair)) = exits.get(needed - 1) else { break };
        let members = |&(root, _): &(u32, Pair)| {
            components.members().filter(|&point| components.root(point) == root).collect::<Vec<_>>()
        };
        best = Some((pair, exits.iter().map(members).collect::<Vec<_>>()));
        between.retain(|&edge| !connects(graph, &mut components, edge, &graph.length(pair)));
    }
    best.map(|(pair, odd_sets)| Bound::new(graph, pair, vec![Node::leaf(Vec::new(), odd_sets)]))
}

/// Joins the ends of the spanning edges up to `limit`, tile by tile. Returns the others that may still
/// join two components, or that lead to a point before this range.
fn connect<G: Candidates>(
    graph: &G,
    components: &mut DisjointSets<impl DerefMut<Target = [i32]>>,
    limit: &Length<G>,
) -> Vec<Pair> {
    let (points, mut edges) = (components.members(), Vec::new());
    if is_large(points.len()) {
        let [mut left, mut right] = components.split(points.len() / 2);
        let (low, high) =
            join(points.len(), || connect(graph, &mut left, limit), || connect(graph, &mut right, limit));
        edges.extend(low.into_iter().chain(high).filter(|&edge| !connects(graph, components, edge, limit)));
    } else {
        for point in points {
            graph.spanning_edges(point, |edge| {
                if !connects(graph, components, edge, limit) {
                    edges.push(edge);
                }
            });
        }
    }
    edges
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
    if a == b || graph.length(edge) > *limit {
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
    let mut exits = FxHashMap::default();
    for &edge in between {
        let roots = edge.map(|point| components.root(point));
        for root in roots.into_iter().filter(|&root| roots[0] != roots[1] && components.size(root) % 2 == 1) {
            let exit = exits.entry(root).or_insert(edge);
            *exit = std::cmp::min_by_key(*exit, edge, |&edge| graph.length(edge));
        }
    }
    // Among equals, the smallest component makes the smallest proof.
    let rank = |root: u32, edge: Pair| (graph.length(edge), std::cmp::Reverse(components.size(root)), root);
    let take_longest = || {
        let (&root, &edge) = exits.iter().max_by_key(|&(&root, &edge)| rank(root, edge))?;
        exits.remove(&root);
        Some((root, edge))
    };
    std::iter::from_fn(take_longest).take(count).collect()
}
