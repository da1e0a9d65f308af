//! What to solve, and for how long.

use crate::Progress;
use planematch_model::internal::{Callback, Monitor, StopTest};
use planematch_model::{Algorithm, Minimize, OptionsError, Problem};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

/// The limit of a run whose user named none, in seconds.
const USUAL_TIME_LIMIT: f64 = 60.0;

/// The longest pair gets this share of the time if the total comes after it. Its search may never end by itself.
const FIRST_STEP_SHARE: f64 = 0.8;

/// What to solve for, and how. The default is [`Algorithm::Optimal`] for the longest pair, with no time limit.
///
/// The rest of the [`Problem`] comes with the points: their space, and whether there are two sets.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    problem: Problem,
    deadline: Option<Instant>,
    /// When the time began to count.
    start: Option<Instant>,
    /// The seconds that the caller chose, if it did. A deadline counts as 0.
    chosen_time: Option<f64>,
    cancel: Option<Arc<AtomicBool>>,
    stop_test: Option<Arc<StopTest>>,
    progress: Option<Arc<Callback>>,
}

impl Options {
    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Chooses what to minimise.
    pub fn minimize(self, minimize: Minimize) -> Self {
        Self { problem: self.problem.with_minimize(minimize), ..self }
    }

    /// Says whether pairs may cross, overlap and pass through points.
    pub fn allow_crossings(self, allow: bool) -> Self {
        Self { problem: self.problem.with_crossings(allow), ..self }
    }

    /// Lets up to `count` points stay unpaired if that shortens the longest pair, and then pairs as many as
    /// that length allows. With two sets, it counts points of the smaller.
    pub fn leave_out(self, count: usize) -> Self {
        Self { problem: self.problem.with_leave_out(count), ..self }
    }

    /// Asks for as many pairs as possible, none longer than `radius`, instead of a full matching.
    pub fn radius(self, radius: f64) -> Self {
        Self { problem: self.problem.with_radius(radius), ..self }
    }

    /// Makes [`Algorithm::Optimal`] and [`Algorithm::Crossing`] stop at `deadline` with the best matching
    /// and bound so far. They always finish a first matching, which takes near-linear time.
    ///
    /// Two sets without crossings can be proved only at small sizes. With a deadline that search uses all
    /// of its time. Without one it ends when it has stopped gaining, and always with the same result.
    /// For [`Minimize::LongestThenTotal`], the last fifth of the time is kept for the total.
    pub fn deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), start: Some(Instant::now()), chosen_time: Some(0.0), ..self }
    }

    /// Sets the time as the command's `--time-limit` does, counted from `start`.
    ///
    /// A number of seconds is a [deadline](Self::deadline), and 0 is one that never comes. With `None` the run
    /// is like one without a deadline, but stops after a minute at the latest.
    pub fn time_limit(self, start: Instant, seconds: Option<f64>) -> Self {
        // A limit too long for the clock is no limit.
        let limit = Some(seconds.unwrap_or(USUAL_TIME_LIMIT)).filter(|&seconds| seconds > 0.0);
        let deadline = limit.and_then(|limit| start.checked_add(Duration::try_from_secs_f64(limit).ok()?));
        Self { deadline, start: Some(start), chosen_time: seconds, ..self }
    }

    /// Stops as at a [deadline](Self::deadline) once `flag` is set.
    pub fn cancel(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Stops as at a [deadline](Self::deadline) once `test` says so. It is asked often, and from any thread.
    #[doc(hidden)]
    pub fn stop_when(self, test: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { stop_test: Some(Arc::new(test)), ..self }
    }

    /// Calls `callback` at the start of each phase, and whenever the bound or the matching improves.
    pub fn progress(self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// Checks that the options go together for one set in the plane, as solving does first.
    pub fn validate(&self) -> Result<(), OptionsError> {
        self.validate_for(self.problem())
    }

    pub(crate) fn validate_for(&self, problem: Problem) -> Result<(), OptionsError> {
        problem.check(self.algorithm)?;
        let bad_time = self.chosen_time.filter(|seconds| *seconds < 0.0 || seconds.is_nan());
        bad_time.map_or(Ok(()), |seconds| Err(OptionsError::BadTimeLimit(seconds)))
    }

    /// The problem that these options state, for one set in the plane.
    pub fn problem(&self) -> Problem {
        if self.algorithm == Algorithm::Crossing { self.problem.with_crossings(true) } else { self.problem }
    }

    /// Whether the algorithm heeds a deadline and a cancel flag. The paper's do not: their guarantees rest on a
    /// finished crossing matching.
    pub fn can_stop(&self) -> bool {
        matches!(self.algorithm, Algorithm::Optimal | Algorithm::Crossing)
    }

    /// Whether a run would stop now because its time is up. Ask right after one that is not proved optimal.
    pub fn is_out_of_time(&self) -> bool {
        self.can_stop() && self.first_deadline().is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn first_deadline(&self) -> Option<Instant> {
        let (start, deadline) = self.start.zip(self.deadline)?;
        let share =
            if self.problem.minimize() == Minimize::LongestThenTotal { FIRST_STEP_SHARE } else { 1.0 };
        Some(deadline - deadline.saturating_duration_since(start).mul_f64(1.0 - share))
    }

    pub(crate) fn monitor(&self) -> Monitor<'_> {
        let monitor = Monitor::new(self.progress.as_deref()).persevering(self.chosen_time.is_some());
        if !self.can_stop() {
            return monitor;
        }
        let monitor = monitor.stopping_first_step_at(self.first_deadline());
        monitor.stopping_at(self.deadline, self.cancel.as_deref()).asking(self.stop_test.as_deref())
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("problem", &self.problem)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}
