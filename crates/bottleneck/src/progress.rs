//! Telling the caller how far a run is, and hearing when to stop.

use crate::Options;
use planematch_predicates::PointSet;
use planematch_verify::Algorithm;
use std::fmt;
use std::sync::Mutex;
use std::sync::atomic::Ordering;
use std::time::Instant;

/// A stage of a run. Not every run has all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Sorting the points in space.
    Sorting,
    /// Building the Delaunay triangulation.
    Triangulating,
    /// Finding a first matching.
    Matching,
    /// Improving the matching and the bound, without regard to crossings.
    Bounding,
    /// Branching on crossings.
    Branching,
    /// Shortening and measuring the result.
    Finishing,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sorting => "sorting",
            Self::Triangulating => "triangulating",
            Self::Matching => "matching",
            Self::Bounding => "bounding",
            Self::Branching => "branching",
            Self::Finishing => "finishing",
        })
    }
}

/// The state of a run. Lengths are in the input's units.
#[derive(Clone, Debug)]
pub struct Progress {
    phase: Phase,
    lower_bound: f64,
    bottleneck: Option<f64>,
    pairs: usize,
}

impl Progress {
    /// What the run is doing.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The proved lower bound on the bottleneck.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// The bottleneck of the best full matching so far, if there is one.
    pub fn bottleneck(&self) -> Option<f64> {
        self.bottleneck
    }

    /// The size of the best matching so far.
    pub fn pairs(&self) -> usize {
        self.pairs
    }
}

/// The solver's side of the deadline, the cancel flag and the callback. It takes scaled lengths.
pub(crate) struct Monitor<'a> {
    input: &'a PointSet,
    options: &'a Options,
    state: Mutex<Progress>,
}

impl<'a> Monitor<'a> {
    pub(crate) fn new(input: &'a PointSet, options: &'a Options) -> Self {
        let state = Progress { phase: Phase::Sorting, lower_bound: 0.0, bottleneck: None, pairs: 0 };
        Self { input, options, state: Mutex::new(state) }
    }

    /// The paper's algorithms never stop early: their guarantees rest on a finished crossing matching.
    pub(crate) fn must_stop(&self) -> bool {
        matches!(self.options.algorithm, Algorithm::Optimal | Algorithm::Crossing)
            && (self.options.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
                || self.options.deadline.is_some_and(|deadline| Instant::now() >= deadline))
    }

    pub(crate) fn enter(&self, phase: Phase) {
        self.update(|state| state.phase = phase);
    }

    pub(crate) fn proved(&self, lower_bound: f64) {
        self.update(|state| state.lower_bound = self.input.unscale(lower_bound));
    }

    pub(crate) fn found(&self, pairs: usize, bottleneck: Option<f64>) {
        self.update(|state| {
            (state.pairs, state.bottleneck) = (pairs, bottleneck.map(|length| self.input.unscale(length)))
        });
    }

    fn update(&self, change: impl FnOnce(&mut Progress)) {
        if let (Some(callback), Ok(mut state)) = (&self.options.progress, self.state.lock()) {
            change(&mut state);
            callback(&state);
        }
    }
}
