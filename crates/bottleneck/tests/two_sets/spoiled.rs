//! False claims about two sets, each of which the checker must refuse for its own reason.

use super::flat;
use planematch_model::{Algorithm, Certificate, Node, Points, Problem, Solution};
use planematch_verify::verify_points;

fn claim(points: &Points, problem: Problem, pairs: &[[u32; 2]], unmatched: [Vec<u32>; 2]) -> Solution {
    let lengths = || pairs.iter().map(|&pair| points.distance(pair));
    Solution::answering(problem.with_goals(true), Algorithm::Optimal, pairs.to_vec(), unmatched)
        .with_lengths(lengths().fold(0.0, f64::max), lengths().sum())
}

fn assert_verdict(points: &Points, solution: &Solution, reason: &str) {
    let verdict = verify_points(points, solution).map_or_else(|fault| fault.to_string(), |()| "holds".into());
    assert!(verdict.contains(reason), "{verdict}, and not: {reason}");
}

#[test]
fn moves_on_one_line_must_make_a_convoy() {
    let cases: [(&[f64], &[f64], &str); 7] = [
        (&[0.0, 1.0], &[2.0, 3.0], "holds"),
        (&[0.0, 0.0], &[2.0, 3.0], "holds"),
        (&[0.0, 1.0], &[3.0, 2.0], "lies inside"),
        (&[0.0, 3.0], &[2.0, 1.0], "head-on"),
        (&[0.0, 2.0], &[2.0, 0.0], "head-on"),
        (&[0.0, 1.0], &[2.0, 1.0], "passes through"),
        (&[0.0, 5.0], &[2.0, 6.0, 1.0], "passes through"),
    ];
    for (starts, goals, reason) in cases {
        let points = flat([starts, goals].map(|set| set.iter().map(|&x| [x, 2.0 * x]).collect()));
        let spare = [vec![], (2..goals.len() as u32).collect()];
        assert_verdict(&points, &claim(&points, Problem::default(), &[[0, 0], [1, 1]], spare), reason);
    }
}

#[test]
fn a_proof_must_cover_every_case() {
    // Only the moves [0, 2], [1, 3] and [1, 2] are shorter than [0, 3], and the first two cross.
    let points = flat([vec![[0.0, 0.0], [9.0, -1.0]], vec![[10.0, 0.0], [9.0, 7.0]]]);
    let leaf = |barrier: &[u32], rows: &[u32]| Node::leaf(barrier.to_vec(), rows.iter().map(|&row| [row]));
    let (branch, without, with) = (Node::branch([0, 2], [1, 3]), leaf(&[], &[0]), leaf(&[], &[1]));
    let plane = Problem::default();
    let cases = [
        (plane, vec![branch.clone(), without.clone(), with.clone()], "holds"),
        (plane, vec![branch.clone(), with.clone(), with.clone()], "leaves odd set"),
        (plane, vec![branch.clone(), without.clone(), without.clone()], "leaves odd set"),
        (plane.with_crossings(true), vec![branch.clone(), without.clone(), with.clone()], "may cross"),
        (plane.with_leave_out(1), vec![branch, without.clone(), with.clone()], "certificate"),
        (plane, vec![Node::branch([2, 0], [1, 3]), without.clone(), with.clone()], "not a start"),
        (plane, vec![Node::branch([0, 2], [1, 2]), without, with], "does not conflict with"),
        (plane, vec![leaf(&[2], &[0, 1])], "leaves odd set"),
        (plane, vec![leaf(&[2], &[0, 0])], "listed twice"),
        (plane, vec![leaf(&[1], &[2, 3])], "not a single point of the smaller"),
        (plane, vec![leaf(&[1], &[0, 1])], "barrier is in the smaller"),
        (plane, vec![leaf(&[9], &[0, 1])], "does not exist"),
        (plane, vec![Node::leaf(vec![], [[0, 1, 2]])], "not a single point"),
    ];
    for (problem, nodes, reason) in cases {
        let solution = claim(&points, problem, &[[0, 1], [1, 0]], Default::default())
            .with_lower_bound(points.distance([0, 1]))
            .with_certificate(Certificate::new(Some([0, 3]), vec![nodes]));
        assert_verdict(&points, &solution.with_optimal(true), reason);
    }
}
