//! The algorithms by name, and what each promises.

use std::fmt;

/// A way to pair n points. λ\* is the least bottleneck of a full plane matching.
///
/// An algorithm is a method for a [`Problem`](crate::Problem). One name also chooses the problem:
/// [`Crossing`](Self::Crossing) is [`Optimal`](Self::Optimal) with crossings allowed.
///
/// The guarantees are stated for an even number of distinct points. For odd n, read n − 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// A full plane matching of bottleneck λ\*. With a radius, a largest plane matching within it.
    #[default]
    Optimal,
    /// A full matching of least bottleneck, whose pairs may cross.
    Crossing,
    /// At least 2n/5 plane pairs, none longer than (√2 + √3) λ\*.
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

    /// What the algorithm promises, as a phrase for people to read.
    pub fn guarantee(self) -> &'static str {
        match self {
            Self::Optimal => "n/2 pairs, plane, with the least bottleneck",
            Self::Crossing => "n/2 pairs that may cross, with the least bottleneck",
            Self::TwoFifths => "at least 2n/5 pairs, plane, at most √2+√3 times the optimal bottleneck",
            Self::Fifth => "at least n/5 pairs, plane, at most the optimal bottleneck",
            Self::FifthViaCrossing => "at least n/5 pairs, plane, at most the best crossing bottleneck",
            Self::Grid => "n/2 pairs, plane, at most 2√10 times the optimal bottleneck",
            Self::Sweep => "n/2 pairs, plane, of any length",
            Self::DiskTree => {
                "at least (m-1)/5 pairs in each component of m points, plane, within the radius"
            }
            Self::DiskThird => "at least a third of a maximum matching, plane, within the radius",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
