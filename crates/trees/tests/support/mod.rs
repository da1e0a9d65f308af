//! Inputs and checks for the tests of the paper's algorithms.
#![allow(dead_code, reason = "each test program uses a part")]

pub mod grow;

use num_rational::BigRational;
use planematch_predicates::{Point, PointSet, passes_through, segments_cross};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../trees/tests/cases");

/// The points of `cases/NAME.csv`.
pub fn case(name: &str) -> Vec<Point> {
    parse_points(&std::fs::read_to_string(format!("{CASES}/{name}.csv")).unwrap())
}

/// The end of each line that is all numbers: `x,y` in CSV, `id x y` in TSPLIB.
pub fn parse_points(text: &str) -> Vec<Point> {
    let point = |line: &str| {
        let fields = line.split([',', ' ', '\t']).filter(|field| !field.is_empty());
        fields.map(|field| field.parse().ok()).collect::<Option<Vec<f64>>>()?.last_chunk().copied()
    };
    text.lines().filter_map(point).collect()
}

pub fn case_names() -> Vec<String> {
    let paths = std::fs::read_dir(CASES).unwrap().map(|entry| entry.unwrap().path());
    let mut names: Vec<String> =
        paths.map(|path| path.file_stem().unwrap().to_str().unwrap().into()).collect();
    names.sort();
    names
}

/// Integer points as they are and turned in seven ways, each exactly: some turns also enlarge.
pub fn turns(points: &[Point]) -> impl Iterator<Item = Vec<Point>> {
    [[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-3, 4], [-12, -5], [2, -7]].into_iter().map(|turn| {
        let [cos, sin] = turn.map(f64::from);
        points.iter().map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect()
    })
}

pub fn mirrored(points: &[Point]) -> Vec<Point> {
    points.iter().map(|&[x, y]| [-x, y]).collect()
}

/// The turns of the points and of their mirror image.
pub fn poses(points: &[Point]) -> Vec<Vec<Point>> {
    turns(points).chain(turns(&mirrored(points))).collect()
}

/// Checks every pair against every point and every other pair.
#[track_caller]
pub fn assert_plane(points: &PointSet, pairs: &[[u32; 2]]) {
    let mut used = vec![false; points.len()];
    let context = || format!("{pairs:?} on {:?}", points.scaled());
    for (number, &pair) in pairs.iter().enumerate() {
        assert!(pair.iter().all(|&end| !std::mem::replace(&mut used[end as usize], true)), "{}", context());
        let [a, b] = points.segment(pair);
        assert!(!points.scaled().iter().any(|&point| passes_through([a, b], point)), "{}", context());
        for other in pairs[..number].iter().map(|&other| points.segment(other)) {
            let overlap = a != b && (other == [a, b] || other == [b, a]);
            assert!(!overlap && !segments_cross([a, b], other), "{}", context());
        }
    }
}

/// The exact squared length of the longest pair, or 0.
pub fn longest_squared(points: &PointSet, pairs: &[[u32; 2]]) -> BigRational {
    let squared = |&pair: &[u32; 2]| {
        let [a, b] = points.segment(pair).map(|point| point.map(|x| BigRational::from_float(x).unwrap()));
        (&a[0] - &b[0]).pow(2) + (&a[1] - &b[1]).pow(2)
    };
    let rounded = pairs.iter().map(|&pair| points.distance(pair)).fold(0.0, f64::max);
    pairs
        .iter()
        .filter(|&&pair| points.distance(pair) >= 0.999 * rounded)
        .map(squared)
        .max()
        .unwrap_or_default()
}

/// Whether one squared length is at most (√2 + √3)² = 5 + √24 times another.
pub fn within_root_2_plus_root_3(squared: &BigRational, unit: &BigRational) -> bool {
    let times = |factor: i32| BigRational::from_integer(factor.into());
    let excess = squared - unit * times(5);
    excess <= times(0) || excess.pow(2) <= unit.pow(2) * times(24)
}
