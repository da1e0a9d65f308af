//! A Delaunay hierarchy (Devillers): the nearest site of a sample starts the walk in the next larger one.
//!
//! A walk only visits sites nearer than its start. In expectation there are fewer than [`THINNING`] of those,
//! however the sites lie.

use crate::query::Query;
use crate::rings::Rings;
use planematch_delaunay::Triangulation;
use planematch_predicates::{Point, PointSet};

/// Each level has this many times fewer sites than the one below.
pub(crate) const THINNING: usize = 12;

#[derive(Clone, Debug)]
pub(crate) struct Hierarchy {
    /// In random order, so that every prefix is a random sample.
    sites: Vec<u32>,
    /// Unscaled, because scaling a query could round it.
    positions: Vec<Point>,
    /// The rings of ever shorter prefixes, by place in `sites`.
    levels: Vec<Rings>,
}

impl Hierarchy {
    /// The `sites` must be shuffled and lie at distinct positions.
    pub(crate) fn new(points: &PointSet, sites: Vec<u32>) -> Self {
        let sizes = std::iter::successors(Some(sites.len()), |size| Some(size / THINNING));
        let levels = sizes.take_while(|&size| size > 1).map(|size| {
            let sample = PointSet::new(sites[..size].iter().map(|&site| points.scaled()[site as usize]))
                .expect("scaled points are in range");
            Rings::new(&Triangulation::new(&sample))
        });
        let positions = sites.iter().map(|&site| points.point(site)).collect();
        Self { levels: levels.collect(), positions, sites }
    }

    pub(crate) fn nearest(&self, query: &Query) -> Option<u32> {
        let position = |place: u32| self.positions[place as usize];
        let place = self.levels.iter().rev().fold(0, |start, rings| query.walk(rings, start, position));
        self.sites.get(place as usize).copied()
    }
}
