//! Counts work instead of time, so that a search which ends by itself gives the same result on any machine.

use planematch_model::internal::Monitor;

/// Steps between two looks at the clock.
const STEPS_PER_QUESTION: u64 = 1 << 13;

/// A *step* is about as much work as taking one item from a heap.
pub(super) struct Effort<'a> {
    pub(super) monitor: &'a Monitor<'a>,
    spent: u64,
    last_gain: u64,
    /// So many steps without a gain end the search.
    stamina: u64,
    next_question: u64,
    is_stopped: bool,
}

impl<'a> Effort<'a> {
    pub(super) fn new(monitor: &'a Monitor<'a>, stamina: u64) -> Self {
        Self { monitor, spent: 0, last_gain: 0, stamina, next_question: 0, is_stopped: monitor.must_stop() }
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) {
        self.spent += steps as u64;
        if self.spent >= self.next_question {
            self.next_question = self.spent + STEPS_PER_QUESTION;
            self.is_stopped = self.is_stopped || self.monitor.must_stop();
        }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn gain(&mut self) {
        self.last_gain = self.spent;
    }

    #[inline]
    pub(super) fn is_over(&self) -> bool {
        self.is_stopped || self.spent - self.last_gain > self.stamina
    }

    /// A turn of so many steps from now.
    pub(super) fn turn(&self, steps: u64) -> Turn {
        Turn { end: self.spent.saturating_add(steps) }
    }

    #[inline]
    pub(super) fn has_ended(&self, turn: Turn) -> bool {
        self.is_over() || self.spent >= turn.end
    }
}

/// The share of the effort that one method has before the next.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    end: u64,
}
