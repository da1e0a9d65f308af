//! The algorithms on the spanning tree, and `sweep`, against their guarantees and the verifier.

#[expect(dead_code, reason = "only the bottleneck is needed")]
mod brute;
mod corpus;
#[path = "../../trees/tests/support/mod.rs"]
mod support;

use petgraph::graph::UnGraph;
use petgraph::unionfind::UnionFind;
use planematch_bottleneck::{Options, solve};
use planematch_families::{Family, small_knot, small_tied_set};
use planematch_predicates::{Length, Point, PointSet, compare_positions};
use planematch_verify::Algorithm::{DiskTree, Fifth, FifthViaCrossing, Sweep, TwoFifths};
use planematch_verify::{Algorithm, Solution, verify};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::{case, grow, longest_squared, poses, within_root_2_plus_root_3};

type Pair = [u32; 2];

fn verified(points: &PointSet, options: &Options) -> Solution {
    let solution = solve(points, options).unwrap();
    let sample = &points.scaled()[..points.len().min(40)];
    verify(points, &solution).unwrap_or_else(|fault| panic!("{fault} with {options:?} on {sample:?}"));
    solution
}

fn run(points: &PointSet, algorithm: Algorithm) -> Solution {
    verified(points, &Options::default().algorithm(algorithm))
}

fn all_pairs(points: &PointSet) -> Vec<Pair> {
    (0..points.len() as u32).flat_map(|b| (0..b).map(move |a| [a, b])).collect()
}

fn has_duplicates(points: &PointSet) -> bool {
    let mut sorted = points.scaled().to_vec();
    sorted.sort_by(|&a, &b| compare_positions(a, b));
    sorted.windows(2).any(|two| two[0] == two[1])
}

/// A pair as long as λ×, which is at most λ*, by petgraph's matcher on all pairs.
fn crossing_bottleneck(points: &PointSet) -> Option<Pair> {
    let mut pairs = all_pairs(points);
    pairs.sort_by_key(|&pair| Length::of(points.segment(pair)));
    let falls_short = |&last: &usize| {
        let graph = UnGraph::<(), ()>::from_edges(pairs[..=last].iter().map(|&[a, b]| (a, b)));
        petgraph::algo::maximum_matching(&graph).len() < points.len() / 2
    };
    pairs.get(Vec::from_iter(0..pairs.len()).partition_point(falls_short)).copied()
}

/// Checks the sizes, and the lengths against each result's own verified bound.
fn check_against_own_bounds(points: &PointSet) -> [Solution; 4] {
    let solutions = [TwoFifths, Fifth, FifthViaCrossing, Sweep].map(|algorithm| run(points, algorithm));
    let sample = &points.scaled()[..points.len().min(40)];
    for solution in &solutions {
        let bound = solution.certificate().and_then(|certificate| certificate.bound_pair());
        let (longest, bound) =
            (longest_squared(points, solution.pairs()), longest_squared(points, bound.as_slice()));
        let (fifths, is_short) = match solution.algorithm() {
            TwoFifths => (4, has_duplicates(points) || within_root_2_plus_root_3(&longest, &bound)),
            Sweep => (5, true),
            _ => (2, longest <= bound),
        };
        let has_enough = 5 * solution.pairs().len() >= fifths * (points.len() / 2);
        assert!(has_enough && is_short, "{} on {sample:?}", solution.algorithm());
    }
    solutions
}

/// Checks all guarantees against independent optima.
fn check(input: &[Point]) -> [Solution; 4] {
    let points = PointSet::new(input).unwrap();
    let solutions = check_against_own_bounds(&points);
    let [two_fifths, fifth, via_crossing, _] =
        solutions.each_ref().map(|one| longest_squared(&points, one.pairs()));
    let crossing = crossing_bottleneck(&points);
    let limit = longest_squared(&points, crossing.as_slice());
    assert!(fifth <= limit && via_crossing <= limit, "{input:?}");
    assert!(has_duplicates(&points) || within_root_2_plus_root_3(&two_fifths, &limit), "{input:?}");
    let radius = crossing.map_or(0.0, |pair| points.distance(pair));
    [0.0, 0.6 * radius, radius, 1e300].into_iter().for_each(|radius| check_disk_tree(&points, radius));
    solutions
}

fn check_disk_tree(points: &PointSet, radius: f64) {
    let solution = verified(points, &Options::default().algorithm(DiskTree).radius(radius));
    let is_close = |&pair: &Pair| Length::of(points.segment(pair)) <= points.scaled_length(radius);
    assert!(solution.pairs().iter().all(is_close));
    let mut components = UnionFind::new(points.len());
    all_pairs(points).into_iter().filter(is_close).for_each(|[a, b]| _ = components.union(a, b));
    let labels = components.into_labeling();
    let mut slack = vec![1i64; points.len()];
    labels.iter().for_each(|&label| slack[label as usize] -= 1);
    solution.pairs().iter().for_each(|pair| slack[labels[pair[0] as usize] as usize] += 5);
    assert!(slack.iter().all(|&slack| slack >= 0), "radius {radius} on {:?}", points.scaled());
}

