//! The algorithms by name, and what each promises.

use std::f64::consts::SQRT_2;
use std::fmt;

use crate::Solution;

/// The share by which two roundings of one length can differ, with room to spare.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// Ends a promise on length that needs distinct points.
const IF_DISTINCT: &str = " if no points coincide";

/// A way to pair n points. λ\* is the least bottleneck of a full plane matching.
///
/// An algorithm is a method for a [`Problem`](crate::Problem). One name also chooses the problem:
/// [`Crossing`](Self::Crossing) is [`Optimal`](Self::Optimal) with crossings allowed.
///
/// The sizes are stated for even n. For odd n, read n − 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// A full plane matching of bottleneck λ\*. With a radius, a largest plane matching within it.
    #[default]
    Optimal,
    /// A full matching of least bottleneck, whose pairs may cross.
    Crossing,
    /// At least 2n/5 plane pairs, none longer than (√2 + √3) λ\* if no points coincide.
    TwoFifths,
    /// At least n/5 plane pairs, none longer than λ\*.
    Fifth,
    /// At least n/5 plane pairs, none longer than the bottleneck of [`Crossing`](Self::Crossing).
    FifthViaCrossing,
    /// A full plane matching, no pair longer than 2√10 λ\*.
    Grid,
    /// A full plane matching, with no bound on length.
    Sweep,
    /// Plane pairs within a radius: at least (m − 1)/5 in each component of m points of the disk graph.
    DiskTree,
    /// Plane pairs within a radius: at least a third as many as in a maximum matching of the disk graph.
    DiskThird,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Optimal,
        Self::Crossing,
        Self::TwoFifths,
        Self::Fifth,
        Self::FifthViaCrossing,
        Self::Grid,
        Self::Sweep,
        Self::DiskTree,
        Self::DiskThird,
    ];

    /// The name on the command line and in a result file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Crossing => "crossing",
            Self::TwoFifths => "two-fifths",
            Self::Fifth => "fifth",
            Self::FifthViaCrossing => "fifth-via-crossing",
            Self::Grid => "grid",
            Self::Sweep => "sweep",
            Self::DiskTree => "disk-tree",
            Self::DiskThird => "disk-third",
        }
    }

    /// The algorithm with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name)
    }

    /// What the algorithm promises for any n points if it runs to its end, as a phrase for people to read.
    pub fn guarantee(self) -> &'static str {
        // What follows a semicolon is the part that a single result may fall short of.
        match self {
            Self::Optimal => "⌊n/2⌋ pairs, plane; the least bottleneck",
            Self::Crossing => "⌊n/2⌋ pairs that may cross; the least bottleneck",
            Self::TwoFifths => {
                "at least 2n/5 pairs (n-1 for an odd n), plane; \
                 at most √2+√3 times the optimal bottleneck if no points coincide"
            }
            Self::Fifth => "at least n/5 pairs (n-1 for an odd n), plane; at most the optimal bottleneck",
            Self::FifthViaCrossing => {
                "at least n/5 pairs (n-1 for an odd n), plane; at most the best crossing bottleneck"
            }
            Self::Grid => "⌊n/2⌋ pairs, plane; at most 2√10 times the optimal bottleneck",
            Self::Sweep => "⌊n/2⌋ pairs, plane, of any length",
            Self::DiskTree => {
                "at least (m-1)/5 pairs in each component of m points, plane, within the radius"
            }
            Self::DiskThird => "at least a third of a maximum matching, plane, within the radius",
        }
    }

    /// The promised limit on the bottleneck, as a multiple of the lower bound.
    fn factor(self) -> Option<f64> {
        match self {
            Self::TwoFifths => Some(SQRT_2 + 3f64.sqrt()),
            Self::Fifth | Self::FifthViaCrossing => Some(1.0),
            Self::Grid => Some(40f64.sqrt()),
            _ => None,
        }
    }
}

impl Solution {
    /// As much of the algorithm's guarantee as this result's proved bound confirms.
    #[doc(hidden)]
    pub fn confirmed_guarantee(&self) -> &'static str {
        let promise = match (self.algorithm(), self.radius()) {
            (Algorithm::Optimal, Some(_)) => "plane pairs within the radius; as many as possible",
            (algorithm, _) => algorithm.guarantee(),
        };
        let is_met = |factor: f64| self.bottleneck() <= factor * self.lower_bound() * (1.0 + ROUNDING);
        if self.is_optimal() || self.algorithm().factor().is_some_and(is_met) {
            promise.trim_end_matches(IF_DISTINCT)
        } else {
            promise.split_once(';').map_or(promise, |(certain, _)| certain)
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

#[cfg(test)]
#[test]
fn a_promise_on_length_needs_the_bound_to_confirm_it() {
    use Algorithm::*;
    for (algorithm, bottleneck, ending) in [
        (TwoFifths, 3.146, "√2+√3 times the optimal bottleneck"),
        (TwoFifths, 3.147, "plane"),
        (Fifth, 1f64.next_up(), "the optimal bottleneck"),
        (Fifth, 1.001, "plane"),
        (Grid, 6.32, "2√10 times the optimal bottleneck"),
        (Grid, 6.33, "plane"),
        (Optimal, 1.001, "plane"),
        (Crossing, 1.001, "may cross"),
    ] {
        let solution = Solution::new(algorithm, vec![[0, 1]], vec![]).with_lengths(bottleneck, bottleneck);
        let confirmed = solution.with_lower_bound(1.0).confirmed_guarantee();
        assert!(confirmed.ends_with(ending), "{algorithm} at {bottleneck}: {confirmed}");
    }
}
