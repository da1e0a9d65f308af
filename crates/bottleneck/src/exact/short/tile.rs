//! The share of the matching that one thread may change.

use super::links::{LINKS, Link};
use crate::exact::Graph;
use planematch_blossom::Mates;

pub(super) const FREE: u32 = Mates::FREE;

/// A range of the spatial order.
pub(super) struct Tile<'a> {
    pub(super) graph: &'a Graph<'a>,
    pub(super) start: u32,
    pub(super) mates: &'a mut [u32],
    pub(super) links: &'a mut [[Link; LINKS]],
    /// The points that the current search has reached.
    pub(super) seen: &'a mut [bool],
}

impl Tile<'_> {
    /// A point's place in this tile's slices; beyond their end for a point outside.
    #[inline(always)]
    pub(super) fn index(&self, point: u32) -> usize {
        point.wrapping_sub(self.start) as usize
    }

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

    pub(super) fn halves(&mut self) -> [Tile<'_>; 2] {
        let (graph, start, half) = (self.graph, self.start, self.mates.len() / 2);
        let (mates, links) = (self.mates.split_at_mut(half), self.links.split_at_mut(half));
        let seen = self.seen.split_at_mut(half);
        [
            Tile { graph, start, mates: mates.0, links: links.0, seen: seen.0 },
            Tile { graph, start: start + half as u32, mates: mates.1, links: links.1, seen: seen.1 },
        ]
    }
}
