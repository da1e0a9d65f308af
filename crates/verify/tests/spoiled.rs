//! Each false claim is refused, and the fault names it.

mod common;

use common::{measured, sorted_pairs};
use num_rational::BigRational;
use planematch_predicates::PointSet;
use planematch_verify::{Algorithm, Certificate, Node, Solution, verify};

fn set(points: &[[i32; 2]]) -> PointSet {
    PointSet::new(points).unwrap()
}

#[track_caller]
fn assert_refused(points: &PointSet, solution: &Solution, words: &str) {
    let message = verify(points, solution).expect_err(words).to_string();
    assert!(message.contains(words), "{message}");
}

fn rectangle() -> PointSet {
    set(&[[0, 0], [4, 0], [4, 3], [0, 3]])
}

fn proved_rectangle() -> Solution {
    let proof = Certificate::new(Some([0, 3]), vec![vec![Node::leaf(vec![], [[0], [1]])]]);
    let solution = measured(&rectangle(), Algorithm::Optimal, vec![[0, 3], [1, 2]]);
    solution.with_lower_bound(3.0).with_certificate(proof).with_optimal(true)
}

#[test]
fn matchings_that_are_not_plane() {
    let refuse = |points: &[[i32; 2]], pairs: &[[u32; 2]], words| {
        let points = set(points);
        assert_refused(&points, &measured(&points, Algorithm::Optimal, pairs.to_vec()), words);
        assert_eq!(verify(&points, &measured(&points, Algorithm::Crossing, pairs.to_vec())), Ok(()));
    };
    refuse(&[[0, 0], [2, 2], [0, 2], [2, 0]], &[[0, 1], [2, 3]], "[0, 1] crosses the pair [2, 3]");
    refuse(&[[0, 0], [0, 2], [0, 1]], &[[0, 1]], "[0, 1] passes through point 2");
    refuse(&[[0, 0], [2, 0], [1, 0], [1, 0]], &[[0, 1], [2, 3]], "[0, 1] passes through point");
    refuse(&[[0, 0], [1, 1], [1, 1], [0, 0]], &[[0, 1], [2, 3]], "overlap");
}

#[test]
fn wrong_counts() {
    let refuse = |pairs: &[[u32; 2]], unmatched: &[u32], words| {
        assert_refused(
            &rectangle(),
            &Solution::new(Algorithm::Optimal, pairs.to_vec(), unmatched.to_vec()),
            words,
        );
    };
    refuse(&[[0, 3], [1, 3]], &[], "point 3 is used twice");
    refuse(&[[0, 3], [1, 1]], &[], "point 1 is used twice");
    refuse(&[[0, 3], [1, 4]], &[], "point 4 does not exist");
    refuse(&[[0, 3]], &[1, 2], "a pair is missing");
    refuse(&[[0, 3]], &[1, 3], "unmatched: point 3 is listed, but");
    refuse(&[[0, 3]], &[1, 1], "point 1 is listed twice");
    refuse(&[[0, 3]], &[], "for 2 points, but the input has 4");
}

#[test]
fn too_few_pairs_for_the_algorithm() {
    use Algorithm::*;
    let points = PointSet::new((0..13).map(|x| [x, 0])).unwrap();
    let pairs = sorted_pairs(&points);
    for (algorithm, promised) in
        [(Sweep, 6), (Grid, 6), (Crossing, 6), (TwoFifths, 5), (Fifth, 3), (FifthViaCrossing, 3)]
    {
        assert_eq!(verify(&points, &measured(&points, algorithm, pairs[..promised].to_vec())), Ok(()));
        assert_refused(
            &points,
            &measured(&points, algorithm, pairs[1..promised].to_vec()),
            "a pair is missing",
        );
    }
}

#[test]
fn false_lengths_and_bounds() {
    let points = rectangle();
    assert_eq!(verify(&points, &proved_rectangle()), Ok(()));
    assert_refused(&points, &proved_rectangle().with_lengths(3.000_000_000_001, 6.0), "bottleneck:");
    assert_refused(&points, &proved_rectangle().with_lengths(f64::NAN, 6.0), "bottleneck:");
    assert_refused(&points, &proved_rectangle().with_lengths(3.0, 6.000_001), "total_length:");
    assert_refused(&points, &proved_rectangle().with_lower_bound(3.000_000_000_001), "lower_bound:");
    assert_refused(&points, &proved_rectangle().with_upper_bound(2), "upper_bound:");
    assert_refused(&set(&[[0, 0], [4, 0], [4, 3], [0, 4]]), &proved_rectangle(), "bottleneck:");
    assert_refused(&set(&[[0, 0], [2, 0], [2, 3], [0, 3]]), &proved_rectangle(), "leaves odd set");

    let longer = measured(&points, Algorithm::Optimal, vec![[0, 1], [2, 3]]);
    assert_refused(&points, &longer.clone().with_lower_bound(3.0), "lower_bound:");
    assert_refused(&points, &longer.clone().with_optimal(true), "optimal:");
    let bounded =
        longer.with_lower_bound(3.0).with_certificate(proved_rectangle().certificate().unwrap().clone());
    assert_eq!(verify(&points, &bounded), Ok(()));
    assert_refused(&points, &bounded.with_optimal(true), "optimal:");
}

