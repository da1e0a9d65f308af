//! A solver's line to its caller: it tells of progress, and hears when to stop.

#![allow(missing_docs, reason = "no part of the stable interface")]

use crate::{Phase, Progress};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

pub type Callback = dyn Fn(&Progress) + Send + Sync;
pub type StopTest = dyn Fn() -> bool + Send + Sync;

/// The default tells nobody and never stops a run. Lengths are in the input's units.
#[derive(Default)]
pub struct Monitor<'a> {
    deadline: Option<Instant>,
    /// It holds instead of the deadline until the second of two steps has begun.
    first_deadline: Option<Instant>,
    is_at_second_step: AtomicBool,
    cancel: Option<&'a AtomicBool>,
    stop_test: Option<&'a StopTest>,
    perseveres: bool,
    listener: Option<(&'a Callback, Mutex<Progress>)>,
}

impl<'a> Monitor<'a> {
    pub fn new(callback: Option<&'a Callback>) -> Self {
        let start = Progress {
            phase: Phase::Sorting,
            lower_bound: 0.0,
            bottleneck: None,
            pairs: 0,
            sum: None,
            sum_lower_bound: 0.0,
        };
        Self { listener: callback.map(|callback| (callback, Mutex::new(start))), ..Self::default() }
    }

    #[must_use]
    pub fn stopping_at(self, deadline: Option<Instant>, cancel: Option<&'a AtomicBool>) -> Self {
        Self { deadline, cancel, ..self }
    }

    #[must_use]
    pub fn stopping_first_step_at(self, first_deadline: Option<Instant>) -> Self {
        Self { first_deadline, ..self }
    }

    pub fn begin_second_step(&self) {
        self.is_at_second_step.store(true, Ordering::Relaxed);
    }

    #[must_use]
    pub fn asking(self, stop_test: Option<&'a StopTest>) -> Self {
        Self { stop_test, ..self }
    }

    #[must_use]
    pub fn persevering(self, perseveres: bool) -> Self {
        Self { perseveres, ..self }
    }

    /// Whether a search that has stopped gaining may end unproved. It may not if the caller chose its time.
    pub fn may_give_up(&self) -> bool {
        !self.perseveres
    }

    pub fn must_stop(&self) -> bool {
        let first_deadline = self.first_deadline.filter(|_| !self.is_at_second_step.load(Ordering::Relaxed));
        self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.stop_test.is_some_and(|test| test())
            || first_deadline.or(self.deadline).is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub fn enter(&self, phase: Phase) {
        self.update(|state| state.phase = phase);
    }

    pub fn proved(&self, lower_bound: f64) {
        self.update(|state| state.lower_bound = lower_bound);
    }

    pub fn found(&self, pairs: usize, bottleneck: Option<f64>) {
        self.update(|state| (state.pairs, state.bottleneck) = (pairs, bottleneck));
    }

    pub fn summed(&self, sum: Option<f64>, lower_bound: f64) {
        self.update(|state| (state.sum, state.sum_lower_bound) = (sum, lower_bound));
    }

    fn update(&self, change: impl FnOnce(&mut Progress)) {
        if let Some((callback, state)) = &self.listener
            && let Ok(mut state) = state.lock()
        {
            change(&mut state);
            callback(&state);
        }
    }
}
