//! The triangulation as a graph on the caller's point numbers.

use crate::divide::triangulate;
use planematch_predicates::PointSet;
use planematch_spatial::internal::Lists;
use planematch_spatial::{SpatialOrder, is_large};
use rayon::prelude::*;

/// The edges of a Delaunay triangulation. Collinear points give a path.
///
/// Methods that take a point's number panic if there is no such point.
#[derive(Clone, Debug)]
pub struct Triangulation<'a> {
    points: &'a PointSet,
    rings: Lists,
    /// Empty if all points are distinct.
    representatives: Vec<u32>,
}

impl<'a> Triangulation<'a> {
    /// Triangulates `points`.
    pub fn new(points: &'a PointSet) -> Self {
        let order = SpatialOrder::new(points);
        if order.has_duplicates() {
            return Self::with_duplicates(points);
        }
        Self {
            points,
            rings: renumber(&triangulate(&order), order.ids(), points.len()),
            representatives: Vec::new(),
        }
    }

    /// Triangulates [`order.points()`](SpatialOrder::points). On large sets this numbering makes the
    /// triangulation, and all that walks over it, faster than [`new`](Self::new).
    pub fn of_sorted(order: &'a SpatialOrder) -> Self {
        if order.has_duplicates() {
            return Self::with_duplicates(order.points());
        }
        Self { points: order.points(), rings: triangulate(order), representatives: Vec::new() }
    }

    fn with_duplicates(points: &'a PointSet) -> Self {
        let keyed = points.scaled().iter().zip(0..).map(|(point, id)| (point.map(f64::to_bits), id));
        let mut by_position: Vec<([u64; 2], u32)> = keyed.collect();
        if is_large(points.len()) {
            by_position.par_sort_unstable();
        } else {
            by_position.sort_unstable();
        }
        let mut representatives = vec![0; points.len()];
        for pile in by_position.chunk_by(|a, b| a.0 == b.0) {
            pile.iter().for_each(|&(_, id)| representatives[id as usize] = pile[0].1);
        }
        drop(by_position);
        let sites: Vec<u32> =
            (0..).zip(&representatives).filter(|(id, first)| id == *first).map(|(id, _)| id).collect();
        let distinct = PointSet::new(sites.iter().map(|&id| points.scaled()[id as usize]));
        let order = SpatialOrder::new(&distinct.expect("scaled points are in range"));
        let ids: Vec<u32> = order.ids().iter().map(|&site| sites[site as usize]).collect();
        Self { points, rings: renumber(&triangulate(&order), &ids, points.len()), representatives }
    }

    /// The points that were triangulated.
    pub fn points(&self) -> &'a PointSet {
        self.points
    }

    /// The neighbours of `point`, counter-clockwise from any one of them. Among coincident points only
    /// the [representative](Self::representative) has neighbours or is one.
    #[inline]
    pub fn neighbors(&self, point: u32) -> &[u32] {
        self.rings.of(point)
    }

    /// The lowest-numbered point at the position of `point`.
    #[inline]
    pub fn representative(&self, point: u32) -> u32 {
        if self.has_duplicates() { self.representatives[point as usize] } else { point }
    }

    /// Whether any two points coincide.
    #[inline]
    pub fn has_duplicates(&self) -> bool {
        !self.representatives.is_empty()
    }

    /// Each edge once, its lower number first.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..self.points.len() as u32)
            .flat_map(move |a| self.neighbors(a).iter().filter(move |&&b| a < b).map(move |&b| [a, b]))
    }
}

/// The same graph with vertex `v` called `ids[v]`, among `count` vertices.
fn renumber(rings: &Lists, ids: &[u32], count: usize) -> Lists {
    let mut starts = vec![0; count + 1];
    (0..).zip(ids).for_each(|(vertex, &id)| starts[id as usize + 1] = rings.of(vertex).len() as u32);
    (0..count).for_each(|id| starts[id + 1] += starts[id]);
    let mut targets = vec![0; rings.items().len()];
    for (vertex, &id) in (0..).zip(ids) {
        for (slot, &target) in targets[starts[id as usize] as usize..].iter_mut().zip(rings.of(vertex)) {
            *slot = ids[target as usize];
        }
    }
    Lists::from_parts(starts, targets)
}
