//! Coincident points. All that builds on the triangulation learns here which points share a position.

use crate::NONE;
use planematch_predicates::PointSet;
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::threads;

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
        Self::sort_out_known(points)
    }

    /// The same, for points of which some are known to coincide.
    pub(crate) fn sort_out_known(points: &PointSet) -> (Self, SpatialOrder) {
        let count = points.len();
        let mut by_position =
            threads::tabulate(count, |id| (points.scaled()[id].map(f64::to_bits), id as u32));
        threads::sort_unstable(count, &mut by_position);
        let mut links = vec![[0; 2]; count];
        for pile in by_position.chunk_by(|a, b| a.0 == b.0) {
            for (place, &(_, id)) in pile.iter().enumerate() {
                links[id as usize] = [pile[0].1, pile.get(place + 1).map_or(NONE, |next| next.1)];
            }
        }
        drop(by_position);
        let copies = Self { links };
        let firsts: Vec<u32> = (0..count as u32).filter(|&point| copies.first(point) == point).collect();
        (copies, SpatialOrder::of_subset(points, &firsts))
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
