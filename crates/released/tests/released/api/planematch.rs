//! `planematch`

use planematch_bottleneck::{Options, OptionsError, Phase, Progress};
use planematch_predicates::{InputError, PointSet, ToPoint};
use planematch_verify::{Algorithm, Certificate, Fault, Solution};

const _: fn(planematch::Options) -> Options = |same| same;
const _: fn(planematch::OptionsError) -> OptionsError = |same| same;
const _: fn(planematch::Phase) -> Phase = |same| same;
const _: fn(planematch::Progress) -> Progress = |same| same;
const _: fn(&PointSet, &Options) -> Result<Solution, OptionsError> = planematch::solve_with;
const _: fn(planematch::InputError) -> InputError = |same| same;
const _: fn(planematch::PointSet) -> PointSet = |same| same;
const _: fn(planematch::Algorithm) -> Algorithm = |same| same;
const _: fn(planematch::Certificate) -> Certificate = |same| same;
const _: fn(planematch::Fault) -> Fault = |same| same;
const _: fn(planematch::Solution) -> Solution = |same| same;
const _: fn(&PointSet, &Solution) -> Result<(), Fault> = planematch::verify;
const _: fn(&PointSet) -> Vec<[u32; 2]> = planematch::spanning_tree;

fn to_point(it: impl planematch::ToPoint) -> impl planematch_predicates::ToPoint {
    it
}

fn solve<P: ToPoint>(points: impl IntoIterator<Item = P>) -> Result<Solution, InputError> {
    planematch::solve(points)
}
