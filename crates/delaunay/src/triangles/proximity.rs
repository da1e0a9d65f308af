//! Which Delaunay edges are in the Gabriel graph, and which in the relative neighbourhood graph.

use super::faces::Faces;
use crate::around::{after, before};
use planematch_predicates::{Length, Point, compare_lengths, dot_sign};
use planematch_spatial::internal::DisjointSets;

/// If any site is in or on the circle around the edge at `place` in the ring of `site`, then so is a third
/// corner of a triangle beside it.
pub(super) fn is_gabriel(faces: &Faces, at: &[Point], site: u32, place: usize) -> bool {
    let ring = faces.rings().of(site);
    let (from, to) = (at[site as usize], at[ring[place] as usize]);
    [before(ring, place), after(ring, place)]
        .into_iter()
        .filter(|&apex| apex != ring[place])
        .all(|apex| dot_sign([at[apex as usize], from], [at[apex as usize], to]).is_gt())
}

/// Finds the edges whose *lune* holds a site: one that is nearer to both ends than they are to each other.
///
/// A site rules out edges along a path (Jaromczyk and Kowaluk). It starts with the far side of one of the
/// site's triangles, and leaves each further triangle by the longer of its other two sides, for as long as the
/// site is in that side's lune. These paths reach every edge that can be ruled out. Where they go does not
/// depend on the site, so a union-find can skip the edges that are out already.
///
/// An edge `[a, b]` is crossed from its right to its left. Its *slot* is the place of `b` in the ring of
/// `a`, counted through all rings.
pub(super) struct Lunes<'a> {
    faces: &'a Faces,
    at: &'a [Point],
    is_out: Vec<bool>,
}

impl<'a> Lunes<'a> {
    pub(super) fn new(faces: &'a Faces, at: &'a [Point]) -> Self {
        let rings = faces.rings();
        let mut lunes = Self { faces, at, is_out: vec![false; rings.items().len()] };
        // An edge that is out is in one set with the next on its path. The root knows the first that is not.
        let mut skips = DisjointSets::new(rings.items().len());
        let mut first_open: Vec<Option<[u32; 2]>> =
            (0..).zip(rings.iter()).flat_map(|(a, ring)| ring.iter().map(move |&b| Some([a, b]))).collect();
        for &[a, b, c] in faces.triangles() {
            for (site, far_side) in [(a, [c, b]), (b, [a, c]), (c, [b, a])] {
                let mut root = skips.root(lunes.slot(far_side));
                while let Some(edge) = first_open[root as usize].filter(|&edge| lunes.holds(edge, site)) {
                    let slot = lunes.slot(edge);
                    lunes.is_out[slot as usize] = true;
                    first_open[root as usize] = None;
                    let next = lunes.onward(edge).map(|next| skips.root(lunes.slot(next)));
                    // A path ends at the hull, or where it has come full circle.
                    if let Some(next) = next.filter(|&next| next != root) {
                        root = skips.join_roots([root, next]);
                        first_open[root as usize] = first_open[next as usize];
                    }
                }
            }
        }
        lunes
    }

    /// Whether the edge at `place` in the ring of `site` has an empty lune.
    pub(super) fn is_empty(&self, site: u32, place: usize) -> bool {
        let other = self.faces.rings().of(site)[place];
        [[site, other], [other, site]].into_iter().all(|edge| !self.is_out[self.slot(edge) as usize])
    }

    fn slot(&self, edge: [u32; 2]) -> u32 {
        (self.faces.rings().range(edge[0]).start + self.faces.place(self.at, edge)) as u32
    }

    fn holds(&self, [a, b]: [u32; 2], site: u32) -> bool {
        let length = |a: u32, b: u32| Length::of([self.at[a as usize], self.at[b as usize]]);
        length(a, site) < length(a, b) && length(b, site) < length(a, b)
    }

    /// The edge after `[a, b]` on every path.
    fn onward(&self, [a, b]: [u32; 2]) -> Option<[u32; 2]> {
        let apex = self.faces.apex(self.at, [a, b])?;
        let [p, q, r] = [a, b, apex].map(|site| self.at[site as usize]);
        Some(if compare_lengths([p, r], [r, q]).is_gt() { [a, apex] } else { [apex, b] })
    }
}
