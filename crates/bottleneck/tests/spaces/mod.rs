//! The globe, more coordinates and other metrics, against brute force, petgraph and the verifier.

mod table;

use crate::has_branched;
use petgraph::graph::UnGraph;
use planematch_bottleneck::{Options, solve_points};
use planematch_families::{small_knot, tied_coordinates, tied_places};
use planematch_model::{Algorithm, Certificate, Points, Solution};
use planematch_predicates::Metric;
use planematch_verify::verify_points;
use table::{Input, Pair, Table};

fn proved(points: &Points, options: &Options) -> Solution {
    let solution = solve_points(points, options).unwrap();
    verify_points(points, &solution).unwrap_or_else(|fault| panic!("{fault} with {options:?}"));
    assert!(solution.is_optimal(), "{options:?}");
    solution
}

/// The claims of `solution`, but for other `pairs`, whose lengths are stated truly.
fn with_pairs(points: &Points, solution: &Solution, pairs: Vec<Pair>) -> Solution {
    let free = (0..solution.points() as u32).filter(|point| !pairs.as_flattened().contains(point)).collect();
    let lengths: Vec<f64> = pairs.iter().map(|&pair| points.distance(pair)).collect();
    Solution::answering(solution.problem(), Algorithm::Optimal, pairs, [free, Vec::new()])
        .with_lengths(lengths.iter().copied().fold(0.0, f64::max), lengths.iter().sum())
        .with_lower_bound(solution.lower_bound())
        .with_certificate(solution.certificate().unwrap().clone())
        .with_optimal(true)
}

/// With two partners swapped, a result must pass just if it is as good. No proof may pass for a higher bound.
fn check_spoiled(points: &Points, table: &Table, solution: &Solution) {
    let (best, plane) = (table.longest(solution.pairs()), !solution.problem().allows_crossings());
    for other in 1..solution.pairs().len().min(6) {
        let mut pairs = solution.pairs().to_vec();
        pairs.as_flattened_mut().swap(0, 2 * other + 1);
        let is_as_good = table.longest(&pairs) == best && (!plane || table.is_plane(&pairs));
        assert_eq!(verify_points(points, &with_pairs(points, solution, pairs)).is_ok(), is_as_good);
    }
    if let Some(pair) = table.pairs().find(|&pair| table.rank(pair) == best + 1) {
        let proof = Certificate::new(Some(pair), solution.certificate().unwrap().parts().to_vec());
        let raised = solution.clone().with_certificate(proof).with_lower_bound(points.distance(pair));
        assert_eq!(verify_points(points, &raised.with_optimal(false)).unwrap_err().field(), "certificate");
    }
}

/// `exists` tells whether there are so many pairs among those of a rank below the given one. Returns whether a
/// proof branched.
fn check(input: &Input, table: &Table, options: Options, exists: impl Fn(usize, usize) -> bool) -> bool {
    let points = input.points();
    let solution = proved(&points, &options);
    let (full, best) = (solution.pairs().len(), table.longest(solution.pairs()));
    assert!(exists(full, best + 1) && (full == 0 || !exists(full, best)));
    assert!(solution.problem().allows_crossings() || table.is_plane(solution.pairs()));
    check_spoiled(&points, table, &solution);

    // The first radius lies within a rounding of the lengths that tie with the bottleneck.
    for share in [1.0, 0.999, 0.5, 0.0] {
        let radius = share * solution.bottleneck();
        let within = proved(&points, &options.clone().radius(radius));
        let (size, limit) = (within.pairs().len(), input.ranks_within(table, radius));
        assert!(exists(size, limit) && !exists(size + 1, limit), "radius {radius}");
        if let Some((_, rest)) = within.pairs().split_first() {
            let fewer = with_pairs(&points, &within, rest.to_vec()).with_upper_bound(rest.len());
            assert_eq!(verify_points(&points, &fewer).unwrap_err().field(), "upper_bound");
        }
    }
    has_branched(&solution)
}

/// Returns whether the proof without crossings branched.
fn against_brute_force(input: &Input) -> bool {
    println!("{input:?}");
    let table = input.table();
    let check = |plane: bool| {
        let options = Options::default().allow_crossings(!plane);
        check(input, &table, options, |wanted, limit| table.has_matching(wanted, limit, plane))
    };
    check(false);
    matches!(input, Input::Globe(_)) && check(true)
}

fn against_petgraph(input: &Input) {
    println!("{input:?}");
    let table = input.table();
    check(input, &table, Options::default().allow_crossings(true), |wanted, limit| {
        let edges = table.pairs().filter(|&pair| table.rank(pair) < limit).map(|[a, b]| (a, b));
        petgraph::algo::maximum_matching(&UnGraph::<(), ()>::from_edges(edges)).len() >= wanted
    });
}

fn tied_under_each_metric(most: usize, seed: u64) -> impl Iterator<Item = Input> {
    let (values, dimensions) = tied_coordinates(most, seed);
    Metric::ALL.iter().map(move |&metric| Input::Coordinates(values.clone(), dimensions, metric))
}

#[test]
fn tied_places_agree_with_brute_force() {
    (0..1_000).for_each(|seed| _ = against_brute_force(&Input::Globe(tied_places(10, seed))));
}

#[test]
fn knots_anywhere_on_the_globe_agree_with_brute_force_and_need_branching() {
    let branches = |&seed: &u64| {
        let (knot, mut rng) = (small_knot(seed), fastrand::Rng::with_seed(seed));
        let extent = knot.as_flattened().iter().fold(1.0, |most, x| x.abs().max(most));
        let (scale, centre) = ([1e-6, 1.0, 40.0][rng.usize(..3)] / extent, knot[0]);
        let around_pole = rng.bool();
        let place = |at: &[f64; 2]| {
            let [x, y] = [0, 1].map(|axis| scale * (at[axis] - centre[axis]));
            if around_pole { [x.atan2(y).to_degrees(), x.hypot(y) - 90.0] } else { [180.0 + x, y] }
        };
        against_brute_force(&Input::Globe(knot.iter().map(place).collect()))
    };
    let count = (0..300).filter(branches).count();
    assert!(count > 20, "only {count} proofs branched");
}

#[test]
fn tied_coordinates_agree_with_brute_force() {
    (0..400).flat_map(|seed| tied_under_each_metric(10, seed)).for_each(|set| _ = against_brute_force(&set));
}

#[test]
fn larger_tied_sets_agree_with_petgraph_on_the_full_table() {
    for seed in 0..60 {
        let places = Input::Globe(tied_places(100, seed));
        proved(&places.points(), &Options::default());
        tied_under_each_metric(100, seed).chain([places]).for_each(|input| against_petgraph(&input));
    }
}

/// Each pole comes under every longitude, and the date line under both of its names.
#[test]
fn a_graticule_with_both_poles_is_proved() {
    for step in [90, 30, 5] {
        let parallel = |latitude| (-180..=180).step_by(step).map(move |longitude| [longitude, latitude]);
        let points = Points::globe((-90..=90).step_by(step).flat_map(parallel)).unwrap();
        let degrees = proved(&points, &Options::default()).bottleneck() / 111_195.080_233_533;
        assert!((degrees / step as f64 - 1.0).abs() < 1e-12, "{degrees} for steps of {step}");
    }
}
