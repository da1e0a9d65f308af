//! All that the solvers know of geometry: a [`Space`] measures pairs, and on a [`Surface`] they can also cross.
//!
//! Points are numbered in k-d order, so each [`Cell`] of that order is a compact region. There are only three
//! spaces, since each makes a copy of every solver.

#![allow(missing_docs, reason = "no part of the stable interface")]

mod arcs;
mod coordinates;
mod globe;
mod nearest;
mod piles;
mod plane;

pub use coordinates::Coordinates;
pub use globe::Globe;
pub use piles::Piles;
pub use plane::Plane;

use super::{Bounds, BoxTree, Cell, Lists};
use planematch_predicates::{Metric, Segment};
use std::cmp::Ordering;
use std::ops::{ControlFlow, Range};

type Pair = [u32; 2];

/// The relative error of any [distance](Space::distance) is below this.
pub const DISTANCE_ERROR: f64 = 16.0 * f64::EPSILON;

/// Reaches that differ by more than this share, and this much for underflow, order as their lengths do.
const CLEAR_SHARE: f64 = 256.0 * f64::EPSILON;
const CLEAR_GAP: f64 = 1e-280;

/// Which of two pairs is shorter, and how near a cell can be.
///
/// A pair has three measures. Its `Length` is exact, and alone may settle a comparison. Its *distance* is
/// rounded, and makes costs. Its *reach* is cheaper still, grows with the length, and prunes searches.
pub trait Space: Sync + Sized {
    type Length: Copy + Ord + Send + Sync;
    /// A position. Like a length, it holds in all subsets of one space.
    type Place: Copy + Send + Sync;

    fn point_count(&self) -> usize;
    /// Draws the positions of `points` into the cache. In order that is quick, and where they are met it is not.
    fn warm(&self, points: Range<u32>) {
        points.step_by(4).for_each(|point| _ = std::hint::black_box(self.place(point)));
    }
    fn piles(&self) -> &Piles;
    /// The space of `members` alone, in a k-d order of its own, and for each of its points the number here.
    fn subset(&self, members: &[u32]) -> (Self, Vec<u32>);

    fn length(&self, pair: Pair) -> Self::Length;
    /// A threshold of about this distance. Zero gives exactly zero, and infinity a length beyond all pairs.
    fn length_near(&self, distance: f64) -> Self::Length;
    /// The threshold that the checker takes for a radius in the user's units.
    fn length_of_radius(&self, radius: f64) -> Self::Length;

    #[inline(always)]
    fn distance(&self, pair: Pair) -> f64 {
        self.distance_of_reach(self.reach(pair))
    }
    /// No pair of this reach or more has less distance, up to [`DISTANCE_ERROR`].
    fn distance_of_reach(&self, reach: f64) -> f64;
    /// A distance times two to this power is in the user's units.
    fn unit_exponent(&self) -> i32;
    /// The pair's length in the user's units.
    fn reported_length(&self, pair: Pair) -> f64;

    fn place(&self, point: u32) -> Self::Place;
    fn reach_from(&self, place: &Self::Place, point: u32) -> f64;
    /// At most the reach from `place` to any point of `cell`, and exactly that if they all coincide.
    fn reach_from_to_cell(&self, place: &Self::Place, cell: &Cell) -> f64;
    /// At most the reach from any point of `cell` to any point of a cell of `other`.
    fn reach_between_cells(&self, cell: &Cell, other: &Self, other_cell: &Cell) -> f64;
    /// A pair of greater reach is certainly longer than `length`.
    fn reach_of(&self, length: &Self::Length) -> f64;
    /// The reach of `length` itself, if neither that nor the reach of any pair is rounded.
    #[inline(always)]
    fn exact_reach_of(&self, _length: &Self::Length) -> Option<f64> {
        None
    }
    /// Whether all points within `reach` of `point`, which is in `cell`, are certainly in `cell` too.
    fn stays_in_cell(&self, point: u32, reach: f64, cell: &Cell) -> bool;

    #[inline(always)]
    fn reach(&self, [a, b]: Pair) -> f64 {
        self.reach_from(&self.place(a), b)
    }

    /// Compares the pair's length with `length`. Unless they nearly tie, it takes neither a branch nor a `Length`.
    #[inline(always)]
    fn compare(&self, pair: Pair, length: &Self::Length) -> Ordering {
        let (reach, ceiling) = (self.reach(pair), self.reach_of(length));
        if let Some(exact) = self.exact_reach_of(length) {
            return reach.total_cmp(&exact);
        }
        if (reach - ceiling).abs() > CLEAR_SHARE * ceiling + CLEAR_GAP {
            return if reach < ceiling { Ordering::Less } else { Ordering::Greater };
        }
        std::hint::cold_path();
        self.length(pair).cmp(length)
    }

    /// Builds on all threads what the searches of cells need, which the first of them would build on one.
    fn prepare_cells(&self) {}

    #[inline(always)]
    fn reach_to_cell(&self, point: u32, cell: &Cell) -> f64 {
        self.reach_from_to_cell(&self.place(point), cell)
    }

    /// Whether no point of `cell`, which is at this `reach` from `point`, is nearer to it than `length`. It may
    /// fail to see that. It serves where reach cannot prune, because thousands of pairs tie with `length`.
    #[inline(always)]
    fn is_no_nearer(&self, _point: u32, _cell: &Cell, _reach: f64, _length: &Self::Length) -> bool {
        false
    }

