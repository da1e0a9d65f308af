//! The best answer to any problem, from a list of all matchings. The checker says which are plane.

use planematch::{Algorithm, Minimize, Points, Problem, Solution, verify_points};

pub struct Matching {
    pub size: usize,
    pub longest: f64,
    pub total: f64,
    pub squares: f64,
    is_plane: bool,
}

/// With one set, `counts` are added up.
pub fn all_matchings(points: &Points, counts: [usize; 2]) -> Vec<Matching> {
    let (setting, count) = (points.problem(), (counts[0] + counts[1]) as u32);
    let starts = if setting.has_goals() { counts[0] as u32 } else { count };
    let first_goal = if setting.has_goals() { starts } else { 0 };
    let mut lists: Vec<Vec<[u32; 2]>> = vec![vec![]];
    for pair in (0..starts).flat_map(|a| (first_goal.max(a + 1)..count).map(move |b| [a, b])) {
        let has_room = |list: &&Vec<[u32; 2]>| list.as_flattened().iter().all(|end| !pair.contains(end));
        lists.extend(Vec::from_iter(lists.iter().filter(has_room).map(|list| [list, &[pair][..]].concat())));
    }
    let measure = |list: Vec<[u32; 2]>| {
        let free = |range: std::ops::Range<u32>| {
            range
                .clone()
                .filter(|point| !list.as_flattened().contains(point))
                .map(|point| point - range.start)
                .collect()
        };
        let pairs: Vec<_> = list.iter().map(|&[a, b]| [a, b - first_goal]).collect();
        let lengths = || pairs.iter().map(|&pair| points.distance(pair));
        let (longest, total) = (lengths().fold(0.0, f64::max), lengths().sum());
        let unmatched = [free(0..starts), free(starts..count)];
        let bare =
            Solution::answering(setting.with_radius(1e9), Algorithm::Optimal, pairs.clone(), unmatched);
        let verdict = verify_points(points, &bare.with_lengths(longest, total));
        let is_plane = verdict.inspect_err(|fault| assert_eq!(fault.field(), "pairs", "{fault}")).is_ok();
        Matching { size: pairs.len(), longest, total, squares: lengths().map(|x| x * x).sum(), is_plane }
    };
    lists.into_iter().map(measure).collect()
}

pub fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 2e-9 * a.max(b)
}

/// Compares a result that was not cut short with the best of `all`.
pub fn compare(all: &[Matching], problem: Problem, solution: &Solution) -> Result<(), String> {
    let require = |holds: bool, what: &str| if holds { Ok(()) } else { Err(what.to_string()) };
    let allowed = || all.iter().filter(|matching| matching.is_plane || problem.allows_crossings());
    let most_within =
        |limit: f64| allowed().filter(|it| it.longest <= limit).map(|it| it.size).max().unwrap();
    let size = solution.pairs().len();
    if let Some(radius) = problem.radius() {
        return require(size == most_within(radius) && solution.is_optimal(), "the most pairs");
    }
    let (full, count) = (most_within(f64::INFINITY), solution.points());
    let unpaired = |size: usize| if problem.has_goals() { full - size } else { count - 2 * size };
    let is_enough =
        |matching: &&Matching| matching.size == full || unpaired(matching.size) <= problem.leave_out();
    let least =
        |value: fn(&Matching) -> f64| allowed().filter(is_enough).map(value).fold(f64::INFINITY, f64::min);
    let best = match problem.minimize() {
        Minimize::Total => least(|matching| matching.total),
        Minimize::Squares => least(|matching| matching.squares),
        _ => least(|matching| matching.longest),
    };
    require(
        is_near(solution.value(), best) && is_near(solution.lower_bound(), best),
        "the value and its bound",
    )?;
    // Rounded lengths cannot tell a tie on the globe from a near-tie.
    let [surely, perhaps] = [1.0 - 1e-12, 1.0 + 1e-12].map(|factor| best * factor);
    let surely = if problem.is_on_sphere() { surely } else { perhaps };
    if problem.leave_out() > 0 {
        require((most_within(surely)..=most_within(perhaps)).contains(&size), "as many pairs as it allows")?;
    }
    let Some(bound) = solution.total_lower_bound() else { return require(solution.is_optimal(), "a proof") };
    let least_total = |limit: f64| {
        let within = all.iter().filter(|matching| matching.size == full && matching.longest <= limit);
        within.map(|matching| matching.total).fold(f64::INFINITY, f64::min)
    };
    require(
        bound >= least_total(perhaps) * (1.0 - 2e-9) && bound <= least_total(surely),
        "the total's bound",
    )?;
    require(
        solution.is_optimal() == is_near(bound, solution.total_length()),
        "optimal just if the gap is closed",
    )?;
    require(solution.is_optimal() || !problem.allows_crossings(), "both proofs")
}
