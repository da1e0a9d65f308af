//! What the pairs of a space cost, and which are allowed. Costs are rounded, and in the space's own units.

use crate::units::times_power_of_two;
use crate::{Cost, Pair, Task};
use planematch_spatial::internal::Space;

pub(crate) struct Costs<'a, S: Space> {
    pub(crate) space: &'a S,
    pub(crate) cost: Cost,
    pub(crate) limit: Option<S::Length>,
    /// No allowed pair has a greater reach.
    pub(crate) ceiling: f64,
    /// A cost here, times two to this power, is one in the input's units.
    pub(crate) scale: i32,
}

impl<'a, S: Space> Costs<'a, S> {
    pub(crate) fn new(space: &'a S, task: &Task) -> Self {
        let limit = task.within.map(|within| space.length(within.limit));
        let ceiling = limit.map_or(f64::INFINITY, |limit| space.reach_of(&limit));
        let scale = space.unit_exponent() * if task.cost == Cost::Length { 1 } else { 2 };
        Self { space, cost: task.cost, limit, ceiling, scale }
    }

    #[inline(always)]
    fn of_distance(&self, distance: f64) -> f64 {
        if self.cost == Cost::Length { distance } else { distance * distance }
    }

    #[inline(always)]
    pub(crate) fn of(&self, pair: Pair) -> f64 {
        self.of_distance(self.space.distance(pair))
    }

    /// No pair of this reach or more costs less, up to rounding. On the globe, a long pair may cost more.
    #[inline(always)]
    pub(crate) fn of_reach(&self, reach: f64) -> f64 {
        self.of_distance(self.space.distance_of_reach(reach))
    }

    /// Summed in blocks, to keep the rounding far below the gap that counts.
    pub(crate) fn total(&self, pairs: &[Pair]) -> f64 {
        let of_block = |block: &[Pair]| block.iter().map(|&pair| self.of(pair)).sum::<f64>();
        pairs.chunks(4096).map(of_block).fold(0.0, |sum, cost| sum + cost)
    }

    pub(crate) fn in_input_units(&self, cost: f64) -> f64 {
        times_power_of_two(cost, self.scale)
    }

    #[inline]
    pub(crate) fn allows(&self, pair: Pair) -> bool {
        self.limit.is_none_or(|limit| self.space.length(pair) <= limit)
    }
}
