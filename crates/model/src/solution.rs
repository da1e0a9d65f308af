//! A matching with everything that is claimed about it.

use crate::{Algorithm, Certificate, Problem};

/// Pairs of points, with their lengths, bounds and proof. Points are numbered from 0 in input order.
///
/// Nothing here is checked until `verify` is called. With the `serde` feature, this is the
/// JSON object of a result file; unknown fields are ignored.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution {
    #[cfg(feature = "serde")]
    format: crate::serialize::Version,
    algorithm: Algorithm,
    points: usize,
    bottleneck: f64,
    total_length: f64,
    lower_bound: f64,
    optimal: bool,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    radius: Option<f64>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    upper_bound: Option<usize>,
    pairs: Vec<[u32; 2]>,
    unmatched: Vec<u32>,
    certificate: Option<Certificate>,
}

impl Solution {
    /// A solution with lengths of zero, no bounds and no proof; the `with_` methods add them.
    pub fn new(algorithm: Algorithm, pairs: Vec<[u32; 2]>, unmatched: Vec<u32>) -> Self {
        Self {
            #[cfg(feature = "serde")]
            format: crate::serialize::Version,
            algorithm,
            points: 2 * pairs.len() + unmatched.len(),
            bottleneck: 0.0,
            total_length: 0.0,
            lower_bound: 0.0,
            optimal: false,
            radius: None,
            upper_bound: None,
            pairs,
            unmatched,
            certificate: None,
        }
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

    /// The problem that the pairs answer.
    pub fn problem(&self) -> Problem {
        let problem = Problem::default().with_crossings(self.algorithm == Algorithm::Crossing);
        self.radius.into_iter().fold(problem, Problem::with_radius)
    }

    /// The algorithm that made the pairs.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The number of points.
    pub fn points(&self) -> usize {
        self.points
    }

    /// The pairs.
    pub fn pairs(&self) -> &[[u32; 2]] {
        &self.pairs
    }

    /// The points in no pair.
    pub fn unmatched(&self) -> &[u32] {
        &self.unmatched
    }

    /// The length of the longest pair, rounded; 0 without pairs.
    pub fn bottleneck(&self) -> f64 {
        self.bottleneck
    }

    /// The sum of the pairs' lengths, rounded.
    pub fn total_length(&self) -> f64 {
        self.total_length
    }

    /// A length, rounded, that the bottleneck of every full plane matching reaches; 0 when none is proved.
    /// For [`Algorithm::Crossing`] it holds for matchings that cross, too.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// Whether the pairs are proved best: a full matching that meets the lower bound or, with a radius, as
    /// many pairs as the upper bound.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }

    /// The length that no pair may exceed, if one was given.
    pub fn radius(&self) -> Option<f64> {
        self.radius
    }

    /// A number of pairs that no plane matching within the radius exceeds.
    pub fn upper_bound(&self) -> Option<usize> {
        self.upper_bound
    }

    /// The proof of the lower bound or, with a radius, of the upper bound.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }
}
