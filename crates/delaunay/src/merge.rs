//! Guibas and Stolfi's merge: two triangulations on either side of a line are sewn together from the bottom up.

use crate::chord::View;
use crate::mesh::{CCW, CW, Mesh, NO_EDGE, TARGET};
use planematch_predicates::{in_circle, orientation};
use std::hint::select_unpredictable;

/// For each axis, the first and the last vertex by that coordinate and then the other.
pub(crate) type Extremes = [[u32; 2]; 2];

impl Mesh<'_> {
    /// Joins the triangulations before and after a split across `axis`. It calls `need` with each vertex
    /// before it reads or changes that vertex's ring.
    #[inline(always)]
    pub(crate) fn merge(
        &mut self,
        [low, high]: [Extremes; 2],
        axis: usize,
        mut need: impl FnMut(&mut Self, u32),
    ) -> Extremes {
        let (mut base, [mut left, mut right]) =
            self.connect_tangent([low[axis][1], high[axis][0]], &mut need);
        *self.first(left) = base;
        loop {
            let from_left = self.candidate::<CCW>(base, [left, right], &mut need);
            let from_right = self.candidate::<CW>(base ^ 1, [left, right], &mut need);
            let take_right = match (from_left, from_right) {
                (None, None) => break,
                (Some((_, a, view)), Some((_, b, other))) => {
                    view.encircles(other).unwrap_or_else(|| self.encircles([left, right, a, b]))
                }
                (a, _) => a.is_none(),
            };
            if let (true, Some((edge, target, _))) = (take_right, from_right) {
                need(self, target);
                let after = self.half_edge(edge ^ 1)[CW];
                base = self.connect((left, Some(base)), (target, Some(after)));
                right = target;
            } else if let Some((edge, target, _)) = from_left {
                need(self, target);
                let after = self.half_edge(base ^ 1)[CW];
                base = self.connect((target, Some(edge ^ 1)), (right, Some(after)));
                left = target;
            }
        }
        *self.first(right) = base ^ 1;
        self.union(low, high)
    }

    /// Walks down both hulls to their common tangent, and adds it. Returns it and its ends. A hull may be
    /// a single vertex.
    #[inline(always)]
    fn connect_tangent(
        &mut self,
        [mut left, mut right]: [u32; 2],
        need: &mut impl FnMut(&mut Self, u32),
    ) -> (u32, [u32; 2]) {
        need(self, left);
        need(self, right);
        let left_first = *self.first(left);
        let (mut down_left, mut down_right) = (self.half_edge(left_first)[CW], *self.first(right));
        loop {
            let next_left = self.half_edge(down_left)[TARGET];
            let next_right = self.half_edge(down_right)[TARGET];
            if down_left != NO_EDGE && orientation(self.at(left), self.at(next_left), self.at(right)).is_gt()
            {
                need(self, next_left);
                (left, down_left) = (next_left, self.half_edge(down_left ^ 1)[CW]);
            } else if down_right != NO_EDGE
                && orientation(self.at(right), self.at(next_right), self.at(left)).is_lt()
            {
                need(self, next_right);
                (right, down_right) = (next_right, self.half_edge(down_right ^ 1)[CCW]);
            } else {
                break;
            }
        }
        let up_right = self.half_edge(down_right)[CW];
        let in_ring = |edge: u32| (edge != NO_EDGE).then_some(edge);
        (self.connect((left, in_ring(down_left)), (right, in_ring(up_right))), [left, right])
    }

    /// The half-edge and vertex that one end of the base offers for the next triangle above it.
    /// Edges that this shows not to be Delaunay are deleted.
    #[inline(always)]
    fn candidate<const TURN: usize>(
        &mut self,
        base: u32,
        [left, right]: [u32; 2],
        need: &mut impl FnMut(&mut Self, u32),
    ) -> Option<(u32, u32, View)> {
        let ends = [self.at(left), self.at(right)];
        let mut edge = self.half_edge(base)[TURN];
        let mut target = self.half_edge(edge)[TARGET];
        let mut view = View::of(ends, self.at(target));
        if !view.is_above().unwrap_or_else(|| self.is_above([left, right, target])) {
            return None;
        }
        loop {
            let next = self.half_edge(edge)[TURN];
            let beyond = self.half_edge(next)[TARGET];
            let other = View::of(ends, self.at(beyond));
            if next == base
                || !view.encircles(other).unwrap_or_else(|| self.encircles([left, right, target, beyond]))
            {
                return Some((edge, target, view));
            }
            need(self, target);
            self.delete(edge, if TURN == CCW { left } else { right });
            (edge, target, view) = (next, beyond, other);
        }
    }

    #[cold]
    #[inline(never)]
    fn is_above(&self, [left, right, vertex]: [u32; 3]) -> bool {
        orientation(self.at(left), self.at(right), self.at(vertex)).is_gt()
    }

    #[cold]
    #[inline(never)]
    fn encircles(&self, [left, right, above, other]: [u32; 4]) -> bool {
        in_circle(self.at(left), self.at(right), self.at(above), self.at(other)).is_gt()
    }

    #[inline(always)]
    pub(crate) fn union(&self, left: Extremes, right: Extremes) -> Extremes {
        let mut both = left;
        for axis in 0..2 {
            let ([a, b], [c, d]) = (left[axis], right[axis]);
            both[axis] = [
                select_unpredictable(self.is_before(a, c, axis), a, c),
                select_unpredictable(self.is_before(b, d, axis), d, b),
            ];
        }
        both
    }

    #[inline(always)]
    fn is_before(&self, a: u32, b: u32, axis: usize) -> bool {
        let (a, b) = (self.at(a), self.at(b));
        (a[axis] < b[axis]) | ((a[axis] == b[axis]) & (a[1 - axis] < b[1 - axis]))
    }
}
