//! Result files: whatever `verify` accepts must be true by brute force.
//!
//! The input is a CSV file of points, then the result from its first `{` on.

#![no_main]

use planematch::{PointSet, Solution};
use planematch_fuzz::brute_force::{MAX_POINTS, Point, Truth};
use planematch_io::{SavedResult, read_bytes};

libfuzzer_sys::fuzz_target!(|input: &[u8]| check(input).unwrap_or_default());

fn check(input: &[u8]) -> Option<()> {
    let (file, result) = input.split_at(input.iter().position(|&byte| byte == b'{')?);
    let saved = SavedResult::parse(result).ok()?;
    let dataset = saved.read_points(|options| read_bytes(file, options)).ok()?;
    let (points, solution) = (dataset.points(), saved.solution());
    let accepted = saved.verify(&dataset).is_ok();

    let integers = small_integers(points)?;
    let numbers_are_indices = (0..points.len() as u32).all(|index| dataset.number(index) == index);
    if accepted && numbers_are_indices {
        Truth::of(&integers).assert_true(solution, solution.radius());
    }
    let forged = with_true_lengths(points, solution)?;
    if planematch::verify(points, &forged).is_ok() {
        Truth::of(&integers).assert_true(&forged, forged.radius());
    }
    Some(())
}

fn small_integers(points: &PointSet) -> Option<Vec<Point>> {
    let integer = |value: f64| (value.fract() == 0.0 && value.abs() < 1e15).then_some(value as i128);
    let indices = (points.len() <= MAX_POINTS).then_some(0..points.len() as u32)?;
    indices.map(|index| points.point(index)).map(|[x, y]| Some([integer(x)?, integer(y)?])).collect()
}

/// A mutation hardly ever gets the rounded lengths right, and would be refused before its proof is read.
fn with_true_lengths(points: &PointSet, solution: &Solution) -> Option<Solution> {
    let length =
        |pair: [u32; 2]| pair.iter().all(|&end| end < points.len() as u32).then(|| points.distance(pair));
    let lengths: Vec<f64> = solution.pairs().iter().copied().map(length).collect::<Option<_>>()?;
    let bound = solution.certificate().and_then(|proof| proof.bound_pair()).map_or(Some(0.0), length)?;
    let longest = lengths.iter().copied().fold(0.0, f64::max);
    Some(solution.clone().with_lengths(longest, lengths.iter().sum()).with_lower_bound(bound))
}
