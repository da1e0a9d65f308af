//! Coincident points. A *pile* is all points at one position, and its lowest-numbered point names that position.
//!
//! Two pairs that join the same two piles overlap: they are *doubles*. Pairing their ends within the piles instead
//! is always possible and never longer, so doubles are undone and never branched on.

use super::Pair;
use crate::SpatialOrder;
use crate::internal::threads;
use std::collections::HashMap;

/// The default has no coincident points.
#[derive(Default)]
pub struct Piles {
    /// Both are empty if all points are distinct.
    positions: Vec<u32>,
    has_copies: Vec<bool>,
}

impl Piles {
    /// Takes for each point the lowest-numbered one at its position.
    pub fn new(positions: Vec<u32>) -> Self {
        let mut has_copies = vec![false; positions.len()];
        for (point, &first) in positions.iter().enumerate().filter(|&(point, &first)| first as usize != point)
        {
            (has_copies[first as usize], has_copies[point]) = (true, true);
        }
        Self { positions, has_copies }
    }

    /// The piles among [`order.points()`](SpatialOrder::points).
    pub fn of_order(order: &SpatialOrder) -> Self {
        if order.has_duplicates() {
            Self::find(order.points().scaled().as_flattened(), 2)
        } else {
            Self::default()
        }
    }

    /// Among points of so many coordinates, end to end, with no negative zero.
    pub fn find(values: &[f64], dimensions: usize) -> Self {
        let count = values.len() / dimensions;
        let bits =
            |point: u32| values[point as usize * dimensions..][..dimensions].iter().map(|x| x.to_bits());
        // A hash above the point's number: sorting these is much quicker than sorting positions.
        let mut keys = threads::tabulate(count, |point| {
            let mix = |hash: u64, bits: u64| {
                (hash.rotate_left(23) ^ bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
            };
            bits(point as u32).fold(0, mix) >> 32 << 32 | point as u64
        });
        threads::sort_unstable(count, &mut keys);
        let mut positions = Vec::new();
        for alike in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|alike| alike.len() > 1) {
            alike.sort_by(|&a, &b| bits(a as u32).cmp(bits(b as u32)));
            for two in alike.windows(2).filter(|two| bits(two[0] as u32).eq(bits(two[1] as u32))) {
                positions.extend(positions.len() as u32..count as u32);
                positions[two[1] as u32 as usize] = positions[two[0] as u32 as usize];
            }
        }
        Self::new(positions)
    }

    #[inline]
    pub fn any(&self) -> bool {
        !self.positions.is_empty()
    }

    /// Whether another point coincides with `point`.
    #[inline]
    pub fn has_copies(&self, point: u32) -> bool {
        self.has_copies.get(point as usize) == Some(&true)
    }

    #[inline]
    pub fn position(&self, point: u32) -> u32 {
        self.positions.get(point as usize).copied().unwrap_or(point)
    }

    /// The same for all pairs that join the same two positions.
    #[inline]
    pub fn positions(&self, pair: Pair) -> Pair {
        let [a, b] = pair.map(|point| self.position(point));
        [a.min(b), a.max(b)]
    }

    pub fn without_doubles(&self, mut pairs: Vec<Pair>) -> Vec<Pair> {
        if !self.any() {
            return pairs;
        }
        let mut seen = HashMap::new();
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
    pub fn undoubled(&self, [a, b]: Pair, [c, d]: Pair) -> [Pair; 2] {
        if self.position(a) == self.position(c) { [[a, c], [b, d]] } else { [[a, d], [b, c]] }
    }
}
