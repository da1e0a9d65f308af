//! Guibas and Stolfi's merge: two triangulations on either side of a line are sewn together from the bottom up.

use crate::chord::{LEFT, RIGHT, Sides, Views, sides_where};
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
        // The edges that the two ends of the base offer for the next triangle above it.
        let [mut from_left, mut from_right] = [self.half_edge(base)[CCW], self.half_edge(base ^ 1)[CW]];
        loop {
            let ([a, after_a, _], [b, _, after_b]) =
                (*self.half_edge(from_left), *self.half_edge(from_right));
            let [c, d] = [self.half_edge(after_a)[TARGET], self.half_edge(after_b)[TARGET]];
            let (mesh, ends) = (&*self, [self.at(left), self.at(right)]);
            let views = Views::of(ends, [self.at(a), self.at(b)], self.is_whole);
            let above = views.above(move |asked| mesh.above(asked, [left, right], [a, b]));
            if above == 0 {
                break;
            }
            // An edge is not Delaunay if the circle of its triangle holds the end of the next.
            let others = Views::of(ends, [self.at(c), self.at(d)], self.is_whole);
            let exactly = move |asked| mesh.encircle(asked, [left, right], [a, b], [c, d]);
            let doomed = views.encircle(others, above, exactly);
            if doomed & LEFT != 0 {
                need(self, a);
                self.delete(std::mem::replace(&mut from_left, after_a), left);
                continue;
            } else if doomed & RIGHT != 0 {
                need(self, b);
                self.delete(std::mem::replace(&mut from_right, after_b), right);
                continue;
            }
            let left_if_both = Sides::from(above == LEFT | RIGHT);
            let holds_b = views.encircle(views.swapped(), left_if_both, move |asked| {
                mesh.encircle(asked, [left, right], [a, b], [b, a])
            });
            if (above == RIGHT) | (holds_b == LEFT) {
                need(self, b);
                from_right = self.half_edge(from_right ^ 1)[CW];
                (base, right) = (self.connect((left, Some(base)), (b, Some(from_right))), b);
            } else {
                need(self, a);
                let twin = from_left ^ 1;
                from_left = self.half_edge(twin)[CCW];
                (base, left) = (self.connect((a, Some(twin)), (right, Some(from_right))), a);
            }
        }
        *self.first(right) = base ^ 1;
        // Along the axis, one half comes wholly before the other.
        let (along, across) = ([low[axis][0], high[axis][1]], self.union_along([low, high], 1 - axis));
        select_unpredictable(axis == 0, [along, across], [across, along])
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

    #[cold]
    #[inline(never)]
    fn above(&self, asked: Sides, base: [u32; 2], tops: [u32; 2]) -> Sides {
        let [left, right] = base.map(|end| self.at(end));
        sides_where(asked, |side| orientation(left, right, self.at(tops[side])).is_gt())
    }

    #[cold]
    #[inline(never)]
    fn encircle(&self, asked: Sides, base: [u32; 2], tops: [u32; 2], others: [u32; 2]) -> Sides {
        let [left, right] = base.map(|end| self.at(end));
        sides_where(asked, |side| in_circle(left, right, self.at(tops[side]), self.at(others[side])).is_gt())
    }

    #[inline(always)]
    pub(crate) fn union(&self, left: Extremes, right: Extremes) -> Extremes {
        [self.union_along([left, right], 0), self.union_along([left, right], 1)]
    }

    #[inline(always)]
    fn union_along(&self, [left, right]: [Extremes; 2], axis: usize) -> [u32; 2] {
        let ([a, b], [c, d]) = (left[axis], right[axis]);
        [
            select_unpredictable(self.is_before(a, c, axis), a, c),
            select_unpredictable(self.is_before(b, d, axis), d, b),
        ]
    }

    #[inline(always)]
    fn is_before(&self, a: u32, b: u32, axis: usize) -> bool {
        let (a, b) = (self.at(a), self.at(b));
        (a[axis] < b[axis]) | ((a[axis] == b[axis]) & (a[1 - axis] < b[1 - axis]))
    }
}
