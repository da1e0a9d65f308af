//! Chooses a point's links among its Delaunay edges: the shortest that are Gabriel edges, which have no other
//! point in their diametral disk. Short matchings hardly use others, and along a curve these edges follow it.
//!
//! Links only steer, so the tests are rounded. This runs for every edge, and is written without branches.

use crate::heuristic::{LINKS, Link};
use planematch_predicates::Point;
use planematch_spatial::internal::{Plane, Surface};
use std::hint::select_unpredictable;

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
pub(super) fn shortest(chart: &impl Chart, point: u32, ring: &[u32]) -> [Link; LINKS] {
    let links = select::<true>(chart, point, ring);
    // Two points with one link each could need the same mate.
    if links[1].end() == point { select::<false>(chart, point, ring) } else { links }
}

/// An edge seen from the point.
#[derive(Clone, Copy)]
struct Spoke {
    end: u32,
    vector: Point,
    squared: f64,
}

impl Spoke {
    /// Whether this spoke's end lies in the diametral disk of another, given their dot product.
    #[inline(always)]
    fn hides(&self, product: f64) -> bool {
        product > INSIDE * self.squared
    }
}

/// Only the two spokes beside an edge can hide it.
#[inline(always)]
fn select<const GABRIEL_ONLY: bool>(chart: &impl Chart, point: u32, ring: &[u32]) -> [Link; LINKS] {
    let (vector_to, mut links) = (chart.vectors_from(point), [Link::unused(point); LINKS]);
    let Some(&last) = ring.last() else { return links };
    let spoke = |end: u32| {
        let [x, y] = vector_to(end);
        let vector = [x, y * UPRIGHT];
        Spoke { end, vector, squared: dot(vector, vector) }
    };
    let (before, mut current) = (spoke(ring[ring.len().saturating_sub(2)]), spoke(last));
    let mut is_hidden = before.hides(dot(before.vector, current.vector));
    for next in ring.iter().map(|&end| spoke(end)) {
        let product = dot(current.vector, next.vector);
        is_hidden |= next.hides(product);
        let link = Link::new(current.squared.sqrt(), current.end);
        select_unpredictable(GABRIEL_ONLY & is_hidden, Link::unused(point), link).insert_into(&mut links);
        (is_hidden, current) = (current.hides(product), next);
    }
    links
}

#[inline(always)]
fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}
