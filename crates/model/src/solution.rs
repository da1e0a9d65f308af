//! A matching with everything that is claimed about it.

use crate::{Algorithm, Certificate, Minimize, Problem};

/// Pairs of points, with their lengths, bounds and proof. Points are numbered from 0 in input order, and so
/// are goals.
///
/// Nothing here is checked until `verify` is called. With the `serde` feature, this is the
/// JSON object of a result file; unknown fields are ignored.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub(crate) algorithm: Algorithm,
    /// Only in format 2, and without the radius.
    pub(crate) problem: Option<Problem>,
    pub(crate) points: usize,
    pub(crate) goals: Option<usize>,
    pub(crate) bottleneck: f64,
    pub(crate) total_length: f64,
    pub(crate) sum_of_squares: Option<f64>,
    pub(crate) lower_bound: f64,
    pub(crate) total_lower_bound: Option<f64>,
    pub(crate) optimal: bool,
    pub(crate) radius: Option<f64>,
    pub(crate) upper_bound: Option<usize>,
    pub(crate) pairs: Vec<[u32; 2]>,
    pub(crate) unmatched: Vec<u32>,
    pub(crate) unmatched_goals: Vec<u32>,
    pub(crate) certificate: Option<Certificate>,
}

impl Solution {
    /// A solution with lengths of zero, no bounds and no proof; the `with_` methods add them.
    pub fn new(algorithm: Algorithm, pairs: Vec<[u32; 2]>, unmatched: Vec<u32>) -> Self {
        Self {
            algorithm,
            problem: None,
            points: 2 * pairs.len() + unmatched.len(),
            goals: None,
            bottleneck: 0.0,
            total_length: 0.0,
            sum_of_squares: None,
            lower_bound: 0.0,
            total_lower_bound: None,
            optimal: false,
            radius: None,
            upper_bound: None,
            pairs,
            unmatched,
            unmatched_goals: Vec::new(),
            certificate: None,
        }
    }

