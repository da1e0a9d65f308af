//! The first matching, built tile by tile in parallel.
//!
//! In each tile, near neighbours pair greedily, and cheap augmenting paths join the points left over. Those that
//! are better matched across the border go up to the parent tile, which does the same with them.

use super::best_first::PathFinder;
use super::links::{self, LINKS, Links};
use super::tile::{FREE, Tile};
use crate::seams::{Candidates, Space};
use ordered_float::OrderedFloat;
use planematch_blossom::Mates;
use planematch_spatial::{is_large, join};
use std::hint::select_unpredictable;

/// Rounds in which only points that choose each other pair. Each lowers the total, less than the one before.
const MUTUAL_ROUNDS: usize = 2;
/// A point waits for a path rather than take a link this many times as long as its shortest. Less means more
/// searches, and more means long pairs.
const STRETCH: f64 = 4.0;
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
        let (graph, count) = (self.graph, self.mates.len());
        let mut free: Vec<u32> = if is_large(count) {
            let [left, right] = self.halves();
            let (left, right) = join(count, || left.solve(), || right.solve());
            [left, right].concat()
        } else {
            let points = self.start..self.start + count as u32;
            points
                .clone()
                .zip(&mut *self.links)
                .for_each(|(point, links)| *links = links::write(graph.links(point)));
            links::penalise_long(self.links);
            points.collect()
        };
        for round in 0..=MUTUAL_ROUNDS {
            self.pair_near_neighbors(&free, round < MUTUAL_ROUNDS);
            self.keep_free(&mut free);
        }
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

    /// Pairs points with their nearest free neighbours: if `mutual`, only those that choose each other.
    #[inline(never)]
    fn pair_near_neighbors(&mut self, points: &[u32], mutual: bool) {
        for &point in points {
            let choice = self.nearest_free(point);
            let other = select_unpredictable(self.mate(choice).is_some(), choice, point);
            let agrees = !mutual || self.nearest_free(other) == point;
            // `FREE` is all ones, so this writes a mate or changes nothing, without a branch.
            let unless_pairing = u32::from(agrees & (other != point) & self.is_free(point)).wrapping_sub(1);
            self.mates[self.index(point)] &= other | unless_pairing;
            self.mates[self.index(other)] &= point | unless_pairing;
        }
    }

    /// Points outside the tile count as free. The answer is `point` itself if none is near enough.
    #[inline(always)]
    fn nearest_free(&self, point: u32) -> u32 {
        let links = self.links(point);
        let mut free_slots = 1u32 << LINKS;
        for (slot, &link) in links.iter().enumerate() {
            free_slots |= u32::from(*self.mates.get(self.index(link.end())).unwrap_or(&FREE) == FREE) << slot;
        }
        let slot = free_slots.trailing_zeros() as usize;
        let nearest = links[slot % LINKS];
        select_unpredictable(
            (slot < LINKS) & (nearest.cost() <= STRETCH * links[0].cost()),
            nearest.end(),
            point,
        )
    }
}
