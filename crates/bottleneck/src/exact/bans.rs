//! The assumptions of the branches above a node of the search, and which of them a failure rests on.

use super::boxes::Bounds;
use super::search::Rules;
use super::{Graph, Pair};
use planematch_predicates::segments_cross;

/// One side of the branch on a pair.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    /// No pair joins the same two positions.
    Unused,
    /// No pair crosses it.
    Uncrossed,
}

impl Side {
    pub(super) fn other(self) -> Self {
        if self == Self::Unused { Self::Uncrossed } else { Self::Unused }
    }
}

struct Ban {
    pair: Pair,
    side: Side,
    bounds: Bounds,
}

pub(super) struct Bans<'a> {
    graph: &'a Graph<'a>,
    stack: Vec<Ban>,
    /// The pairs refused since the bans last changed, each with the depth of the first ban on it.
    pub(super) refused: Vec<(Pair, usize)>,
    /// Points to keep away from, or empty.
    pub(super) closed: Vec<bool>,
    /// The closed points that were within reach since this was last cleared.
    pub(super) closed_reached: Vec<u32>,
}

impl<'a> Bans<'a> {
    pub(super) fn new(graph: &'a Graph<'a>) -> Self {
        Self { graph, stack: Vec::new(), refused: Vec::new(), closed: Vec::new(), closed_reached: Vec::new() }
    }

    /// Sets the ban at `depth`, and lifts all below it.
    pub(super) fn set(&mut self, depth: usize, pair: Pair, side: Side) {
        self.stack.truncate(depth);
        self.refused.clear();
        self.stack.push(Ban {
            pair: self.graph.positions(pair),
            side,
            bounds: Bounds::of(self.graph.segment(pair)),
        });
    }

    pub(super) fn lift_all(&mut self) {
        self.stack.clear();
        self.refused.clear();
    }
}

impl Rules for Bans<'_> {
    #[inline]
    fn admits(&mut self, pair: Pair, passes_through_point: &dyn Fn() -> bool) -> bool {
        if passes_through_point() {
            return false;
        }
        if self.closed.get(pair[1] as usize) == Some(&true) {
            self.closed_reached.push(pair[1]);
            return false;
        }
        let segment = self.graph.segment(pair);
        let bounds = Bounds::of(segment);
        let applies = |ban: &Ban| {
            ban.bounds.overlaps(&bounds)
                && match ban.side {
                    Side::Unused => self.graph.positions(pair) == ban.pair,
                    Side::Uncrossed => segments_cross(segment, self.graph.segment(ban.pair)),
                }
        };
        let depth = self.stack.iter().position(applies);
        self.refused.extend(depth.map(|depth| (pair, depth)));
        depth.is_none()
    }
}
