//! Tells when the limit of a climb *creeps*: round after round it rises, and leaves no fewer points open. Then one large
//! part expires at every rise, and is proved anew with a point more. An ascent keeps its trees, and is far faster.

use super::SPARE_SCANS;
use crate::Pair;
use crate::ledger::Abandoned;

/// A climb may spend so many such rounds, and one scan in them for so many points. With less, it would also give up on
/// sets that only stumble.
const ROUNDS: usize = 3;
const POINTS_PER_SCAN: u64 = 2;

#[derive(Default)]
pub(super) struct Creep {
    rounds_left: usize,
    scans_left: u64,
    fewest_open: Option<usize>,
    risen_to: Option<Pair>,
    work: u64,
}

impl Creep {
    pub(super) fn new(points: usize) -> Self {
        let scans_left = SPARE_SCANS + points as u64 / POINTS_PER_SCAN;
        Self { rounds_left: ROUNDS, scans_left, ..Self::default() }
    }

    /// Takes the state at the start of each round.
    pub(super) fn note(&mut self, open: usize, risen_to: Option<Pair>, work: u64) -> Result<(), Abandoned> {
        if self.fewest_open.is_none_or(|fewest| open < fewest) {
            self.fewest_open = Some(open);
        } else if risen_to != self.risen_to {
            self.rounds_left = self.rounds_left.saturating_sub(1);
            self.scans_left = self.scans_left.saturating_sub(work - self.work);
        }
        (self.risen_to, self.work) = (risen_to, work);
        if self.rounds_left == 0 && self.scans_left == 0 { Err(Abandoned) } else { Ok(()) }
    }
}
