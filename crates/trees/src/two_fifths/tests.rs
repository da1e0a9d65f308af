//! Every branch is reached by a named set, in every pose, and by grown trees.

use super::Case::{self, *};
use super::{Matcher, two_fifths_matching};
use crate::support::{self, assert_plane, case, grow, longest_squared, mirrored, turns};
use planematch_delaunay::{Forest, PointSet, SpanningTree, Triangulation};
use planematch_families::{Family, small_tied_set};
use planematch_predicates::{Point, compare_positions, segments_cross};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeSet;

/// Checks all that is promised. Returns the pairs and the branches taken.
fn check(forest: &Forest) -> (Vec<[u32; 2]>, BTreeSet<Case>) {
    let (points, mut reached) = (forest.points(), BTreeSet::new());
    let pairs = Matcher::run(forest, |case| _ = reached.insert(case));
    assert_eq!(two_fifths_matching(forest).as_ref(), Ok(&pairs));
    assert_plane(points, &pairs);
    let mut sizes = vec![0; forest.trees().len()];
    pairs.iter().for_each(|pair| sizes[forest.tree_of(pair[0])] += 1);
    assert!(forest.trees().zip(sizes).all(|(tree, size)| 5 * size >= 4 * (tree.len() / 2)));
    let (longest, unit) = (longest_squared(points, &pairs), longest_squared(points, forest.edges()));
    assert!(support::within_root_2_plus_root_3(&longest, &unit));
    (pairs, reached)
}

/// Triangulating in the given numbering makes the rows' order settle ties between trees.
fn check_whole_tree(coordinates: &[Point]) -> (Vec<[u32; 2]>, BTreeSet<Case>) {
    let points = PointSet::new(coordinates).unwrap();
    check(&SpanningTree::from_triangulation(&Triangulation::new(&points)).forest())
}

/// Where several moves are open, the one made depends on the root. So each point of the pose is made the
/// root in turn, and one of these runs must take all of `cases`.
fn assert_reached(mut pose: Vec<Point>, cases: &[Case]) {
    let runs: Vec<_> = (0..pose.len())
        .map(|_| {
            pose.rotate_left(1);
            check_whole_tree(&pose).1
        })
        .collect();
    assert!(runs.iter().any(|run| cases.iter().all(|case| run.contains(case))), "{pose:?} gives {runs:?}");
}

macro_rules! reaches {
    ($($test:ident: $file:literal => $($case:expr),+;)*) => {$(
        #[test]
        fn $test() {
            support::poses(&case($file)).into_iter().for_each(|pose| assert_reached(pose, &[$($case),+]));
        }
    )*};
}

