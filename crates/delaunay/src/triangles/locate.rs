//! The walk to the triangle that holds a point.
//!
//! It turns about a site until it faces the query, and goes on from a far corner of the triangle there.
//! So it only crosses edges that have the query strictly beyond them, and in a Delaunay triangulation such
//! a walk never returns (Edelsbrunner).

use super::faces::Faces;
use crate::around::{after, last_up_to};
use planematch_predicates::{Point, PointSet, dot_sign, orientation, passes_through};

/// Walks from `pivot`. There must be triangles, and `query` must be finite.
pub(super) fn walk(faces: &Faces, sites: &PointSet, mut pivot: u32, query: Point) -> Option<u32> {
    let left_of = |edge: [u32; 2]| faces.triangle_left_of(sites.scaled(), edge);
    let beside = |[a, b]: [u32; 2]| left_of([a, b]).or_else(|| left_of([b, a]));
    // Unscaled, because scaling the query could round it.
    let at = |site: u32| sites.point(site);
    loop {
        let (centre, ring) = (at(pivot), faces.rings().of(pivot));
        if centre == query {
            return beside([pivot, ring[0]]);
        }
        let place = last_up_to(centre, ring, |&site| at(site), query);
        let (a, b) = (ring[place], after(ring, place));
        if orientation(centre, at(a), query).is_eq() && dot_sign([centre, at(a)], [centre, query]).is_gt() {
            if passes_through([centre, at(a)], query) {
                return beside([pivot, a]);
            }
            pivot = a;
        } else if orientation(centre, at(a), at(b)).is_le() {
            return None;
        } else if orientation(at(a), at(b), query).is_ge() {
            return left_of([pivot, a]);
        } else {
            // The larger fan may carry the walk further.
            pivot = std::cmp::max_by_key(a, b, |&site| faces.rings().of(site).len());
        }
    }
}