/// Trees of 5-stars and stray points, so close that a chord may leave its tree.
fn crowded_stars(seed: u64) -> Vec<Point> {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let mut points = grow::star_tree([1, 1, 3][rng.usize(..3)], seed);
    for _ in 0..rng.u8(1..=3) {
        let piece = match rng.u8(..4) {
            0 => vec![[0.0, 0.0]],
            1 => vec![[0.0, 0.0], [rng.u32(..900_000).into(), 0.0]],
            _ => grow::star_tree(1, rng.u64(..)),
        };
        let [own, other] = [&piece, &points]
            .map(|set| set.iter().copied().max_by(|&a, &b| compare_positions(a, b)).unwrap());
        let gap = f64::from(rng.u32(700_000..1_500_000));
        points.extend(piece.iter().map(|[x, y]| [other[0] + gap + own[0] - x, other[1] + y - own[1]]));
    }
    points
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn small_sets_against_brute_force(seed: u64) {
        for input in [small_tied_set(11, seed), small_knot(seed)] {
            let optimum = brute::bottleneck(&input, true);
            let is_short = |pair: &Pair| Length::of(pair.map(|point| input[point as usize])) <= optimum;
            let solutions = check(&input);
            prop_assert!(solutions[1..3].iter().flat_map(Solution::pairs).all(is_short));
            prop_assert!(solutions.iter().all(|one| !one.is_optimal() || one.pairs().iter().all(is_short)));
        }
    }

    #[test]
    fn larger_tied_sets_with_and_without_duplicates(seed: u64) {
        let mut input = small_tied_set(40, seed);
        check(&input);
        input.sort_by(|&a, &b| compare_positions(a, b));
        input.dedup();
        check(&input);
    }

    #[test]
    fn grown_trees(seed: u64) {
        check(&grow::anchor_tree(seed));
        check(&crowded_stars(seed));
    }
}

#[test]
fn the_paper_cases_in_every_pose() {
    support::case_names().iter().flat_map(|name| poses(&case(name))).for_each(|pose| _ = check(&pose));
}

#[test]
fn the_paper_cases_with_each_point_dropped_or_doubled() {
    for input in support::case_names().iter().map(|name| case(name)) {
        for at in 0..input.len() {
            check(&[&input[..at], &input[at + 1..]].concat());
            check(&[&input[..=at], &input[at..]].concat());
        }
    }
}

#[test]
fn step_two_gains_a_pair_on_trees_of_stars() {
    let names =
        ["star6", "chain16", "chain26", "chord-degree2", "chord-degree3", "crossing-edge-through-centre"];
    for pose in names.iter().flat_map(|name| poses(&case(&format!("fifth-{name}")))) {
        let [_, fifth, via_crossing, _] = check(&pose);
        assert_eq!([fifth.pairs().len(), via_crossing.pairs().len()], [pose.len().div_ceil(5); 2]);
    }
}

#[test]
fn a_chord_that_leaves_its_tree_raises_the_threshold() {
    // Two 3-stars, 12 apart at a leaf. Every other point is further from a leaf than that.
    let star = [[0.0, 0.0], [10.0, 0.0], [-5.0, 9.0], [-5.0, -9.0]];
    let input: Vec<Point> = star.iter().flat_map(|&[x, y]| [[x, y], [32.0 - x, y]]).collect();
    for pose in poses(&input) {
        let [_, fifth, _, sweep] = check(&pose);
        assert!(fifth.lower_bound() > sweep.lower_bound());
        assert_eq!(fifth.pairs().len(), 3);
    }
}

#[test]
fn a_pair_over_even_piles_is_split_at_each() {
    let mut input = vec![[0.0, 0.0], [90.0, 45.0]];
    input.extend((1..30).flat_map(|step| [[2.0 * f64::from(step), step.into()]; 2]));
    input.extend([[4.0, 3.0]; 4]);
    for pose in poses(&input) {
        let points = PointSet::new(pose).unwrap();
        let solution = run(&points, TwoFifths);
        assert!(solution.unmatched().is_empty());
        assert_eq!(solution.pairs().iter().filter(|&&pair| points.distance(pair) > 0.0).count(), 30);
    }
}

#[test]
fn every_family() {
    for (family, count) in Family::ALL.iter().flat_map(|family| [(family, 2000), (family, 2001)]) {
        check_against_own_bounds(&PointSet::new(family.generate(count, 1)).unwrap());
    }
}

#[test]
fn threads_change_nothing() {
    for family in [Family::Uniform, Family::Holes, Family::Wheel, Family::Piles] {
        let points = PointSet::new(family.generate(20_000, 2)).unwrap();
        let [one, many] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| check_against_own_bounds(&points))
        });
        assert_eq!(one, many);
    }
}

#[test]
fn the_corpus_if_there_is_one() {
    for set in corpus::sets().unwrap_or_default() {
        let points = PointSet::new(&set.points).unwrap();
        let at_most = |length: f64, limit: f64| assert!(length <= limit * (1.0 + 1e-12), "{}", set.name);
        let solutions = check_against_own_bounds(&points);
        solutions.iter().for_each(|solution| at_most(solution.lower_bound(), set.crossing));
        let [two_fifths, fifth, via_crossing, _] = solutions.map(|solution| solution.bottleneck());
        at_most(two_fifths, (2f64.sqrt() + 3f64.sqrt()) * set.optimum);
        at_most(fifth.max(via_crossing), set.crossing);

        // At λ* the components are even but for one, and an even one has a pair for every six points.
        let radius = set.optimum * (1.0 + 1e-12);
        if points.len() <= 3000 {
            check_disk_tree(&points, radius);
        }
        let within = verified(&points, &Options::default().algorithm(DiskTree).radius(radius));
        assert!(6 * within.pairs().len() + 1 >= points.len(), "{}", set.name);
    }
}
