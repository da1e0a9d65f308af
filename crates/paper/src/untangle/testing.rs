//! Checks for the unit tests of the drivers that untangle.

use super::Pair;
use planematch_predicates::{Length, PointSet};
use planematch_verify::{Algorithm, Solution, verify};

pub(crate) fn longest(points: &PointSet, pairs: &[Pair]) -> Option<Length> {
    pairs.iter().map(|&pair| Length::of(points.segment(pair))).max()
}

/// Has the verifier check that `pairs` are a plane matching, of any size.
pub(crate) fn assert_plane(points: &PointSet, pairs: &[Pair]) {
    let unmatched = (0..points.len() as u32).filter(|point| !pairs.as_flattened().contains(point));
    let lengths = || pairs.iter().map(|&pair| points.distance(pair));
    let bottleneck = lengths().fold(0.0, f64::max);
    let solution = Solution::new(Algorithm::DiskThird, pairs.to_vec(), unmatched.collect())
        .with_lengths(bottleneck, lengths().sum())
        .with_radius(2.0 * bottleneck);
    if let Err(fault) = verify(points, &solution) {
        panic!("{fault} in {points:?}");
    }
}
