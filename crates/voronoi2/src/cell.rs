//! One cell, its neighbours and its polygon.

use crate::graph::Graph;
use planematch_delaunay::internal::{HalfPlane, clip_box};
use planematch_predicates::{Point, PointSet, ToPoint};
use std::fmt;

/// The convex region, of positive area, in which two given sites are the nearest two.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    points: &'a PointSet,
    graph: &'a Graph,
    sites: [u32; 2],
}

impl<'a> Cell<'a> {
    pub(crate) fn new(points: &'a PointSet, graph: &'a Graph, [a, b]: [u32; 2]) -> Self {
        Self { points, graph, sites: [a.min(b), a.max(b)] }
    }

    /// The two sites, the lower number first.
    pub fn sites(&self) -> [u32; 2] {
        self.sites
    }

    /// The cells that share an edge of positive length with this one, counter-clockwise from any start.
    pub fn neighbors(&self) -> impl Iterator<Item = Cell<'a>> + use<'a> {
        let Self { points, graph, sites: [a, b] } = *self;
        let pile = |site: u32| graph.copies.next(site).map(|copy| [site, copy]);
        let mut pairs = Vec::new();
        if pile(a) == Some([a, b]) {
            pairs.extend(graph.rings.of(a).iter().map(|&other| pile(other).unwrap_or([other, a])));
        } else {
            for (nearest, second) in [(a, b), (b, a)] {
                match pile(nearest) {
                    Some(pair) => pairs.push(pair),
                    None => pairs.extend(graph.rivals(points, nearest, second).map(|rival| [nearest, rival])),
                }
            }
        }
        pairs.into_iter().map(move |pair| Cell::new(points, graph, pair))
    }

    /// The corners, counter-clockwise, of the part of the cell in the box from `min` to `max`.
    ///
    /// It is empty if the cell misses the box, or if the box has no area or is not finite. Corners are
    /// rounded, so a part no wider than the rounding of its coordinates may come out empty too.
    /// A cell with k neighbours takes O(k log k) time.
    pub fn polygon(&self, min: impl ToPoint, max: impl ToPoint) -> Vec<Point> {
        // The edge between two cells bisects the sites that they do not share.
        let unshared =
            |[a, b]: [u32; 2], other: [u32; 2]| self.points.point(if other.contains(&a) { b } else { a });
        let sides = self.neighbors().map(|other| {
            HalfPlane::nearer(unshared(self.sites, other.sites), unshared(other.sites, self.sites))
        });
        clip_box(min.to_point(), max.to_point(), sides.collect())
    }
}

impl fmt::Debug for Cell<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Cell").field(&self.sites).finish()
    }
}