#[test]
fn optimal_needs_an_exact_tie_and_a_full_matching() {
    // The two lengths round to the same float.
    let points = PointSet::new([[0.0, 0.0], [1.0, 0.0], [9.0, 0.0], [10.0, 1e-20]]).unwrap();
    let proof = |pair| Certificate::new(Some(pair), vec![vec![Node::leaf(vec![], [[2], [3]])]]);
    let solution =
        measured(&points, Algorithm::Optimal, vec![[0, 1], [2, 3]]).with_lower_bound(1.0).with_optimal(true);
    assert_eq!(verify(&points, &solution.clone().with_certificate(proof([2, 3]))), Ok(()));
    assert_refused(&points, &solution.with_certificate(proof([0, 1])), "optimal:");

    let partial = measured(&points, Algorithm::Fifth, vec![[2, 3]]).with_lower_bound(1.0).with_optimal(true);
    assert_refused(&points, &partial.with_certificate(proof([2, 3])), "a full matching has 2");
}

#[test]
fn false_claims_about_a_radius() {
    let points = rectangle();
    let solution = measured(&points, Algorithm::Optimal, vec![[0, 3]]).with_radius(3.0);
    assert_eq!(verify(&points, &solution.clone().with_upper_bound(2)), Ok(()));
    assert_refused(&points, &solution.clone().with_radius(3f64.next_down()), "radius: the pair [0, 3]");
    assert_refused(&points, &solution.clone().with_radius(f64::NAN), "not a length");
    assert_refused(&points, &solution.clone().with_upper_bound(1), "upper_bound:");
    assert_refused(&points, &solution.clone().with_optimal(true), "optimal:");
    assert_refused(&points, &solution.clone().with_upper_bound(2).with_optimal(true), "optimal:");
    assert_refused(&points, &solution.with_lower_bound(1.0), "lower_bound:");
    assert_refused(&points, &measured(&points, Algorithm::DiskTree, vec![]), "needs a radius");
    assert_refused(&points, &measured(&points, Algorithm::Sweep, vec![]).with_radius(1.0), "takes no radius");
}

#[test]
fn spoiled_leaves() {
    let refuse = |parts, words| {
        assert_refused(
            &rectangle(),
            &proved_rectangle().with_certificate(Certificate::new(Some([0, 3]), parts)),
            words,
        );
    };
    let leaf = |barrier: &[u32], sets: &[&[u32]]| {
        vec![Node::leaf(barrier.to_vec(), sets.iter().map(|set| set.to_vec()))]
    };
    refuse(vec![], "does not rule out");
    refuse(vec![vec![]], "part 0 is empty");
    refuse(vec![leaf(&[], &[&[0], &[1, 2]])], "part 0, node 0: odd set 1 has an even size");
    refuse(vec![leaf(&[], &[&[0], &[]])], "even size");
    refuse(vec![leaf(&[], &[&[0], &[0]])], "point 0 is listed twice");
    refuse(vec![leaf(&[], &[&[0], &[1, 2, 2]])], "point 2 is listed twice");
    refuse(vec![leaf(&[], &[&[0], &[9]])], "point 9 does not exist");
    refuse(vec![leaf(&[2, 3], &[&[0], &[1]])], "prove nothing");
    refuse(
        vec![leaf(&[], &[&[0]]), leaf(&[], &[&[0]])],
        "part 1, node 0: point 0 is also in an odd set of part 0",
    );
}

#[test]
fn an_odd_count_may_leave_one_point_out() {
    let points = set(&[[0, 0], [1, 0], [5, 0]]);
    let proof = Certificate::new(Some([1, 2]), vec![vec![Node::leaf(vec![], [[2]])]]);
    let solution = measured(&points, Algorithm::Optimal, vec![[1, 2]]).with_lower_bound(4.0);
    assert_refused(&points, &solution.with_certificate(proof), "does not rule out");
}

