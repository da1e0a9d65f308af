//! A first matching of Delaunay edges with a small total length, built tile by tile in parallel.
//!
//! Near neighbours pair greedily; the points left over are joined by cheap augmenting paths. All of it is
//! heuristic, on rounded lengths and without blossoms, so a few points may stay free.

use super::Graph;
use super::shorten::HUB_DEGREE;
use ordered_float::OrderedFloat;
use planematch_blossom::Mates;
use planematch_predicates::squared_distance;
use planematch_spatial::{is_large, join};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const FREE: u32 = Mates::FREE;

fn knob(i: usize) -> f64 {
    static K: std::sync::OnceLock<Vec<f64>> = std::sync::OnceLock::new();
    K.get_or_init(|| {
        std::env::var("K")
            .unwrap_or("4 8 0.3 0.3 8 64".into())
            .split(' ')
            .map(|x| x.parse().unwrap())
            .collect()
    })[i]
}

pub(super) fn short_matching(graph: &Graph) -> Mates {
    let mut mates = vec![FREE; graph.points.len()];
    let mut sources = vec![0; graph.points.len()];
    Tile { graph, start: 0, mates: &mut mates, sources: &mut sources }.solve();
    Mates::from_vec(mates)
}

/// A range of the spatial order, which one thread may change.
struct Tile<'a> {
    graph: &'a Graph<'a>,
    start: u32,
    mates: &'a mut [u32],
    /// During a search, one more than the point from which each was reached. Otherwise zero.
    sources: &'a mut [u32],
}

/// An edge that a path could take next.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    estimate: Reverse<i64>,
    edge: [u32; 2],
    /// The length gained by the path, once this edge is in and the old pair at its end is out.
    cost: OrderedFloat<f64>,
}

#[derive(Default)]
struct Scratch {
    heap: BinaryHeap<Candidate>,
    reached: Vec<u32>,
}

/// The float's place in the order of all floats.
fn ordinal(x: f64) -> i64 {
    let bits = x.to_bits() as i64;
    bits ^ ((bits >> 63) as u64 >> 1) as i64
}

