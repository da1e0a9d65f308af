//! Divide and conquer along the splits of the k-d order. Cutting across the longer side keeps the seams
//! short (Dwyer).
//!
//! Tiles are triangulated in parallel, each in a small mesh of its own, and written out as stars. Then `seams` joins
//! them to blocks, in parallel too, and those to larger ones. So no mesh of all points is ever in memory, and the result
//! does not depend on the tiles.

use crate::copies::Copies;
use crate::merge::Extremes;
use crate::mesh::{LANES, Mesh, STRIDE};
use crate::seams::Seams;
use crate::stars::Stars;
use planematch_predicates::orientation;
use planematch_spatial::internal::Lists;
use planematch_spatial::{SpatialOrder, halves, join};
use std::hint::select_unpredictable;
use std::ops::Range;

/// A tile has fewer points. A larger one leaves the cache, and smaller ones have longer seams.
const TILE: usize = 16_384;
/// A block has up to so many parts, which one thread joins. With fewer, all stars are moved more often.
const PARTS: usize = 16;

/// Triangulates the first point at each position. Returns each point's neighbours, counter-clockwise.
pub(crate) fn triangulate(order: &SpatialOrder, copies: &Copies) -> Lists {
    match order.points().len() {
        count @ ..2 => Lists::from_parts(vec![0; count + 1], Vec::new()),
        count => Stars::collect(count, |stars| _ = build(order, copies, stars, TILE)),
    }
}

/// Writes the `stars` of a tile or a block. Its extremes are numbered within it; a range of copies has none.
fn build(order: &SpatialOrder, copies: &Copies, stars: &mut Stars, tile_size: usize) -> Option<Extremes> {
    let range = stars.vertices();
    let points = &order.points().scaled()[range.clone()];
    let Some(level) = (points.len() / tile_size).checked_ilog(PARTS) else {
        let mut tile = Tile { order, copies, start: range.start, mesh: Mesh::dense(points) };
        let extremes = tile.build(0..points.len());
        tile.write_stars(stars);
        return extremes;
    };
    let block =
        Block { order, copies, start: range.start, tile_size, part_size: tile_size * PARTS.pow(level) };
    let parts = block.build_parts(stars);
    let mut seams = Seams::new(points, stars, level > 0);
    let extremes = block.join_parts(0..points.len(), &mut parts.into_iter(), &mut seams);
    seams.freeze();
    extremes
}

/// Its seams number the vertices from `start` as from 0.
struct Block<'a> {
    order: &'a SpatialOrder,
    copies: &'a Copies,
    start: usize,
    tile_size: usize,
    /// It is halved until the parts have fewer points.
    part_size: usize,
}

impl Block<'_> {
    fn build_parts(&self, stars: &mut Stars) -> Vec<Option<Extremes>> {
        let count = stars.vertices().len();
        if count < self.part_size {
            return vec![build(self.order, self.copies, stars, self.tile_size)];
        }
        let [mut low, mut high] = stars.halves();
        let (low, high) = join(count, || self.build_parts(&mut low), || self.build_parts(&mut high));
        [low, high].concat()
    }

    fn join_parts(
        &self,
        range: Range<usize>,
        parts: &mut impl Iterator<Item = Option<Extremes>>,
        seams: &mut Seams,
    ) -> Option<Extremes> {
        if range.len() < self.part_size {
            seams.thaw(range.end as u32 - 1);
            let extremes = parts.next().expect("the parts come in this order")?;
            return Some(extremes.map(|pair| pair.map(|vertex| vertex + range.start as u32)));
        }
        let halves = halves(&range);
        let axis = self.order.split_axis(self.start + halves[1].start);
        match halves.map(|half| self.join_parts(half, parts, seams)) {
            [Some(low), Some(high)] => Some(seams.merge([low, high], axis)),
            [low, high] => low.or(high),
        }
    }
}

/// Its mesh numbers the vertices from `start` as from 0.
struct Tile<'a> {
    order: &'a SpatialOrder,
    copies: &'a Copies,
    start: usize,
    mesh: Mesh<'a>,
}

impl Tile<'_> {
    fn build(&mut self, range: Range<usize>) -> Option<Extremes> {
        if range.len() <= 3 {
            let first = range.start as u32;
            let has_copies = self.copies.any_among(self.start + range.start..self.start + range.end);
            if range.len() == 1 {
                return (!has_copies).then_some([[first; 2]; 2]);
            } else if !has_copies {
                return Some(self.build_smallest(first, range.len() == 3));
            }
        }
        let [low, high] = halves(&range);
        let axis = self.order.split_axis(self.start + high.start);
        match [self.build(low), self.build(high)] {
            [Some(low), Some(high)] => Some(self.mesh.merge([low, high], axis, |_, _| ())),
            [low, high] => low.or(high),
        }
    }

    /// Two or three points, which the order has sorted along a line.
    #[inline(always)]
    fn build_smallest(&mut self, a: u32, has_third: bool) -> Extremes {
        let (mesh, b, c) = (&mut self.mesh, a + 1, a + 2);
        let ab = mesh.connect((a, None), (b, None));
        let extremes = mesh.union([[a; 2]; 2], [[b; 2]; 2]);
        if !has_third {
            return extremes;
        }
        let bc = mesh.connect((b, Some(ab ^ 1)), (c, None));
        let turn = orientation(mesh.at(a), mesh.at(b), mesh.at(c));
        if turn.is_ne() {
            let ca = mesh.connect((c, Some(bc ^ 1)), (a, Some(ab)));
            let hull = select_unpredictable(turn.is_gt(), [ab, bc, ca], [ca ^ 1, ab ^ 1, bc ^ 1]);
            [a, b, c].into_iter().zip(hull).for_each(|(vertex, edge)| *mesh.first(vertex) = edge);
        }
        mesh.union(extremes, [[c; 2]; 2])
    }

    /// A plane graph leaves enough of `members` unused for the last stride.
    fn write_stars(&self, stars: &mut Stars) {
        let (offset, mut used) = (stars.offset(), 0);
        let (ends, members) = (&mut *stars.ends, &mut *stars.members);
        let renumber = |target: u32| target + self.start as u32;
        for (start, ends) in (0..).step_by(LANES).zip(ends.chunks_mut(LANES)) {
            let (targets, degrees) = self.mesh.ring_starts(start);
            for (lane, end) in ends.iter_mut().enumerate() {
                if let Some(degree) = degrees[lane] {
                    members[used..][..STRIDE].copy_from_slice(&targets[lane].map(renumber));
                    used += degree;
                } else {
                    for target in self.mesh.ring((start + lane) as u32) {
                        members[used] = renumber(target);
                        used += 1;
                    }
                }
                *end = offset + used as u32;
            }
        }
        stars.pad();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_families::Family;
    use planematch_predicates::PointSet;

    #[test]
    fn blocks_of_blocks_give_the_stars_of_one_tile() {
        for family in Family::ALL {
            let order = SpatialOrder::new(&PointSet::new(family.generate(2500, 1)).unwrap());
            let copies = Copies::of(order.points());
            let rings = |tile_size: usize| {
                let stars =
                    Stars::collect(order.ids().len(), |stars| _ = build(&order, &copies, stars, tile_size));
                Vec::from_iter(stars.iter().map(<[u32]>::to_vec))
            };
            let whole = rings(TILE);
            assert!([4, 7, 40].into_iter().all(|tile_size| rings(tile_size) == whole), "{family:?}");
        }
    }
}
