//! A problem, and what is proved of an answer to it, in plain words.

use planematch::{Metric, Minimize, Solution};
use planematch_io::Dataset;

/// Who is paired, whether pairs may cross, and what counts as best.
pub fn problem(dataset: &Dataset, solution: &Solution) -> String {
    let problem = solution.problem();
    let mut task = match (problem.radius(), solution.goals(), problem.leave_out()) {
        (Some(radius), None, _) => format!("pair points within a radius of {}", given(dataset, radius)),
        (Some(radius), ..) => format!("pair starts with goals within a radius of {}", given(dataset, radius)),
        (None, None, 0) => {
            format!("pair all points{}", if solution.points() % 2 == 1 { " but one" } else { "" })
        }
        (None, None, most) => format!("pair all points but up to {most}"),
        (None, Some(goals), most) => {
            let [all, other] = if solution.points() <= goals { ["start", "goal"] } else { ["goal", "start"] };
            let but = if most == 0 { String::new() } else { format!(" but up to {most}") };
            format!("pair every {all}{but} with a {other}")
        }
    };
    if problem.is_on_sphere() {
        task += ", on the globe";
    } else if problem.dimensions() != 2 {
        task += &format!(", in {} dimensions", problem.dimensions());
    }
    if problem.metric() != Metric::Euclidean {
        task += &format!(", by the {} metric", problem.metric().name());
    }
    let crossings = match problem.minimize() {
        _ if !problem.allows_crossings() => "no pairs may cross",
        _ if dataset.all_points().problem().allows_crossings() => "pairs may cross, as always in this space",
        Minimize::Squares => "pairs may cross, as always for squares",
        _ => "pairs may cross",
    };
    let best = match problem.minimize() {
        _ if problem.radius().is_some() => "the most pairs",
        Minimize::Total => "the least total length, to a relative 1e-9",
        Minimize::Squares => "the least sum of squared lengths, to a relative 1e-9",
        Minimize::LongestThenTotal => {
            "the longest pair is as short as possible, and then the total is least, to a relative 1e-9"
        }
        _ => "the longest pair is as short as possible",
    };
    format!("{task}; {crossings}; optimal means {best}")
}

/// The set that is empty, if one is.
pub fn missing(solution: &Solution) -> Option<&'static str> {
    match (solution.points(), solution.goals()) {
        (0, None) => Some("points"),
        (0, Some(_)) => Some("starts"),
        (_, Some(0)) => Some("goals"),
        _ => None,
    }
}

/// What is proved, and how far the result may be from the best.
pub fn standing(dataset: &Dataset, solution: &Solution) -> String {
    let (bound, pairs, minimize) =
        (solution.lower_bound(), solution.pairs().len(), solution.problem().minimize());
    let gap = |value: f64, bound: f64| match bound {
        0.0 => "no bound".into(),
        _ => format!(
            "lower bound {}, gap {}",
            dataset.display_value(minimize, bound),
            percent(value / bound - 1.0)
        ),
    };
    if missing(solution).is_some() {
        "nothing to pair".into()
    } else if solution.is_optimal() {
        "proved optimal".into()
    } else if let Some(most) = solution.upper_bound() {
        format!("not proved optimal; upper bound {most} pairs, gap {}", most.saturating_sub(pairs))
    } else if let Some(total_bound) = solution.total_lower_bound() {
        let [longest, total] = [gap(solution.bottleneck(), bound), gap(solution.total_length(), total_bound)];
        let crossing =
            if solution.problem().allows_crossings() { "" } else { ", against pairs that may cross" };
        format!("not proved optimal; for the longest pair, {longest}; for the total{crossing}, {total}")
    } else if bound > 0.0 && pairs < solution.pairs_wanted() {
        let (ratio, bound) = (solution.bottleneck() / bound, dataset.display_length(bound));
        format!("not a full matching; bottleneck {ratio:.3} times the lower bound {bound} for one")
    } else {
        format!("not proved optimal; {}", gap(solution.value(), bound))
    }
}

/// The way to a proof, for the problems in which time alone seldom gives one.
pub fn advice(solution: &Solution, was_stopped: bool) -> Option<String> {
    let problem = solution.problem();
    let is_hard = match problem.minimize() {
        Minimize::Longest => problem.has_goals(),
        minimize => minimize == Minimize::LongestThenTotal && (problem.has_goals() || !was_stopped),
    };
    if !is_hard || problem.allows_crossings() || solution.is_optimal() {
        return None;
    }
    let mut advice = String::from("--allow-crossings gives a proved answer at once");
    if problem.has_goals() && problem.radius().is_none() && problem.leave_out() == 0 {
        advice += ", and --minimize total gives one without crossings";
    }
    if problem.has_goals() && !was_stopped && solution.lower_bound() != solution.bottleneck() {
        advice += "; the search ended when it stopped gaining, and --time-limit lets it go on";
    }
    Some(advice)
}

/// The flag that makes a problem for the longest pair do without its `long` longest pairs.
pub fn without_strays(solution: &Solution, long: usize) -> Option<String> {
    let kept = solution.pairs().len() - long;
    let count = solution
        .goals()
        .map_or_else(|| solution.points() - 2 * kept, |goals| goals.min(solution.points()) - kept);
    let problem = solution.problem().with_leave_out(count);
    problem.check(solution.algorithm()).ok().map(|()| format!("; --leave-out {count} does without them"))
}

/// A length that the user chose, which must not be rounded.
fn given(dataset: &Dataset, value: f64) -> String {
    match dataset.unit() {
        _ if format!("{value:.3e}").parse() == Ok(value) => dataset.display_length(value),
        Some(unit) => format!("{value:?} {unit}"),
        None => format!("{value:?}"),
    }
}

/// A share to three digits.
pub fn percent(share: f64) -> String {
    let short: f64 = format!("{:.2e}", 100.0 * share).parse().unwrap_or(100.0 * share);
    match short {
        0.0 | 1e-6..1e15 => format!("{short}%"),
        _ => format!("{short:e}%"),
    }
}
