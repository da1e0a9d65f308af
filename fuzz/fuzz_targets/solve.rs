//! Every algorithm on a small set: its result must pass `verify`, and be true by brute force.
//!
//! The input is four bytes (coarseness, scale, and two that pick the radius), then coordinates as
//! little-endian `i16`.

#![no_main]

use planematch::{Algorithm, Options, PointSet, solve_with, verify};
use planematch_fuzz::brute_force::{MAX_POINTS, Point, Truth};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((&[coarseness, scale, from, to], coordinates)) = input.split_first_chunk() {
        let points = decode(coordinates, coarseness);
        let radius = distance(&points, from, to);
        check(&points, 2f64.powi(7 * i32::from(scale as i8)), radius);
    }
});

/// Dropping low bits gives small grids, full of ties. With bit 4 of `coarseness`, the lowest bit of each
/// coordinate nudges it by about one unit in the last place, which turns ties into near-ties.
fn decode(bytes: &[u8], coarseness: u8) -> Vec<Point> {
    let coordinate = |bytes| {
        let value = i128::from(i16::from_le_bytes(bytes));
        let shift = coarseness & 15;
        if coarseness & 16 == 0 { value >> shift } else { (value >> shift << shift << 37) + (value & 1) }
    };
    bytes
        .as_chunks::<2>()
        .0
        .as_chunks()
        .0
        .iter()
        .take(MAX_POINTS)
        .map(|point| point.map(coordinate))
        .collect()
}

/// A radius at which the answer can change.
fn distance(points: &[Point], from: u8, to: u8) -> f64 {
    let [a, b] = [from, to].map(|index| points.get(usize::from(index) % MAX_POINTS).unwrap_or(&[0; 2]));
    ((a[0] - b[0]) as f64).hypot((a[1] - b[1]) as f64)
}

fn check(points: &[Point], scale: f64, radius: f64) {
    let floats = PointSet::new(points.iter().map(|point| point.map(|value| value as f64 * scale)))
        .expect("a power of two scales these into range");
    let solve = |algorithm, radius: Option<f64>| {
        let options = Options::default().algorithm(algorithm);
        let options = radius.iter().fold(options, |options, radius| options.radius(radius * scale));
        let solution = solve_with(&floats, &options).expect("the options fit");
        verify(&floats, &solution).unwrap_or_else(|fault| panic!("{algorithm} on {points:?}: {fault}"));
        solution
    };
    let truth = Truth::of(points);
    let distinct = (0..points.len()).all(|index| !points[..index].contains(&points[index]));

    for &algorithm in Algorithm::ALL {
        let radius = matches!(algorithm, Algorithm::DiskTree | Algorithm::DiskThird).then_some(radius);
        let solution = solve(algorithm, radius);
        truth.assert_true(&solution, radius);
        let is_exact = matches!(algorithm, Algorithm::Optimal | Algorithm::Crossing);
        assert!(solution.is_optimal() || !is_exact, "{algorithm} on {points:?} is not proved");
        // The ratios are promised for an even number of distinct points.
        if let Some(ratio) = squared_ratio(algorithm).filter(|_| distinct && points.len().is_multiple_of(2)) {
            let (longest, optimum) = (truth.longest(&solution), truth.optimum());
            assert!(
                100 * longest <= ratio * optimum,
                "{algorithm} on {points:?}: {longest} against {optimum}"
            );
        }
    }
    let most = solve(Algorithm::Optimal, Some(radius));
    truth.assert_true(&most, Some(radius));
    assert!(most.is_optimal(), "the radius {radius} on {points:?} is not proved");
}

/// The square of the promised ratio to the optimal bottleneck, in hundredths, rounded up.
fn squared_ratio(algorithm: Algorithm) -> Option<i128> {
    match algorithm {
        Algorithm::Fifth | Algorithm::FifthViaCrossing => Some(100),
        Algorithm::TwoFifths => Some(990),
        Algorithm::Grid => Some(4000),
        _ => None,
    }
}
