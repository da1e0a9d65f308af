//! The Euclidean plane, in the scaled units of the point set.

use super::{Ends, View};
use crate::Fault;
use crate::bands::{self, Piece};
use crate::box_tree::Bounds;
use crate::plane::{Event, Lines, events, sweep};
use planematch_predicates::{
    Length, Point, PointSet, Segment, compare_positions, orientation, passes_through, segments_cross,
};
use std::cmp::Ordering;

/// The sweep of this many pairs stays in the second-level cache.
const BAND_SIZE: usize = 4096;

impl View<2> for PointSet {
    type Length = Length;

    fn point_count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn at(&self, point: u32) -> Point {
        self.scaled()[point as usize]
    }

    #[inline]
    fn length(&self, pair: [u32; 2]) -> Length {
        Length::of(self.ends(pair))
    }

    fn length_of_radius(&self, radius: f64) -> Length {
        self.scaled_length(radius)
    }

    #[inline]
    fn distance(&self, pair: [u32; 2]) -> f64 {
        self.distance(pair)
    }

    #[inline]
    fn compare(&self, ends: Ends<2>, length: &Length) -> Ordering {
        Length::of(ends).cmp(length)
    }

    #[inline]
    fn crosses(&self, first: Ends<2>, second: Ends<2>) -> bool {
        segments_cross(first, second)
    }

    #[inline]
    fn passes_through(&self, ends: Ends<2>, at: Point) -> bool {
        passes_through(ends, at)
    }

    #[inline]
    fn span(&self, ends: Ends<2>) -> Bounds<2> {
        Bounds::of_segment(ends)
    }

    fn may_meet(&self, [a, b]: Ends<2>, bounds @ &Bounds { low, high }: &Bounds<2>) -> bool {
        // The two corners that lie farthest to either side of the line.
        let rises = (a[0] < b[0]) == (a[1] < b[1]);
        let corners = if rises { [[low[0], high[1]], [high[0], low[1]]] } else { [low, high] };
        bounds.overlaps(&self.span([a, b])) && {
            let [first, second] = corners.map(|corner| orientation(a, b, corner));
            first != second || first.is_eq()
        }
    }

    fn check_plane(&self, pairs: impl Iterator<Item = [u32; 2]>, convoys: bool) -> Result<(), Fault> {
        let pieces = pairs.map(|pair| Piece { pair, segment: self.ends(pair) }).collect();
        bands::split(pieces, BAND_SIZE).iter().try_for_each(|band| {
            let mut events = events(band);
            events.sort_unstable_by_key(sort_key);
            sweep(Upright, band, &events, convoys)
        })
    }
}

/// An integer that sorts as positions do, with no branch. A point set holds no negative zero.
fn sort_key(event: &Event) -> u128 {
    let [x, y] = event.at.map(f64::to_bits).map(|bits| bits ^ ((bits as i64 >> 63) as u64 | 1 << 63));
    u128::from(x) << 64 | u128::from(y)
}

/// Visits positions by x, then y. That is a sweep line tilted by an infinitesimal angle, so vertical segments
/// need no special case.
#[derive(Clone, Copy)]
struct Upright;

impl Lines for Upright {
    #[inline]
    fn order(self, a: Point, b: Point) -> Ordering {
        compare_positions(a, b)
    }

    #[inline]
    fn compare_heights([[_, a], [_, b]]: Segment, [[_, c], [_, d]]: Segment) -> Option<Ordering> {
        let below = (a < c) & (a < d) & (b < c) & (b < d);
        let above = (a > c) & (a > d) & (b > c) & (b > d);
        (below | above).then(|| above.cmp(&below))
    }

    #[inline]
    fn orientation(a: Point, b: Point, c: Point) -> Ordering {
        orientation(a, b, c)
    }

    #[inline]
    fn cross(first: Segment, second: Segment) -> bool {
        segments_cross(first, second)
    }

    #[inline]
    fn passes_through(segment: Segment, at: Point) -> bool {
        passes_through(segment, at)
    }
}
