//! Each point's few shortest edges, in a record of fixed size that is searched without branches.

use crate::exact::Graph;
use planematch_predicates::Point;
use std::hint::select_unpredictable;

pub(super) const LINKS: usize = 4;

/// An edge as one float: its rough length, with the number of its far end in the low bits.
pub(super) type Link = f64;

/// The links of all points.
pub(in crate::exact) struct Links(pub(super) Vec<[Link; LINKS]>);

impl Links {
    /// The far ends of a point's links, nearest first, and the point itself for each unused one.
    #[inline(always)]
    pub(in crate::exact) fn ends(&self, point: u32) -> impl Iterator<Item = u32> + use<> {
        self.0[point as usize].into_iter().map(end)
    }
}

/// Fills unused slots, as a link from a point to itself.
const NO_LENGTH: f64 = 1e300;

/// What a long link's excess adds to its cost, which at most doubles.
const PENALTY: f64 = 6.0;

/// Ties go to level edges, so that the rows of a lattice pair off in step.
const UPRIGHT: f64 = 1.0001;

#[inline(always)]
fn link(length: f64, to: u32) -> Link {
    f64::from_bits(length.to_bits() >> 32 << 32 | u64::from(to))
}

#[inline(always)]
pub(super) fn end(link: Link) -> u32 {
    link.to_bits() as u32
}

/// The shortest edges of `point` that have no neighbour in their diametral disk, in order. Short matchings
/// hardly use others, and along a curve these are the edges that follow it.
#[inline]
pub(super) fn shortest(graph: &Graph, point: u32) -> [Link; LINKS] {
    let links = select::<true>(graph, point);
    // Two dead ends could need the same mate.
    if end(links[1]) == point { select::<false>(graph, point) } else { links }
}

#[inline(always)]
fn select<const HIDES: bool>(graph: &Graph, point: u32) -> [Link; LINKS] {
    let (ring, origin, unused) = (graph.neighbors(point), graph.at(point), link(NO_LENGTH, point));
    let Some(&last) = ring.last() else { return [unused; LINKS] };
    // Positive floats order as their bits do, and integers are swapped without a branch.
    let mut links = [unused.to_bits(); LINKS];
    let spoke = |to: u32| {
        let [x, y] = graph.at(to);
        let vector = [x - origin[0], (y - origin[1]) * UPRIGHT];
        (to, vector, dot(vector, vector))
    };
    let mut current = spoke(last);
    let before = spoke(ring[ring.len().saturating_sub(2)]);
    let mut is_hidden = hides(before.2, dot(before.1, current.1));
    for next in ring.iter().map(|&to| spoke(to)) {
        let product = dot(current.1, next.1);
        is_hidden |= hides(next.2, product);
        // The addition keeps links of no length from being subnormal, which is slow.
        let length = current.2.sqrt() + f64::MIN_POSITIVE;
        let mut new = select_unpredictable(HIDES & is_hidden, u64::MAX, link(length, current.0).to_bits());
        for slot in &mut links {
            let is_shorter = new < *slot;
            (*slot, new) =
                (select_unpredictable(is_shorter, new, *slot), select_unpredictable(is_shorter, *slot, new));
        }
        (is_hidden, current) = (hides(current.2, product), next);
    }
    links.map(f64::from_bits)
}

/// Makes links dear that are longer than any point of the tile needs: the descent may have to undo them.
pub(super) fn penalise_long(tile: &mut [[Link; LINKS]]) {
    let needed = tile.iter().fold(0.0, |longest, links| if links[0] > longest { links[0] } else { longest });
    for old in
        tile.as_flattened_mut().iter_mut().filter(|link| (**link > needed) & (**link < NO_LENGTH / 2.0))
    {
        *old = link(*old + (PENALTY * (*old - needed)).min(*old), end(*old));
    }
}

#[inline(always)]
fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// Whether the end of one spoke lies in the diametral disk of another, from its square and their product.
/// The margin keeps the diagonals of a grid.
#[inline(always)]
fn hides(squared: f64, product: f64) -> bool {
    product > 1.001 * squared
}
