//! The conflicts on a surface: pairs that cross, and pairs through a point.

use crate::Pair;
use crate::seams::{ConflictIndex, Conflicts};
use planematch_blossom::Mates;
use planematch_spatial::internal::{Bounds, BoxTree, Surface};
use smallvec::SmallVec;
use std::ops::ControlFlow;

impl<S: Surface> Conflicts for S {
    type Shape = (Bounds, Pair);
    type Index<'a>
        = PairIndex<'a, S>
    where
        Self: 'a;

    #[inline]
    fn shape(&self, pair: Pair) -> Self::Shape {
        (Bounds::of(self.span(pair)), pair)
    }

    #[inline]
    fn cross(&self, first: &Self::Shape, second: &Self::Shape) -> bool {
        first.0.overlaps(&second.0) && self.crosses(first.1, second.1)
    }

    fn is_blocked(&self, pair: Pair, suspects: &[u32]) -> bool {
        suspects.iter().any(|&point| self.passes_through(pair, point)) || Surface::is_blocked(self, pair)
    }

    fn index(&self, mates: &Mates) -> PairIndex<'_, S> {
        PairIndex { surface: self, boxes: self.boxes_of(|point| mates.of(point).unwrap_or(point).max(point)) }
    }
}

/// Boxes around the matched pairs, each filed under its lower point. They only grow, which is why they stay
/// valid when the matching rolls back.
pub(crate) struct PairIndex<'a, S> {
    surface: &'a S,
    boxes: BoxTree,
}

impl<S: Surface> ConflictIndex for PairIndex<'_, S> {
    fn add(&mut self, pair: Pair) {
        self.surface.cover(&mut self.boxes, pair[0].min(pair[1]), pair);
    }

    fn conflicts(&self, mates: &[u32], pair: Pair) -> SmallVec<[Pair; 2]> {
        let (surface, mut found) = (self.surface, SmallVec::new());
        let ends = surface.piles().positions(pair);
        if ends[0] != ends[1] {
            let _ = surface.along(&self.boxes, pair, &mut |point| {
                let other = [point, mates[point as usize]];
                if other[0] < other[1] && other[1] != Mates::FREE && !pair.contains(&point) {
                    let is_double = surface.piles().positions(other) == ends;
                    found.extend((is_double || surface.crosses(pair, other)).then_some(other));
                }
                ControlFlow::<()>::Continue(())
            });
        }
        found
    }
}
