//! All that pricing needs to know of a cell's duals.
//!
//! A load is the length of the path between two points in the forest of odd sets. In a tree, the farthest member of
//! a group is its deepest, or else the one farthest from the deepest. So two numbers give the greatest load
//! exactly, and a huge dual around a cluster never widens a search inside it.

use planematch_spatial::internal::Cell;
use planematch_weighted::Duals;

/// Far below any load, and safe to add to one.
const NOBODY: i64 = i64::MIN / 2;

/// Values are doubled, as the matcher's are.
#[derive(Clone, Copy, Default)]
pub(super) struct Peak {
    /// The point of the highest potential, and that potential.
    top: u32,
    pub(super) potential: i64,
    /// The greatest load of another point with the top, less the top's potential.
    rest: i64,
}

impl Peak {
    #[inline(always)]
    pub(super) fn of_point(top: u32, duals: &Duals) -> Self {
        Self { top, potential: duals.doubled_potential(top), rest: NOBODY }
    }

    pub(super) fn of_leaf(leaf: &Cell, duals: &Duals) -> Self {
        let top =
            leaf.points().max_by_key(|&point| duals.doubled_potential(point)).expect("no leaf is empty");
        let potential = duals.doubled_potential(top);
        let others = leaf.points().filter(|&point| point != top);
        let rest = others.map(|point| duals.doubled_load(top, point) - potential).max();
        Self { top, potential, rest: rest.unwrap_or(NOBODY) }
    }

    pub(super) fn union(self, other: Self, duals: &Duals) -> Self {
        let high = if self.potential >= other.potential { self } else { other };
        let of_low = duals.doubled_load(self.top, other.top) - high.potential;
        Self { rest: of_low.max(self.rest).max(other.rest), ..high }
    }

    /// The greatest load between the points of two groups.
    #[inline(always)]
    pub(super) fn load_with(&self, other: &Self, duals: &Duals) -> i64 {
        duals
            .doubled_load(self.top, other.top)
            .max(self.potential + other.rest)
            .max(self.rest + other.potential)
    }
}
