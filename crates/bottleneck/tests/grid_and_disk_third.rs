//! `grid` and `disk-third` keep their promises: against brute force, on hard sets and on the corpus.

use planematch_blossom::maximum_matching;
use planematch_bottleneck::{Options, solve};
use planematch_families::{Family, small_knot, small_tied_set};
use planematch_predicates::{Length, Point, PointSet};
use planematch_verify::{Algorithm, Solution, verify};
use std::fs::{read_dir, read_to_string};
use std::path::Path;

/// The verifier checks planeness, the radius, the size of a full matching and the lower bound.
fn verified(points: &PointSet, options: Options) -> Solution {
    let solution = solve(points, &options).unwrap();
    if let Err(fault) = verify(points, &solution) {
        panic!("{fault} in {:?}", &points.scaled()[..points.len().min(40)]);
    }
    solution
}

fn check_grid(points: &PointSet, crossing_bottleneck: Option<f64>) {
    let solution = verified(points, Options::default().algorithm(Algorithm::Grid));
    let bound = solution.lower_bound();
    assert_eq!(solution.pairs().len(), points.len() / 2);
    assert!(solution.bottleneck() <= 40f64.sqrt() * bound, "{} against {bound}", solution.bottleneck());
    assert!(crossing_bottleneck.is_none_or(|known| (bound - known).abs() <= 1e-12 * known));
}

fn check_third(points: &PointSet, radius: f64, maximum: usize) {
    let size =
        verified(points, Options::default().algorithm(Algorithm::DiskThird).radius(radius)).pairs().len();
    assert!(3 * size >= maximum && size <= maximum, "{size} of {maximum} at radius {radius}");
}

fn all_pairs(points: &PointSet) -> impl Iterator<Item = [u32; 2]> {
    (0..points.len() as u32).flat_map(|b| (0..b).map(move |a| [a, b]))
}

fn disk_graph(points: &PointSet, radius: Length) -> Vec<[u32; 2]> {
    all_pairs(points).filter(|&pair| Length::of(points.segment(pair)) <= radius).collect()
}

/// The size of a maximum matching, by trying every subset of the points.
fn brute_force_maximum(points: &PointSet, radius: Length) -> usize {
    let masks: Vec<usize> = disk_graph(points, radius).iter().map(|[a, b]| 1 << a | 1 << b).collect();
    let mut best = vec![0; 1 << points.len()];
    for set in 1..best.len() {
        let inside = masks.iter().filter(|&&mask| set & mask == mask);
        best[set] = inside.map(|mask| best[set ^ mask] + 1).max().unwrap_or(0);
    }
    best[best.len() - 1]
}

fn listed_maximum(points: &PointSet, radius: Length) -> usize {
    maximum_matching(points.len(), &disk_graph(points, radius)).pairs().len()
}

/// Finds the crossing bottleneck among all pairs, and tries radii around it.
fn check_both(positions: &[Point], maximum: fn(&PointSet, Length) -> usize) {
    let points = PointSet::new(positions).unwrap();
    let length = |pair: &[u32; 2]| Length::of(points.segment(*pair));
    let mut pairs: Vec<_> = all_pairs(&points).collect();
    pairs.sort_by_key(length);
    let too_short = pairs.partition_point(|pair| maximum(&points, length(pair)) < points.len() / 2);
    let bottleneck = pairs.get(too_short).map_or(0.0, |&pair| points.distance(pair));
    check_grid(&points, Some(bottleneck));
    for radius in [0.0, 0.8, 1.0, 3.0].map(|factor| factor * bottleneck) {
        check_third(&points, radius, maximum(&points, points.scaled_length(radius)));
    }
}

/// The last two numbers of each line that has only numbers: enough for our CSV files and for TSPLIB.
fn read_points(path: &Path) -> Vec<Point> {
    let numbers = |line: &str| -> Option<Vec<f64>> {
        line.split([',', ' ', '\t'])
            .filter(|field| !field.is_empty())
            .map(|field| field.parse().ok())
            .collect()
    };
    let text = read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| !line.starts_with("DISPLAY_DATA_SECTION"));
    let lines: Vec<&str> = lines.collect();
    let start = lines.iter().position(|line| line.starts_with("NODE_COORD_SECTION")).unwrap_or(0);
    lines[start..].iter().filter_map(|line| numbers(line)?.last_chunk().copied()).collect()
}

#[test]
fn small_sets_against_brute_force() {
    (0..1500).for_each(|seed| check_both(&small_tied_set(11, seed), brute_force_maximum));
    (0..150).for_each(|seed| check_both(&small_knot(seed), brute_force_maximum));
}

#[test]
fn larger_sets_against_the_whole_disk_graph() {
    (0..500).for_each(|seed| check_both(&small_tied_set(60, seed), listed_maximum));
    for (family, count) in Family::ALL.iter().flat_map(|family| [(family, 200), (family, 201)]) {
        check_both(&family.generate(count, 4), listed_maximum);
    }
}

#[test]
fn the_rare_cases_of_the_paper() {
    let files = read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../trees/tests/cases")).unwrap();
    let paths =
        files.map(|file| file.unwrap().path()).filter(|path| path.extension() == Some("csv".as_ref()));
    assert!(paths.map(|path| check_both(&read_points(&path), listed_maximum)).count() >= 55);
}

#[test]
fn an_outlier_that_makes_the_cells_and_the_radius_huge() {
    for family in Family::ALL {
        let mut positions = family.generate(4999, 1);
        positions.push([3e9, 2e9]);
        let points = PointSet::new(positions).unwrap();
        check_grid(&points, None);
        check_third(&points, 1e10, 2500);
    }
}

#[test]
fn the_corpus() {
    let Some(corpus) = std::env::var_os("PLANEMATCH_CORPUS") else { return };
    let corpus = Path::new(&corpus);
    for row in read_to_string(corpus.join("optima.tsv")).unwrap().lines().skip(1) {
        let fields: Vec<&str> = row.split('\t').collect();
        let points = PointSet::new(read_points(&corpus.join(fields[0]))).unwrap();
        assert_eq!(points.len().to_string(), fields[1], "{row}");
        let crossing: f64 = fields[3].parse().unwrap();
        check_grid(&points, Some(crossing));
        check_third(&points, crossing * (1.0 + 1e-9), points.len() / 2);
    }
}
