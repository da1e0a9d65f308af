//! The share of the matching that one thread may change. Both ends of every pair in a tile lie inside it.

use super::links::{self, LINKS, Link, Record};
use planematch_blossom::Mates;

pub(super) const FREE: u32 = Mates::FREE;

/// A range of the spatial order.
pub(super) struct Tile<'a, G> {
    pub(super) graph: &'a G,
    pub(super) start: u32,
    pub(super) mates: &'a mut [u32],
    pub(super) links: &'a mut [Record],
    /// The points that the current search has reached.
    pub(super) seen: &'a mut [bool],
}

impl<G> Tile<'_, G> {
    /// A point's place in this tile's slices; beyond their end for a point outside.
    #[inline(always)]
    pub(super) fn index(&self, point: u32) -> usize {
        point.wrapping_sub(self.start) as usize
    }

    #[inline(always)]
    pub(super) fn links(&self, point: u32) -> [Link; LINKS] {
        links::read(&self.links[self.index(point)])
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

    pub(super) fn halves(&mut self) -> [Tile<'_, G>; 2] {
        let (graph, start, half) = (self.graph, self.start, self.mates.len() / 2);
        let (mates, links) = (self.mates.split_at_mut(half), self.links.split_at_mut(half));
        let seen = self.seen.split_at_mut(half);
        [
            Tile { graph, start, mates: mates.0, links: links.0, seen: seen.0 },
            Tile { graph, start: start + half as u32, mates: mates.1, links: links.1, seen: seen.1 },
        ]
    }
}
