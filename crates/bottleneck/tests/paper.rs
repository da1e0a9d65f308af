//! Every algorithm against its guarantee and the verifier.

mod brute;
mod checked;
mod corpus;
#[path = "../../trees/tests/support/mod.rs"]
mod support;

use checked::{proved, sample, verified};
use petgraph::graph::UnGraph;
use petgraph::unionfind::UnionFind;
use planematch_bottleneck::Options;
use planematch_families::{Family, small_knot, small_tied_set};
use planematch_predicates::{Length, Point, PointSet, compare_positions};
use planematch_verify::Algorithm::{
    Crossing, DiskThird, DiskTree, Fifth, FifthViaCrossing, Grid, Sweep, TwoFifths,
};
use planematch_verify::{Algorithm, Certificate, Solution};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::time::Instant;
use support::{case, grow, longest_squared, poses, within_root_2_plus_root_3};

type Pair = [u32; 2];

fn run(input: &[Point], algorithm: Algorithm) -> Solution {
    verified(input, &Options::default().algorithm(algorithm))
}

fn run_within(input: &[Point], algorithm: Algorithm, radius: f64) -> Solution {
    verified(input, &Options::default().algorithm(algorithm).radius(radius))
}

fn length(input: &[Point], pair: Pair) -> Length {
    Length::of(pair.map(|point| input[point as usize]))
}

fn all_pairs(input: &[Point]) -> impl Iterator<Item = Pair> {
    (0..input.len() as u32).flat_map(|b| (0..b).map(move |a| [a, b]))
}

fn longest(input: &[Point], pairs: &[Pair]) -> Length {
    pairs.iter().map(|&pair| length(input, pair)).fold(Length::of([[0.0; 2]; 2]), Ord::max)
}

fn bound_pair(solution: &Solution) -> Option<Pair> {
    solution.certificate().and_then(Certificate::bound_pair)
}

fn distinct(input: &[Point]) -> Vec<Point> {
    let mut sorted = input.to_vec();
    sorted.sort_by(|&a, &b| compare_positions(a, b));
    sorted.dedup();
    sorted
}

/// The size of a maximum matching by petgraph, which shares no code with the solvers.
fn maximum(pairs: &[Pair]) -> usize {
    petgraph::algo::maximum_matching(&UnGraph::<(), ()>::from_edges(pairs.iter().map(|&[a, b]| (a, b)))).len()
}

/// Checks the sizes, and the lengths against each result's own verified bound.
fn check_against_own_bounds(input: &[Point]) -> [Solution; 5] {
    let points = PointSet::new(input).unwrap();
    [TwoFifths, Fifth, FifthViaCrossing, Sweep, Grid].map(|algorithm| {
        let solution = run(input, algorithm);
        let [squared, bound] =
            [solution.pairs(), bound_pair(&solution).as_slice()].map(|pairs| longest_squared(&points, pairs));
        let (fifths, is_short) = match algorithm {
            TwoFifths => {
                let none_to_spare = solution.pairs().len() == (4 * (input.len() / 2)).div_ceil(5);
                let is_excused = none_to_spare && distinct(input).len() < input.len();
                (4, within_root_2_plus_root_3(&squared, &bound) || is_excused)
            }
            Sweep => (5, true),
            Grid => (5, squared <= &bound * num_bigint::BigInt::from(40)),
            _ => (2, squared <= bound),
        };
        let has_enough = 5 * solution.pairs().len() >= fifths * (input.len() / 2);
        assert!(has_enough && is_short, "{algorithm} on {:?}", sample(input));
        let is_bounded = match algorithm {
            TwoFifths => within_root_2_plus_root_3(&squared, &bound),
            _ => algorithm != Sweep,
        };
        assert_eq!(solution.confirmed_guarantee().contains("at most"), is_bounded, "{algorithm}");
        solution
    })
}

