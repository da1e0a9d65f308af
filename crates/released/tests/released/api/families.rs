//! `planematch-families`

use std::fmt::Debug;
use std::hash::Hash;

use planematch_families::Family;

use super::AutoTraits;

const _: fn(u64) -> Vec<[f64; 2]> = planematch_families::small_knot;
const _: fn(usize, u64) -> Vec<[f64; 2]> = planematch_families::small_tied_set;

fn family() {
    implements!(Family: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits);
    variants!(Family: Uniform, Clusters, Grid, Hexagonal, Circle, Wheel, Line, LinePlusOne, Parabola, Outlier, Piles, Sticks, DenseSticks, Dotted, Checkerboard, Knots, Holes);
    const _: &[Family] = Family::ALL;
    let _: fn(Family) -> &'static str = Family::name;
    let _: fn(&str) -> Option<Family> = Family::from_name;
    let _: fn(Family, usize, u64) -> Vec<[f64; 2]> = Family::generate;
}
