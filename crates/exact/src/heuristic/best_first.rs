//! Best-first searches for alternating paths that add little length.
//!
//! A search grows a tree of *steps* from a free root. Each step takes a link to a matched point and displaces
//! that point's mate. The next link is the one with the least estimate: the length added so far, plus a pull
//! toward a target, as in A*. No point is reached twice, so every path in the tree is a valid augmentation.

use super::links::LINKS;
use super::tile::{FREE, Tile};
use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use ordered_float::OrderedFloat;
use planematch_spatial::internal::ordinal;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hint::select_unpredictable;

/// Steps in a search without a target. It spreads in all directions, so more soon cost more than choosing one.
const NEARBY_STEPS: usize = 8;
/// What a path is expected to cost for each unit of the way to its target. More makes searches straighter and
/// quicker, and their paths dearer.
const PULL: f64 = 0.35;
/// Steps in a round. After each the pull grows, so a hard search gives up length for speed.
const ROUND_STEPS: usize = 64;
/// The factor by which it grows. More ends hard searches sooner, on dearer paths.
const PULL_GROWTH: f64 = 1.3;
/// A stronger pull would follow the straight line at any cost in length, and gain no more speed.
const STRONGEST_PULL: f64 = 4.0;
/// Rounds to go on after a neighbour of the target has been reached. More rarely help: a blossom is in the way.
const ROUNDS_NEAR_TARGET: usize = 3;
/// A search with no more choices open follows a corridor, and goes on whatever its steps: trees would take the
/// same way, more slowly. More lets searches run on that will not arrive.
const CORRIDOR: usize = 2;
/// The share of a broken pair's length that counts as gained: its other end still needs a mate. More lures the
/// search to long pairs that lead nowhere.
const GAIN_SHARE: f64 = 0.65;
/// The share of a link to a free point that counts as cost. Less ends searches sooner, on dearer paths.
const LAST_LINK_SHARE: f64 = 0.2;
/// A new path must cost less than this share of the pair that it replaces, or rounding could pass for a gain.
const REAL_GAIN: f64 = 0.999;

/// The end of an alternating path from the root.
#[derive(Clone, Copy)]
struct Step {
    point: u32,
    /// The step whose point takes this one's mate.
    parent: u32,
    /// The length that the path adds.
    cost: f64,
}

/// A link that a path could take next, ordered by its estimate. It is one word, so that the heap is quick: the
/// leading bits of the estimate, above the step that the link leaves and its slot there.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Choice(u64);

impl Choice {
    #[inline(always)]
    fn new(estimate: u64, step: usize, slot: usize) -> Self {
        Self(estimate >> 32 << 32 | (step * LINKS + slot) as u64)
    }

    #[inline(always)]
    fn step_and_slot(self) -> (usize, usize) {
        let place = self.0 as u32 as usize;
        (place / LINKS, place % LINKS)
    }
}

#[derive(Default)]
pub(super) struct PathFinder {
    steps: Vec<Step>,
    /// How many steps have had their links queued.
    steps_queued: usize,
    /// The steps of all finished searches.
    pub(super) steps_taken: usize,
    choices: BinaryHeap<Reverse<Choice>>,
}

impl PathFinder {
    /// Matches `root` if another free point is a few steps away.
    #[inline(never)]
    pub(super) fn augment_nearby<G: Candidates>(&mut self, tile: &mut Tile<G>, root: u32) {
        self.begin(tile, root);
        let found = self.explore(tile, NEARBY_STEPS, |_| 0.0, |_, _| true);
        self.end(tile, found);
    }

    /// Matches `root` to the first free point on the way to `target`. Returns the point that is free
    /// in its place if that fails.
    #[inline(never)]
    pub(super) fn augment_toward<G: Candidates>(
        &mut self,
        tile: &mut Tile<G>,
        [root, target]: Pair,
        most_steps: usize,
        admits: impl Fn(Pair) -> bool,
    ) -> u32 {
        let graph = tile.graph;
        let (mut pull, mut rounds_left, mut found) = (PULL, ROUNDS_NEAR_TARGET, None);
        self.begin(tile, root);
        while self.steps.len() < most_steps || self.choices.len() <= CORRIDOR {
            let budget = self.steps.len() + ROUND_STEPS;
            found = self.explore(
                tile,
                budget,
                |point| pull * graph.distance([point, target]),
                |link, _| admits(link),
            );
            if found.is_some() || self.steps.len() < budget {
                break;
            }
            let is_near = |&end: &u32| tile.seen.get(tile.index(end)) == Some(&true);
            rounds_left -= usize::from(tile.links(target).iter().any(is_near));
            if rounds_left == 0 {
                // The last steps may take a blossom. Leave the two side by side, for the exact search.
                let distance = |&step: &usize| OrderedFloat(graph.distance([self.steps[step].point, target]));
                let nearest = (1..budget).min_by_key(distance).unwrap_or(1);
                let point = self.steps[nearest].point;
                self.end(tile, self.before(tile, nearest));
                tile.mates[tile.index(point)] = FREE;
                return point;
            }
            pull = (PULL_GROWTH * pull).min(STRONGEST_PULL);
        }
        self.end(tile, found);
        root
    }