/// Checks all guarantees against matchings among all pairs: no bound is above λ×, and some are equal to it.
fn check(input: &[Point]) -> [Solution; 5] {
    let mut pairs: Vec<Pair> = all_pairs(input).collect();
    pairs.sort_by_key(|&pair| length(input, pair));
    let too_few =
        Vec::from_iter(0..pairs.len()).partition_point(|&count| maximum(&pairs[..count]) < input.len() / 2);
    let crossing = longest(input, &pairs[..too_few]);

    let solutions = check_against_own_bounds(input);
    let bounds = solutions.each_ref().map(|solution| longest(input, bound_pair(solution).as_slice()));
    let [.., via_crossing, _, grid] = bounds;
    assert!(bounds.iter().all(|&bound| bound <= crossing), "{input:?}");
    assert_eq!([via_crossing, grid], [crossing; 2], "{input:?}");

    let radius = solutions[4].lower_bound();
    for radius in [0.0, 0.7 * radius, radius, 3.0 * radius] {
        check_disk_graph(input, radius);
    }
    solutions
}

fn check_disk_graph(input: &[Point], radius: f64) {
    let limit = Length::of([[0.0, 0.0], [radius, 0.0]]);
    let edges: Vec<Pair> = all_pairs(input).filter(|&pair| length(input, pair) <= limit).collect();
    let (third, maximum) = (run_within(input, DiskThird, radius).pairs().len(), maximum(&edges));
    assert!(third <= maximum && maximum <= 3 * third, "radius {radius} on {:?}", sample(input));

    let mut components = UnionFind::new(input.len());
    edges.iter().for_each(|&[a, b]| _ = components.union(a, b));
    let labels = components.into_labeling();
    let mut slack = vec![1i64; input.len()];
    labels.iter().for_each(|&label| slack[label as usize] -= 1);
    let on_tree = run_within(input, DiskTree, radius);
    on_tree.pairs().iter().for_each(|pair| slack[labels[pair[0] as usize] as usize] += 5);
    assert!(slack.iter().all(|&slack| slack >= 0), "radius {radius} on {:?}", sample(input));
    check_optimal_out_of_time(input, radius, on_tree.pairs().len());
}

fn check_optimal_out_of_time(input: &[Point], radius: f64, on_tree: usize) {
    let hurried = verified(input, &Options::default().radius(radius).deadline(Instant::now()));
    assert!(hurried.pairs().len() >= on_tree, "radius {radius} on {:?}", sample(input));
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
        // The coarse steps make gaps tie, which the search has to step over.
        let gap = f64::from(rng.u32(7..15) * 100_000);
        points.extend(piece.iter().map(|[x, y]| [other[0] + gap + own[0] - x, other[1] + y - own[1]]));
    }
    points
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn small_sets_against_brute_force(seed: u64) {
        for input in [small_tied_set(11, seed), small_knot(seed)] {
            let [crossing, optimum] = [false, true].map(|plane| brute::bottleneck(&input, plane));
            for solution in check(&input) {
                let bottleneck = longest(&input, solution.pairs());
                prop_assert!(longest(&input, bound_pair(&solution).as_slice()) <= crossing);
                prop_assert!(!matches!(solution.algorithm(), Fifth | FifthViaCrossing) || bottleneck <= optimum);
                prop_assert!(!solution.is_optimal() || bottleneck == optimum);
            }
            let radius = run(&input, Crossing).bottleneck();
            let third = run_within(&input, DiskThird, radius).pairs().len();
            prop_assert!(3 * third >= brute::most_pairs(&input, radius, false));
        }
    }

    #[test]
    fn larger_tied_sets_with_and_without_duplicates(seed: u64) {
        let input = small_tied_set(40, seed);
        check(&input);
        check(&distinct(&input));
    }

    #[test]
    fn grown_trees(seed: u64) {
        check(&grow::anchor_tree(seed));
        check(&crowded_stars(seed));
    }
}

#[test]
fn the_paper_cases_in_every_pose() {
    for pose in support::case_names().iter().flat_map(|name| poses(&case(name))) {
        let [.., grid] = check(&pose);
        assert_eq!(proved(&pose, &Options::default().algorithm(Crossing)).bottleneck(), grid.lower_bound());
        assert!(proved(&pose, &Options::default()).bottleneck() <= grid.bottleneck());
    }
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
        let [_, fifth, via_crossing, ..] = check(&pose);
        assert_eq!([fifth.pairs().len(), via_crossing.pairs().len()], [pose.len().div_ceil(5); 2]);
    }
}

