//! The truth about a result of format 2 on a small set of integer points, from every matching.
//!
//! The coordinates are so small that different lengths round to different floats.

use crate::brute_force::{MAX_POINTS, Point, fits};
use planematch::{Metric, Minimize, Points, Problem, Solution};
use planematch_model::internal::{Positions, joint_pairs, joint_unmatched};

type Pair = [u32; 2];

/// Room for the rounding of a sum, far below the gap that counts as optimal.
const ROUNDING: f64 = 1.0 + 1e-13;

/// Panics unless the pairs and the bounds of `solution` are true. `None` if the points are beyond brute force.
pub fn assert_true(points: &Points, solution: &Solution) -> Option<()> {
    let set = SmallSet::new(points, solution.problem())?;
    let (problem, pairs) = (set.problem, &joint_pairs(solution)[..]);
    let require = |holds: bool, claim: &str| assert!(holds, "false {claim}: {solution:?} on {points:?}");
    let mut listed = [pairs.as_flattened(), &joint_unmatched(solution)].concat();
    listed.sort_unstable();
    require(listed.into_iter().eq(0..set.points.len() as u32), "matching");
    require(set.is_allowed(pairs), "planeness");

    let all = set.matchings();
    if let Some(radius) = problem.radius() {
        // Rounding can only shrink the set of matchings that are certainly within the radius.
        let within =
            all.iter().filter(|it| set.longest(it) * ROUNDING <= radius || set.longest(it) == radius.floor());
        let most = within.filter(|it| set.is_allowed(it)).map(Vec::len).max().unwrap_or(0);
        require(set.longest(pairs) <= radius, "radius");
        require(solution.upper_bound().is_none_or(|bound| bound >= most), "upper bound");
        require(!solution.is_optimal() || pairs.len() >= most, "optimum");
        return Some(());
    }
    let full = all.iter().map(Vec::len).max()?;
    let unpaired = |size: usize| if problem.has_goals() { full - size } else { set.points.len() - 2 * size };
    let is_enough = |it: &[Pair]| it.len() == full || unpaired(it.len()) <= problem.leave_out();
    require(is_enough(pairs), "size");
    let check = |bound: f64, gap: f64, value: &dyn Fn(&[Pair]) -> f64, counts: &dyn Fn(&[Pair]) -> bool| {
        let answers = all.iter().filter(|it| is_enough(it) && counts(it));
        let least = answers.map(|it| value(it)).fold(f64::INFINITY, f64::min);
        require(bound <= least * ROUNDING, "lower bound");
        require(!solution.is_optimal() || value(pairs) * (1.0 - gap) <= least * ROUNDING, "optimum");
    };
    let (bound, is_allowed) = (solution.lower_bound(), &|it: &[Pair]| set.is_allowed(it));
    match problem.minimize() {
        Minimize::Total => check(bound, 1e-9, &|it| set.sum(it, 1), &|_| true),
        Minimize::Squares => check(bound, 1e-9, &|it| set.sum(it, 2), &|_| true),
        _ => check(bound, 0.0, &|it| set.longest(it), is_allowed),
    }
    if let Some(bound) = solution.total_lower_bound() {
        check(bound, 1e-9, &|it| set.sum(it, 1), &|it| set.longest(it) <= set.longest(pairs));
    }
    Some(())
}

struct SmallSet {
    points: Vec<Vec<f64>>,
    starts: Option<usize>,
    problem: Problem,
}

impl SmallSet {
    fn new(points: &Points, problem: Problem) -> Option<Self> {
        let joint = points.joint();
        let all = 0..Some(joint.len()).filter(|&count| count <= MAX_POINTS)? as u32;
        let points: Vec<Vec<f64>> = match joint.positions {
            Positions::Plane(set) => all.map(|at| set.point(at).to_vec()).collect(),
            Positions::Coordinates(set) => all.map(|at| set.point(at)).collect(),
            Positions::Globe(_) => return None,
        };
        let is_small = points.iter().flatten().all(|x| x.fract() == 0.0 && x.abs() < 1e5);
        is_small.then_some(Self { points, starts: joint.starts, problem })
    }

    fn matchings(&self) -> Vec<Vec<Pair>> {
        let count = self.points.len() as u32;
        let mut all: Vec<Vec<Pair>> = vec![vec![]];
        for pair @ [a, b] in (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b])) {
            if self.starts.is_none_or(|starts| (a as usize) < starts && starts <= b as usize) {
                let has_room = |it: &&Vec<Pair>| !it.as_flattened().iter().any(|end| pair.contains(end));
                all.extend(Vec::from_iter(all.iter().filter(has_room).map(|it| [it, &[pair][..]].concat())));
            }
        }
        all
    }

    fn length(&self, pair: Pair) -> f64 {
        let [a, b] = pair.map(|end| &self.points[end as usize]);
        let steps = a.iter().zip(b).map(|(a, b)| (a - b).abs());
        match self.problem.metric() {
            Metric::Manhattan => steps.sum(),
            Metric::Chebyshev => steps.fold(0.0, f64::max),
            _ => steps.map(|step| step * step).sum::<f64>().sqrt(),
        }
    }

    fn longest(&self, pairs: &[Pair]) -> f64 {
        pairs.iter().map(|&pair| self.length(pair)).fold(0.0, f64::max)
    }

    fn sum(&self, pairs: &[Pair], power: i32) -> f64 {
        pairs.iter().map(|&pair| self.length(pair).powi(power)).sum()
    }

    fn is_allowed(&self, pairs: &[Pair]) -> bool {
        if self.problem.allows_crossings() {
            return true;
        }
        let points: Vec<Point> =
            self.points.iter().map(|point| [point[0] as i128, point[1] as i128]).collect();
        let mut segments: Vec<_> = pairs.iter().map(|pair| pair.map(|end| points[end as usize])).collect();
        if self.starts.is_none() {
            return (0..pairs.len()).all(|new| fits(&points, &segments[..new], segments[new]));
        }
        let unpaired = (0..).zip(&points).filter(|(at, _)| !pairs.as_flattened().contains(at));
        segments.extend(unpaired.map(|(_, &point)| [point; 2]));
        (0..segments.len()).all(|new| segments[..new].iter().all(|&old| may_both_move(old, segments[new])))
    }
}

fn may_both_move(first @ [a, b]: [Point; 2], second @ [c, d]: [Point; 2]) -> bool {
    let is_on_line = |point: Point| (b[0] - a[0]) * (point[1] - a[1]) == (b[1] - a[1]) * (point[0] - a[0]);
    // Along one line, points are in the order of their coordinates.
    let is_same_way = a != b && a.cmp(&b) == c.cmp(&d);
    if is_same_way && is_on_line(c) && is_on_line(d) {
        return !(a < c && b > d || a > c && b < d);
    }
    fits(&second, &[second], first) && fits(&first, &[first], second)
}