    /// The new pairs of a path from `a` that is shorter than keeping the pair `a`, `b`, or none.
    /// The path ends at `b` or at a free point.
    #[inline(never)]
    pub(super) fn cheaper_path<G: Candidates>(
        &mut self,
        tile: &mut Tile<G>,
        [a, b]: Pair,
        budget: usize,
        bottleneck: Length<G>,
    ) -> Vec<Pair> {
        let graph = tile.graph;
        let affordable = REAL_GAIN * graph.distance([a, b]);
        let admits =
            |link: Pair, cost: f64| cost < affordable && graph.space().compare(link, &bottleneck).is_le();
        tile.mates[tile.index(b)] = FREE;
        self.begin(tile, a);
        let (mut next, mut path) =
            (self.explore(tile, budget, |point| PULL * graph.distance([point, b]), admits), Vec::new());
        while let Some((step, to)) = next {
            path.push([self.steps[step].point, to]);
            next = self.before(tile, step);
        }
        self.end(tile, None);
        tile.pair(a, b);
        path
    }

    #[inline(always)]
    fn begin<G: Candidates>(&mut self, tile: &mut Tile<G>, root: u32) {
        self.steps.push(Step { point: root, parent: 0, cost: 0.0 });
        tile.seen[tile.index(root)] = true;
    }

    /// Ends a search, and takes the path that it has `found`: the last step, and the new mate of its point.
    #[inline(always)]
    fn end<G: Candidates>(&mut self, tile: &mut Tile<G>, mut found: Option<(usize, u32)>) {
        tile.seen[tile.index(self.steps[0].point)] = false;
        for step in &self.steps[1..] {
            let mate = tile.mates[tile.index(step.point)];
            (tile.seen[tile.index(step.point)], tile.seen[tile.index(mate)]) = (false, false);
        }
        while let Some((step, to)) = found {
            found = self.before(tile, step);
            tile.pair(self.steps[step].point, to);
        }
        self.steps.clear();
        self.choices.clear();
        self.steps_taken += std::mem::take(&mut self.steps_queued);
    }

    /// Goes on until a link reaches a free point, and returns that with its step. It stops at `budget` steps,
    /// and where the best way leads out of the tile. `admits` is given a link and the cost of the path up to its end.
    #[inline(always)]
    fn explore<G: Candidates>(
        &mut self,
        tile: &mut Tile<G>,
        budget: usize,
        remaining: impl Fn(u32) -> f64,
        admits: impl Fn(Pair, f64) -> bool,
    ) -> Option<(usize, u32)> {
        while self.steps.len() < budget {
            let (parent, to) = match self.along_corridor(tile) {
                Some(only) => only,
                None => {
                    if self.steps_queued < self.steps.len() {
                        self.queue_choices(tile, &remaining);
                    }
                    self.best_choice(tile)?
                }
            };
            let link = [self.steps[parent].point, to];
            let cost = self.steps[parent].cost + tile.cost(link);
            if !admits(link, cost) {
                continue;
            }
            let mate = tile.mates[tile.index(to)];
            if mate == FREE {
                return Some((parent, to));
            }
            (tile.seen[tile.index(to)], tile.seen[tile.index(mate)]) = (true, true);
            let cost = cost - tile.graph.distance([to, mate]);
            self.steps.push(Step { point: mate, parent: parent as u32, cost });
        }
        None
    }

    /// The only way on from the newest step of a long corridor, which needs no estimate.
    #[inline(always)]
    fn along_corridor<G: Candidates>(&mut self, tile: &Tile<G>) -> Option<(usize, u32)> {
        let step = self.steps_queued;
        (step > ROUND_STEPS && self.choices.len() <= CORRIDOR).then_some(())?;
        let links = tile.links(self.steps.get(step)?.point);
        let mut ways = links.into_iter().filter(|&end| tile.seen.get(tile.index(end)) != Some(&true));
        let only = ways.next().filter(|&end| ways.next().is_none() && tile.mate(end).is_some())?;
        self.steps_queued += 1;
        Some((step, only))
    }

    /// Queues the links of the newest step.
    #[inline(always)]
    fn queue_choices<G: Candidates>(&mut self, tile: &Tile<G>, remaining: impl Fn(u32) -> f64) {
        let step = self.steps_queued;
        self.steps_queued += 1;
        let Step { point, cost, .. } = self.steps[step];
        let (mut listed, mut count) = ([Choice::default(); LINKS], 0);
        for (slot, to) in tile.links(point).into_iter().enumerate() {
            let (mate, added) = (tile.mate(to).unwrap_or(to), tile.cost([point, to]));
            let next = select_unpredictable(mate == FREE, to, mate);
            let onward = cost + added - GAIN_SHARE * tile.graph.distance([to, next]) + remaining(next);
            let estimate =
                select_unpredictable(mate == FREE, ordinal(cost + LAST_LINK_SHARE * added), ordinal(onward));
            listed[count] = Choice::new(estimate, step, slot);
            count += usize::from(tile.seen.get(tile.index(to)) != Some(&true));
        }
        listed[..count].iter().for_each(|&choice| self.choices.push(Reverse(choice)));
    }

    /// The step and the new point that the most promising link joins, unless it leaves the tile.
    #[inline(always)]
    fn best_choice<G: Candidates>(&mut self, tile: &Tile<G>) -> Option<(usize, u32)> {
        loop {
            let (step, slot) = self.choices.pop()?.0.step_and_slot();
            let to = tile.links(self.steps[step].point)[slot];
            if !*tile.seen.get(tile.index(to))? {
                return Some((step, to));
            }
        }
    }

    /// The step before `step` on its path, and the mate that it takes.
    #[inline(always)]
    fn before<G: Candidates>(&self, tile: &Tile<G>, step: usize) -> Option<(usize, u32)> {
        let Step { point, parent, .. } = self.steps[step];
        (step > 0).then(|| (parent as usize, tile.mates[tile.index(point)]))
    }
}
