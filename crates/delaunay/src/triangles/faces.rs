//! Triangles and the hull, read off the rings of neighbours.
//!
//! Two successive members of a ring make a triangle with its centre exactly if they turn left about it.
//! Otherwise the outside lies between them.

use crate::around::{self, after, before};
use planematch_predicates::{Point, compare_positions, orientation};
use planematch_spatial::internal::{Lists, by_tile};

/// A triangulation of distinct sites. Its methods take their scaled positions as `at`.
#[derive(Clone, Debug)]
pub(super) struct Faces {
    /// Each site's neighbours, counter-clockwise.
    rings: Lists,
    /// The triangles of which each site is the lowest-numbered corner, in ring order, that corner first.
    triangles: Lists<[u32; 3]>,
}

impl Faces {
    pub(super) fn new(at: &[Point], rings: Lists) -> Self {
        let blocks = by_tile(at.len(), |tile| {
            let sites = tile.start as u32..tile.end as u32;
            let mut triangles = Lists::with_capacity(sites.len(), 2 * sites.len());
            for site in sites {
                let ring = rings.of(site);
                for (place, &a) in ring.iter().enumerate() {
                    let b = after(ring, place);
                    if site < a.min(b) && turns_left(at, [site, a, b]) {
                        triangles.push([site, a, b]);
                    }
                }
                triangles.end_list();
            }
            triangles
        });
        Self { rings, triangles: Lists::concat(blocks) }
    }

    pub(super) fn rings(&self) -> &Lists {
        &self.rings
    }

    pub(super) fn triangles(&self) -> &[[u32; 3]] {
        self.triangles.items()
    }

    /// Where the second end of an edge stands in the ring of the first.
    pub(super) fn place(&self, at: &[Point], [from, to]: [u32; 2]) -> usize {
        around::find(at, from, self.rings.of(from), |&member| member, to).expect("the pair is an edge")
    }

    /// The third corner of the triangle on the left of an edge.
    pub(super) fn apex(&self, at: &[Point], [from, to]: [u32; 2]) -> Option<u32> {
        Some(after(self.rings.of(from), self.place(at, [from, to])))
            .filter(|&apex| turns_left(at, [from, to, apex]))
    }

    /// The number of the triangle on the left of an edge.
    pub(super) fn triangle_left_of(&self, at: &[Point], [a, b]: [u32; 2]) -> Option<u32> {
        let c = self.apex(at, [a, b])?;
        let [lowest, next] = [a, b].min([b, c]).min([c, a]);
        let place = around::find(at, lowest, self.triangles.of(lowest), |corners| corners[1], next)?;
        Some((self.triangles.range(lowest).start + place) as u32)
    }

    pub(super) fn hull(&self, at: &[Point]) -> impl Iterator<Item = u32> {
        let start = (0..at.len() as u32).min_by(|&a, &b| compare_positions(at[a as usize], at[b as usize]));
        std::iter::successors(start, move |&site| {
            let ring = self.rings.of(site);
            let mut after_outside =
                (0..ring.len()).filter(|&place| !turns_left(at, [site, before(ring, place), ring[place]]));
            let next = if self.triangles().is_empty() {
                // On a line the outside is on both sides.
                after_outside.find(|&place| at[ring[place] as usize] > at[site as usize])
            } else {
                after_outside.next()
            };
            next.map(|place| ring[place]).filter(|&next| Some(next) != start)
        })
    }
}

#[inline(always)]
fn turns_left(at: &[Point], [a, b, c]: [u32; 3]) -> bool {
    orientation(at[a as usize], at[b as usize], at[c as usize]).is_gt()
}
