//! Chooses a point's links among its Delaunay edges: the shortest that are Gabriel edges, which have no other
//! point in their diametral disk. Short matchings hardly use others, and along a curve these edges follow it.
//!
//! Links only steer, so the tests are rounded. This runs for every edge, and is written without branches.

use crate::heuristic::{Ends, Shortlist};
use planematch_predicates::Point;
use planematch_spatial::internal::{Plane, Surface};
use wide::f64x2;

/// Stretches y, so that ties go to level edges and the rows of a lattice pair off in step. More would also
/// turn real differences in length around.
const UPRIGHT: f64 = 1.0001;
/// How far inside a disk a point must be to count. The corners of a grid's squares lie on the disks of the
/// diagonals, which a lattice with defects needs.
const INSIDE: f64 = 1.001;

/// A surface that looks flat from each of its points.
pub(crate) trait Chart: Surface {
    /// Gives the vector from `point` to another: as long as their distance, and with level rows along x.
    fn vectors_from(&self, point: u32) -> impl Fn(u32) -> Point;
}

impl Chart for Plane<'_> {
    #[inline(always)]
    fn vectors_from(&self, point: u32) -> impl Fn(u32) -> Point {
        let origin = self.at(point);
        move |end| [self.at(end)[0] - origin[0], self.at(end)[1] - origin[1]]
    }
}

/// `ring` has the neighbours of `point`, in their order around it.
#[inline]
pub(super) fn shortest(chart: &impl Chart, point: u32, ring: &[u32]) -> Ends {
    let links = select::<true>(chart, point, ring);
    // Two points with one link each could need the same mate.
    if links[1] == point { select::<false>(chart, point, ring) } else { links }
}

/// An edge seen from the point.
#[derive(Clone, Copy)]
struct Spoke {
    end: u32,
    vector: f64x2,
    squared: f64x2,
    /// Its end lies in the diametral disk of another spoke if their dot product is above this.
    hides_above: f64x2,
}

/// Only the two spokes beside an edge can hide it.
#[inline(always)]
fn select<const GABRIEL_ONLY: bool>(chart: &impl Chart, point: u32, ring: &[u32]) -> Ends {
    let (vector_to, mut links) = (chart.vectors_from(point), Shortlist::new(point));
    let Some(&last) = ring.last() else { return links.ends() };
    let spoke = |end: u32| {
        let vector = f64x2::from_array(vector_to(end)) * f64x2::from_array([1.0, UPRIGHT]);
        let squared = dot(vector, vector);
        Spoke { end, vector, squared, hides_above: INSIDE * squared }
    };
    let (before, mut current) = (spoke(ring[ring.len().saturating_sub(2)]), spoke(last));
    let mut is_hidden = dot(before.vector, current.vector).simd_gt(before.hides_above);
    for next in ring.iter().map(|&end| spoke(end)) {
        let product = dot(current.vector, next.vector);
        is_hidden |= product.simd_gt(next.hides_above);
        links.offer_unless(if GABRIEL_ONLY { is_hidden } else { f64x2::ZERO }, current.squared, current.end);
        (is_hidden, current) = (product.simd_gt(current.hides_above), next);
    }
    links.ends()
}

/// In both lanes.
#[inline(always)]
fn dot(a: f64x2, b: f64x2) -> f64x2 {
    let [x, y] = (a * b).to_array();
    f64x2::from_array([x, y]) + f64x2::from_array([y, x])
}
