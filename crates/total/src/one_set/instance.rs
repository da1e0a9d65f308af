//! The problem as the search sees it: vertices, and the costs of their pairs.
//!
//! The vertices are the points. An odd count gets one more, the *spare*, at no cost from any point. Its partner is
//! left out.

use crate::costs::Costs;
use crate::{Pair, Task};
use planematch_spatial::internal::{Lists, Space};

pub(super) struct Instance<'a, S: Space> {
    pub(super) costs: Costs<'a, S>,
    /// A connected graph of near points, on the first point of each pile.
    pub(super) neighbors: &'a Lists,
    /// With a limit, the caller's matching.
    pub(super) given: Option<&'a [Pair]>,
}

impl<'a, S: Space> Instance<'a, S> {
    pub(super) fn new(space: &'a S, neighbors: &'a Lists, task: &Task<'a>) -> Self {
        Self { costs: Costs::new(space, task), neighbors, given: task.within.map(|within| within.matching) }
    }

    #[inline(always)]
    pub(super) fn space(&self) -> &'a S {
        self.costs.space
    }

    #[inline(always)]
    pub(super) fn point_count(&self) -> u32 {
        self.space().point_count() as u32
    }

    pub(super) fn vertex_count(&self) -> u32 {
        self.point_count().next_multiple_of(2)
    }

    #[inline(always)]
    pub(super) fn spare(&self) -> Option<u32> {
        Some(self.point_count()).filter(|count| count % 2 == 1)
    }

    /// Of two vertices.
    #[inline]
    pub(super) fn cost(&self, pair @ [a, b]: Pair) -> f64 {
        if a.max(b) < self.point_count() { self.costs.of(pair) } else { 0.0 }
    }

    /// The cost from a point to the nearest of its pile's neighbours, or 0 if there is none.
    pub(super) fn isolation(&self, point: u32) -> f64 {
        let neighbors = self.neighbors.of(self.space().piles().position(point));
        let least = neighbors.iter().map(|&other| self.space().reach([point, other])).reduce(f64::min);
        self.costs.of_reach(least.unwrap_or(0.0))
    }

    /// Makes a matching of the points full, whatever the limit. What it leaves out pairs up within piles, then
    /// with the nearest free neighbour, and last in k-d order.
    pub(super) fn completed(&self, mut pairs: Vec<Pair>) -> Vec<Pair> {
        let mut is_free = vec![true; self.point_count() as usize];
        pairs.as_flattened().iter().for_each(|&point| is_free[point as usize] = false);
        let mut waiting = vec![None; is_free.len()];
        for point in (0..self.point_count()).filter(|&point| is_free[point as usize]) {
            let pile = &mut waiting[self.space().piles().position(point) as usize];
            match pile.take() {
                Some(partner) => pairs.push([partner, point]),
                None => *pile = Some(point),
            }
        }
        for position in 0..self.point_count() {
            let Some(point) = waiting[position as usize] else { continue };
            let free = self.neighbors.of(position).iter().filter(|&&other| waiting[other as usize].is_some());
            let reaches = free.map(|&other| (self.space().reach([position, other]), other));
            if let Some((_, nearest)) = reaches.min_by(|a, b| a.0.total_cmp(&b.0)) {
                pairs.extend(waiting[nearest as usize].take().map(|partner| [point, partner]));
                waiting[position as usize] = None;
            }
        }
        pairs.extend(waiting.into_iter().flatten().collect::<Vec<_>>().as_chunks().0);
        pairs
    }
}
