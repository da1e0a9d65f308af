//! Best-first searches for alternating paths that add little length.

use super::links::{LINKS, Link, end};
use super::tile::{FREE, Tile};
use crate::exact::Pair;
use ordered_float::OrderedFloat;
use planematch_predicates::Length;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hint::select_unpredictable;

/// Steps in a search without a target.
const NEARBY_STEPS: usize = 8;
/// What a path is expected to cost for each unit of the way to its target. The higher, the straighter.
const PULL: f64 = 0.35;
/// After so many steps the pull grows by `PULL_GROWTH`, up to `STRONGEST_PULL`.
const ROUND_STEPS: usize = 64;
const PULL_GROWTH: f64 = 1.3;
const STRONGEST_PULL: f64 = 4.0;
/// Rounds to go on after a neighbour of the target has been reached.
const PATIENCE: usize = 3;
/// The share of a broken pair's length that counts as gained: its other end still needs a mate.
const GAIN_SHARE: f64 = 0.65;
/// The share of a link to a free point that counts as cost. A low one ends searches early.
const LAST_LINK_SHARE: f64 = 0.2;

/// The end of an alternating path from the root.
#[derive(Clone, Copy)]
struct Step {
    point: u32,
    /// The point's mate, which the path takes from it.
    mate: u32,
    /// The step whose point gets that mate.
    parent: u32,
    /// The length that the path adds.
    cost: f64,
}

/// A link that a path could take next: the rank of its estimate, above its step and its slot.
type Candidate = u64;

#[derive(Default)]
pub(super) struct PathFinder {
    steps: Vec<Step>,
    /// How many steps have had their links queued.
    listed: usize,
    /// The steps of all finished searches.
    pub(super) steps_taken: usize,
    candidates: BinaryHeap<Reverse<Candidate>>,
}

impl PathFinder {
    /// Matches `root` if another free point is a few steps away.
    #[inline(never)]
    pub(super) fn augment_nearby(&mut self, tile: &mut Tile, root: u32) {
        self.begin(tile, root);
        if let Some((step, link)) = self.explore(tile, NEARBY_STEPS, |_| 0.0, |_, _| true) {
            self.flip(tile, step, end(link));
        }
        self.clear(tile);
    }

    /// Matches `root` to the first free point on the way to `target`. Returns the point that is free
    /// in its place if that fails.
    #[inline(never)]
    pub(super) fn augment_toward(
        &mut self,
        tile: &mut Tile,
        [root, target]: Pair,
        most_steps: usize,
        admits: impl Fn(Pair) -> bool,
    ) -> u32 {
        let graph = tile.graph;
        let (mut pull, mut patience, mut left_free) = (PULL, PATIENCE, root);
        self.begin(tile, root);
        while self.steps.len() < most_steps {
            let budget = self.steps.len() + ROUND_STEPS;
            if let Some((step, link)) = self.explore(
                tile,
                budget,
                |point| pull * graph.distance(point, target),
                |step, link| admits([step.point, end(link)]),
            ) {
                self.flip(tile, step, end(link));
                break;
            } else if self.steps.len() < budget {
                break;
            }
            let is_near = |link: &Link| tile.seen.get(tile.index(end(*link))) == Some(&true);
            patience -= usize::from(tile.links[tile.index(target)].iter().any(is_near));
            if patience == 0 {
                // The last steps may take a blossom. Leave the two side by side, for the exact search.
                let distance = |&step: &usize| OrderedFloat(graph.distance(self.steps[step].point, target));
                let Step { point, mate, parent, .. } =
                    self.steps[(1..budget).min_by_key(distance).unwrap_or(1)];
                self.flip(tile, parent as usize, mate);
                (tile.mates[tile.index(point)], left_free) = (FREE, point);
                break;
            }
            pull = (PULL_GROWTH * pull).min(STRONGEST_PULL);
        }
        self.clear(tile);
        left_free
    }

    /// The new pairs of a path from `a` that is shorter than keeping the pair `a`, `b`, or none.
    /// The path ends at `b` or at a free point.
    #[inline(never)]
    pub(super) fn cheaper_path(
        &mut self,
        tile: &mut Tile,
        [a, b]: Pair,
        budget: usize,
        bottleneck: Length,
    ) -> Vec<Pair> {
        let graph = tile.graph;
        // The margin keeps rounding from passing for a gain.
        let affordable = 0.999 * graph.distance(a, b);
        let admits = |step: &Step, link: Link| {
            step.cost + link < affordable && graph.length([step.point, end(link)]) <= bottleneck
        };
        tile.mates[tile.index(b)] = FREE;
        self.begin(tile, a);
        let found = self.explore(tile, budget, |point| PULL * graph.distance(point, b), admits);
        let path = found.map_or_else(Vec::new, |(step, link)| self.path(step, end(link)).collect());
        self.clear(tile);
        tile.pair(a, b);
        path
    }