#[test]
fn a_chord_that_leaves_its_tree_raises_the_threshold() {
    // Two 3-stars, 12 apart at a leaf. Every other point is further from a leaf than that.
    let star = [[0.0, 0.0], [10.0, 0.0], [-5.0, 9.0], [-5.0, -9.0]];
    let input: Vec<Point> = star.iter().flat_map(|&[x, y]| [[x, y], [32.0 - x, y]]).collect();
    for pose in poses(&input) {
        let [_, fifth, _, sweep, _] = check(&pose);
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
        let points = PointSet::new(&pose).unwrap();
        let solution = run(&pose, TwoFifths);
        assert!(solution.unmatched().is_empty());
        assert_eq!(solution.pairs().iter().filter(|&&pair| points.distance(pair) > 0.0).count(), 30);
    }
}

#[test]
fn two_singles_that_piles_link_are_not_paired_from_afar() {
    let mut input = vec![[0.0, 0.0], [101.0, 0.0]];
    input.extend((1..=100).flat_map(|step| [[f64::from(step), 0.25]; 2]));
    let [two_fifths, ..] = check(&input);
    assert_eq!((two_fifths.pairs().len(), two_fifths.unmatched()), (100, &[0, 1][..]));
    assert!(two_fifths.bottleneck() <= two_fifths.lower_bound());
}

#[test]
fn every_family() {
    for (family, odd) in Family::ALL.iter().flat_map(|family| [(family, 0), (family, 1)]) {
        check(&family.generate(150 + odd, 4));
        check_against_own_bounds(&family.generate(2000 + odd, 1));
    }
}

#[test]
fn optimal_out_of_time_is_no_smaller_than_disk_tree() {
    for family in Family::ALL {
        let input = family.generate(3000, 2);
        let bound = run(&input, Sweep).lower_bound();
        for radius in [0.2, 0.5, 1.0, 1.001, 2.0].map(|factor| factor * bound) {
            check_optimal_out_of_time(&input, radius, run_within(&input, DiskTree, radius).pairs().len());
        }
    }
}

#[test]
fn an_outlier_that_makes_the_cells_and_the_radius_huge() {
    for family in Family::ALL {
        let mut input = family.generate(4999, 1);
        input.push([3e9, 2e9]);
        let grid = run(&input, Grid);
        assert!(grid.bottleneck() <= 40f64.sqrt() * grid.lower_bound(), "{family:?}");
        assert!(3 * run_within(&input, DiskThird, 1e10).pairs().len() >= 2500, "{family:?}");
    }
}

#[test]
fn threads_change_nothing() {
    for family in [Family::Uniform, Family::Holes, Family::Wheel, Family::Piles] {
        let input = family.generate(20_000, 2);
        let [one, many] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                let solutions = check_against_own_bounds(&input);
                let radius = solutions[0].lower_bound();
                (solutions, [DiskTree, DiskThird].map(|algorithm| run_within(&input, algorithm, radius)))
            })
        });
        assert_eq!(one, many);
    }
}

#[test]
#[ignore = "needs PLANEMATCH_CORPUS"]
fn the_corpus() {
    let sets = corpus::sets().expect("PLANEMATCH_CORPUS names the corpus");
    assert!(!sets.is_empty(), "optima.tsv lists no set");
    for corpus::Set { name, points: input, optimum, crossing } in sets {
        let assert_near = |found: f64, known: f64| assert!((found - known).abs() <= 1e-12 * known, "{name}");
        assert_near(proved(&input, &Options::default()).bottleneck(), optimum);
        assert_near(proved(&input, &Options::default().algorithm(Crossing)).bottleneck(), crossing);

        let radius = crossing * (1.0 + 1e-12);
        let bounds = check_against_own_bounds(&input).map(|solution| solution.lower_bound());
        assert!(bounds.iter().all(|&bound| 0.0 < bound && bound <= radius), "{name}");
        assert_near(bounds[2], crossing);
        assert_near(bounds[4], crossing);

        // At λ× the disk graph has a full matching. So all components but one are even, and an even one has a
        // pair for every six points.
        let [on_tree, third] = [DiskTree, DiskThird].map(|one| run_within(&input, one, radius).pairs().len());
        assert!(6 * on_tree + 1 >= input.len() && 3 * third >= input.len() / 2, "{name}");
        check_optimal_out_of_time(&input, radius, on_tree);
        if input.len() <= 5000 {
            [radius, radius / 2.0].into_iter().for_each(|radius| check_disk_graph(&input, radius));
        }
    }
}
