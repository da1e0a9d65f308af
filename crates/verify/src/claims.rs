//! The claims of a solution, checked one by one. Here the goals are numbered after the starts.

use crate::duals::{self, Terms};
use crate::fault::{check_exist, refuse, require};
use crate::leaf::Allowed;
use crate::rounding::{is_length_of, is_total};
use crate::view::{View, with_view};
use crate::{Certificate, Fault, Solution, outline, plane, proof};
use planematch_model::internal::{Joint, joint_pairs, joint_unmatched};
use planematch_model::{Minimize, Points};
use planematch_predicates::PointSet;

type Pair = [u32; 2];

/// A sum counts as optimal if its bound is no more than this share below it.
const OPTIMAL_GAP: f64 = 1e-9;

/// Checks every claim of `solution` against one set in the plane, and returns the first that is false.
///
/// A solution that passes is a matching of the size that its problem and algorithm promise, plane unless its
/// problem allows crossings, and its lengths, its bounds and [`Solution::is_optimal`] are true. Promises that
/// refer to a value the solution does not state are not checked: an approximation's ratio to the optimum, and
/// the sizes for [`DiskTree`](crate::Algorithm::DiskTree) and [`DiskThird`](crate::Algorithm::DiskThird).
pub fn verify(points: &PointSet, solution: &Solution) -> Result<(), Fault> {
    verify_joint(points.into(), solution)
}

/// The same as [`verify`] for one set or two, in any space. They must be those of [`Solution::problem`].
pub fn verify_points(points: &Points, solution: &Solution) -> Result<(), Fault> {
    verify_joint(points.joint(), solution)
}

fn verify_joint(points: Joint, solution: &Solution) -> Result<(), Fault> {
    outline::check(points, solution)?;
    let pairs = &joint_pairs(solution);
    let checked = with_view!(points.positions, |view| Claims { view, points, solution, pairs }.check());
    checked.map_err(|fault| fault.with_goals_from(points.starts))
}

struct Claims<'a, V, const D: usize> {
    view: &'a V,
    points: Joint<'a>,
    solution: &'a Solution,
    pairs: &'a [Pair],
}

