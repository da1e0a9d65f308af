//! Augments along many long paths at once, for lattices whose defects lie far apart.
//!
//! Alternating trees pay for a whole region with each path. Free points stay far apart only where the
//! graph is nearly bipartite, and there push-relabel (Goldberg and Tarjan) does far better: the free
//! points of one colour run downhill to those of the other, displacing mates as they go. Edges within
//! a colour are ignored, so the exact search still has the last word.

use super::Limit;
use crate::seams::{Candidates, Length};
use planematch_blossom::Mates;
use planematch_spatial::internal::Lists;
use std::collections::VecDeque;

const UNREACHED: u32 = u32::MAX;
/// The graph counts as nearly bipartite if at most one edge in so many joins equal colours.
const EDGES_PER_CLASH: usize = 16;

/// Points looked at to rule that out at little cost.
const SAMPLE: usize = 64;

/// The admitted candidate edges between two colours.
struct Bipartite {
    neighbors: Lists,
    /// The colour whose free points run. The other colour's stay put.
    runs: Vec<bool>,
}

impl Bipartite {
    fn new<G: Candidates>(graph: &G, limit: &Limit<Length<G>>) -> Option<Self> {
        let count = graph.point_count();
        let sample = (0..count as u32).step_by(count / SAMPLE + 1);
        if sample.clone().filter(|&point| has_triangle(graph, limit, point)).count() > sample.len() / 2 {
            return None;
        }
        let mut neighbors = Lists::default();
        for from in 0..count as u32 {
            neighbors.push_list(
                graph.neighbors(from).iter().copied().filter(|&to| limit.admits(&graph.length([from, to]))),
            );
        }
        let mut edges = Self { neighbors, runs: vec![false; count] };
        let (mut seen, mut stack, mut clashes) = (vec![false; count], Vec::new(), 0);
        for first in 0..count as u32 {
            stack.extend((!std::mem::replace(&mut seen[first as usize], true)).then_some(first));
            while let Some(from) = stack.pop() {
                for slot in edges.neighbors.of_mut(from) {
                    let to = *slot as usize;
                    if !std::mem::replace(&mut seen[to], true) {
                        edges.runs[to] = !edges.runs[from as usize];
                        stack.push(to as u32);
                    } else if edges.runs[to] == edges.runs[from as usize] {
                        // A loop is never taken: a runner has no height.
                        *slot = from;
                        clashes += 1;
                    }
                }
            }
        }
        (clashes * EDGES_PER_CLASH <= edges.neighbors.items().len()).then_some(edges)
    }
}

fn has_triangle<G: Candidates>(graph: &G, limit: &Limit<Length<G>>, point: u32) -> bool {
    let admits = |pair: [u32; 2]| limit.admits(&graph.length(pair));
    graph
        .neighbors(point)
        .array_windows()
        .any(|&[a, b]| admits([point, a]) && admits([point, b]) && admits([a, b]))
}

struct Flow {
    edges: Bipartite,
    mates: Vec<u32>,
    /// For the colour that stays, a lower bound on the pairs between a point and a free one.
    heights: Vec<u32>,
    queue: Vec<u32>,
}

/// Matches what it can of `free`, and returns the points free afterwards, which may be other points.
pub(super) fn augment<G: Candidates>(
    graph: &G,
    limit: &Limit<Length<G>>,
    mates: &mut Mates,
    free: Vec<u32>,
    must_stop: impl Fn() -> bool,
) -> Vec<u32> {
    let Some(edges) = Bipartite::new(graph, limit) else { return free };
    let (runners, mut goals): (Vec<u32>, Vec<u32>) =
        free.iter().partition(|&&point| edges.runs[point as usize]);
    let (mut runners, mut stranded) = (VecDeque::from(runners), Vec::new());
    let mut flow = Flow {
        edges,
        mates: mates.as_slice().to_vec(),
        heights: vec![0; graph.point_count()],
        queue: Vec::new(),
    };
    while !runners.is_empty() && !must_stop() {
        flow.measure(&goals);
        for _ in 0..(flow.queue.len() as f64 * 0.25) as usize + runners.len() {
            let Some(runner) = runners.pop_front() else { break };
            match flow.push(runner) {
                None => stranded.push(runner),
                Some(Mates::FREE) => {}
                Some(displaced) => runners.push_back(displaced),
            }
        }
        goals.retain(|&goal| flow.mates[goal as usize] == Mates::FREE);
    }
    adopt(mates, &flow.mates);
    goals.into_iter().chain(runners).chain(stranded).collect()
}

/// Brings `mates` to the matching `larger`, which was grown from a copy of it.
pub(super) fn adopt(mates: &mut Mates, larger: &[u32]) {
    for (point, &mate) in (0..).zip(larger) {
        if mates.as_slice()[point as usize] != mate && mate != Mates::FREE {
            mates.pair(point, mate);
        }
    }
}

impl Flow {
    /// Sets all heights exactly.
    fn measure(&mut self, goals: &[u32]) {
        self.heights.fill(UNREACHED);
        goals.iter().for_each(|&goal| self.heights[goal as usize] = 0);
        self.queue.clear();
        self.queue.extend(goals);
        let mut next = 0;
        while let Some(&from) = self.queue.get(next) {
            next += 1;
            let height = self.heights[from as usize] + 1;
            for &to in self.edges.neighbors.of(from) {
                let mate = self.mates[to as usize];
                if self.heights.get(mate as usize) == Some(&UNREACHED)
                    && !self.edges.runs[mate as usize]
                    && to != from
                {
                    self.heights[mate as usize] = height;
                    self.queue.push(mate);
                }
            }
        }
    }

    /// Gives `runner` its lowest neighbour, and returns that one's old mate.
    fn push(&mut self, runner: u32) -> Option<u32> {
        let (mut lowest, mut second) = ((UNREACHED, runner), UNREACHED);
        for &to in self.edges.neighbors.of(runner) {
            let candidate = (self.heights[to as usize], to);
            second = second.min(lowest.0.max(candidate.0));
            lowest = lowest.min(candidate);
        }
        let (height, to) = lowest;
        (height != UNREACHED).then(|| {
            self.heights[to as usize] = second.saturating_add(1);
            let displaced = std::mem::replace(&mut self.mates[to as usize], runner);
            self.mates[runner as usize] = to;
            if displaced != Mates::FREE {
                self.mates[displaced as usize] = Mates::FREE;
            }
            displaced
        })
    }
}