    /// States the problem, in format 1 if that can.
    #[doc(hidden)]
    pub fn answering(
        problem: Problem,
        algorithm: Algorithm,
        pairs: Vec<[u32; 2]>,
        [unmatched, unmatched_goals]: [Vec<u32>; 2],
    ) -> Self {
        let problem = problem.with_crossings(problem.allows_crossings());
        let mut solution = Self { radius: problem.radius, ..Self::new(algorithm, pairs, unmatched) };
        if !problem.fits_format_1() {
            solution.algorithm = Algorithm::Optimal;
            solution.problem = Some(Problem { radius: None, ..problem });
        } else if problem.allows_crossings {
            solution.algorithm = Algorithm::Crossing;
        }
        if problem.has_goals {
            solution.points -= solution.pairs.len();
            solution.goals = Some(solution.pairs.len() + unmatched_goals.len());
            solution.unmatched_goals = unmatched_goals;
        }
        solution
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_sum_of_squares(self, sum: f64) -> Self {
        Self { sum_of_squares: Some(sum), ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_total_lower_bound(self, bound: f64) -> Self {
        Self { total_lower_bound: Some(bound), ..self }
    }

    /// Sets [`bottleneck`](Self::bottleneck) and [`total_length`](Self::total_length).
    #[must_use]
    pub fn with_lengths(self, bottleneck: f64, total_length: f64) -> Self {
        Self { bottleneck, total_length, ..self }
    }

    /// Sets [`lower_bound`](Self::lower_bound).
    #[must_use]
    pub fn with_lower_bound(self, lower_bound: f64) -> Self {
        Self { lower_bound, ..self }
    }

    /// Sets [`is_optimal`](Self::is_optimal).
    #[must_use]
    pub fn with_optimal(self, optimal: bool) -> Self {
        Self { optimal, ..self }
    }

    /// Sets [`radius`](Self::radius).
    #[must_use]
    pub fn with_radius(self, radius: f64) -> Self {
        Self { radius: Some(radius), ..self }
    }

    /// Sets [`upper_bound`](Self::upper_bound).
    #[must_use]
    pub fn with_upper_bound(self, upper_bound: usize) -> Self {
        Self { upper_bound: Some(upper_bound), ..self }
    }

    /// Sets [`certificate`](Self::certificate).
    #[must_use]
    pub fn with_certificate(self, certificate: Certificate) -> Self {
        Self { certificate: Some(certificate), ..self }
    }

    /// The same claims, with each point number replaced by its image. Goals keep their numbers, and so does
    /// a certificate of format 2, which counts the points and not the entries of a file.
    #[doc(hidden)]
    #[must_use]
    pub fn renumbered(mut self, image: impl Fn(u32) -> u32) -> Self {
        let ends = if self.goals.is_some() { 1 } else { 2 };
        let points = self.pairs.iter_mut().flat_map(|pair| &mut pair[..ends]).chain(&mut self.unmatched);
        points.for_each(|point| *point = image(*point));
        if self.problem.is_none() {
            self.certificate = self.certificate.map(|certificate| certificate.renumbered(image));
        }
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_goals_renumbered(mut self, image: impl Fn(u32) -> u32) -> Self {
        if self.goals.is_some() {
            let goals = self.pairs.iter_mut().map(|[_, goal]| goal).chain(&mut self.unmatched_goals);
            goals.for_each(|goal| *goal = image(*goal));
        }
        self
    }

    /// The most pairs that there can be if so many points stay unpaired; with two sets, points of the smaller.
    #[doc(hidden)]
    pub fn pairs_without(&self, unpaired: usize) -> usize {
        match self.goals {
            Some(goals) => goals.min(self.points).saturating_sub(unpaired),
            None => self.points.saturating_sub(unpaired) / 2,
        }
    }

    /// The fewest pairs that answer the problem, if it has no radius.
    #[doc(hidden)]
    pub fn pairs_wanted(&self) -> usize {
        let leave_out = self.problem().leave_out;
        match self.goals {
            Some(_) => self.pairs_without(leave_out),
            // No more than `leave_out` stay out, unless an odd count forces one.
            None => self.pairs_without(leave_out.saturating_sub(1)),
        }
    }

    /// The version of the result format that this solution is written in.
    pub fn format(&self) -> u32 {
        if self.problem.is_some() { 2 } else { 1 }
    }

    /// The problem that the pairs answer.
    pub fn problem(&self) -> Problem {
        let by_name = Problem::default().with_crossings(self.algorithm == Algorithm::Crossing);
        self.radius.into_iter().fold(self.problem.unwrap_or(by_name), Problem::with_radius)
    }

    /// The algorithm that made the pairs.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The number of points. With two sets, these are the starts.
    pub fn points(&self) -> usize {
        self.points
    }

    /// The number of goals, if there are two sets.
    pub fn goals(&self) -> Option<usize> {
        self.goals
    }

    /// The pairs. With two sets, each is a start and then a goal.
    pub fn pairs(&self) -> &[[u32; 2]] {
        &self.pairs
    }

    /// The points in no pair.
    pub fn unmatched(&self) -> &[u32] {
        &self.unmatched
    }

    /// The goals in no pair.
    pub fn unmatched_goals(&self) -> &[u32] {
        &self.unmatched_goals
    }

    /// The length of the longest pair, rounded; 0 without pairs.
    pub fn bottleneck(&self) -> f64 {
        self.bottleneck
    }

    /// The sum of the pairs' lengths, rounded.
    pub fn total_length(&self) -> f64 {
        self.total_length
    }

    /// The sum of the pairs' squared lengths, rounded, if that is what was minimised.
    pub fn sum_of_squares(&self) -> Option<f64> {
        self.sum_of_squares
    }

    /// What was minimised (the first of two): the bottleneck, the total length or the sum of squares.
    pub fn value(&self) -> f64 {
        match self.problem().minimize {
            Minimize::Longest | Minimize::LongestThenTotal => self.bottleneck,
            Minimize::Total => self.total_length,
            Minimize::Squares => self.sum_of_squares.unwrap_or(f64::NAN),
        }
    }

    /// A [value](Self::value), rounded, that every answer to the [problem](Self::problem) reaches; 0 when
    /// none is proved.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// For [`Minimize::LongestThenTotal`]: a total, rounded, that every full matching with no greater
    /// bottleneck reaches, even one that crosses.
    pub fn total_lower_bound(&self) -> Option<f64> {
        self.total_lower_bound
    }

    /// Whether the pairs are proved best. A bottleneck then equals its lower bound exactly, a sum is within a
    /// relative 10⁻⁹ of its own, and with a radius there are as many pairs as the upper bound.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }

    /// The length that no pair may exceed, if one was given.
    pub fn radius(&self) -> Option<f64> {
        self.radius
    }

    /// A number of pairs that no answer within the radius exceeds.
    pub fn upper_bound(&self) -> Option<usize> {
        self.upper_bound
    }

    /// The proof of the lower bound or, with a radius, of the upper bound.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }
}
