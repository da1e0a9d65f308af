//! A forest that loses points, and the questions about angles that the matcher asks of it.

use planematch_delaunay::Forest;
use planematch_predicates::{Length, Point, dot_sign, orientation};
use std::ops::Deref;

/// Up to five points around another, clockwise.
#[derive(Clone, Copy, Default)]
pub(super) struct Ring {
    points: [u32; 5],
    len: u8,
}

impl Ring {
    pub(super) fn filter(&self, keep: impl Fn(u32) -> bool) -> Self {
        self.iter().copied().filter(|&point| keep(point)).collect()
    }

    /// The other points, clockwise from `start`, which is in the ring.
    pub(super) fn after(&self, start: u32) -> Self {
        let at = self.iter().take_while(|&&point| point != start).count();
        self[at + 1..].iter().chain(&self[..at]).copied().collect()
    }

    /// Each point with the next one, and the last with the first.
    pub(super) fn cyclic_pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..self.len()).map(|at| [self[at], self[(at + 1) % self.len()]])
    }
}

impl Deref for Ring {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.points[..self.len.into()]
    }
}

impl FromIterator<u32> for Ring {
    fn from_iter<Points: IntoIterator<Item = u32>>(points: Points) -> Self {
        let mut ring = Self::default();
        for point in points {
            ring.points[usize::from(ring.len)] = point;
            ring.len += 1;
        }
        ring
    }
}

pub(super) struct ShrinkingForest<'a> {
    positions: &'a [Point],
    rings: Vec<Ring>,
}

impl<'a> ShrinkingForest<'a> {
    pub(super) fn new(forest: &Forest<'a>) -> Self {
        let positions = forest.points().scaled();
        let clockwise = |point| forest.neighbors(point).iter().rev().copied().collect();
        Self { positions, rings: (0..positions.len() as u32).map(clockwise).collect() }
    }

    /// Empty for a point that has been removed.
    pub(super) fn neighbors(&self, point: u32) -> Ring {
        self.rings[point as usize]
    }

    pub(super) fn remove(&mut self, point: u32) {
        for &neighbor in std::mem::take(&mut self.rings[point as usize]).iter() {
            self.rings[neighbor as usize] = self.neighbors(neighbor).filter(|other| other != point);
        }
    }

    pub(super) fn is_leaf(&self, point: u32) -> bool {
        self.rings[point as usize].len == 1
    }

    /// The neighbours that are in T'.
    pub(super) fn inner_neighbors(&self, point: u32) -> Ring {
        self.neighbors(point).filter(|neighbor| !self.is_leaf(neighbor))
    }

    /// The leaves a and b of `v`, which has two besides `w`.
    pub(super) fn two_leaves(&self, v: u32, w: u32) -> [u32; 2] {
        let leaves = self.neighbors(v).after(w);
        [leaves[0], leaves[1]]
    }

    /// Whether `v` is an anchor that hangs from its neighbour `w`.
    pub(super) fn is_anchor(&self, v: u32, w: u32) -> bool {
        matches!(*self.neighbors(v).after(w), [a, b] if self.is_leaf(a) && self.is_leaf(b) && !self.is_narrow(a, v, b))
    }

    /// The paper's cw(a o b) < π: the clockwise angle at `o` from `a` to `b` is under half a turn.
    pub(super) fn is_narrow(&self, a: u32, o: u32, b: u32) -> bool {
        orientation(self.at(o), self.at(a), self.at(b)).is_lt()
    }

    /// Whether the angle at `o` between `a` and `b` is at most π/2.
    pub(super) fn is_close(&self, a: u32, o: u32, b: u32) -> bool {
        dot_sign([self.at(o), self.at(a)], [self.at(o), self.at(b)]).is_ge()
    }

    pub(super) fn length(&self, pair: [u32; 2]) -> Length {
        Length::of(pair.map(|point| self.at(point)))
    }

    fn at(&self, point: u32) -> Point {
        self.positions[point as usize]
    }
}
