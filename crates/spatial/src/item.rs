//! What the sort moves, and the order of positions along an axis.

use planematch_predicates::Point;

/// A point and its number in the input.
#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub(crate) point: Point,
    pub(crate) id: u32,
}

/// An integer that orders points by the coordinate `axis` and then by the other.
#[inline(always)]
pub(crate) fn ordinal_position(point: Point, axis: usize) -> u128 {
    u128::from(ordinal(point[axis])) << 64 | u128::from(ordinal(point[1 - axis]))
}

/// The float's place in the order of all floats.
#[inline(always)]
pub(crate) fn ordinal(x: f64) -> u64 {
    x.to_bits() ^ ((x.to_bits() as i64 >> 63) as u64 | 1 << 63)
}
