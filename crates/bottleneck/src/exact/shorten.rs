//! Lowers the total length by flipping short alternating cycles.

use super::crossings::Crossings;
use super::{Graph, Pair};
use planematch_blossom::Mates;
use planematch_predicates::Length;

/// Old pairs in the longest cycle tried.
const CYCLE_PAIRS: usize = 5;
/// Points with more neighbours are left alone: a hub would make every search near it linear.
pub(super) const HUB_DEGREE: usize = 48;

/// Shortens the matching near `points`, with no pair longer than `bottleneck`.
///
/// New pairs are Delaunay edges, so only a matching that has other pairs needs `crossings`.
pub(super) fn around(
    graph: &Graph,
    mates: &mut [u32],
    mut points: Vec<u32>,
    bottleneck: Length,
    mut crossings: Option<&mut Crossings>,
) {
    points.sort_unstable();
    points.dedup();
    // Each flip queues its pairs again. The budget keeps a long chain of tiny gains from taking long.
    for _ in 0..4 * points.len() {
        let Some(point) = points.pop() else { break };
        let admits = |pair: Pair| {
            graph.length(pair) <= bottleneck
                && crossings.as_ref().is_none_or(|index| index.conflicts(mates, pair).is_empty())
        };
        let Some(cycle) = improving_cycle(graph, mates, point, &admits) else { continue };
        for (index, &[_, a]) in cycle.iter().enumerate() {
            let b = cycle[(index + 1) % cycle.len()][0];
            (mates[a as usize], mates[b as usize]) = (b, a);
            crossings.iter_mut().for_each(|index| index.add([a, b]));
            points.push(a);
        }
    }
}

/// Matched pairs such that joining each one's end to the next one's start is shorter.
fn improving_cycle(
    graph: &Graph,
    mates: &[u32],
    point: u32,
    admits: &impl Fn(Pair) -> bool,
) -> Option<Vec<Pair>> {
    let mate = Some(mates[point as usize]).filter(|&mate| mate != Mates::FREE)?;
    [[point, mate], [mate, point]].into_iter().find_map(|first| {
        let mut cycle = vec![first];
        // The margin keeps rounding from passing for a gain.
        extend(graph, mates, &mut cycle, graph.distance(point, mate) * (1.0 - 1e-6), admits).then_some(cycle)
    })
}

/// Every gainful cycle has a start from which the gain stays positive (Lin and Kernighan).
fn extend(
    graph: &Graph,
    mates: &[u32],
    cycle: &mut Vec<Pair>,
    gain: f64,
    admits: &impl Fn(Pair) -> bool,
) -> bool {
    let from = cycle[cycle.len() - 1][1];
    for &to in Some(graph.neighbors(from)).filter(|ring| ring.len() <= HUB_DEGREE).unwrap_or_default() {
        let (gain, mate) = (gain - graph.distance(from, to), mates[to as usize]);
        if gain <= 0.0 || mate == Mates::FREE || mate == from {
            continue;
        }
        if to == cycle[0][0] && admits([from, to]) {
            return true;
        }
        if cycle.len() < CYCLE_PAIRS && !cycle.as_flattened().contains(&to) && admits([from, to]) {
            cycle.push([to, mate]);
            if extend(graph, mates, cycle, gain + graph.distance(to, mate), admits) {
                return true;
            }
            cycle.pop();
        }
    }
    false
}
