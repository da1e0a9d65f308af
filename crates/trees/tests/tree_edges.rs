//! PlaneMatching and its two-step form.

mod support;

use petgraph::graph::UnGraph;
use planematch_delaunay::{Forest, Length, PointSet, SpanningTree};
use planematch_families::small_tied_set;
use planematch_trees::{plane_matching, two_step_matching};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeSet;
use support::{assert_plane, case, case_names, grow, poses};

fn is_edge(forest: &Forest, [a, b]: [u32; 2]) -> bool {
    forest.neighbors(a).contains(&b)
}

/// Each leaf with the nearest point other than its neighbour, where that lies in the same tree.
fn all_chords(forest: &Forest) -> Vec<[u32; 2]> {
    let all = 0..forest.points().len() as u32;
    let chord = |p: u32| {
        let [v] = *forest.neighbors(p) else { return None };
        let others = all.clone().filter(|&other| other != p && other != v);
        others.map(|other| [p, other]).min_by_key(|&pair| Length::of(forest.points().segment(pair)))
    };
    all.clone().filter_map(chord).filter(|&[p, other]| forest.tree_of(p) == forest.tree_of(other)).collect()
}

fn check_two_steps(forest: &Forest, chords: &[[u32; 2]]) -> Vec<[u32; 2]> {
    let pairs = two_step_matching(forest, chords);
    assert_plane(forest.points(), &pairs);
    for (number, tree) in forest.trees().enumerate() {
        let own = || pairs.iter().filter(|pair| pair.iter().all(|&end| forest.tree_of(end) == number));
        assert!(5 * own().count() >= tree.len() - tree.len() % 2);
        assert!(own().filter(|&&pair| !is_edge(forest, pair)).count() <= 1);
    }
    pairs
}

/// Returns the sizes after Step 1 and after Step 2.
fn check(forest: &Forest) -> [usize; 2] {
    let pairs = plane_matching(forest);
    assert_plane(forest.points(), &pairs);
    assert!(pairs.iter().all(|&pair| is_edge(forest, pair)));
    let graph = UnGraph::<(), ()>::from_edges(forest.edges().iter().map(|&[a, b]| (a, b)));
    assert_eq!(pairs.len(), petgraph::algo::maximum_matching(&graph).len());
    assert!(5 * pairs.len() >= forest.edges().len());

    let improved = check_two_steps(forest, &[]);
    let longest =
        |pairs: &[[u32; 2]]| pairs.iter().map(|&pair| forest.points().distance(pair)).fold(0.0, f64::max);
    assert!(longest(&improved) <= 1.29 * longest(forest.edges()));
    [pairs.len(), improved.len()]
}

/// Runs Step 2 on every chord of a tree of 5-stars. Returns the degrees that p' had.
fn check_every_chord(forest: &Forest) -> BTreeSet<usize> {
    let degree = |chord: [u32; 2]| {
        assert!(check_two_steps(forest, &[chord]).contains(&chord));
        forest.neighbors(chord[1]).len()
    };
    all_chords(forest).into_iter().map(degree).collect()
}

macro_rules! step_two_cases {
    ($($test:ident: $file:literal, $sizes:expr, $degree:literal;)*) => {$(
        #[test]
        fn $test() {
            for pose in poses(&case($file)) {
                let points = PointSet::new(pose).unwrap();
                let tree = SpanningTree::new(&points);
                assert_eq!(check(&tree.forest()), $sizes);
                assert!(check_every_chord(&tree.forest()).contains(&$degree));
            }
        }
    )*};
}

step_two_cases! {
    one_star: "fifth-star6", [1, 2], 1;
    chain_of_three_stars: "fifth-chain16", [3, 4], 1;
    chain_of_five_stars: "fifth-chain26", [5, 6], 1;
    chord_to_a_point_of_degree_2: "fifth-chord-degree2", [3, 4], 2;
    chord_to_a_point_of_degree_3: "fifth-chord-degree3", [3, 4], 3;
    leaves_in_line_with_a_centre: "fifth-crossing-edge-through-centre", [3, 4], 1;
}

#[test]
fn the_bound_of_step_one_is_tight() {
    let points = PointSet::new(case("disk-radius100-matching4-of-21")).unwrap();
    assert_eq!(check(&SpanningTree::new(&points).forest_within(100.0)), [4, 4]);
}

#[test]
fn every_case_at_every_threshold() {
    for name in case_names() {
        for pose in poses(&case(&name)) {
            let points = PointSet::new(pose).unwrap();
            let tree = SpanningTree::new(&points);
            (0..points.len()).for_each(|count| _ = check(&tree.forest_of_shortest(count)));
        }
    }
}

#[test]
fn grown_stars_need_step_two() {
    let (mut degrees, mut sizes) = (BTreeSet::new(), BTreeSet::new());
    for seed in 0..1500 {
        let points = PointSet::new(grow::star_tree(1 + seed as usize % 7, seed)).unwrap();
        let tree = SpanningTree::new(&points);
        let (stars, is_even) = (points.len() / 5, points.len().is_multiple_of(2));
        assert_eq!(check(&tree.forest()), [stars, stars + usize::from(is_even)]);
        if is_even {
            degrees.extend(check_every_chord(&tree.forest()));
            sizes.insert(points.len());
        }
        check(&tree.forest_of_shortest(seed as usize % points.len()));
    }
    assert!(degrees.is_superset(&[1, 2, 3].into()), "{degrees:?}");
    assert_eq!(sizes, [6, 16, 26, 36].into());
}

#[test]
fn a_pair_that_cannot_be_a_chord_is_ignored() {
    let mut coordinates = case("fifth-star6");
    coordinates.push([1e4, 1e4]);
    let points = PointSet::new(coordinates).unwrap();
    let tree = SpanningTree::new(&points);
    let forest = tree.even_forest();
    let centre = (0..6).find(|&point| forest.neighbors(point).len() == 5).unwrap();
    let leaf = forest.neighbors(centre)[0];
    let expected = two_step_matching(&forest, &[]);
    for chord in [[leaf, 6], [centre, leaf], [leaf, centre], [leaf, leaf]] {
        assert_eq!(two_step_matching(&forest, &[chord]), expected);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn tied_sets_with_duplicates(seed: u64, count in 0..40usize) {
        let points = PointSet::new(small_tied_set(30, seed)).unwrap();
        check(&SpanningTree::new(&points).forest_of_shortest(count));
    }

    #[test]
    fn stars_with_a_doubled_point(seed: u64, stars in 1..4usize, doubled: prop::sample::Index) {
        let mut coordinates = grow::star_tree(stars, seed);
        coordinates.push(*doubled.get(&coordinates));
        coordinates.swap_remove(seed as usize % coordinates.len());
        let points = PointSet::new(coordinates).unwrap();
        check(&SpanningTree::new(&points).forest());
    }
}
