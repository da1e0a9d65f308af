//! Feasible duals to start a solve from: greedy ones at first, and afterwards the last ones, repaired.

use crate::graph::{Edge, Graph};
use crate::nest::Cycle;
use crate::state::{NO_LINK, State};

/// Gives each vertex half its cheapest edge. Then each in turn rises until an edge is tight, and takes that
/// neighbour if it is free.
pub(crate) fn greedy(graph: &Graph, state: &mut State) {
    for vertex in state.range() {
        state.vertices[vertex].level = graph.arcs(vertex).iter().map(|arc| arc.cost / 2).min().unwrap_or(0);
    }
    for vertex in state.range() {
        if state.is_matched(vertex) {
            continue;
        }
        let offers = graph.arcs(vertex).iter();
        let best = offers
            .map(|arc| (arc.cost - state.vertices[arc.to].level, state.is_matched(arc.to), arc.to))
            .min();
        if let Some((level, is_taken, neighbor)) = best {
            state.vertices[vertex].level = level;
            if !is_taken {
                state.pair([vertex, neighbor]);
            }
        }
    }
}

/// Lowers duals until they allow an edge that they violated. That keeps all other edges feasible.
///
/// The blossoms around one end lose their duals from the outside in. Each then opens with that end as its
/// base, so only one pair breaks, however deep the nest is.
pub(crate) fn repair(graph: &Graph, state: &mut State, edge: Edge, cycle: &mut Cycle) {
    let [u, v] = edge.ends;
    let end = if state.potential(u, 0) >= state.potential(v, 0) { u } else { v };
    loop {
        let group = state.group(end);
        let excess = if state.group(u) == state.group(v) {
            i64::MAX
        } else {
            state.potential(u, 0) + state.potential(v, 0) - 2 * edge.weight
        };
        if excess <= 0 {
            return;
        }
        let drop = state.blossom_dual(group, 0).map_or(excess, |dual| dual.min(excess));
        if drop > 0 && state.is_matched(group) {
            let other = state.group(state.groups[group].mate[1]);
            state.groups[other].mate = NO_LINK;
            state.groups[group].mate = NO_LINK;
        }
        state.vertices[group].level -= drop;
        if drop < excess {
            let base = if state.is_matched(group) { state.groups[group].mate[0] } else { end };
            state.open(graph, group, base, cycle);
        }
    }
}