    #[inline(always)]
    fn begin(&mut self, tile: &mut Tile, root: u32) {
        self.steps.push(Step { point: root, mate: root, parent: 0, cost: 0.0 });
        tile.seen[tile.index(root)] = true;
    }

    #[inline(always)]
    fn clear(&mut self, tile: &mut Tile) {
        self.candidates.clear();
        self.steps_taken += std::mem::take(&mut self.listed);
        for step in self.steps.drain(..) {
            (tile.seen[tile.index(step.point)], tile.seen[tile.index(step.mate)]) = (false, false);
        }
    }

    /// Goes on until a link reaches a free point, and returns it with its step. It stops at `budget` steps,
    /// and where the best way leads out of the tile.
    #[inline(always)]
    fn explore(
        &mut self,
        tile: &mut Tile,
        budget: usize,
        remaining: impl Fn(u32) -> f64,
        admits: impl Fn(&Step, Link) -> bool,
    ) -> Option<(usize, Link)> {
        while self.steps.len() < budget {
            if self.listed < self.steps.len() {
                self.list_candidates(tile, &remaining);
            }
            let (parent, link) = self.best_candidate(tile)?;
            if !admits(&self.steps[parent], link) {
                continue;
            }
            let to = end(link);
            let mate = tile.mates[tile.index(to)];
            if mate == FREE {
                return Some((parent, link));
            }
            (tile.seen[tile.index(to)], tile.seen[tile.index(mate)]) = (true, true);
            let cost = self.steps[parent].cost + link - tile.graph.distance(to, mate);
            self.steps.push(Step { point: mate, mate: to, parent: parent as u32, cost });
        }
        None
    }

    /// Queues the links of the newest step.
    #[inline(always)]
    fn list_candidates(&mut self, tile: &Tile, remaining: impl Fn(u32) -> f64) {
        let step = self.listed;
        self.listed += 1;
        let Step { point, cost, .. } = self.steps[step];
        let (mut listed, mut count) = ([0; LINKS], 0);
        for (slot, link) in tile.links[tile.index(point)].into_iter().enumerate() {
            let to = end(link);
            let mate = tile.mate(to).unwrap_or(to);
            let next = select_unpredictable(mate == FREE, to, mate);
            let onward = cost + link - GAIN_SHARE * tile.graph.distance(to, next) + remaining(next);
            let estimate =
                select_unpredictable(mate == FREE, ordinal(cost + LAST_LINK_SHARE * link), ordinal(onward));
            listed[count] = estimate >> 32 << 32 | (step * LINKS + slot) as u64;
            count += usize::from(tile.seen.get(tile.index(to)) != Some(&true));
        }
        listed[..count].iter().for_each(|&candidate| self.candidates.push(Reverse(candidate)));
    }

    /// The most promising link to a new point and the step that it leaves, unless it leaves the tile.
    #[inline(always)]
    fn best_candidate(&mut self, tile: &Tile) -> Option<(usize, Link)> {
        loop {
            let place = self.candidates.pop()?.0 as u32 as usize;
            let link = tile.links[tile.index(self.steps[place / LINKS].point)][place % LINKS];
            if !*tile.seen.get(tile.index(end(link)))? {
                return Some((place / LINKS, link));
            }
        }
    }

    /// The new pairs of the path that ends by matching the point of `step` to `to`.
    #[inline(always)]
    fn path(&self, step: usize, to: u32) -> impl Iterator<Item = Pair> {
        let back = |&(step, _): &(usize, u32)| {
            (step > 0).then(|| (self.steps[step].parent as usize, self.steps[step].mate))
        };
        std::iter::successors(Some((step, to)), back).map(|(step, to)| [self.steps[step].point, to])
    }

    #[inline(always)]
    fn flip(&self, tile: &mut Tile, step: usize, to: u32) {
        self.path(step, to).for_each(|[a, b]| tile.pair(a, b));
    }
}

/// The float's place in the order of all floats.
#[inline(always)]
fn ordinal(x: f64) -> u64 {
    x.to_bits() ^ ((x.to_bits() as i64 >> 63) as u64 | 1 << 63)
}
