//! Finds the matched pairs in the way of a segment.

use super::boxes::BoxTree;
use super::{Graph, Pair};
use planematch_blossom::Mates;
use planematch_predicates::segments_cross;
use smallvec::SmallVec;
use std::ops::ControlFlow;

/// Boxes around the matched pairs, each filed under its lower point. They only grow, so they stay valid
/// when the matching rolls back.
pub(super) struct Crossings<'a> {
    graph: &'a Graph<'a>,
    boxes: BoxTree,
}

impl<'a> Crossings<'a> {
    pub(super) fn new(graph: &'a Graph<'a>, mates: &Mates) -> Self {
        let shape = |point: u32| graph.segment([point, mates.of(point).unwrap_or(point).max(point)]);
        Self { graph, boxes: BoxTree::new(graph.points.len(), shape) }
    }

    /// Must be told of every new pair.
    pub(super) fn add(&mut self, pair: Pair) {
        self.boxes.cover(pair[0].min(pair[1]), self.graph.segment(pair));
    }

    /// The matched pairs, other than `pair`, that cross it or join the same two positions.
    pub(super) fn conflicts(&self, mates: &[u32], pair: Pair) -> SmallVec<[Pair; 2]> {
        let (segment, mut found) = (self.graph.segment(pair), SmallVec::new());
        if segment[0] != segment[1] {
            let _ = self.boxes.along(segment, &mut |point| {
                let other = [point, mates[point as usize]];
                if other[0] < other[1] && other[1] != Mates::FREE && !pair.contains(&point) {
                    let is_double = self.graph.positions(other) == self.graph.positions(pair);
                    found.extend(
                        (is_double || segments_cross(segment, self.graph.segment(other))).then_some(other),
                    );
                }
                ControlFlow::Continue(())
            });
        }
        found
    }
}
