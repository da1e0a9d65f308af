//! What to solve, and for how long.

use crate::Progress;
use planematch_model::internal::{Callback, Monitor};
use planematch_model::{Algorithm, OptionsError, Problem};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

/// How to solve. The default is [`Algorithm::Optimal`] with no radius and no time limit.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    problem: Problem,
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    progress: Option<Arc<Callback>>,
}

impl Options {
    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Asks for as many pairs as possible, none longer than `radius`, instead of a full matching.
    pub fn radius(self, radius: f64) -> Self {
        Self { problem: self.problem.with_radius(radius), ..self }
    }

    /// Makes [`Algorithm::Optimal`] and [`Algorithm::Crossing`] stop at `deadline` with the best matching
    /// and bound so far. They always finish a first matching, which takes near-linear time.
    pub fn deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Stops as at a [deadline](Self::deadline) once `flag` is set.
    pub fn cancel(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `callback` at the start of each phase, and whenever the bound or the matching improves.
    pub fn progress(self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// Checks that the options go together, as solving does first.
    pub fn validate(&self) -> Result<(), OptionsError> {
        self.problem().check(self.algorithm)
    }

    /// The problem that these options state.
    pub fn problem(&self) -> Problem {
        self.problem.with_crossings(self.algorithm == Algorithm::Crossing)
    }

    /// The paper's algorithms never stop early: their guarantees rest on a finished crossing matching.
    pub(crate) fn monitor(&self) -> Monitor<'_> {
        let monitor = Monitor::new(self.progress.as_deref());
        match self.algorithm {
            Algorithm::Optimal | Algorithm::Crossing => {
                monitor.stopping_at(self.deadline, self.cancel.as_deref())
            }
            _ => monitor,
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("radius", &self.problem.radius())
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}
