//! The triangulation as a graph on the caller's point numbers.

use crate::copies::Copies;
use crate::divide::triangulate;
use planematch_predicates::PointSet;
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::{Lists, Piles};

/// The edges of a Delaunay triangulation. Collinear points give a path.
///
/// Methods that take a point's number panic if there is no such point.
#[derive(Clone, Debug)]
pub struct Triangulation<'a> {
    points: &'a PointSet,
    rings: Lists,
    copies: Copies,
}

impl<'a> Triangulation<'a> {
    /// Triangulates `points`.
    pub fn new(points: &'a PointSet) -> Self {
        let (copies, order) = Copies::sort_out(points);
        let rings = renumber(&triangulate(&order, &Copies::default()), order.ids(), points.len());
        Self { points, rings, copies }
    }

    /// Triangulates [`order.points()`](SpatialOrder::points). On large sets this numbering makes the
    /// triangulation, and all that walks over it, faster than [`new`](Self::new).
    pub fn of_sorted(order: &'a SpatialOrder) -> Self {
        let copies = if order.has_duplicates() { Copies::of(order.points()) } else { Copies::default() };
        Self { points: order.points(), rings: triangulate(order, &copies), copies }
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
        assert!((point as usize) < self.points.len(), "there is no point {point}");
        self.copies.first(point)
    }

    /// Whether any two points coincide.
    #[inline]
    pub fn has_duplicates(&self) -> bool {
        !self.copies.is_empty()
    }

    #[doc(hidden)]
    pub fn rings(&self) -> &Lists {
        &self.rings
    }

    #[doc(hidden)]
    pub fn piles(&self) -> Piles {
        let count = if self.has_duplicates() { self.points.len() as u32 } else { 0 };
        Piles::new((0..count).map(|point| self.copies.first(point)).collect())
    }

    #[doc(hidden)]
    pub fn copies(&self) -> &Copies {
        &self.copies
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
