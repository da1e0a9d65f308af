//! The first matching, built tile by tile in parallel.
//!
//! In each tile, near neighbours pair greedily, and cheap augmenting paths join the points left over. Those that
//! are better matched across the border go up to the parent tile, which does the same with them.
//! Tiles depend on the number of points alone, so the matching is the same on any number of threads.

use super::best_first::PathFinder;
use super::links::{self, LINKS, Link, Links};
use super::tile::{FREE, Tile};
use crate::seams::{Candidates, Space};
use ordered_float::OrderedFloat;
use planematch_blossom::Mates;
use planematch_spatial::{is_large, join};
use std::hint::select_unpredictable;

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

/// A short matching of candidate edges that leaves few points free.
pub(crate) fn first_matching(graph: &impl Candidates) -> (Mates, Links) {
    let count = graph.point_count();
    let (mut mates, mut links) = (vec![FREE; count], vec![[0; LINKS]; count]);
    Tile { graph, start: 0, mates: &mut mates, links: &mut links, seen: &mut vec![false; count] }.solve();
    (Mates::from_vec(mates), Links(links))
}

impl<G: Candidates> Tile<'_, G> {
    /// Returns the points left free, among them those that are better matched across the tile's border.
    fn solve(mut self) -> Vec<u32> {
        let count = self.mates.len();
        let mut free = if is_large(count) {
            let [left, right] = self.halves();
            let (left, right) = join(count, || left.solve(), || right.solve());
            [left, right].concat()
        } else {
            self.choose_links();
            let mut free = (self.start..self.start + count as u32).collect();
            self.pair_mutual(&mut free, |tile, point| tile.links(point)[0].end());
            free
        };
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
                finder.augment_nearby(&mut self, root);
            }
        }
        self.keep_free(&mut free);
        for index in 0..free.len() {
            if self.is_free(free[index])
                && finder.steps_taken < STEPS_PER_POINT * count
                && let Some(target) = self.choose_target(&free, index)
            {
                free[index] = finder.augment_toward(&mut self, [free[index], target], usize::MAX, |_| true);
            }
        }
        self.keep_free(&mut free);
        free
    }

    #[inline(never)]
    fn choose_links(&mut self) {
        self.graph.space().warm(self.start..self.start + self.links.len() as u32);
        for (point, record) in (self.start..).zip(&mut *self.links) {
            *record = links::write(self.graph.links(point));
        }
        links::penalise_long(self.links);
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
        let links = self.links(point);
        let is_free = |link: Link| *self.mates.get(self.index(link.end())).unwrap_or(&FREE) == FREE;
        let nearer = |best: Link, link: Link| select_unpredictable(is_free(link), link, best);
        let nearest = links.into_iter().rev().fold(Link::unused(point), nearer);
        select_unpredictable(nearest.cost() <= LONGEST_OVER_SHORTEST * links[0].cost(), nearest.end(), point)
    }
}
