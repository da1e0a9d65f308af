//! How far a run has come.

use std::fmt;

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
    /// Lowering a sum, and searching all pairs for those that could lower it further.
    Pricing,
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
            Self::Pricing => "pricing",
        })
    }
}

/// The state of a run. Lengths are in the input's units.
#[derive(Clone, Debug)]
pub struct Progress {
    pub(crate) phase: Phase,
    pub(crate) lower_bound: f64,
    pub(crate) bottleneck: Option<f64>,
    pub(crate) pairs: usize,
    pub(crate) sum: Option<f64>,
    pub(crate) sum_lower_bound: f64,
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

    /// The least total, or sum of squares, of a full matching so far, where that is minimised.
    pub fn sum(&self) -> Option<f64> {
        self.sum
    }

    /// The proved lower bound on that sum.
    pub fn sum_lower_bound(&self) -> f64 {
        self.sum_lower_bound
    }
}
