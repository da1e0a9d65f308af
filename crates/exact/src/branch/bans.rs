//! The assumptions of the branches above a node of the search. Each ban has a *depth*: its branch's place on the
//! path. Every pair that a ban turns away is noted, so that a failure can tell which bans it rests on.

use crate::Pair;
use crate::repair::Rules;
use crate::seams::Conflicts;
use planematch_spatial::internal::Piles;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// So many pairs are remembered to pass through no point, as each case of a knot meets them again. More hold larger knots.
const REMEMBERED: usize = 2048;

/// One side of the branch on a pair.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    /// No pair joins the same two positions.
    Unused,
    /// No pair crosses it.
    Uncrossed,
}

impl Side {
    pub(super) fn other(self) -> Self {
        if self == Self::Unused { Self::Uncrossed } else { Self::Unused }
    }
}

enum Ban<Shape> {
    /// No pair on these positions.
    Unused(Pair),
    Uncrossed(Shape),
}

pub(crate) struct Bans<'a, X: Conflicts> {
    conflicts: &'a X,
    piles: &'a Piles,
    stack: Vec<Ban<X::Shape>>,
    /// The pairs refused since the bans last changed, each with the depth of the first ban on it.
    pub(super) refused: Vec<(Pair, usize)>,
    /// Points to keep away from, or empty.
    pub(crate) closed: Vec<bool>,
    /// The closed points that were within reach since the bans were last lifted.
    pub(crate) closed_reached: Vec<u32>,
    unblocked: Vec<Pair>,
}

impl<'a, X: Conflicts> Bans<'a, X> {
    pub(super) fn new(conflicts: &'a X, piles: &'a Piles) -> Self {
        let (stack, refused, closed, closed_reached) = Default::default();
        Self { conflicts, piles, stack, refused, closed, closed_reached, unblocked: vec![[0; 2]; REMEMBERED] }
    }

    /// Sets the ban at `depth`, and lifts all below it.
    pub(super) fn set(&mut self, depth: usize, pair: Pair, side: Side) {
        self.stack.truncate(depth);
        self.refused.clear();
        self.stack.push(match side {
            Side::Unused => Ban::Unused(self.piles.positions(pair)),
            Side::Uncrossed => Ban::Uncrossed(self.conflicts.shape(pair)),
        });
    }

    pub(crate) fn lift_all(&mut self) {
        self.stack.clear();
        self.refused.clear();
        self.closed_reached.clear();
    }
}

impl<X: Conflicts> Rules for Bans<'_, X> {
    const ALL_PAIRS: bool = true;
    const HAS_BANS: bool = true;

    #[inline]
    fn admits_candidate(&mut self, pair: Pair) -> bool {
        if self.closed.get(pair[1] as usize) == Some(&true) {
            self.closed_reached.push(pair[1]);
            return false;
        }
        let (positions, shape) = (self.piles.positions(pair), self.conflicts.shape(pair));
        let depth = self.stack.iter().position(|ban| match ban {
            Ban::Unused(banned) => positions == *banned,
            Ban::Uncrossed(protected) => self.conflicts.cross(&shape, protected),
        });
        self.refused.extend(depth.map(|depth| (pair, depth)));
        depth.is_none()
    }

    #[inline]
    fn is_blocked(&mut self, [a, b]: Pair, links: &[u32]) -> bool {
        let pair = [a.min(b), a.max(b)];
        let known = &mut self.unblocked[FxBuildHasher.hash_one(pair) as usize % REMEMBERED];
        let is_blocked = *known != pair && self.conflicts.is_blocked(pair, links);
        if !is_blocked {
            *known = pair;
        }
        is_blocked
    }
}
