//! Improves a plane matching by negotiation, as wires are routed on a chip.
//!
//! A free row takes the cheapest path, even across other moves. Of two moves in conflict the older is ripped up,
//! becomes dearer, and its row takes a path in its turn. If that does not come to rest, it is rolled back. So
//! between calls no two moves conflict.

use super::Limit;
use super::effort::{Effort, Turn};
use super::layout::{FREE, Layout};
use super::paths::Paths;
use planematch_spatial::internal::Surface;

/// A toll is drawn between these, in typical long moves. Higher tolls make longer detours and fewer conflicts.
const TOLLS: [f32; 2] = [1.5, 6.0];
/// Likewise what a rip-up adds to a move's history, in tolls.
const PENALTIES: [f32; 2] = [0.2, 0.8];
/// The paths that a first negotiation may take when it must succeed, and when a row may as well stay free.
const PATIENCE: [f64; 2] = [500.0, 8.0];
/// The growth of that patience after each failure.
const PATIENCE_GROWTH: f64 = 1.2;
/// Its greatest multiple. More makes longer journals.
const MOST_PATIENCE: f64 = 1000.0;
/// The share of the gap that is asked for at once, until that fails. More gains faster, and fails sooner.
const FIRST_STRIDE: f64 = 0.015;
/// Each failure divides the stride by this.
const STRIDE_CUT: f64 = 8.0;
/// The moves with which a free row tries to take over from a single other row.
const TRADES_TRIED: usize = 16;

pub(super) struct Router<'a, S: Surface> {
    pub(super) layout: Layout<'a, S>,
    paths: Paths<S>,
    /// For each row, when it got its move.
    births: Vec<u64>,
    clock: u64,
    penalty: f32,
    /// In multiples of the first.
    patience: f64,
    stride: f64,
    /// The layout is as it was when the last search found no path.
    is_at_dead_end: bool,
    rng: fastrand::Rng,
}

impl<'a, S: Surface> Router<'a, S> {
    pub(super) fn new(layout: Layout<'a, S>, paths: Paths<S>) -> Self {
        let (births, rng) = (vec![0; layout.sides.rows.len()], fastrand::Rng::with_seed(0));
        let mut router = Self {
            layout,
            paths,
            births,
            clock: 0,
            penalty: 0.0,
            patience: 1.0,
            stride: FIRST_STRIDE,
            is_at_dead_end: false,
            rng,
        };
        router.draw_costs();
        router
    }

    /// Tries to bring the longest moves some way towards the distance `floor`, with at most `leave_out` rows free.
    /// If it fails at one of them, it tells the steps that this took.
    pub(super) fn shorten(&mut self, floor: f64, leave_out: usize, effort: &mut Effort) -> Result<(), u64> {
        let surface = self.layout.sides.whole;
        let Some((_, longest)) = self.layout.longest() else { return Ok(()) };
        let (below, gap) = (Limit::below(surface, longest), surface.distance(longest) - floor);
        let aim = below.distance - self.stride * gap;
        let aim = Limit::up_to(surface.length_near(aim), aim);
        let limit = if aim.length < below.length { aim } else { below };
        self.paths.set_limit(limit);
        effort.spend(self.births.len() / 16);
        for row in self.layout.rows_beyond(surface.reach_of(&limit.length)) {
            if self.layout.move_of(row).is_none_or(|pair| limit.admits(surface, pair)) {
                continue;
            }
            let before = effort.spent();
            self.layout.set(row, FREE);
            self.is_at_dead_end = false;
            if self.layout.free_count() > leave_out && !self.pair_one(row, effort) {
                self.layout.roll_back(0);
                self.stride /= STRIDE_CUT;
                self.start_afresh();
                return Err(effort.spent() - before);
            }
            self.layout.commit();
            effort.gain();
        }
        Ok(())
    }

    /// Pairs `row`, or else another free row.
    fn pair_one(&mut self, row: u32, effort: &mut Effort) -> bool {
        // In a small set, the exact search makes better use of the time.
        let most = PATIENCE[0].min(2.0 + self.births.len() as f64 / 8.0);
        if self.layout.free_count() == 1 {
            return self.negotiate(row, most, effort);
        }
        let mut others = self.layout.free_rows();
        effort.spend(self.births.len() / 16);
        self.rng.shuffle(&mut others);
        let patience = PATIENCE[1].max(most / others.len() as f64);
        self.negotiate(row, most, effort) || others.into_iter().any(|row| self.insert(row, patience, effort))
    }

