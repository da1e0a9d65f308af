//! Joins a few free points that lie far apart, where alternating trees would flood all between them.
//!
//! Each heads for the nearest other one, which costs about the length of the path and not the area around it.

use super::best_first::PathFinder;
use super::links::Links;
use super::tile::{FREE, Tile};
use crate::Pair;
use crate::seams::Candidates;
use ordered_float::OrderedFloat;
use std::ops::Range;

/// The searches end after one step for so many points. Beyond that a flood, which cannot miss a path, is no dearer.
const POINTS_PER_STEP: usize = 16;

/// Matches what it can of `free` with pairs that it `admits`. A point that hands its freedom on is replaced.
pub(crate) fn join_far_points(
    graph: &impl Candidates,
    links: &Links,
    mates: &mut [u32],
    free: &mut [u32],
    admits: impl Fn(Pair) -> bool,
) {
    let (count, mut finder) = (mates.len(), PathFinder::default());
    let mut seen = vec![false; count];
    let mut tile = Tile::whole(graph, links, mates, &mut seen);
    // A corridor may run into a loop.
    let mut forced_steps = 0..count;
    for index in 0..free.len() {
        let root = tile.follow_corridor(free[index], &mut forced_steps, &admits);
        free[index] = root;
        let others = free.iter().copied().filter(|&point| point != root && tile.is_free(point));
        let target = others.min_by_key(|&point| OrderedFloat(graph.distance([root, point])));
        if let Some(target) = target.filter(|_| tile.is_free(root)) {
            // One hopeless search must leave steps for the others.
            let budget = (count / POINTS_PER_STEP).saturating_sub(finder.steps_taken) / 2;
            free[index] = finder.augment_toward(&mut tile, [root, target], budget, &admits);
        }
    }
}

impl<G: Candidates> Tile<'_, G> {
    /// Hands the freedom of `point` on for as long as there is just one way, and returns where it ends up. A search would
    /// keep each step, and a corridor may pass through the whole set.
    fn follow_corridor(
        &mut self,
        mut point: u32,
        steps: &mut Range<usize>,
        admits: impl Fn(Pair) -> bool,
    ) -> u32 {
        let mut behind = point;
        for _ in steps {
            let is_way = |&end: &u32| end != point && end != behind && admits([point, end]);
            let mut ways = self.links(point).into_iter().filter(is_way);
            let Some(to) = ways.next().filter(|_| ways.next().is_none() && self.is_free(point)) else {
                break;
            };
            let displaced = self.mates[self.index(to)];
            self.pair(point, to);
            if displaced == FREE {
                break;
            }
            self.mates[self.index(displaced)] = FREE;
            (behind, point) = (to, displaced);
        }
        point
    }
}
