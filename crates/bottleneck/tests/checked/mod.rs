//! Solving, with the verifier's word on every result.

use planematch_bottleneck::{Options, solve};
use planematch_predicates::{Point, PointSet};
use planematch_verify::{Solution, verify};

/// The verifier checks planeness, the radius, the size of a full matching and the proof of each bound.
pub fn verified(input: &[Point], options: &Options) -> Solution {
    let points = PointSet::new(input).unwrap();
    let solution = solve(&points, options).unwrap();
    verify(&points, &solution)
        .unwrap_or_else(|fault| panic!("{fault} with {options:?} on {:?}", sample(input)));
    solution
}

pub fn proved(input: &[Point], options: &Options) -> Solution {
    let solution = verified(input, options);
    assert!(solution.is_optimal(), "{options:?} on {:?}", sample(input));
    solution
}

/// As much of a set as fits a message.
pub fn sample(input: &[Point]) -> &[Point] {
    &input[..input.len().min(40)]
}
