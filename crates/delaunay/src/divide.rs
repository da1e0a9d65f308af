//! Divide and conquer along the splits of the k-d order. Cutting across the longer side keeps the seams
//! short (Dwyer).
//!
//! Tiles are triangulated in parallel, each in a small mesh of its own, and written out as stars. Then `seams`
//! joins them. So no mesh of all points is ever in memory, and the result does not depend on the tiles.

use crate::NONE;
use crate::copies::Copies;
use crate::merge::Extremes;
use crate::mesh::{HALF_EDGES_PER_VERTEX, LANES, Mesh, STRIDE};
use crate::seams::Seams;
use planematch_predicates::orientation;
use planematch_spatial::internal::Lists;
use planematch_spatial::{SpatialOrder, halves, is_large, join};
use std::hint::select_unpredictable;
use std::ops::Range;

/// Triangulates the first point at each position. Returns each point's neighbours, counter-clockwise.
pub(crate) fn triangulate(order: &SpatialOrder, copies: &Copies) -> Lists {
    let count = order.points().len();
    if count < 2 {
        return Lists::from_parts(vec![0; count + 1], Vec::new());
    }
    let (mut starts, mut members) = (vec![0; count + 1], vec![0; count * HALF_EDGES_PER_VERTEX]);
    let tiles = build_tiles(order, copies, 0..count, &mut starts[1..], &mut members);
    let mut seams = Seams::new(order.points().scaled(), Lists::from_parts(starts, members));
    join_tiles(order, 0..count, &mut tiles.into_iter(), &mut seams);
    seams.into_stars()
}

/// Fills in the range's share of the stars, and returns the extremes of its tiles. A range of copies has none.
fn build_tiles(
    order: &SpatialOrder,
    copies: &Copies,
    range: Range<usize>,
    ends: &mut [u32],
    members: &mut [u32],
) -> Vec<Option<Extremes>> {
    if !is_large(range.len()) {
        let mut tile =
            Tile { order, copies, start: range.start, mesh: Mesh::new(&order.points().scaled()[range]) };
        let extremes = tile.build(0..ends.len());
        tile.write_stars(ends, members);
        let renumber = |pair: [u32; 2]| pair.map(|vertex| vertex + tile.start as u32);
        return vec![extremes.map(|extremes| extremes.map(renumber))];
    }
    let [low, high] = halves(&range);
    let (ends, members) =
        (ends.split_at_mut(low.len()), members.split_at_mut(low.len() * HALF_EDGES_PER_VERTEX));
    let (low, high) = join(
        range.len(),
        || build_tiles(order, copies, low, ends.0, members.0),
        || build_tiles(order, copies, high, ends.1, members.1),
    );
    [low, high].concat()
}

fn join_tiles(
    order: &SpatialOrder,
    range: Range<usize>,
    tiles: &mut impl Iterator<Item = Option<Extremes>>,
    seams: &mut Seams,
) -> Option<Extremes> {
    if !is_large(range.len()) {
        seams.thaw(range.end as u32 - 1);
        return tiles.next().expect("the tiles come in this order");
    }
    let halves = halves(&range);
    let axis = order.split_axis(halves[1].start);
    match halves.map(|half| join_tiles(order, half, tiles, seams)) {
        [Some(low), Some(high)] => Some(seams.merge([low, high], axis)),
        [low, high] => low.or(high),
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

    /// A plane graph leaves enough of `members` unused for the last stride. That rest pads the last star.
    fn write_stars(&self, ends: &mut [u32], members: &mut [u32]) {
        let (offset, mut used) = (self.start * HALF_EDGES_PER_VERTEX, 0);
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
                *end = (offset + used) as u32;
            }
        }
        members[used..].fill(NONE);
        ends[ends.len() - 1] = (offset + members.len()) as u32;
    }
}
