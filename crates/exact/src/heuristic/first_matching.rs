//! The first matching, built tile by tile in parallel.
//!
//! In each tile, near neighbours pair greedily, and cheap augmenting paths join the points left over. Those that
//! are better matched across the border go up to the parent tile, which does the same with them.
//! Tiles depend on the number of points alone, so the matching is the same on any number of threads.

use super::best_first::PathFinder;
use super::links::{Ends, LINKS, Links};
use super::tile::{FREE, Tile};
use crate::seams::{Candidates, Space};
use ordered_float::OrderedFloat;
use planematch_blossom::Mates;
use planematch_spatial::{is_large, join};
use std::hint::select_unpredictable;
use std::sync::Arc;

/// Further rounds in which only points that choose each other pair. Each lowers the total, less than the one before.
const MUTUAL_ROUNDS: usize = 2;
/// They are held if the first round matched one in so many points. More spends time on lattices, for no gain.
const POINTS_PER_MUTUAL: usize = 8;
/// A point waits for a path rather than take a link this many times as long as its shortest. Less means more
/// searches, and more means long pairs.
const LONGEST_OVER_SHORTEST: f64 = 4.0;
/// A target is the nearest of so many free points. More give shorter paths, and a slower choice.
const TARGET_CHOICES: usize = 12;
/// Those are sought so far along the order. It bounds the cost of skipping points that have been matched since.
const TARGET_WINDOW: usize = 64;
/// The searches in a tile end after so many steps for each of its points. What is left costs the exact search more.
const STEPS_PER_POINT: usize = 4;
/// One search ends after so many, unless it follows a corridor. Longer ones are seldom on their way, and flood the tile.
const STEPS_PER_SEARCH: usize = 4096;

/// A short matching of candidate edges that leaves few points free.
pub(crate) fn first_matching(graph: &impl Candidates) -> (Mates, Arc<Links>) {
    let count = graph.point_count();
    let (mut mates, mut ends) = (vec![0; count], vec![[0; LINKS]; count]);
    let (_, needed) = solve(graph, 0, &mut ends, &mut mates, &mut vec![false; count]);
    (Mates::from_vec(mates), Arc::new(Links { ends, needed }))
}

/// Fills in the slices for the points from `start` on. Returns those left free, and the tile's `needed` length.
fn solve(
    graph: &impl Candidates,
    start: u32,
    links: &mut [Ends],
    mates: &mut [u32],
    seen: &mut [bool],
) -> (Vec<u32>, f64) {
    let (count, half) = (mates.len(), mates.len() / 2);
    let (mut free, needed) = if is_large(count) {
        let (links, mates, seen) =
            (links.split_at_mut(half), mates.split_at_mut(half), seen.split_at_mut(half));
        let (low, high) = join(
            count,
            || solve(graph, start, links.0, mates.0, seen.0),
            || solve(graph, start + half as u32, links.1, mates.1, seen.1),
        );
        ([low.0, high.0].concat(), low.1.max(high.1))
    } else {
        // Searches read this before they write it, which on fresh memory takes two page faults for one.
        seen.fill(false);
        ((start..start + count as u32).collect(), choose_links(graph, start, links))
    };
    let mut tile = Tile { graph, start, mates, links, needed, seen };
    if !is_large(count) {
        tile.pair_mutual(&mut free, |tile, point| tile.links(point)[0]);
    }
    (tile.match_free_points(free), needed)
}

/// Returns the greatest distance from one of the points to its nearest.
#[inline(never)]
fn choose_links(graph: &impl Candidates, start: u32, links: &mut [Ends]) -> f64 {
    graph.space().warm(start..start + links.len() as u32);
    (start..).zip(&mut *links).for_each(|(point, ends)| *ends = graph.links(point));
    let reaches = (start..).zip(links).map(|(point, ends)| graph.space().reach([point, ends[0]]));
    graph.space().distance_of_reach(reaches.fold(0.0, |most, reach| if reach > most { reach } else { most }))
}

