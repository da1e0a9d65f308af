//! The ways to measure a pair.

/// How the length of a pair follows from the differences of its coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// The straight line, L2.
    #[default]
    Euclidean,
    /// The sum of the differences, L1.
    Manhattan,
    /// The largest difference, L∞.
    Chebyshev,
}

impl Metric {
    /// Every metric.
    pub const ALL: &[Self] = &[Self::Euclidean, Self::Manhattan, Self::Chebyshev];

    /// The name on the command line and in a result file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Euclidean => "euclidean",
            Self::Manhattan => "manhattan",
            Self::Chebyshev => "chebyshev",
        }
    }

    /// The metric with this name, or with the name `l2`, `l1` or `linf`.
    pub fn from_name(name: &str) -> Option<Self> {
        match name {
            "l2" => Some(Self::Euclidean),
            "l1" => Some(Self::Manhattan),
            "linf" => Some(Self::Chebyshev),
            _ => Self::ALL.iter().copied().find(|metric| metric.name() == name),
        }
    }

    /// The rounded *reach* of these differences: their length, or its square if that spares a root. It never
    /// falls as a difference grows.
    #[doc(hidden)]
    #[inline(always)]
    pub fn reach(self, differences: impl Iterator<Item = f64>) -> f64 {
        match self {
            Self::Euclidean => differences.fold(-0.0, |sum, x| sum + x * x),
            Self::Manhattan => differences.fold(-0.0, |sum, x| sum + x.abs()),
            Self::Chebyshev => differences.fold(0.0, |most, x| if x.abs() > most { x.abs() } else { most }),
        }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn distance_of_reach(self, reach: f64) -> f64 {
        if self == Self::Euclidean { reach.sqrt() } else { reach }
    }
}
