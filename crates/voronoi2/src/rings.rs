//! The ring of a site: the sites whose ordinary Voronoi cells share an edge of positive length with its own.
//!
//! These are its Delaunay neighbours without the diagonals of cocircular faces, so they do not depend on
//! how the triangulation broke ties. Inversion about the site makes its ring a strictly convex polygon.

use crate::blocks::{block_of, build_blocks};
use planematch_delaunay::Triangulation;
use planematch_predicates::{Point, in_circle, orientation};
use planematch_spatial::internal::Lists;

/// A ring up to this long is scanned; a longer one is searched.
pub(crate) const SHORT_RING: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Rings(Vec<Lists>);

impl Rings {
    pub(crate) fn new(triangulation: &Triangulation) -> Self {
        let points = triangulation.points().scaled();
        Self(build_blocks(points.len(), |sites| {
            let capacity = sites.clone().map(|site| triangulation.neighbors(site).len()).sum();
            let mut lists = Lists::with_capacity(sites.len(), capacity);
            sites.for_each(|site| push_ring(points, site, triangulation.neighbors(site), &mut lists));
            lists
        }))
    }

    /// Counter-clockwise. On the convex hull, the outside lies between the last and the first.
    #[inline]
    pub(crate) fn of(&self, site: u32) -> &[u32] {
        let (block, place) = block_of(site);
        self.0[block].of(place)
    }

    /// The total length of the rings before that of `site` in its block.
    #[inline]
    pub(crate) fn start_in_block(&self, site: u32) -> usize {
        let (block, place) = block_of(site);
        self.0[block].range(place).start
    }

    /// Where `member` stands in the ring of `site`.
    pub(crate) fn find(&self, points: &[Point], site: u32, member: u32) -> Option<usize> {
        let ring = self.of(site);
        if ring.len() <= SHORT_RING {
            return ring.iter().position(|&other| other == member);
        }
        let turn =
            |a: u32, b: u32| orientation(points[site as usize], points[a as usize], points[b as usize]);
        let in_second_half = |other: u32| other != ring[0] && turn(ring[0], other).is_le();
        let half = in_second_half(member);
        let index =
            ring.partition_point(|&other| in_second_half(other).cmp(&half).then(turn(member, other)).is_lt());
        (ring.get(index) == Some(&member)).then_some(index)
    }
}

fn push_ring(points: &[Point], site: u32, neighbors: &[u32], lists: &mut Lists) {
    let (centre, count) = (points[site as usize], neighbors.len());
    let (mut kept, mut first) = (0, 0);
    if let [head, .., last] = *neighbors {
        let (mut before, mut here) = (points[last as usize], points[head as usize]);
        let mut triangle_before = orientation(centre, before, here).is_gt();
        for (index, &neighbor) in neighbors.iter().enumerate() {
            let after = points[if index + 1 < count { neighbors[index + 1] } else { head } as usize];
            let triangle_after = orientation(centre, here, after).is_gt();
            if !triangle_before {
                first = kept;
            }
            if !(triangle_before && triangle_after && in_circle(before, here, after, centre).is_eq()) {
                lists.push(neighbor);
                kept += 1;
            }
            (before, here, triangle_before) = (here, after, triangle_after);
        }
    } else if let [only] = *neighbors {
        lists.push(only);
    }
    lists.end_list().rotate_left(first);
}
