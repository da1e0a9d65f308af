//! Coincident points. A *pile* is all points at one position, and its lowest-numbered point names that position.
//!
//! Two pairs that join the same two piles overlap: they are *doubles*. Pairing their ends within the piles instead
//! is always possible and never longer, so doubles are undone and never branched on.

use crate::Pair;
use rustc_hash::FxHashMap;

/// The default has no coincident points.
#[derive(Default)]
pub(crate) struct Piles {
    /// Both are empty if all points are distinct.
    positions: Vec<u32>,
    has_copies: Vec<bool>,
}

impl Piles {
    /// Takes for each point the lowest-numbered one at its position.
    pub(crate) fn new(positions: Vec<u32>) -> Self {
        let mut has_copies = vec![false; positions.len()];
        for (point, &first) in positions.iter().enumerate().filter(|&(point, &first)| first as usize != point)
        {
            (has_copies[first as usize], has_copies[point]) = (true, true);
        }
        Self { positions, has_copies }
    }

    #[inline]
    pub(crate) fn any(&self) -> bool {
        !self.positions.is_empty()
    }

    /// Whether another point coincides with `point`.
    #[inline]
    pub(crate) fn has_copies(&self, point: u32) -> bool {
        self.has_copies.get(point as usize) == Some(&true)
    }

    #[inline]
    pub(crate) fn position(&self, point: u32) -> u32 {
        self.positions.get(point as usize).copied().unwrap_or(point)
    }

    /// The same for all pairs that join the same two positions.
    #[inline]
    pub(crate) fn positions(&self, pair: Pair) -> Pair {
        let [a, b] = pair.map(|point| self.position(point));
        [a.min(b), a.max(b)]
    }

    pub(crate) fn without_doubles(&self, mut pairs: Vec<Pair>) -> Vec<Pair> {
        if !self.any() {
            return pairs;
        }
        let mut seen = FxHashMap::default();
        for index in 0..pairs.len() {
            let key = self.positions(pairs[index]);
            if key[0] == key[1] || !key.iter().all(|&end| self.has_copies(end)) {
                continue;
            }
            if let Some(twin) = seen.insert(key, index) {
                seen.remove(&key);
                [pairs[index], pairs[twin]] = self.undoubled(pairs[index], pairs[twin]);
            }
        }
        pairs
    }

    /// The ends of two doubles, paired within their piles.
    pub(crate) fn undoubled(&self, [a, b]: Pair, [c, d]: Pair) -> [Pair; 2] {
        if self.position(a) == self.position(c) { [[a, c], [b, d]] } else { [[a, d], [b, c]] }
    }
}