impl<G: Candidates> Tile<'_, G> {
    /// Returns the points left free, among them those that are better matched across the tile's border.
    fn match_free_points(&mut self, mut free: Vec<u32>) -> Vec<u32> {
        let count = self.mates.len();
        for _ in 0..MUTUAL_ROUNDS {
            // Where lengths tie, as on a lattice, few points choose each other, and more rounds are wasted.
            if free.len() <= count - count / POINTS_PER_MUTUAL {
                self.pair_mutual(&mut free, Self::nearest_free);
            }
        }
        self.pair_greedily(&mut free);
        let mut finder = PathFinder::default();
        for &root in &free {
            if self.is_free(root) {
                finder.augment_nearby(self, root);
            }
        }
        self.keep_free(&mut free);
        for index in 0..free.len() {
            if self.is_free(free[index])
                && finder.steps_taken < STEPS_PER_POINT * count
                && let Some(target) = self.choose_target(&free, index)
            {
                free[index] = finder.augment_toward(self, [free[index], target], STEPS_PER_SEARCH, |_| true);
            }
        }
        self.keep_free(&mut free);
        free
    }

    /// A free point near `free[index]`, for its search to head for.
    fn choose_target(&self, free: &[u32], index: usize) -> Option<u32> {
        let (graph, root) = (self.graph, free[index]);
        // A point that found no way out has its last chance as a target.
        let earlier = if self.mates.len() == graph.point_count() { &free[..index] } else { &[] };
        let near =
            free[index + 1..].iter().take(TARGET_WINDOW).chain(earlier.iter().rev().take(TARGET_WINDOW));
        let choices =
            near.copied().filter(|&point| point != root && self.is_free(point)).take(TARGET_CHOICES);
        choices.min_by_key(|&point| OrderedFloat(graph.space().reach([root, point])))
    }

    /// `Vec::retain`, without its branch.
    fn keep_free(&self, points: &mut Vec<u32>) {
        let mut kept = 0;
        for index in 0..points.len() {
            let point = points[index];
            points[kept] = point;
            kept += usize::from(self.is_free(point));
        }
        points.truncate(kept);
    }

    /// Pairs the points of `free` that are each other's nearest. Each pass only reads what the one before wrote,
    /// so the processor can work on many points at once.
    #[inline(always)]
    fn pair_mutual(&mut self, free: &mut Vec<u32>, nearest: impl Fn(&Self, u32) -> u32) {
        let proposals: Vec<u32> = free.iter().map(|&point| nearest(self, point)).collect();
        for (&point, &proposal) in free.iter().zip(&proposals) {
            self.mates[self.index(point)] = proposal;
        }
        for (&point, &proposal) in free.iter().zip(&proposals) {
            let inside = select_unpredictable(self.mate(proposal).is_some(), proposal, point);
            let is_mutual = (inside != point) & (self.mates[self.index(inside)] == point);
            self.mates[self.index(point)] = select_unpredictable(is_mutual, proposal, FREE);
        }
        self.keep_free(free);
    }

    /// Pairs each point of `free` in turn with its nearest, unless that lies outside the tile.
    #[inline(never)]
    fn pair_greedily(&mut self, free: &mut Vec<u32>) {
        for &point in &*free {
            if self.is_free(point) {
                let nearest = self.nearest_free(point);
                if nearest != point && self.mate(nearest).is_some() {
                    self.pair(point, nearest);
                }
            }
        }
        self.keep_free(free);
    }

    /// Points outside the tile count as free. The answer is `point` itself if none is near enough.
    #[inline(always)]
    fn nearest_free(&self, point: u32) -> u32 {
        let is_free = |end: u32| (*self.mates.get(self.index(end)).unwrap_or(&FREE) == FREE) & (end != point);
        let links = self.links(point);
        let nearest =
            links.into_iter().rev().fold(point, |best, end| select_unpredictable(is_free(end), end, best));
        let (cost, shortest) = (self.cost([point, nearest]), self.graph.distance([point, links[0]]));
        select_unpredictable(cost <= LONGEST_OVER_SHORTEST * shortest, nearest, point)
    }
}
