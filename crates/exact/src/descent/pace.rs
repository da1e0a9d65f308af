//! How much the next step of the descent asks for.
//!
//! A bold step that succeeds spares many small ones, and one that is refuted raises the bound by little. So steps
//! are bold at first, and more modest after each refutation in a row.

/// A repair that scans more vertices than this is worth sharing among more pairs.
const COSTLY_REPAIR: u64 = 2_000;
/// Refutations in a row that halve the gap. More help a weak bound, and waste searches on a good matching.
const HALVINGS: u32 = 4;

/// The limit for the new pairs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// The bound. It is most often the optimum, and then no pair is dropped twice.
    Bound,
    /// The longest pair that was not dropped.
    RemainingPairs,
    /// Halfway between the bound and the bottleneck, so that the gap cannot close in tiny steps.
    Halfway { tries_left: u32 },
    /// Anything below the bottleneck. A refutation of this ends the descent.
    JustBelow,
}

pub(super) struct Pace {
    pub(super) aim: Aim,
    /// How many of the longest pairs to drop.
    pub(super) batch: usize,
    was_refuted: bool,
}

impl Pace {
    pub(super) fn new(aim: Aim) -> Self {
        Self { aim, batch: 1, was_refuted: false }
    }

    pub(super) fn succeeded(&mut self, work: u64) {
        if work > COSTLY_REPAIR && !self.was_refuted {
            self.batch = self.batch.saturating_mul(2);
        }
        self.was_refuted = false;
        if self.aim != Aim::Bound {
            self.aim = Aim::RemainingPairs;
        }
    }

    pub(super) fn back_off(&mut self) {
        self.aim = match self.aim {
            Aim::Bound | Aim::RemainingPairs if !self.was_refuted => Aim::RemainingPairs,
            Aim::Bound | Aim::RemainingPairs => Aim::Halfway { tries_left: HALVINGS },
            Aim::Halfway { tries_left: left @ 2.. } => Aim::Halfway { tries_left: left - 1 },
            Aim::Halfway { .. } | Aim::JustBelow => Aim::JustBelow,
        };
        (self.batch, self.was_refuted) = (self.batch.div_ceil(2), true);
    }
}
