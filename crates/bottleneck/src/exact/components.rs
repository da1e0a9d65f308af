//! The bound from odd components: some pair must leave each of them, but for one in an odd set.

use super::bound::Bound;
use super::{Graph, Pair};
use planematch_predicates::{Length, squared_distance};
use planematch_spatial::{is_large, join};
use planematch_verify::Node;
use rustc_hash::FxHashMap;

/// Each round is a pass over the edges between components. Sets that need more get a weaker bound.
const ROUNDS: usize = 16;

/// A bound above `known`, if the components of the pairs up to that length give one.
pub(super) fn bound_above(graph: &Graph, known: Length) -> Option<Bound> {
    let mut links = vec![-1; graph.points.len()];
    let mut components = Components { graph, start: 0, links: &mut links };
    let mut between = components.connect(known);
    let needed = 1 + graph.points.len() % 2;
    let mut best = None;
    for _ in 0..ROUNDS {
        let exits = components.longest_exits(&between, needed);
        let Some(&(_, pair)) = exits.get(needed - 1) else { break };
        best = Some((pair, exits.iter().map(|&(root, _)| components.members(root)).collect::<Vec<_>>()));
        components.merge(&mut between, graph.length(pair));
    }
    best.map(|(pair, odd_sets)| Bound::new(graph, pair, vec![Node::leaf(Vec::new(), odd_sets)]))
}

/// A union-find over the points from `start` on.
struct Components<'a> {
    graph: &'a Graph<'a>,
    start: u32,
    /// A point's parent, or at a root the size of its component, negated.
    links: &'a mut [i32],
}

impl Components<'_> {
    #[inline(always)]
    fn link(&mut self, point: u32) -> &mut i32 {
        &mut self.links[(point - self.start) as usize]
    }

    #[inline(always)]
    fn root(&mut self, mut point: u32) -> u32 {
        while let Ok(parent) = u32::try_from(*self.link(point)) {
            let Ok(grandparent) = u32::try_from(*self.link(parent)) else { return parent };
            *self.link(point) = grandparent as i32;
            point = grandparent;
        }
        point
    }

    /// Joins the ends of the edges up to `limit`. Returns edges to lower points, among them all
    /// that matter for what joins two components or leaves the range.
    fn connect(&mut self, limit: Length) -> Vec<Pair> {
        let (graph, start, count) = (self.graph, self.start, self.links.len());
        if !is_large(count) {
            return self.connect_tile(&limit);
        }
        let (left, right) = self.links.split_at_mut(count / 2);
        let connect = |start, links| Components { graph, start, links }.connect(limit);
        let (mut edges, more) =
            join(count, || connect(start, left), || connect(start + count as u32 / 2, right));
        edges.extend(more);
        self.merge(&mut edges, limit);
        edges
    }

    fn connect_tile(&mut self, limit: &Length) -> Vec<Pair> {
        let (graph, mut edges) = (self.graph, Vec::new());
        for point in self.start..self.start + self.links.len() as u32 {
            let ring = graph.triangulation.neighbors(point);
            let copy = [point, graph.triangulation.representative(point)];
            edges.extend((copy[1] != point && !self.connects(copy, limit)).then_some(copy));
            for (place, &to) in ring.iter().enumerate().filter(|&(_, &to)| to < point) {
                // The longest side of a triangle connects nothing new, and is no shortest way out.
                let beside = [
                    ring[place.checked_sub(1).unwrap_or(ring.len() - 1)],
                    *ring.get(place + 1).unwrap_or(&ring[0]),
                ];
                let squared = |a: u32, b: u32| squared_distance(graph.at(a), graph.at(b));
                let clearly_shorter = squared(point, to) * (1.0 - 1e-9);
                let is_detour =
                    |via: u32| (squared(point, via) < clearly_shorter) & (squared(via, to) < clearly_shorter);
                if !(is_detour(beside[0]) | is_detour(beside[1]) || self.connects([point, to], limit)) {
                    edges.push([point, to]);
                }
            }
        }
        edges
    }

    /// Joins the ends of `edge` if it is within `limit`, and tells whether they are known to be together.
    #[inline(always)]
    fn connects(&mut self, edge: Pair, limit: &Length) -> bool {
        if edge[1] < self.start {
            return false;
        }
        let [a, b] = [self.root(edge[0]), self.root(edge[1])];
        if a == b || self.graph.length(edge) > *limit {
            return a == b;
        }
        let [larger, smaller] = if *self.link(a) <= *self.link(b) { [a, b] } else { [b, a] };
        *self.link(larger) += std::mem::replace(self.link(smaller), larger as i32);
        true
    }

    fn merge(&mut self, edges: &mut Vec<Pair>, limit: Length) {
        edges.retain(|&edge| !self.connects(edge, &limit));
    }

    /// The roots and shortest ways out of the `count` odd components where those are longest.
    fn longest_exits(&mut self, between: &[Pair], count: usize) -> Vec<(u32, Pair)> {
        let (graph, mut exits) = (self.graph, FxHashMap::default());
        for &edge in between {
            let roots = edge.map(|point| self.root(point));
            for root in roots {
                if roots[0] != roots[1] && *self.link(root) % 2 != 0 {
                    let exit = exits.entry(root).or_insert(edge);
                    *exit = std::cmp::min_by_key(*exit, edge, |&edge| graph.length(edge));
                }
            }
        }
        let mut longest = Vec::new();
        // Among equals, the smallest component makes the smallest proof.
        while let Some((&root, &edge)) =
            exits.iter().max_by_key(|&(&root, &edge)| (graph.length(edge), *self.link(root), root))
        {
            longest.push((root, edge));
            exits.remove(&root);
            if longest.len() == count {
                break;
            }
        }
        longest
    }

    fn members(&mut self, root: u32) -> Vec<u32> {
        (0..self.links.len() as u32).filter(|&point| self.root(point) == root).collect()
    }
}