reaches! {
    step_1_k1: "alg1-line10" => StepOne(1);
    step_1_k2: "step1-k4" => StepOne(2);
    step_1_k3: "step1-k3" => StepOne(3);
    step_1_k4: "step1-k4" => StepOne(4);
    step_2_k1_l0: "step2-k1-l0" => StepTwo(1, 0);
    step_2_k1_l1: "step2-k1-l1" => StepTwo(1, 1);
    step_2_k1_l2: "step2-k1-l2" => StepTwo(1, 2);
    step_2_k1_l2_far_leaves: "step2-k1-l2-ii" => StepTwo(1, 2), FarLeaves;
    step_2_k1_l3: "step2-k1-l3" => StepTwo(1, 3);
    step_2_k2_l0: "step2-k2-l0" => StepTwo(2, 0);
    step_2_k2_l1: "step2-k2-l1" => StepTwo(2, 1);
    step_2_k2_l2: "step2-k2-l2" => StepTwo(2, 2);
    step_2_k3_l0: "step2-k3-l0" => StepTwo(3, 0);
    step_2_k3_l1: "step2-k3-l1" => StepTwo(3, 1);
    step_2_k4_l0: "step2-k4-l0" => StepTwo(4, 0), Pentagon;
    base_b_k2_l0: "b-k2-l0" => BaseB(2, 0);
    base_b_k2_l1: "b-k2-l1" => BaseB(2, 1);
    base_b_k2_l2: "b-k2-l2" => BaseB(2, 2);
    base_b_k2_l3: "b-k2-l3" => BaseB(2, 3);
    base_b_k3_l0: "b-k3-l0" => BaseB(3, 0);
    base_b_k3_l1: "b-k3-l1" => BaseB(3, 1);
    base_b_k3_l2: "b-k3-l2" => BaseB(3, 2);
    base_b_k4_l0: "b-k4-l0" => BaseB(4, 0), Pentagon;
    base_b_k4_l1: "b-k4-l1" => BaseB(4, 1), Pentagon;
    base_b_k5_l0: "b-k5-l0" => BaseB(5, 0), Pentagon;
    base_a_edge: "a-t2-edge" => BaseA(2);
    base_a_path_of_4: "a-t4-path" => BaseA(4), Tail;
    base_a_star_of_4: "a-t4-star" => BaseA(4), Star;
    base_a_star_with_opposite_leaves: "a-t4-star-straight" => BaseA(4), Star;
    base_a_fork_of_5: "a-t5-fork" => BaseA(5);
    base_a_after_the_second_skeleton_loses_3: "second-skeleton-loses-3" => StepTwo(1, 1), BaseA(5);
    base_a_path_of_6: "a-t6-path" => BaseA(6), Tail;
    base_a_star_of_6: "a-t6-star" => BaseA(6), Star;
    base_a_legs_1_1_3: "a-t6-legs113" => BaseA(6), Tail, Star;
    base_a_legs_1_2_2: "a-t6-legs122" => BaseA(6), Tail;
    base_a_legs_1_1_1_2: "a-t6-legs1112" => BaseA(6), Tail, Star;
    base_a_no_anchor: "a-t6-double-0anchors" => BaseA(6), DoubleStar;
    base_a_one_anchor: "a-t6-double-1anchors" => BaseA(6), DoubleStar;
}

/// For branches that have a handedness: every turn of `file` takes `expected`, every turn of its mirror image
/// takes `mirror_case`.
fn assert_handed(file: &str, expected: Case, mirror_case: Case) {
    turns(&case(file)).for_each(|pose| assert_reached(pose, &[expected]));
    turns(&mirrored(&case(file))).for_each(|pose| assert_reached(pose, &[mirror_case]));
}

#[test]
fn step_2_k1_l2_close_leaf_after() {
    assert_handed("step2-k1-l2-i-after", CloseLeafAfter, CloseLeafBefore);
}

#[test]
fn step_2_k1_l2_close_leaf_before() {
    assert_handed("step2-k1-l2-i-before", CloseLeafBefore, CloseLeafAfter);
}

#[test]
fn step_2_k2_l1_previous_anchor() {
    assert_handed("step2-k2-l1-previous", PreviousAnchor, NextAnchor);
}

#[test]
fn step_2_k2_l1_next_anchor() {
    assert_handed("step2-k2-l1-next", NextAnchor, PreviousAnchor);
}

#[test]
fn base_a_two_anchors_by_a() {
    assert_handed("a-t6-double-2anchors-a", TwoAnchorsByA, TwoAnchorsByA);
}

#[test]
fn base_a_two_anchors_by_b() {
    assert_handed("a-t6-double-2anchors-b", TwoAnchorsByB, TwoAnchorsByA);
}

#[test]
fn a_straight_angle_makes_an_anchor() {
    for pose in support::poses(&case("straight-anchor")) {
        let (_, reached) = check_whole_tree(&pose);
        assert!(reached.iter().any(|case| matches!(case, StepTwo(..) | BaseB(..))), "{reached:?}");
    }
}

