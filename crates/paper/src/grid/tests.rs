//! The steps on matchings far more tangled than a solver's, and the cells against rational arithmetic.

use super::cells::Place;
use super::*;
use crate::untangle::testing::assert_plane;
use fastrand::Rng;
use num_rational::BigRational;
use planematch_families::{Family, small_tied_set};
use planematch_predicates::{Point, PointSet};

fn in_order(pair_count: usize) -> Vec<Pair> {
    (0..pair_count as u32).map(|i| [2 * i, 2 * i + 1]).collect()
}

/// Starts from the points paired as they come.
fn check(positions: &[Point]) -> Vec<Pair> {
    let (points, start) = (PointSet::new(positions).unwrap(), in_order(positions.len() / 2));
    let pairs = make_plane(&Triangulation::new(&points), start.clone());
    assert_plane(&points, &pairs);
    assert_eq!(pairs.len(), start.len());
    let longest = |pairs: &[Pair]| pairs.iter().map(|&pair| points.distance(pair)).fold(0.0, f64::max);
    assert!(longest(&pairs) <= 40f64.sqrt() * longest(&start), "{positions:?}");
    if let Some(grid) = Grid::new(&points, &start) {
        let share_home =
            |[a, b]: Pair| grid.place(a).home.is_some() && grid.place(a).home == grid.place(b).home;
        assert!(pairs.iter().all(|&pair| grid.is_legal(pair) || share_home(pair)), "{positions:?}");
    }
    pairs
}

/// Short pairs on a lattice, over a few cells around the origin. Some seeds crowd them at the corners.
fn short_pairs(seed: u64) -> Vec<Point> {
    let rng = &mut Rng::with_seed(seed);
    let (reach, crowded) = ([1, 2, 3, 5, 12, 100][rng.usize(..6)], rng.bool());
    let (spacing, cells) = ([1.0, 1.0, 0.1][rng.usize(..3)], rng.i32(1..=2));
    // The first pair sets the side to twice the reach.
    let mut points = vec![[1000, 0], [1000 + reach, 0]];
    for _ in 0..rng.usize(1..30) {
        let spread = if crowded { (reach + 1) / 2 } else { reach };
        let start = [(); 2].map(|()| 2 * reach * rng.i32(-cells..=0) + rng.i32(-spread..=spread));
        let dx = rng.i32(-reach..=reach);
        points.extend([start, [start[0] + dx, start[1] + rng.i32(dx.abs() - reach..=reach - dx.abs())]]);
    }
    points.truncate(points.len() - rng.usize(..2));
    points.iter().map(|point| point.map(|x| f64::from(x) * spacing)).collect()
}

#[test]
fn any_matching_becomes_plane_within_the_bound() {
    for seed in 0..20_000 {
        check(&short_pairs(seed));
    }
    for seed in 0..3000 {
        check(&small_tied_set(30, seed));
    }
    for family in Family::ALL {
        check(&family.generate(201, 1));
    }
}

/// Adds a pair far off that makes the side 20, and returns the other pairs.
fn at_side_20(positions: &[[i32; 2]]) -> Vec<Pair> {
    let all = [[205, 5], [215, 5]].iter().chain(positions).map(|point| point.map(f64::from));
    check(&all.collect::<Vec<_>>())[1..].iter().map(|pair| pair.map(|point| point - 2)).collect()
}

#[test]
fn two_diagonals_at_a_corner_swap() {
    assert_eq!(at_side_20(&[[-1, -3], [3, 1], [-3, -1], [1, 3]]), [[0, 2], [1, 3]]);
}

#[test]
fn a_diagonal_swaps_with_a_bystander_whose_mate_stays_at_its_own_home() {
    // Point 3 has the home (-20, 0), so it cannot take point 1, though that swap is the shorter one.
    assert_eq!(at_side_20(&[[-1, -8], [1, 0], [-7, 0], [-14, 1]]), [[0, 3], [1, 2]]);
}

#[test]
fn a_diagonal_takes_an_unmatched_bystander() {
    assert_eq!(at_side_20(&[[-1, -4], [1, 2], [-1, 3]]), [[1, 2]]);
}

#[test]
fn a_lone_diagonal_moves_to_the_points_nearest_its_corner() {
    assert_eq!(at_side_20(&[[-5, -2], [1, 1], [-1, -3], [-2, -9]]), [[0, 3], [1, 2]]);
}

#[test]
fn a_diagonal_that_is_crossed_disappears() {
    assert_eq!(at_side_20(&[[-7, -1], [1, 1], [-6, -3], [-7, 4]]), [[0, 2], [1, 3]]);
}

#[test]
fn remote_columns_are_untangled_too() {
    let column = |x: f64| [0.0, 2.0, 1.0, 3.0].map(|y| [x, y * 1e-30]);
    let columns = [1e40, 1e40f64.next_up(), -1e40, 1e-12, 0.0].map(column);
    assert_eq!(check(columns.as_flattened())[..2], [[0, 2], [1, 3]]);
}

#[test]
fn places_agree_with_rational_arithmetic() {
    let exact = |x: f64| BigRational::from_float(x).unwrap();
    let abs = |x: BigRational| x.clone().max(-x);
    // Far smaller than any difference between the numbers below.
    let nudge = [exact(1e-60), exact(1e-120)];
    for seed in 0..120 {
        let shift = [0.0, 0.0, -3e9, 1e15][seed as usize % 4];
        let positions: Vec<Point> = short_pairs(seed).iter().map(|&[x, y]| [x + shift, y]).collect();
        let (points, pairs) = (PointSet::new(&positions).unwrap(), in_order(positions.len() / 2));
        let l1 = |[a, b]: [Point; 2]| abs(exact(a[0]) - exact(b[0])) + abs(exact(a[1]) - exact(b[1]));
        let side = pairs.iter().map(|&pair| l1(points.segment(pair))).max().unwrap() * exact(2.0);
        let grid = Grid::new(&points, &pairs).unwrap();
        for (point, position) in (0..).zip(positions) {
            let [x, y] = [0, 1].map(|axis| (exact(position[axis]) + &nudge[axis]) / &side);
            let index = |corner: [BigRational; 2]| corner.map(|x| i128::try_from(x.to_integer()).unwrap());
            let has_home = abs(x.round() - &x) + abs(y.round() - &y) < exact(0.5);
            let home = has_home.then(|| index([x.round(), y.round()]));
            assert_eq!(grid.place(point), Place { cell: index([x.floor(), y.floor()]), home }, "seed {seed}");
        }
    }
}
