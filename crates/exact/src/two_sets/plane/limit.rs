//! Which moves are short enough.

use crate::Pair;
use crate::two_sets::sides::Sides;
use planematch_spatial::internal::Space;

pub(super) struct Limit<S: Space> {
    pub(super) length: S::Length,
    /// That length, rounded.
    pub(super) distance: f64,
    is_inclusive: bool,
}

impl<S: Space> Clone for Limit<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Space> Copy for Limit<S> {}

impl<S: Space> Limit<S> {
    pub(super) fn below(space: &S, pair: Pair) -> Self {
        Self { length: space.length(pair), distance: space.distance(pair), is_inclusive: false }
    }

    pub(super) fn up_to(length: S::Length, distance: f64) -> Self {
        Self { length, distance, is_inclusive: true }
    }

    #[inline]
    pub(super) fn admits(&self, space: &S, pair: Pair) -> bool {
        let order = space.length(pair).cmp(&self.length);
        order.is_lt() || (order.is_eq() && self.is_inclusive)
    }

    /// The members of the other side that a member of `side`, 0 for the rows, may pair with.
    pub(super) fn partners(&self, sides: &Sides<S>, side: usize, member: u32) -> Vec<u32> {
        let (own, other) =
            if side == 0 { (&sides.rows, &sides.columns) } else { (&sides.columns, &sides.rows) };
        let mut partners = Vec::new();
        other.around(&own.space.place(member), sides.whole.reach_of(&self.length), |partner| {
            let pair = [own.points[member as usize], other.points[partner as usize]];
            partners.extend(self.admits(sides.whole, pair).then_some(partner));
        });
        partners
    }
}
