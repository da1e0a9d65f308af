//! What a repair is asked for, and which pairs it may use.

use crate::Pair;
use crate::seams::{Candidates, Space};

/// How long a new pair may be.
#[derive(Clone, Copy)]
pub(crate) enum Limit<L> {
    AtMost(L),
    Below(L),
}

impl<L: Ord> Limit<L> {
    #[inline(always)]
    pub(crate) fn admits(&self, length: &L) -> bool {
        match self {
            Self::AtMost(limit) => length <= limit,
            Self::Below(limit) => length < limit,
        }
    }

    #[inline(always)]
    pub(crate) fn admits_pair(&self, graph: &impl Candidates<Space: Space<Length = L>>, pair: Pair) -> bool {
        let order = graph.space().compare(pair, self.length());
        order.is_lt() | (order.is_eq() & matches!(self, Self::AtMost(_)))
    }

    pub(crate) fn length(&self) -> &L {
        let (Self::AtMost(limit) | Self::Below(limit)) = self;
        limit
    }
}

/// Which pairs within the limit may be used.
pub(crate) trait Rules {
    /// Whether pairs other than candidates are looked for.
    const ALL_PAIRS: bool;
    /// Whether a pair that is turned away must never be made. Shortcuts that cannot ask the tests below are then off.
    const HAS_BANS: bool;

    #[inline(always)]
    fn admits_candidate(&mut self, _: Pair) -> bool {
        true
    }

    /// For a pair that a range search found.
    #[inline(always)]
    fn admits_any(&mut self, pair: Pair) -> bool {
        self.admits_candidate(pair)
    }

    /// Whether such a pair does not count at all, as it passes through a point. That is often one of `links`.
    #[inline(always)]
    fn is_blocked(&mut self, _: Pair, _links: &[u32]) -> bool {
        false
    }
}

pub(crate) struct AnyCandidate;

impl Rules for AnyCandidate {
    const ALL_PAIRS: bool = false;
    const HAS_BANS: bool = false;
}

pub(crate) struct AnyPair;

impl Rules for AnyPair {
    const ALL_PAIRS: bool = true;
    const HAS_BANS: bool = false;
}

/// What a repair should reach.
#[derive(Clone, Copy)]
pub(crate) struct Goal<L> {
    pub(crate) limit: Limit<L>,
    /// How many points may stay free.
    pub(crate) allowance: usize,
    /// Whether to match all that can be, even once the goal is out of reach.
    pub(crate) exhaustive: bool,
    /// Whether trees that are stuck on their own come on top of the allowance.
    pub(crate) excuses_stuck_trees: bool,
    /// After so many scans the repair may go on in `bulk`, which knows no bans and no limit on its work.
    pub(crate) bulk_after: Option<u64>,
    /// Whether it may try straight paths, which keep to the limit but ask no rules.
    pub(crate) takes_straight_paths: bool,
    /// Whether the deadline and the cancel flag apply.
    pub(crate) interruptible: bool,
    /// The repair is interrupted once the repairer's `work` passes this.
    pub(crate) work_limit: u64,
}

impl<L> Goal<L> {
    pub(crate) fn new(limit: Limit<L>, allowance: usize) -> Self {
        Self {
            limit,
            allowance,
            exhaustive: false,
            excuses_stuck_trees: false,
            bulk_after: None,
            takes_straight_paths: true,
            interruptible: true,
            work_limit: u64::MAX,
        }
    }
}