#[test]
fn spoiled_branches() {
    // Every full matching of pairs shorter than [1, 4] has a crossing.
    let points = set(&[[132, 267], [-677, 854], [-132, 32], [253, 453], [62, 162], [-401, -136]]);
    let proof = vec![
        Node::branch([1, 2], [3, 5]),
        Node::branch([0, 1], [3, 5]),
        Node::leaf(vec![], [vec![0, 2, 3, 4, 5], vec![1]]),
        Node::leaf(vec![0], [vec![1], vec![2, 4, 5], vec![3]]),
        Node::branch([0, 1], [3, 4]),
        Node::leaf(vec![2], [vec![0, 3, 4], vec![1], vec![5]]),
        Node::leaf(vec![0, 2], [[1], [3], [4], [5]]),
    ];
    let solution = |algorithm, nodes| {
        measured(&points, algorithm, vec![[0, 3], [1, 4], [2, 5]])
            .with_lower_bound(points.distance([1, 4]))
            .with_certificate(Certificate::new(Some([1, 4]), vec![nodes]))
            .with_optimal(true)
    };
    let refuse = |spoil: fn(&mut Vec<Node>), words| {
        let mut nodes = proof.clone();
        spoil(&mut nodes);
        assert_refused(&points, &solution(Algorithm::Optimal, nodes), words);
    };
    assert_eq!(verify(&points, &solution(Algorithm::Optimal, proof.clone())), Ok(()));
    assert_refused(&points, &solution(Algorithm::Crossing, proof.clone()), "a branch proves nothing");
    refuse(|nodes| nodes.truncate(4), "ends before each branch has both of its cases");
    refuse(|nodes| drop(nodes.remove(0)), "node 3: no branch leads to this node");
    refuse(|nodes| drop(nodes.drain(1..3)), "no branch above bans it");
    refuse(|nodes| nodes.swap(2, 3), "node 2: the pair");
    // The ban on [1, 2] ends with the first subtree of the root.
    refuse(|nodes| nodes[5] = nodes[2].clone(), "node 5: the pair");
    refuse(|nodes| nodes[0] = Node::branch([1, 2], [0, 3]), "node 0: the pair [0, 3] does not cross");
    refuse(|nodes| nodes[4] = Node::branch([0, 1], [3, 6]), "point 6 does not exist");
}

#[test]
fn only_a_plane_matching_avoids_points() {
    // Points 0 and 2 reach each other only through point 1.
    let points = set(&[[0, 0], [1, 0], [2, 0], [1, 5]]);
    let proof = Certificate::new(Some([1, 3]), vec![vec![Node::leaf(vec![1], [[0], [2], [3]])]]);
    let solution = |algorithm| {
        measured(&points, algorithm, vec![[0, 1], [2, 3]])
            .with_lower_bound(5.0)
            .with_certificate(proof.clone())
    };
    assert_eq!(verify(&points, &solution(Algorithm::Optimal)), Ok(()));
    assert_refused(&points, &solution(Algorithm::Crossing), "the pair [0, 2] leaves odd set 0");
}

#[test]
fn rounded_lengths_are_measured_from_the_exact_length() {
    let exact = |value: f64| BigRational::from_float(value).unwrap();
    let [least, most] = [-4.0, 4.0].map(|steps| exact(1.0 + steps * f64::EPSILON).pow(2));
    let mut random = fastrand::Rng::with_seed(1);
    for scale in [1.0, 1e-200, 1e200].repeat(10) {
        let [x, y] = [random.f64() * scale, -random.f64() * scale];
        let points = PointSet::new([[x, 0.0], [0.0, y]]).unwrap();
        let squared = exact(x).pow(2) + exact(y).pow(2);
        let rounded = points.distance([0, 1]);
        for claimed in (-9..=9).map(|steps| f64::from_bits(rounded.to_bits().wrapping_add_signed(steps))) {
            let is_near = (&squared * &least..=&squared * &most).contains(&exact(claimed).pow(2));
            let solution =
                Solution::new(Algorithm::Sweep, vec![[0, 1]], vec![]).with_lengths(claimed, rounded);
            assert_eq!(verify(&points, &solution).is_ok(), is_near, "{claimed:e} for ({x:e}, {y:e})");
        }
    }
}

#[test]
fn a_subnormal_length_is_still_positive() {
    let tiny = 5e-324;
    let points = PointSet::new([[0.0, 0.0], [tiny, tiny]]).unwrap();
    let proof = Certificate::new(Some([0, 1]), vec![vec![Node::leaf(vec![], [[0], [1]])]]);
    let solution =
        measured(&points, Algorithm::Optimal, vec![[0, 1]]).with_certificate(proof).with_lower_bound(tiny);
    assert_eq!(verify(&points, &solution), Ok(()));
    for claimed in [-tiny, 0.0] {
        assert_refused(&points, &solution.clone().with_lengths(claimed, tiny), "bottleneck: ");
        assert_refused(&points, &solution.clone().with_lengths(tiny, claimed), "total_length: ");
        assert_refused(&points, &solution.clone().with_lower_bound(claimed), "lower_bound: ");
    }
    assert_refused(&points, &solution.with_lengths(6.0 * tiny, tiny), "bottleneck: ");
}

#[test]
fn a_bound_pair_of_one_point_is_a_bound_of_zero() {
    let solution =
        proved_rectangle().with_certificate(Certificate::new(Some([1, 1]), vec![])).with_optimal(false);
    assert_refused(&rectangle(), &solution, "lower_bound: ");
    assert_eq!(verify(&rectangle(), &solution.with_lower_bound(0.0)), Ok(()));
}