    /// Tries to pair the free rows within `limit`, one after the other, until only `enough` are left.
    pub(super) fn extend(&mut self, limit: Limit<S>, enough: usize, turn: Turn, effort: &mut Effort) {
        self.paths.set_limit(limit);
        self.is_at_dead_end = false;
        while self.layout.free_count() > enough && !effort.has_ended(turn) {
            let (before, mut rows) = (self.layout.free_count(), self.layout.free_rows());
            effort.spend(1 + self.births.len() / 16);
            self.rng.shuffle(&mut rows);
            for row in rows {
                if self.layout.free_count() > enough && self.insert(row, PATIENCE[1], effort) {
                    effort.gain();
                }
                self.layout.commit();
            }
            if self.layout.free_count() == before {
                self.start_afresh();
            }
        }
    }

    /// If it cannot pair `row`, it may leave another free instead, which then has its chance another time.
    fn insert(&mut self, row: u32, patience: f64, effort: &mut Effort) -> bool {
        if effort.is_over() {
            return false;
        } else if self.negotiate(row, patience, effort) {
            return true;
        } else if self.is_at_dead_end {
            return false;
        }
        let mut columns = self.paths.columns(&self.layout, row, TRADES_TRIED, effort);
        self.rng.shuffle(&mut columns);
        for column in columns {
            let mut displaced =
                Vec::from_iter(Some(self.layout.row_of(column)).filter(|&owner| owner != FREE));
            self.layout.conflicts(self.layout.sides.points([row, column]), |other| displaced.push(other));
            displaced.dedup();
            if let [other] = displaced[..] {
                self.layout.set(other, FREE);
                self.layout.set(row, column);
                break;
            }
        }
        false
    }

    /// Pairs the free `row` and all that it displaces, or changes nothing.
    fn negotiate(&mut self, row: u32, patience: f64, effort: &mut Effort) -> bool {
        let (mark, mut loose, mut unchecked) = (self.layout.mark(), row, Vec::new());
        for _ in 0..(patience * self.patience) as u64 {
            let path = self.paths.find(&self.layout, loose, !self.is_at_dead_end, effort);
            self.is_at_dead_end = path.is_none() && self.layout.mark() == mark;
            let Some(path) = path else { break };
            for [row, column] in path {
                effort.spend(8);
                self.layout.set(row, column);
                self.clock += 1;
                self.births[row as usize] = self.clock;
                unchecked.push(row);
            }
            let Some(loser) = self.next_loser(&mut unchecked, effort) else { return true };
            let penalty = self.penalty * (0.5 + self.rng.f32());
            self.paths.add_history(&self.layout, [loser, self.layout.column_of(loser)], penalty, effort);
            self.layout.set(loser, FREE);
            loose = loser;
        }
        self.layout.roll_back(mark);
        false
    }

    /// The older move of a random conflict. Rows without any are struck from `unchecked`.
    fn next_loser(&mut self, unchecked: &mut Vec<u32>, effort: &mut Effort) -> Option<u32> {
        let mut others = Vec::new();
        while !unchecked.is_empty() {
            let place = self.rng.u32(..unchecked.len() as u32) as usize;
            let row = unchecked[place];
            if let Some(pair) = self.layout.move_of(row) {
                self.layout.conflicts(pair, |other| others.push(other));
                effort.spend(10);
            }
            if !others.is_empty() {
                let other = others[self.rng.u32(..others.len() as u32) as usize];
                return Some(std::cmp::min_by_key(other, row, |&row| self.births[row as usize]));
            }
            unchecked.swap_remove(place);
        }
        None
    }

    /// After a failure: other costs, no history, and more patience.
    fn start_afresh(&mut self) {
        self.patience = (self.patience * PATIENCE_GROWTH).min(MOST_PATIENCE);
        self.paths.forget_history();
        self.draw_costs();
    }

    fn draw_costs(&mut self) {
        let mut draw = |[low, high]: [f32; 2]| low * high / (low + (high - low) * self.rng.f32()).max(low);
        self.paths.toll = draw(TOLLS);
        self.penalty = self.paths.toll * draw(PENALTIES);
    }
}
