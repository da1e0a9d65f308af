//! A Delaunay hierarchy (Devillers): the nearest site of a sample starts the walk in the next larger one.
//!
//! A walk only visits sites nearer than its start. In expectation there are fewer than [`THINNING`] of those,
//! however the sites lie.

use super::query::Query;
use super::rings::Rings;
use super::shuffle::shuffle;
use crate::Triangulation;
use planematch_predicates::{Point, PointSet};

/// Each level has this many times fewer sites than the one below. More means longer walks, in less space.
pub const THINNING: usize = 12;

/// Finds the nearest site of a random sample.
#[derive(Clone, Debug)]
pub struct Hierarchy {
    /// In random order, so that every prefix is a random sample.
    sites: Vec<u32>,
    /// Unscaled, because scaling a query could round it.
    positions: Vec<Point>,
    /// The rings of ever shorter prefixes, by place in `sites`.
    levels: Vec<Rings>,
}

impl Hierarchy {
    /// Searches a random one in `thinning` of `sites`, which must lie at distinct positions.
    pub fn new(points: &PointSet, mut sites: Vec<u32>, thinning: usize) -> Self {
        let scaled = |&site: &u32| points.scaled()[site as usize];
        let positions: Vec<Point> = sites.iter().map(scaled).collect();
        shuffle(&mut sites, positions);
        let sites = sites[..sites.len().div_ceil(thinning)].to_vec();
        let sizes = std::iter::successors(Some(sites.len()), |size| Some(size / THINNING));
        let levels = sizes.take_while(|&size| size > 1).map(|size| {
            let sample = points.with_scaled(sites[..size].iter().map(scaled).collect());
            let triangulation = Triangulation::new(&sample);
            Rings::new(sample.scaled(), |site| triangulation.neighbors(site))
        });
        let positions = sites.iter().map(|&site| points.point(site)).collect();
        Self { levels: levels.collect(), positions, sites }
    }

    /// The nearest site of the sample, unless that is empty.
    pub fn nearest(&self, query: &Query) -> Option<u32> {
        let position = |place: u32| self.positions[place as usize];
        let place = self.levels.iter().rev().fold(0, |start, rings| query.walk(rings, start, position));
        self.sites.get(place as usize).copied()
    }
}
