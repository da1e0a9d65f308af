//! The ring of a site: the sites whose ordinary Voronoi cells share an edge of positive length with its own.
//!
//! These are its Delaunay neighbours without the diagonals of cocircular faces, so they do not depend on
//! how the triangulation broke ties. Inversion about the site makes its ring a strictly convex polygon.

use crate::around;
use planematch_predicates::{Point, in_circle, orientation};
use planematch_spatial::internal::{Lists, by_tile};

/// The ring of every site.
#[derive(Clone, Debug)]
pub struct Rings(Lists);

impl Rings {
    /// The rings of the scaled `points`, given each one's Delaunay `neighbors`.
    pub fn new<'a>(points: &[Point], neighbors: impl Fn(u32) -> &'a [u32] + Sync) -> Self {
        Self(Lists::concat(by_tile(points.len(), |tile| {
            let sites = tile.start as u32..tile.end as u32;
            let capacity = sites.clone().map(|site| neighbors(site).len()).sum();
            let mut lists = Lists::with_capacity(sites.len(), capacity);
            sites.for_each(|site| push_ring(points, site, neighbors(site), &mut lists));
            lists
        })))
    }

    /// Counter-clockwise. On the convex hull, the outside lies between the last and the first.
    #[inline]
    pub fn of(&self, site: u32) -> &[u32] {
        self.0.of(site)
    }

    /// The total length of the rings before that of `site`.
    #[inline]
    pub fn start(&self, site: u32) -> usize {
        self.0.range(site).start
    }

    /// Where `member` stands in the ring of `site`.
    #[inline]
    pub fn find(&self, points: &[Point], site: u32, member: u32) -> Option<usize> {
        around::find(points, site, self.of(site), |&other| other, member)
    }
}

/// Adds the ring of `site` to `lists`.
pub(crate) fn push_ring(points: &[Point], site: u32, neighbors: &[u32], lists: &mut Lists) {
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
