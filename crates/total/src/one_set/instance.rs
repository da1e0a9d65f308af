//! The problem as the search sees it: scaled points in k-d order, and the costs of their pairs.
//!
//! An odd count gets one more vertex, the *spare*, at no cost from any point. Its partner is left out.

use crate::units::{exponent_of, times_power_of_two};
use crate::{Cost, Pair, Task};
use planematch_delaunay::Triangulation;
use planematch_predicates::{Length, Point, squared_distance};
use planematch_spatial::internal::BoxTree;

pub(crate) struct Instance<'a> {
    pub(crate) triangulation: &'a Triangulation<'a>,
    pub(crate) points: &'a [Point],
    pub(crate) boxes: BoxTree,
    pub(crate) cost: Cost,
    pub(crate) limit: Option<Length>,
    /// With a limit, the caller's matching, made perfect by the spare.
    pub(crate) given: Option<Vec<Pair>>,
    /// A cost here, times two to this power, is one in the input's units.
    pub(crate) scale: i32,
}

impl<'a> Instance<'a> {
    pub(crate) fn new(triangulation: &'a Triangulation<'a>, task: &Task) -> Self {
        let points = triangulation.points();
        let non_zero = points.scaled().as_flattened().iter().enumerate().find(|(_, x)| **x != 0.0);
        let scale =
            non_zero.map_or(0, |(at, &x)| exponent_of(points.point(at as u32 / 2)[at % 2]) - exponent_of(x));
        let mut instance = Self {
            triangulation,
            points: points.scaled(),
            boxes: BoxTree::new(points.len(), |point| points.segment([point; 2])),
            cost: task.cost,
            limit: task.within.map(|within| Length::of(points.segment(within.limit))),
            given: None,
            scale: if task.cost == Cost::Length { scale } else { 2 * scale },
        };
        instance.given = task.within.map(|within| instance.completed(within.matching.to_vec()));
        instance
    }

    pub(crate) fn point_count(&self) -> u32 {
        self.points.len() as u32
    }

    pub(crate) fn vertex_count(&self) -> u32 {
        self.point_count().next_multiple_of(2)
    }

    pub(crate) fn spare(&self) -> Option<u32> {
        Some(self.point_count()).filter(|count| count % 2 == 1)
    }

    #[inline(always)]
    pub(crate) fn cost_of_squared(&self, squared_length: f64) -> f64 {
        if self.cost == Cost::Length { squared_length.sqrt() } else { squared_length }
    }

    /// The rounded cost of two vertices.
    #[inline]
    pub(crate) fn cost(&self, pair: Pair) -> f64 {
        match pair.map(|vertex| self.points.get(vertex as usize)) {
            [Some(&a), Some(&b)] => self.cost_of_squared(squared_distance(a, b)),
            _ => 0.0,
        }
    }

    /// The cost of a matching, summed in blocks to keep the rounding far below the gap that counts.
    pub(crate) fn total(&self, pairs: &[Pair]) -> f64 {
        let of_block = |block: &[Pair]| block.iter().map(|&pair| self.cost(pair)).sum::<f64>();
        pairs.chunks(4096).map(of_block).fold(0.0, |sum, cost| sum + cost)
    }

    pub(crate) fn in_input_units(&self, cost: f64) -> f64 {
        times_power_of_two(cost, self.scale)
    }

    /// Whether two points may pair.
    #[inline]
    pub(crate) fn allows(&self, pair: Pair) -> bool {
        self.limit.is_none_or(|limit| Length::of(self.triangulation.points().segment(pair)) <= limit)
    }

    /// The cost from a point to the nearest other position, or 0 if there is none.
    pub(crate) fn isolation(&self, point: u32) -> f64 {
        let neighbors = self.triangulation.neighbors(self.triangulation.representative(point));
        neighbors.iter().map(|&other| self.cost([point, other])).reduce(f64::min).unwrap_or(0.0)
    }

    /// For each representative of coincident points, their number. 0 for the others.
    pub(crate) fn pile_sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.points.len()];
        (0..self.point_count())
            .for_each(|point| sizes[self.triangulation.representative(point) as usize] += 1);
        sizes
    }

    /// Makes a matching perfect, whatever the limit. What it leaves out pairs up within piles, and then in
    /// k-d order.
    pub(crate) fn completed(&self, mut pairs: Vec<Pair>) -> Vec<Pair> {
        let mut is_free = vec![true; self.vertex_count() as usize];
        pairs.as_flattened().iter().for_each(|&vertex| is_free[vertex as usize] = false);
        let mut waiting = vec![None; self.points.len()];
        for point in (0..self.point_count()).filter(|&point| is_free[point as usize]) {
            let pile = &mut waiting[self.triangulation.representative(point) as usize];
            match pile.take() {
                Some(partner) => pairs.push([partner, point]),
                None => *pile = Some(point),
            }
        }
        let spare = self.spare().filter(|&spare| is_free[spare as usize]);
        let rest: Vec<u32> = waiting.into_iter().flatten().chain(spare).collect();
        pairs.extend(rest.as_chunks().0);
        pairs
    }
}
