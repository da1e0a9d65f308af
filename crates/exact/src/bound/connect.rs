//! Finds the components of the candidates up to a length, on all threads.

use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use planematch_model::internal::Monitor;
use planematch_spatial::internal::DisjointSets;
use planematch_spatial::{is_large, join};
use std::ops::DerefMut;

/// So many pairs of components are remembered while edges are thinned out. More catch few more repeats.
const REMEMBERED: usize = 256;

/// Joins the ends of the spanning edges up to `limit`, tile by tile. Returns those that lead to a point before this
/// range, and the longer ones that may still join two components. Gives up if time runs out.
pub(super) fn connect<G: Candidates>(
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
        points.clone().for_each(|point| _ = components.root(point));
    }
    let (outward, inside): (_, Vec<_>) = edges.into_iter().partition(|edge| edge[1] < points.start);
    longer.push(thin_out(graph, components, inside));
    Some((outward, longer))
}

/// Joins the ends of `edge` if it is within `limit`, and tells whether they are known to be together.
#[inline(always)]
pub(super) fn connects<G: Candidates>(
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

/// The `edges` between components. Of those between the same two it keeps the shortest, and a few others.
pub(super) fn thin_out(
    graph: &impl Candidates,
    components: &mut DisjointSets<impl DerefMut<Target = [i32]>>,
    edges: Vec<Pair>,
) -> Vec<Pair> {
    let (mut kept, mut places) = (Vec::new(), [([0; 2], 0); REMEMBERED]);
    for edge in edges {
        let [a, b] = edge.map(|end| components.root(end));
        let (roots, hash) = ([a.min(b), a.max(b)], (a ^ b).wrapping_mul(0x9e37_79b9) >> 16);
        let (known, place) = &mut places[hash as usize % REMEMBERED];
        if a == b {
            continue;
        } else if *known != roots {
            (*known, *place) = (roots, kept.len());
            kept.push(edge);
        } else if graph.length(edge) < graph.length(kept[*place]) {
            kept[*place] = edge;
        }
    }
    kept
}
