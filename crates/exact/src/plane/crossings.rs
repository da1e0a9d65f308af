//! The conflicts in the plane: segments that cross, and segments through a point.

use super::Plane;
use crate::Pair;
use crate::seams::{ConflictIndex, Conflicts};
use planematch_blossom::Mates;
use planematch_predicates::{Segment, passes_through, segments_cross};
use planematch_spatial::internal::{Bounds, BoxTree};
use smallvec::SmallVec;
use std::ops::ControlFlow;

impl Conflicts for Plane<'_> {
    type Shape = (Bounds, Segment);
    type Index<'a>
        = SegmentIndex<'a>
    where
        Self: 'a;

    #[inline]
    fn shape(&self, pair: Pair) -> Self::Shape {
        (Bounds::of(self.segment(pair)), self.segment(pair))
    }

    #[inline]
    fn cross(&self, first: &Self::Shape, second: &Self::Shape) -> bool {
        first.0.overlaps(&second.0) && segments_cross(first.1, second.1)
    }

    fn is_blocked(&self, pair: Pair) -> bool {
        let segment = self.segment(pair);
        let mut test = |point: u32| match passes_through(segment, self.at(point)) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        self.boxes().along(segment, &mut test).is_break()
    }

    fn index(&self, mates: &Mates) -> SegmentIndex<'_> {
        let shape = |point: u32| self.segment([point, mates.of(point).unwrap_or(point).max(point)]);
        SegmentIndex { plane: self, boxes: BoxTree::new(self.points.len(), shape) }
    }
}

/// Boxes around the matched pairs, each filed under its lower point. They only grow, which is why they stay
/// valid when the matching rolls back.
pub(crate) struct SegmentIndex<'a> {
    plane: &'a Plane<'a>,
    boxes: BoxTree,
}

impl ConflictIndex for SegmentIndex<'_> {
    fn add(&mut self, pair: Pair) {
        self.boxes.cover(pair[0].min(pair[1]), self.plane.segment(pair));
    }

    fn conflicts(&self, mates: &[u32], pair: Pair) -> SmallVec<[Pair; 2]> {
        let (plane, mut found) = (self.plane, SmallVec::new());
        let segment = plane.segment(pair);
        if segment[0] != segment[1] {
            let _ = self.boxes.along(segment, &mut |point| {
                let other = [point, mates[point as usize]];
                if other[0] < other[1] && other[1] != Mates::FREE && !pair.contains(&point) {
                    let is_double = plane.piles.positions(other) == plane.piles.positions(pair);
                    found.extend(
                        (is_double || segments_cross(segment, plane.segment(other))).then_some(other),
                    );
                }
                ControlFlow::<()>::Continue(())
            });
        }
        found
    }
}
