//! The claims that need no geometry: the problem, the fields that go with it, and who is paired.

use crate::fault::{refuse, require};
use crate::{Algorithm, Certificate, Fault, Solution};
use planematch_model::internal::Joint;
use planematch_model::{Minimize, Problem};

/// After this, every number in `pairs` and among the unmatched names a point.
pub(crate) fn check(points: Joint, solution: &Solution) -> Result<(), Fault> {
    check_problem(points, solution)?;
    let paired = solution.pairs().as_flattened();
    let starts = Side { noun: "point", count_field: "points", unmatched_field: "unmatched", solution };
    match points.starts {
        None => starts.check(points.len(), solution.points(), paired.iter(), solution.unmatched())?,
        Some(count) => {
            let (claimed, rest) = (solution.goals().unwrap_or(0), solution.unmatched_goals());
            starts.check(count, solution.points(), paired.iter().step_by(2), solution.unmatched())?;
            let goals =
                Side { noun: "goal", count_field: "goals", unmatched_field: "unmatched_goals", solution };
            goals.check(points.len() - count, claimed, paired.iter().skip(1).step_by(2), rest)?;
        }
    }
    check_size(solution)?;
    check_fields(solution)
}

fn check_problem(points: Joint, solution: &Solution) -> Result<(), Fault> {
    let (claimed, algorithm) = (solution.problem(), solution.algorithm());
    if let Some(radius) = claimed.radius() {
        require!(radius.is_finite() && radius >= 0.0, "radius", "{radius:?} is not a length");
    }
    let [theirs, ours] = [claimed, points.placing(claimed)];
    require!(
        theirs.has_goals() == solution.goals().is_some(),
        "goals",
        "it must be there just if there are two sets"
    );
    require!(
        theirs == ours,
        "problem",
        "the result is for {}, but the input is {}",
        setting(theirs),
        setting(ours)
    );
    if solution.format() > 1 {
        require!(algorithm == Algorithm::Optimal, "algorithm", "format 2 has only optimal, not {algorithm}");
        claimed.check(algorithm).map_err(|error| Fault::new("problem", error.to_string()))?;
    }
    Ok(())
}

/// The sets and their space, in words.
fn setting(problem: Problem) -> String {
    let sets = if problem.has_goals() { "two sets" } else { "one set" };
    let place = if problem.is_on_sphere() { " on the globe" } else { "" };
    format!("{sets} of {} {} coordinates{place}", problem.dimensions(), problem.metric().name())
}

/// The only set, the starts or the goals.
struct Side<'a> {
    noun: &'static str,
    count_field: &'static str,
    unmatched_field: &'static str,
    solution: &'a Solution,
}

impl Side<'_> {
    /// Checks that each of `count` points is either paired or unmatched, and only once.
    fn check<'a>(
        &self,
        count: usize,
        claimed: usize,
        mut paired: impl Iterator<Item = &'a u32> + Clone,
        unmatched: &'a [u32],
    ) -> Result<(), Fault> {
        let Self { noun, count_field, unmatched_field, solution } = *self;
        require!(
            claimed == count,
            count_field,
            "the result is for {claimed} {noun}s, but the input has {count}"
        );
        let mut listed = paired
            .clone()
            .map(|point| ("pairs", point))
            .chain(unmatched.iter().map(|point| (unmatched_field, point)));
        if let Some((field, point)) = listed.find(|(_, point)| **point as usize >= count) {
            refuse!(field, "{noun} {point} does not exist: the input has {count} {noun}s");
        }

        let holders = |point: u32| {
            let end = solution.goals().map(|_| usize::from(noun == "goal"));
            solution
                .pairs()
                .iter()
                .filter(move |pair| end.map_or(pair.contains(&point), |end| pair[end] == point))
        };
        let mut seen = vec![false; count];
        let mut repeats = |point: &&u32| std::mem::replace(&mut seen[**point as usize], true);
        if let Some(&point) = paired.find(&mut repeats) {
            refuse!("pairs", "{noun} {point} is used twice, in {:?}", Vec::from_iter(holders(point).take(2)));
        }
        if let Some(&point) = unmatched.iter().find(&mut repeats) {
            match holders(point).next() {
                Some(pair) => {
                    refuse!(unmatched_field, "{noun} {point} is listed, but it is in the pair {pair:?}")
                }
                None => refuse!(unmatched_field, "{noun} {point} is listed twice"),
            }
        }
        match seen.iter().position(|&seen| !seen) {
            Some(point) => {
                refuse!(
                    "pairs",
                    "{noun} {point} is missing: it is in no pair, and not in `{unmatched_field}`"
                )
            }
            None => Ok(()),
        }
    }
}

fn check_size(solution: &Solution) -> Result<(), Fault> {
    use Algorithm::*;
    let (algorithm, count) = (solution.algorithm(), solution.points() + solution.goals().unwrap_or(0));
    let full = solution.pairs_wanted();
    let promised = match (algorithm, solution.radius()) {
        (Optimal | Crossing | Grid | Sweep, None) => full,
        (TwoFifths, None) => (4 * full).div_ceil(5),
        (Fifth | FifthViaCrossing, None) => (2 * full).div_ceil(5),
        (Optimal | DiskTree | DiskThird, Some(_)) => 0,
        (DiskTree | DiskThird, None) => refuse!("radius", "the algorithm {algorithm} needs a radius"),
        (_, Some(_)) => refuse!("radius", "the algorithm {algorithm} takes no radius"),
        (_, None) => refuse!("algorithm", "this version of the checker does not know {algorithm}"),
    };
    let size = solution.pairs().len();
    require!(
        size >= promised,
        "pairs",
        "a pair is missing: the algorithm {algorithm} promises {promised} for {count} points, but there are {size}"
    );
    Ok(())
}

/// A field of another problem would be a claim that nothing checks.
fn check_fields(solution: &Solution) -> Result<(), Fault> {
    let (minimize, certificate) = (solution.problem().minimize(), solution.certificate());
    let has_radius = solution.radius().is_some();
    require!(
        has_radius || solution.upper_bound().is_none(),
        "upper_bound",
        "there is no radius that it could refer to"
    );
    require!(
        solution.goals().is_some() || solution.unmatched_goals().is_empty(),
        "unmatched_goals",
        "there is only one set"
    );
    for (field, is_there, owner) in [
        ("sum_of_squares", solution.sum_of_squares().is_some(), Minimize::Squares),
        ("total_lower_bound", solution.total_lower_bound().is_some(), Minimize::LongestThenTotal),
    ] {
        require!(is_there == (minimize == owner), field, "it must be there just for {}", owner.name());
    }
    let has_trees =
        certificate.is_some_and(|proof| proof.bound_pair().is_some() || !proof.parts().is_empty());
    let is_surplus = match minimize {
        Minimize::Longest => certificate.and_then(Certificate::duals).is_some(),
        Minimize::Total | Minimize::Squares => has_trees,
        _ => false,
    };
    require!(!is_surplus, "certificate", "it holds a proof of something other than {}", minimize.name());
    Ok(())
}
