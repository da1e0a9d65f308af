//! The share of the matching that one thread may change. Both ends of every pair in a tile lie inside it.

use super::links::{Ends, Links};
use crate::Pair;
use crate::seams::Candidates;
use planematch_blossom::Mates;

pub(super) const FREE: u32 = Mates::FREE;

/// What a long link's excess length adds to its cost, which at most doubles. More spares the descent work,
/// and lengthens the total.
const EXCESS_PENALTY: f64 = 6.0;

/// A range of the spatial order.
pub(super) struct Tile<'a, G> {
    pub(super) graph: &'a G,
    pub(super) start: u32,
    pub(super) mates: &'a mut [u32],
    pub(super) links: &'a [Ends],
    /// The greatest distance from one of its points to the nearest other.
    pub(super) needed: f64,
    /// The points that the current search has reached.
    pub(super) seen: &'a mut [bool],
}

impl<'a, G: Candidates> Tile<'a, G> {
    pub(super) fn whole(graph: &'a G, links: &'a Links, mates: &'a mut [u32], seen: &'a mut [bool]) -> Self {
        Self { graph, start: 0, mates, links: &links.ends, needed: links.needed, seen }
    }

    /// The link's length. One that is longer than any point needs costs more, as the descent may have to undo it.
    #[inline(always)]
    pub(super) fn cost(&self, link: Pair) -> f64 {
        let length = self.graph.distance(link);
        if length > self.needed {
            length + (EXCESS_PENALTY * (length - self.needed)).min(length)
        } else {
            length
        }
    }

    /// A point's place in this tile's slices; beyond their end for a point outside.
    #[inline(always)]
    pub(super) fn index(&self, point: u32) -> usize {
        point.wrapping_sub(self.start) as usize
    }

    #[inline(always)]
    pub(super) fn links(&self, point: u32) -> Ends {
        self.links[self.index(point)]
    }

    /// The entry of `mates`, which may be `FREE`; nothing for a point outside.
    #[inline(always)]
    pub(super) fn mate(&self, point: u32) -> Option<u32> {
        self.mates.get(self.index(point)).copied()
    }

    #[inline(always)]
    pub(super) fn is_free(&self, point: u32) -> bool {
        self.mates[self.index(point)] == FREE
    }

    #[inline(always)]
    pub(super) fn pair(&mut self, a: u32, b: u32) {
        (self.mates[self.index(a)], self.mates[self.index(b)]) = (b, a);
    }
}
