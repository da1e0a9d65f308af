//! Result files: whatever `verify` accepts must be true by brute force.
//!
//! The input is a CSV file of points, then perhaps `>` and one of goals, then the result from its first `{` on.

#![no_main]

use planematch::{Minimize, PointSet, Points, Solution};
use planematch_fuzz::any_problem;
use planematch_fuzz::brute_force::{MAX_POINTS, Point, Truth};
use planematch_io::{Dataset, SavedResult, read_bytes};

libfuzzer_sys::fuzz_target!(|input: &[u8]| check(input).unwrap_or_default());

fn check(input: &[u8]) -> Option<()> {
    let (files, result) = input.split_at(input.iter().position(|&byte| byte == b'{')?);
    let saved = SavedResult::parse(result).ok()?;
    let mut files = files.splitn(2, |&byte| byte == b'>');
    let file = files.next()?;
    let mut dataset = saved.read_points(|options| read_bytes(file, options)).ok()?;
    if let Some(goals) = files.next() {
        dataset = saved.read_goals_with_warnings(dataset, |options| read_bytes(goals, options)).ok()?.0;
    }
    let solution = saved.solution();
    let assert_true = |solution: &Solution| match solution.format() {
        1 => {
            small_integers(dataset.points()).map(|it| Truth::of(&it).assert_true(solution, solution.radius()))
        }
        _ => any_problem::assert_true(dataset.all_points(), solution),
    };
    let numbers_are_indices =
        |set: &Dataset| (0..set.points().len() as u32).all(|index| set.number(index) == index);
    if saved.verify(&dataset).is_ok()
        && numbers_are_indices(&dataset)
        && dataset.goals().is_none_or(numbers_are_indices)
    {
        assert_true(solution);
    }
    let forged = with_true_lengths(dataset.all_points(), solution)?;
    planematch::verify_points(dataset.all_points(), &forged).ok()?;
    assert_true(&forged)
}

fn small_integers(points: &PointSet) -> Option<Vec<Point>> {
    let integer = |value: f64| (value.fract() == 0.0 && value.abs() < 1e15).then_some(value as i128);
    let indices = (points.len() <= MAX_POINTS).then_some(0..points.len() as u32)?;
    indices.map(|index| points.point(index)).map(|[x, y]| Some([integer(x)?, integer(y)?])).collect()
}

/// A mutation hardly ever gets the rounded lengths right, and would be refused before its proof is read.
fn with_true_lengths(points: &Points, solution: &Solution) -> Option<Solution> {
    let (points, proof) = (points.joint(), solution.certificate());
    let length =
        |pair: [u32; 2]| pair.iter().all(|&end| end < points.len() as u32).then(|| points.distance(pair));
    let joint = |&[a, b]: &[u32; 2]| length([a, b.checked_add(points.starts.unwrap_or(0) as u32)?]);
    let lengths: Vec<f64> = solution.pairs().iter().map(joint).collect::<Option<_>>()?;
    let bound = proof.and_then(|proof| proof.bound_pair()).map_or(Some(0.0), length)?;
    let sum_bound = proof.and_then(|proof| proof.duals()).map_or(0.0, |duals| duals.bound().max(0.0));
    let longest = lengths.iter().copied().fold(0.0, f64::max);
    let forged = solution.clone().with_lengths(longest, lengths.iter().sum());
    Some(match solution.problem().minimize() {
        Minimize::Total => forged.with_lower_bound(sum_bound),
        Minimize::Squares => {
            forged.with_lower_bound(sum_bound).with_sum_of_squares(lengths.iter().map(|x| x * x).sum())
        }
        Minimize::LongestThenTotal => forged.with_lower_bound(bound).with_total_lower_bound(sum_bound),
        _ => forged.with_lower_bound(bound),
    })
}
