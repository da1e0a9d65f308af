//! Exact geometric predicates on `f64` points, and a validated set of such points.
//!
//! Every predicate gives the answer that real arithmetic would give, for all finite coordinates. Each
//! tries floating point with an error bound first, so only ties and near-ties cost more than a few
//! nanoseconds. A sign comes back as an [`Ordering`](std::cmp::Ordering) against zero, and a tie is
//! reported as `Equal`, never broken. NaN or infinity gives an unspecified answer but no panic.
//!
//! [`GlobePoints`] and [`CoordinatePoints`] are such sets on a sphere, and with more coordinates or other metrics.
//!
//! This is the lowest layer of planematch and depends on no other part of it.
//!
//! ```
//! use planematch_predicates::{compare_lengths, orientation, segments_cross};
//!
//! // The last point is one float step above the line through the others.
//! assert!(orientation([0.0, 0.0], [1.0, 1.0], [3.0, 3f64.next_up()]).is_gt());
//! assert!(compare_lengths([[0.0, 0.0], [3.0, 4.0]], [[1.0, 1.0], [6.0, 1.0]]).is_eq());
//! assert!(segments_cross([[0.0, 0.0], [2.0, 2.0]], [[0.0, 2.0], [2.0, 0.0]]));
//! ```

mod angles;
mod circles;
mod coordinates;
mod error;
mod exact;
mod globe;
mod lengths;
mod metric;
mod point;
mod point_set;
mod segments;

pub use angles::{compare_angle_to_60, compare_directions, dot_sign, orientation};
pub use circles::{compare_circles_toward, in_circle};
pub use coordinates::CoordinatePoints;
pub use error::InputError;
pub use globe::GlobePoints;
pub use lengths::{Length, compare_lengths, squared_distance};
pub use metric::Metric;
pub use point::{Point, Segment, ToPoint, compare_positions};
pub use point_set::PointSet;
pub use segments::{passes_through, segments_cross, segments_meet};

/// The predicates of the other spaces. They are no part of the stable interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::coordinates::lengths::MetricLength;
    pub use crate::lengths::Squares;

    /// On the images of [`GlobePoints`](crate::GlobePoints).
    pub mod globe {
        pub use crate::globe::arcs::{arcs_cross, orientation, passes_through};
        pub use crate::globe::lengths::{
            ArcLength, metres, metres_at_least, metres_with_chord, squared_chord, unit_vector, weight,
        };
    }
}

/// Gives a kind of length the comparisons that follow from its `Ord`.
macro_rules! order_by_cmp {
    ($length:ty) => {
        impl PartialOrd for $length {
            #[inline(always)]
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $length {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $length {}
    };
}
use order_by_cmp;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