    /// Replaces `found` by the `count` points of least reach from `place`, with that reach, nearest first.
    fn nearest(&self, place: &Self::Place, count: usize, found: &mut Vec<(f64, u32)>) {
        nearest::to_place(self, place, count, found);
    }

    /// For each point, `count` others of about the least reach, nearest first.
    fn nearest_neighbors(&self, count: usize) -> Lists {
        nearest::of_all(self, count, nearest::Exhaustive)
    }

    /// The same with bounded effort. With many coordinates, some are only near.
    fn near_neighbors(&self, count: usize) -> Lists {
        nearest::of_all(self, count, nearest::Tiring::FRESH)
    }

    /// What makes a distance of the differences of coordinates. The globe has none: it gives rounded positions
    /// in three dimensions, only to steer by.
    fn metric(&self) -> Option<Metric>;
    fn dimensions(&self) -> usize;
    fn coordinate(&self, point: u32, axis: usize) -> f64;
}

/// A space in which pairs can cross. All its answers are exact.
pub trait Surface: Space {
    /// `Greater` for a turn to the left, `Equal` on one line or great circle.
    fn orientation(&self, a: u32, b: u32, c: u32) -> Ordering;
    /// Whether two pairs share exactly one position, which is an end of neither.
    fn crosses(&self, first: Pair, second: Pair) -> bool;
    /// Whether `point` lies on `pair`, and at neither end.
    fn passes_through(&self, pair: Pair, point: u32) -> bool;
    /// All points, so that the first two, the next two and so on make a plane matching.
    fn sweep_order(&self) -> Vec<u32>;

    /// A segment whose box holds the pair, in the plane where the boxes lie.
    fn span(&self, pair: Pair) -> Segment;
    /// Tells on which side of the pair's line or great circle a box lies, or `Equal` if they may touch.
    fn side_of_boxes(&self, pair: Pair) -> impl Fn(&Bounds) -> Ordering;
    /// The boxes around the points themselves.
    fn point_boxes(&self) -> &BoxTree;
    /// Visits, in order, at least the points whose shapes meet `pair`, except in piles at its ends.
    fn along<T>(
        &self,
        boxes: &BoxTree,
        pair: Pair,
        visit: &mut impl FnMut(u32) -> ControlFlow<T>,
    ) -> ControlFlow<T>;

    /// Each point's shape is its pair with `far_end`, which may be the point itself.
    fn boxes_of(&self, far_end: impl Fn(u32) -> u32 + Sync) -> BoxTree {
        BoxTree::new(self.point_count(), |point| self.span([point, far_end(point)]))
    }

    /// Widens the boxes that hold `point` to take in `pair`.
    fn cover(&self, boxes: &mut BoxTree, point: u32, pair: Pair) {
        boxes.cover(point, self.span(pair));
    }

    /// Fits the boxes that hold `point` to the shapes as they are now.
    fn refit(&self, boxes: &mut BoxTree, point: u32, far_end: impl Fn(u32) -> u32) {
        boxes.refit(point, |point| self.span([point, far_end(point)]));
    }

    /// Whether two moves, each a start and then a goal, meet other than at an end of both or as a *convoy*: on one
    /// line, heading the same way, neither strictly inside the other. An unpaired point is a move to itself.
    #[inline]
    fn moves_conflict(&self, first @ [a, b]: Pair, second @ [c, d]: Pair) -> bool {
        let sides = [c, d].map(|end| self.orientation(a, b, end));
        if sides[0] == sides[1] && sides[0].is_ne() {
            return false;
        }
        let others = [a, b].map(|end| self.orientation(c, d, end));
        if others[0] == others[1] && others[0].is_ne() {
            return false;
        } else if sides.iter().chain(&others).all(|side| side.is_ne()) {
            // Two great circles also meet opposite the arcs.
            return others[0] == sides[1];
        }
        let same = |p: u32, q: u32| self.piles().position(p) == self.piles().position(q);
        let [c_in, d_in] = [0, 1].map(|end| sides[end].is_eq() && self.passes_through(first, second[end]));
        let [a_in, b_in] = [0, 1].map(|end| others[end].is_eq() && self.passes_through(second, first[end]));
        if !(a_in || b_in || c_in || d_in) {
            return same(a, d) && same(b, c) && !same(a, b);
        }
        !((same(a, c) || c_in && !d_in || a_in && !b_in) && (same(b, d) || b_in || d_in))
    }

    /// Whether no plane matching of one set can hold both pairs. An unpaired point is a pair with itself.
    fn pairs_conflict(&self, first: Pair, second: Pair) -> bool {
        let positions @ [a, b] = self.piles().positions(first);
        self.crosses(first, second)
            || second.iter().any(|&end| self.passes_through(first, end))
            || first.iter().any(|&end| self.passes_through(second, end))
            || (a != b && self.piles().positions(second) == positions)
    }

    /// Whether `pair` passes through any point.
    fn is_blocked(&self, pair: Pair) -> bool {
        let mut test = |point: u32| match self.passes_through(pair, point) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        self.along(self.point_boxes(), pair, &mut test).is_break()
    }
}
