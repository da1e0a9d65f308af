//! What the sort moves, and the order of positions along an axis.

use planematch_predicates::Point;

/// Points, and their numbers in the input. They are sorted where they will stay, since fresh memory is dear.
pub(crate) struct Items<'a> {
    pub(crate) points: &'a mut [Point],
    pub(crate) ids: &'a mut [u32],
}

impl Items<'_> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }

    #[inline(always)]
    pub(crate) fn split_at(self, middle: usize) -> (Self, Self) {
        let (points, ids) = (self.points.split_at_mut(middle), self.ids.split_at_mut(middle));
        (Self { points: points.0, ids: ids.0 }, Self { points: points.1, ids: ids.1 })
    }

    #[inline(always)]
    pub(crate) fn swap(&mut self, a: usize, b: usize) {
        self.points.swap(a, b);
        self.ids.swap(a, b);
    }
}

/// An integer that orders points by the coordinate `axis` and then by the other.
#[inline(always)]
pub(crate) fn ordinal_position(point: Point, axis: usize) -> u128 {
    let [first, second] = if axis == 0 { point } else { [point[1], point[0]] };
    u128::from(ordinal(first)) << 64 | u128::from(ordinal(second))
}

/// The float's place in the order of all floats.
#[inline(always)]
pub fn ordinal(x: f64) -> u64 {
    x.to_bits() ^ ((x.to_bits() as i64 >> 63) as u64 | 1 << 63)
}
