//! The claims of a solution, checked one by one.

use crate::fault::{check_exist, refuse, require};
use crate::leaf::Allowed;
use crate::rounding::{is_length_of, is_total};
use crate::{Algorithm, Certificate, Fault, Solution, plane, proof};
use planematch_predicates::{Length, PointSet};

/// Checks every claim of `solution` against `points`, and returns the first that is false.
///
/// A solution that passes is a matching of the size that its algorithm promises, plane unless that is
/// [`Algorithm::Crossing`], and its lengths, its bounds and [`Solution::is_optimal`] are true. Promises that
/// refer to a value the solution does not state are not checked: an approximation's ratio to the optimum, and
/// the sizes for [`Algorithm::DiskTree`] and [`Algorithm::DiskThird`].
pub fn verify(points: &PointSet, solution: &Solution) -> Result<(), Fault> {
    check_each_point_once(points.len(), solution)?;
    check_size(solution)?;
    if !solution.problem().allows_crossings() {
        plane::check(points, solution.pairs(), solution.unmatched())?;
    }
    let longest = check_lengths(points, solution)?;
    match solution.radius() {
        None => check_bottleneck_claims(points, solution, longest),
        Some(radius) => check_radius_claims(points, solution, longest, radius),
    }
}

fn check_each_point_once(count: usize, solution: &Solution) -> Result<(), Fault> {
    let claimed = solution.points();
    require!(claimed == count, "points", "the result is for {claimed} points, but the input has {count}");
    let paired = solution.pairs().as_flattened();
    check_exist("pairs", paired, count)?;
    check_exist("unmatched", solution.unmatched(), count)?;

    let mut seen = vec![false; count];
    let mut repeats = |point: &&u32| std::mem::replace(&mut seen[**point as usize], true);
    if let Some(point) = paired.iter().find(&mut repeats) {
        let uses: Vec<_> = solution.pairs().iter().filter(|pair| pair.contains(point)).take(2).collect();
        refuse!("pairs", "point {point} is used twice, in {uses:?}");
    }
    if let Some(point) = solution.unmatched().iter().find(&mut repeats) {
        match solution.pairs().iter().find(|pair| pair.contains(point)) {
            Some(pair) => refuse!("unmatched", "point {point} is listed, but it is in the pair {pair:?}"),
            None => refuse!("unmatched", "point {point} is listed twice"),
        }
    }
    match seen.iter().position(|&seen| !seen) {
        Some(point) => refuse!("pairs", "point {point} is missing: it is in no pair, and not in `unmatched`"),
        None => Ok(()),
    }
}

fn check_size(solution: &Solution) -> Result<(), Fault> {
    use Algorithm::*;
    let (algorithm, count) = (solution.algorithm(), solution.points());
    let full = count / 2;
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

/// Returns a longest pair.
fn check_lengths(points: &PointSet, solution: &Solution) -> Result<Option<[u32; 2]>, Fault> {
    let longest = solution.pairs().iter().copied().max_by_key(|&pair| length(points, Some(pair)));
    let (claimed, actual) = (solution.bottleneck(), longest.map_or(0.0, |pair| points.distance(pair)));
    if !is_length_of(claimed, points, longest) {
        match longest {
            Some(pair) => refuse!(
                "bottleneck",
                "{claimed:?} is claimed, but the longest pair, {pair:?}, has length {actual:?}"
            ),
            None => refuse!("bottleneck", "{claimed:?} is claimed, but there are no pairs"),
        }
    }

    // Adding in blocks keeps our own rounding error far below the tolerance.
    let sum = |pairs: &[[u32; 2]]| pairs.iter().map(|&pair| points.distance(pair)).sum::<f64>();
    let (claimed, actual) = (solution.total_length(), solution.pairs().chunks(4096).map(sum).sum());
    require!(
        is_total(claimed, actual),
        "total_length",
        "{claimed:?} is claimed, but the lengths add up to {actual:?}"
    );
    Ok(longest)
}

fn check_bottleneck_claims(
    points: &PointSet,
    solution: &Solution,
    longest: Option<[u32; 2]>,
) -> Result<(), Fault> {
    require!(solution.upper_bound().is_none(), "upper_bound", "there is no radius that it could refer to");
    let (count, claimed) = (points.len(), solution.lower_bound());
    let bound_pair = solution.certificate().and_then(Certificate::bound_pair);
    if let Some(pair) = bound_pair {
        check_exist("certificate", &pair, count)?;
        let actual = points.distance(pair);
        require!(
            is_length_of(claimed, points, bound_pair),
            "lower_bound",
            "{claimed:?} is claimed, but the certificate's bound pair {pair:?} has length {actual:?}"
        );
    } else {
        require!(
            claimed == 0.0,
            "lower_bound",
            "{claimed:?} is claimed, but no certificate names a bound pair"
        );
    }

    let bound = length(points, bound_pair);
    let deficiency = deficiency(points, solution, Allowed::ShorterThan(bound))?;
    require!(
        deficiency > count % 2 || bound == length(points, None),
        "certificate",
        "it shows that shorter pairs leave {deficiency} of the {count} points unmatched, \
         which does not rule out a full matching"
    );

    if solution.is_optimal() {
        let (size, full) = (solution.pairs().len(), count / 2);
        require!(size == full, "optimal", "it is claimed for {size} pairs, but a full matching has {full}");
        require!(
            length(points, longest) == bound,
            "optimal",
            "it is claimed, but the bottleneck {:?} is not exactly the proved lower bound {claimed:?}",
            solution.bottleneck()
        );
    }
    Ok(())
}

fn check_radius_claims(
    points: &PointSet,
    solution: &Solution,
    longest: Option<[u32; 2]>,
    radius: f64,
) -> Result<(), Fault> {
    require!(radius.is_finite() && radius >= 0.0, "radius", "{radius:?} is not a length");
    let limit = points.scaled_length(radius);
    if let Some(pair) = longest.filter(|_| length(points, longest) > limit) {
        refuse!("radius", "the pair {pair:?} has length {:?}, more than {radius:?}", points.distance(pair));
    }
    let lower_bound = solution.lower_bound();
    require!(
        lower_bound == 0.0,
        "lower_bound",
        "{lower_bound:?} is claimed, but a result with a radius proves none"
    );
    require!(
        solution.certificate().and_then(Certificate::bound_pair).is_none(),
        "certificate",
        "it has a bound pair, but the result has a radius"
    );

    let proved = (points.len() - deficiency(points, solution, Allowed::UpTo(limit))?) / 2;
    let Some(claimed) = solution.upper_bound() else {
        require!(!solution.is_optimal(), "optimal", "it is claimed without an upper bound");
        return Ok(());
    };
    require!(
        claimed >= proved,
        "upper_bound",
        "{claimed} is claimed, but the certificate leaves room for {proved} pairs"
    );
    let size = solution.pairs().len();
    require!(
        !solution.is_optimal() || size == claimed,
        "optimal",
        "it is claimed for {size} pairs, but the upper bound is {claimed}"
    );
    Ok(())
}

/// How many points the certificate proves unmatched.
fn deficiency(points: &PointSet, solution: &Solution, allowed: Allowed<Length>) -> Result<usize, Fault> {
    let parts = solution.certificate().map_or(&[][..], Certificate::parts);
    proof::check(points, parts, allowed, !solution.problem().allows_crossings())
}

/// The exact length of a pair, and zero without one.
fn length(points: &PointSet, pair: Option<[u32; 2]>) -> Length {
    Length::of(pair.map_or([[0.0; 2]; 2], |pair| points.segment(pair)))
}