impl<V: View<D>, const D: usize> Claims<'_, V, D> {
    fn check(&self) -> Result<(), Fault> {
        let (solution, problem) = (self.solution, self.solution.problem());
        if !problem.allows_crossings() {
            plane::check(self.view, self.pairs, &joint_unmatched(solution), problem.has_goals())?;
        }
        let longest = self.check_bottleneck()?;
        let total = self.check_sum("total_length", solution.total_length(), |length| length)?;
        if let Some(radius) = problem.radius() {
            return self.check_radius(longest, radius);
        }
        let bound = ("lower_bound", solution.lower_bound());
        match problem.minimize() {
            Minimize::Longest => self.check_least_bottleneck(longest),
            Minimize::Total => self.check_least_sum(total, bound, Terms::default()),
            Minimize::Squares => {
                let squares = self.check_sum("sum_of_squares", solution.value(), |length| length * length)?;
                require!(
                    squares.is_normal() || total == 0.0,
                    "sum_of_squares",
                    "the squared lengths are too small for the range of numbers"
                );
                self.check_least_sum(squares, bound, Terms { squares: true, limit: None })
            }
            Minimize::LongestThenTotal => {
                self.check_least_bottleneck(longest)?;
                let bound = ("total_lower_bound", solution.total_lower_bound().unwrap_or(0.0));
                self.check_least_sum(total, bound, Terms { squares: false, limit: longest })
            }
            other => refuse!("problem", "this version of the checker does not know {}", other.name()),
        }
    }

    /// Returns a longest pair.
    fn check_bottleneck(&self) -> Result<Option<Pair>, Fault> {
        let longest = self.pairs.iter().copied().max_by_key(|&pair| self.view.length(pair));
        let claimed = self.solution.bottleneck();
        match longest {
            _ if is_length_of(claimed, self.points, longest) => Ok(longest),
            Some(pair) => refuse!(
                "bottleneck",
                "{claimed:?} is claimed, but the longest pair, {pair:?}, has length {:?}",
                self.view.distance(pair)
            ),
            None => refuse!("bottleneck", "{claimed:?} is claimed, but there are no pairs"),
        }
    }

    /// Returns the sum of the pairs' costs.
    fn check_sum(&self, field: &'static str, claimed: f64, cost: impl Fn(f64) -> f64) -> Result<f64, Fault> {
        // Adding in blocks keeps our own rounding error far below the tolerance.
        let sum = |pairs: &[Pair]| pairs.iter().map(|&pair| cost(self.view.distance(pair))).sum::<f64>();
        let actual: f64 = self.pairs.chunks(4096).map(sum).sum();
        let costs = if field == "total_length" { "lengths" } else { "squared lengths" };
        require!(
            actual.is_finite() && is_total(claimed, actual),
            field,
            "{claimed:?} is claimed, but the {costs} add up to {actual:?}"
        );
        Ok(actual)
    }

    fn check_least_bottleneck(&self, longest: Option<Pair>) -> Result<(), Fault> {
        let (solution, claimed) = (self.solution, self.solution.lower_bound());
        let bound_pair = solution.certificate().and_then(Certificate::bound_pair);
        if let Some(pair) = bound_pair {
            check_exist("certificate", &pair, self.points.len())?;
            require!(
                is_length_of(claimed, self.points, bound_pair),
                "lower_bound",
                "{claimed:?} is claimed, but the certificate's bound pair {pair:?} has length {:?}",
                self.view.distance(pair)
            );
        } else {
            require!(
                claimed == 0.0,
                "lower_bound",
                "{claimed:?} is claimed, but no certificate names a bound pair"
            );
        }

        let (bound, wanted) = (self.length(bound_pair), solution.pairs_wanted());
        let deficiency = self.deficiency(Allowed::ShorterThan(bound))?;
        require!(
            solution.pairs_without(deficiency) < wanted || bound == self.length(None),
            "certificate",
            "it shows that shorter pairs leave {deficiency} of the {} points unmatched, which does not rule out {}",
            self.points.len(),
            if solution.problem().leave_out() == 0 {
                "a full matching".into()
            } else {
                format!("{wanted} pairs")
            }
        );

        if solution.is_optimal() {
            let size = self.pairs.len();
            require!(
                size >= wanted,
                "optimal",
                "it is claimed for {size} pairs, but a full matching has {wanted}"
            );
            require!(
                self.length(longest) == bound,
                "optimal",
                "it is claimed, but the bottleneck {:?} is not exactly the proved lower bound {claimed:?}",
                solution.bottleneck()
            );
        }
        Ok(())
    }

    fn check_least_sum(
        &self,
        sum: f64,
        (field, claimed): (&'static str, f64),
        terms: Terms,
    ) -> Result<(), Fault> {
        let duals = self.solution.certificate().and_then(Certificate::duals);
        let proved = duals.map_or(Ok(0.0), |duals| duals::check(self.points, duals, terms))?;
        require!(
            (0.0..=proved * (1.0 + 4.0 * f64::EPSILON)).contains(&claimed),
            field,
            "{claimed:?} is claimed, but the certificate proves {proved:?}"
        );
        require!(
            !self.solution.is_optimal() || !sum.is_subnormal(),
            "optimal",
            "it is claimed, but the sum {sum:?} is too small to be known within a relative 1e-9"
        );
        require!(
            !self.solution.is_optimal() || sum - claimed <= OPTIMAL_GAP * sum,
            "optimal",
            "it is claimed, but the sum {sum:?} is not within a relative 1e-9 of the proved bound {claimed:?}"
        );
        Ok(())
    }

    fn check_radius(&self, longest: Option<Pair>, radius: f64) -> Result<(), Fault> {
        let (solution, limit) = (self.solution, self.view.length_of_radius(radius));
        if let Some(pair) = longest.filter(|_| self.length(longest) > limit) {
            refuse!(
                "radius",
                "the pair {pair:?} has length {:?}, more than {radius:?}",
                self.view.distance(pair)
            );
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

        let proved = solution.pairs_without(self.deficiency(Allowed::UpTo(limit))?);
        let Some(claimed) = solution.upper_bound() else {
            require!(!solution.is_optimal(), "optimal", "it is claimed without an upper bound");
            return Ok(());
        };
        require!(
            claimed >= proved,
            "upper_bound",
            "{claimed} is claimed, but the certificate leaves room for {proved} pairs"
        );
        let size = self.pairs.len();
        require!(
            !solution.is_optimal() || size == claimed,
            "optimal",
            "it is claimed for {size} pairs, but the upper bound is {claimed}"
        );
        Ok(())
    }

    /// How many points the certificate proves unmatched; with two sets, points of the smaller.
    fn deficiency(&self, allowed: Allowed<V::Length>) -> Result<usize, Fault> {
        let parts = self.solution.certificate().map_or(&[][..], Certificate::parts);
        proof::check(
            self.view,
            parts,
            allowed,
            !self.solution.problem().allows_crossings(),
            self.points.starts,
        )
    }

    /// The exact length of a pair, and zero without one.
    fn length(&self, pair: Option<Pair>) -> V::Length {
        pair.map_or_else(|| self.view.length_of_radius(0.0), |pair| self.view.length(pair))
    }
}