impl Tile<'_> {
    /// The mate of a point of this tile.
    #[inline(always)]
    fn mate(&self, point: u32) -> Option<u32> {
        self.mates.get(point.wrapping_sub(self.start) as usize).copied()
    }

    #[inline(always)]
    fn source(&mut self, point: u32) -> &mut u32 {
        &mut self.sources[(point - self.start) as usize]
    }

    #[inline(always)]
    fn pair(&mut self, a: u32, b: u32) {
        (self.mates[(a - self.start) as usize], self.mates[(b - self.start) as usize]) = (b, a);
    }

    /// Returns the points left free, among them those that are better matched across the tile's border.
    fn solve(mut self) -> Vec<u32> {
        let (graph, start, count) = (self.graph, self.start, self.mates.len());
        let mut free: Vec<u32> = if is_large(count) {
            let (mates, sources) = (self.mates.split_at_mut(count / 2), self.sources.split_at_mut(count / 2));
            let left = Tile { graph, start, mates: mates.0, sources: sources.0 };
            let right = Tile { graph, start: start + count as u32 / 2, mates: mates.1, sources: sources.1 };
            let (left, right) = join(count, || left.solve(), || right.solve());
            [left, right].concat()
        } else {
            (start..start + count as u32).collect()
        };
        self.pair_near_neighbors(&free);
        free.retain(|&point| self.mate(point) == Some(FREE));
        let mut scratch = Scratch::default();
        for &root in &free {
            if self.mate(root) == Some(FREE) {
                self.augment(root, None, knob(1) as usize, &mut scratch);
            }
        }
        free.retain(|&point| self.mate(point) == Some(FREE));
        for (index, &root) in free.iter().enumerate() {
            if self.mate(root) == Some(FREE) {
                let others = free[index + 1..]
                    .iter()
                    .take(64)
                    .filter(|&&point| self.mate(point) == Some(FREE))
                    .take(knob(4) as usize);
                let target = others
                    .copied()
                    .min_by_key(|&point| ordinal(squared_distance(graph.at(root), graph.at(point))));
                if target.is_some() {
                    self.augment(root, target, usize::MAX, &mut scratch);
                }
            }
        }
        free.retain(|&point| self.mate(point) == Some(FREE));
        free
    }

    /// The greedy matching, found by following nearest free neighbours until two choose each other.
    fn pair_near_neighbors(&mut self, points: &[u32]) {
        let mut chain = Vec::new();
        let stretch = knob(0);
        for &first in points {
            if self.mate(first) == Some(FREE) {
                chain.push(first);
            }
            while let Some(&point) = chain.last() {
                match self.nearest_free(point, stretch) {
                    Some(next) if chain.len() > 1 && next == chain[chain.len() - 2] => {
                        self.pair(point, next);
                        chain.truncate(chain.len() - 2);
                    }
                    Some(next) if self.mate(next).is_some() && chain.len() < 32 => chain.push(next),
                    _ if chain.len() > 1 => {
                        self.pair(point, chain[chain.len() - 2]);
                        chain.truncate(chain.len() - 2);
                    }
                    _ => chain.clear(),
                }
            }
        }
    }

    #[inline(always)]
    fn nearest_free(&self, point: u32, stretch: f64) -> Option<u32> {
        let (ring, position) = (self.graph.neighbors(point), self.graph.at(point));
        if ring.len() > HUB_DEGREE {
            return None;
        }
        let (mut nearest, mut nearest_free) = (u64::MAX, u64::MAX);
        for &other in ring {
            // The upper half of the squared length, with ties broken by number.
            let key =
                squared_distance(position, self.graph.at(other)).to_bits() >> 32 << 32 | u64::from(other);
            nearest = nearest.min(key);
            nearest_free = nearest_free.min(std::hint::select_unpredictable(
                self.mate(other).unwrap_or(FREE) == FREE,
                key,
                u64::MAX,
            ));
        }
        let squared = |key: u64| f64::from_bits(key >> 32 << 32);
        (squared(nearest_free) <= stretch * squared(nearest)).then_some(nearest_free as u32)
    }

    /// A best-first search for a path that adds little length, drawn toward `target` if there is one.
    fn augment(&mut self, root: u32, target: Option<u32>, budget: usize, scratch: &mut Scratch) {
        let graph = self.graph;
        let (mut pull, rebate) = (knob(2), knob(3));
        let (mut from, mut cost) = (root, 0.0);
        *self.source(root) = root + 1;
        scratch.reached.push(root);
        'search: for step in 1..=budget {
            if step % knob(5) as usize == 0 {
                pull *= 1.3;
                pull = pull.min(4.0);
            }
            for &to in graph.neighbors(from) {
                let added = cost + graph.distance(from, to);
                let (cost, estimate) = match self.mate(to) {
                    Some(_) if *self.source(to) != 0 => continue,
                    Some(FREE) => (added, added),
                    None => (added, added + target.map_or(0.0, |target| pull * graph.distance(to, target))),
                    Some(mate) => {
                        let removed = graph.distance(to, mate);
                        (
                            added - removed,
                            added - (1.0 - rebate) * removed
                                + target.map_or(0.0, |target| pull * graph.distance(mate, target)),
                        )
                    }
                };
                scratch.heap.push(Candidate {
                    estimate: Reverse(ordinal(estimate)),
                    edge: [from, to],
                    cost: cost.into(),
                });
            }
            (from, cost) = loop {
                let Some(Candidate { edge: [from, to], cost, .. }) = scratch.heap.pop() else {
                    break 'search;
                };
                match self.mate(to) {
                    None => break 'search,
                    Some(FREE) => {
                        self.flip(from, to);
                        break 'search;
                    }
                    Some(mate) if *self.source(to) == 0 => {
                        (*self.source(to), *self.source(mate)) = (from + 1, from + 1);
                        scratch.reached.extend([to, mate]);
                        break (mate, cost.0);
                    }
                    Some(_) => {}
                }
            };
        }
        scratch.heap.clear();
        scratch.reached.drain(..).for_each(|point| *self.source(point) = 0);
    }

    /// Augments along the path that ends with the edge `from`, `to`.
    fn flip(&mut self, mut from: u32, mut to: u32) {
        while to != FREE {
            let next = (*self.source(from) - 1, self.mate(from).unwrap_or(FREE));
            self.pair(from, to);
            (from, to) = next;
        }
    }
}
