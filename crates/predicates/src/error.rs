//! Why points are refused.

use std::fmt;

/// See [`PointSet::MAX_POINTS`](crate::PointSet::MAX_POINTS).
pub(crate) const MAX_POINTS: usize = 500_000_000;
pub(crate) const MAX_DIMENSIONS: usize = 8;

/// Why points cannot be used. Points are numbered from 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum InputError {
    /// A coordinate is NaN or infinite.
    #[non_exhaustive]
    NotFinite {
        /// The point at fault.
        index: usize,
        /// Its coordinate.
        value: f64,
    },
    /// No power of two brings all non-zero magnitudes between 2^-142 and 2^201.
    #[non_exhaustive]
    OutOfRange {
        /// The point at fault.
        index: usize,
        /// Its coordinate.
        value: f64,
        /// The coordinate at the other extreme.
        other: f64,
    },
    /// The coordinates are so large that a sum of lengths could exceed `f64::MAX`.
    #[non_exhaustive]
    TooLarge {
        /// The point at fault.
        index: usize,
        /// Its coordinate.
        value: f64,
    },
    /// There are more than [`PointSet::MAX_POINTS`](crate::PointSet::MAX_POINTS) points.
    TooMany,
    /// A longitude is beyond ±360°, or a latitude beyond ±90°.
    #[non_exhaustive]
    OffGlobe {
        /// The point at fault.
        index: usize,
        /// Its longitude.
        longitude: f64,
        /// Its latitude.
        latitude: f64,
    },
    /// The values do not make whole points of 2 to 8 coordinates.
    #[non_exhaustive]
    Dimensions {
        /// The coordinates that each point was to have.
        dimensions: usize,
        /// The number of values given.
        values: usize,
    },
}

impl InputError {
    /// The number of the point at fault, if one is.
    pub fn index(&self) -> Option<usize> {
        match *self {
            Self::NotFinite { index, .. }
            | Self::OutOfRange { index, .. }
            | Self::TooLarge { index, .. }
            | Self::OffGlobe { index, .. } => Some(index),
            Self::TooMany | Self::Dimensions { .. } => None,
        }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite { index, value } => {
                write!(f, "point {index} has the coordinate {value}, which is not a finite number")
            }
            Self::OutOfRange { index, value, other } => write!(
                f,
                "point {index} has the coordinate {value:e}, outside the supported range: the set also holds \
                 {other:e}, and non-zero magnitudes may differ by a factor of about 1e103 at most"
            ),
            Self::TooLarge { index, value } => write!(
                f,
                "point {index} has the coordinate {value:e}, outside the supported range: lengths would overflow"
            ),
            Self::TooMany => write!(f, "more than {MAX_POINTS} points"),
            Self::OffGlobe { index, longitude, latitude } => write!(
                f,
                "point {index} has longitude {longitude} and latitude {latitude}, \
                 but the globe ends at ±360 and ±90"
            ),
            Self::Dimensions { dimensions: dimensions @ 2..=MAX_DIMENSIONS, values } => {
                write!(f, "{values} values do not make whole points of {dimensions} coordinates")
            }
            Self::Dimensions { dimensions, .. } => {
                write!(f, "a point must have 2 to {MAX_DIMENSIONS} coordinates, not {dimensions}")
            }
        }
    }
}

impl std::error::Error for InputError {}
