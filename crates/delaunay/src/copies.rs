//! Coincident points. All that builds on the triangulation learns here which points share a position.

use crate::NONE;
use planematch_predicates::PointSet;
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::{Piles, threads};
use std::ops::Range;

/// The points at each position, as a chain in order of number. The first stands for them all.
#[derive(Clone, Debug, Default)]
pub struct Copies {
    /// For each point, the first at its position and the next after itself. Empty if all points differ.
    links: Vec<[u32; 2]>,
}

impl Copies {
    /// The copies among `points`, and the first point at each position, sorted in space.
    pub(crate) fn sort_out(points: &PointSet) -> (Self, SpatialOrder) {
        let order = SpatialOrder::new(points);
        if !order.has_duplicates() {
            return (Self::default(), order);
        }
        drop(order);
        let copies = Self::of(points);
        let firsts: Vec<u32> =
            (0..points.len() as u32).filter(|&point| copies.first(point) == point).collect();
        (copies, SpatialOrder::of_subset(points, &firsts))
    }

    /// The copies among points of which some are known to coincide.
    pub(crate) fn of(points: &PointSet) -> Self {
        let (count, piles) = (points.len(), Piles::find(points.scaled().as_flattened(), 2));
        let mut links = threads::tabulate(count, |point| [piles.position(point as u32), NONE]);
        for point in (0..count as u32).rev().filter(|&point| piles.position(point) != point) {
            let next = std::mem::replace(&mut links[piles.position(point) as usize][1], point);
            links[point as usize][1] = next;
        }
        Self { links }
    }

    /// Whether any of `points` is not the first at its position.
    #[inline(always)]
    pub(crate) fn any_among(&self, mut points: Range<usize>) -> bool {
        !self.is_empty() && points.any(|point| self.links[point][0] as usize != point)
    }

    /// Whether all points differ.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.links.is_empty()
    }

    /// The lowest-numbered point at the position of `point`.
    #[inline]
    pub fn first(&self, point: u32) -> u32 {
        self.links.get(point as usize).map_or(point, |link| link[0])
    }

    /// The next higher-numbered point at the position of `point`.
    #[inline]
    pub fn next(&self, point: u32) -> Option<u32> {
        self.links.get(point as usize).map(|link| link[1]).filter(|&next| next != NONE)
    }

    /// `point` and the higher-numbered points at its position, in order.
    pub fn starting_at(&self, point: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(point), |&point| self.next(point))
    }
}
