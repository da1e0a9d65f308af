//! Inputs on which a quadratic checker would not finish, and a recursive one would overflow its stack.

mod common;

use common::{measured, sorted_pairs};
use planematch_families::Family;
use planematch_predicates::PointSet;
use planematch_verify::{Algorithm, Certificate, Node, verify};

const COUNT: u32 = 100_000;

/// Checks that `parts` prove exactly `unmatched` points unmatched.
fn assert_proves(points: &PointSet, radius: f64, parts: Vec<Vec<Node>>, unmatched: u32) {
    let most_pairs = (points.len() - unmatched as usize) / 2;
    let solution = measured(points, Algorithm::Optimal, Vec::new())
        .with_radius(radius)
        .with_certificate(Certificate::new(None, parts));
    assert_eq!(verify(points, &solution.clone().with_upper_bound(most_pairs)), Ok(()));
    assert_eq!(
        verify(points, &solution.with_upper_bound(most_pairs - 1)).unwrap_err().field(),
        "upper_bound"
    );
}

#[test]
fn many_long_parallel_segments() {
    let ends = (0..COUNT / 2).map(f64::from).flat_map(|i| [[i, i], [i + 1e6, i - 1e6]]);
    let points = PointSet::new(ends).unwrap();
    let mut pairs: Vec<_> = (0..COUNT / 2).map(|i| [2 * i, 2 * i + 1]).collect();
    assert_eq!(verify(&points, &measured(&points, Algorithm::Optimal, pairs.clone())), Ok(()));
    pairs.as_flattened_mut().swap(7001, 7003);
    let fault = verify(&points, &measured(&points, Algorithm::Optimal, pairs)).unwrap_err();
    assert!(fault.to_string().contains("crosses"), "{fault}");
}

#[test]
fn one_fault_among_short_pairs_is_found_at_any_height() {
    let rungs = || (0..10_000).flat_map(|y| [[0, 4 * y], [4, 4 * y]]);
    for y in (0..40_000).step_by(1996) {
        for (intruder, cause) in
            [([[2, y - 1], [2, y + 1]], "crosses"), ([[2, y - 1], [2, y]], "passes through")]
        {
            let points = PointSet::new(rungs().chain(intruder)).unwrap();
            let pairs = (0..=10_000).map(|i| [2 * i, 2 * i + 1]).collect();
            let fault = verify(&points, &measured(&points, Algorithm::Optimal, pairs)).unwrap_err();
            assert!(fault.to_string().contains(cause), "{fault}");
        }
    }
}

#[test]
fn two_huge_odd_sets_under_a_huge_bound() {
    let half = COUNT / 2 + 1;
    let cloud = Family::Uniform.generate(half as usize, 1);
    let points =
        PointSet::new([0.0, 10.0].iter().flat_map(|dx| cloud.iter().map(move |[x, y]| [x + dx, *y])));
    assert_proves(&points.unwrap(), 9.0, vec![vec![Node::leaf(vec![], [0..half, half..2 * half])]], 2);
}

#[test]
fn piles_exactly_the_bound_apart() {
    let half = COUNT / 2 + 1;
    let points = PointSet::new((0..2 * half).map(|i| if i < half { [0, 0] } else { [3, 4] })).unwrap();
    let proof = Certificate::new(Some([0, half]), vec![vec![Node::leaf(vec![], [0..half, half..2 * half])]]);
    let solution = measured(&points, Algorithm::Optimal, sorted_pairs(&points)).with_lower_bound(5.0);
    assert_eq!(verify(&points, &solution.with_certificate(proof).with_optimal(true)), Ok(()));
}

#[test]
fn piles_that_a_barrier_point_hides_from_each_other() {
    let half = COUNT / 2 + 1;
    let xs = (0..2 * half).map(|i| if i < half { 0 } else { 2 }).chain([1]);
    let points = PointSet::new(xs.map(|x| [x, x])).unwrap();
    assert_proves(&points, 5.0, vec![vec![Node::leaf(vec![2 * half], [0..half, half..2 * half])]], 1);
}

#[test]
fn a_checkerboard_of_single_points() {
    let side = 447;
    let points = PointSet::new((0..side * side).map(|i| [i % side, i / side])).unwrap();
    let leaf = Node::leaf((1..side * side).step_by(2).collect(), (0..side * side).step_by(2).map(|i| [i]));
    assert_proves(&points, 1.0, vec![vec![leaf]], 1);
}

/// Crosses along a row. Within a radius of 4, the sticks [0, 1] and [2, 3] of each are allowed.
fn crosses() -> PointSet {
    let cross = |i: u32| [[0, 2], [4, 2], [2, 0], [2, 4]].map(|[x, y]| [x + 20 * i, y]);
    PointSet::new((0..COUNT / 4).flat_map(cross).chain([[0, 100]])).unwrap()
}

#[test]
fn many_small_parts() {
    let parts = (0..COUNT / 2).map(|point| vec![Node::leaf(vec![], [[point]])]);
    assert_proves(&crosses(), 1.0, parts.collect(), COUNT / 2);
}

#[test]
fn small_leaves_under_a_deep_stack_of_branches() {
    // Each first case branches again, so the deepest leaf relies on a ban 50,000 levels up.
    let firsts = || (0..COUNT).step_by(4);
    let branches = firsts().map(|p| Node::branch([p, p + 1], [p + 2, p + 3]));
    let leaf_without =
        |[a, b]: [u32; 2], barrier: [u32; 2]| Node::leaf(barrier.to_vec(), [[a], [b], [COUNT]]);
    let deepest = leaf_without([0, 1], [2, 3]);
    let second_cases = firsts().rev().map(|p| leaf_without([p + 2, p + 3], [p, p + 1]));
    assert_proves(&crosses(), 4.0, vec![branches.chain([deepest]).chain(second_cases).collect()], 1);
}