#[test]
fn step_1_resumes_after_step_2() {
    for pose in support::poses(&case("step2-k1-l3")) {
        let (points, mut taken) = (PointSet::new(pose).unwrap(), Vec::new());
        Matcher::run(&SpanningTree::new(&points).forest(), |case| taken.push(case));
        let mut from_step_2 = taken.iter().skip_while(|case| !matches!(case, StepTwo(..)));
        assert!(from_step_2.any(|case| matches!(case, StepOne(_))), "{taken:?}");
    }
}

#[test]
fn a_chord_may_cross_the_edge_that_leads_on() {
    for file in ["step2-k1-l2-over-wy", "step2-k2-l1-over-wy", "step2-k3-l1-over-wy"] {
        let crosses_inner_edge = |pose: Vec<Point>| {
            let points = PointSet::new(pose).unwrap();
            let tree = SpanningTree::new(&points);
            let forest = tree.forest();
            let leads_on = |edge: &&[u32; 2]| {
                edge.iter().all(|&end| {
                    forest.neighbors(end).iter().filter(|&&next| forest.neighbors(next).len() > 1).count() > 1
                })
            };
            let (pairs, _) = check(&forest);
            let is_crossed =
                |&edge| pairs.iter().any(|&pair| segments_cross(points.segment(pair), points.segment(edge)));
            forest.edges().iter().filter(leads_on).any(is_crossed)
        };
        assert!(support::poses(&case(file)).into_iter().any(crosses_inner_edge), "{file}");
    }
}

#[test]
fn the_size_bound_is_tight() {
    assert_eq!(check_whole_tree(&case("b-k3-l0")).0.len(), 4);
}

#[test]
fn every_case_at_every_threshold() {
    let names = support::case_names();
    assert_eq!(names.len(), 55);
    for pose in names.iter().flat_map(|name| support::poses(&case(name))) {
        let points = PointSet::new(pose).unwrap();
        let tree = SpanningTree::new(&points);
        (0..points.len()).for_each(|count| _ = check(&tree.forest_of_shortest(count)));
    }
}

#[test]
fn grown_trees_reach_every_branch() {
    let mut reached = BTreeSet::new();
    for seed in 0..12_000 {
        reached.extend(check_whole_tree(&grow::anchor_tree(seed)).1);
    }
    for seed in 0..300 {
        reached.extend(check_whole_tree(&grow::star_tree(1 + seed as usize % 7, seed)).1);
    }
    let mut expected =
        BTreeSet::from([CloseLeafAfter, CloseLeafBefore, FarLeaves, PreviousAnchor, NextAnchor]);
    expected.extend([Pentagon, Tail, Star, DoubleStar, TwoAnchorsByA, TwoAnchorsByB]);
    expected.extend((1..=4).map(StepOne).chain((2..=6).map(BaseA)));
    expected.extend((1..=4).flat_map(|k| (0..=4 - k).map(move |l| StepTwo(k, l))));
    expected.extend((2..=5).flat_map(|k| (0..=5 - k).map(move |l| BaseB(k, l))));
    assert_eq!(Vec::from_iter(expected.symmetric_difference(&reached)), [&Tail; 0]);
}

fn distinct(mut points: Vec<Point>) -> PointSet {
    points.sort_by(|&a, &b| compare_positions(a, b));
    points.dedup();
    PointSet::new(points).unwrap()
}

#[test]
fn every_family() {
    for family in Family::ALL {
        check(&SpanningTree::new(&distinct(family.generate(1000, 4))).even_forest());
    }
}

#[test]
fn coincident_points_are_named() {
    let points = PointSet::new([[0, 0], [5, 1], [2, 2], [5, 1]]).unwrap();
    let error = two_fifths_matching(&SpanningTree::new(&points).even_forest()).unwrap_err();
    assert_eq!(error.pair(), [1, 3]);
    assert_eq!(error.to_string(), "points 1 and 3 coincide, but must be distinct");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn tied_sets(seed: u64) {
        let points = distinct(small_tied_set(60, seed));
        let tree = SpanningTree::new(&points);
        check(&tree.even_forest());
        check(&tree.forest());
    }
}
