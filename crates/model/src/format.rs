//! A solution as the object of a result file, in format 1 or 2. `docs/result-format.md` defines both.

use crate::serialize::{optional_object, write_fields};
use crate::{Algorithm, Certificate, Metric, Minimize, Problem, Solution};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// An unknown choice would change what every claim means, so here alone it is not ignored.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ProblemFields {
    two_sets: bool,
    minimize: Minimize,
    allow_crossings: bool,
    leave_out: usize,
    sphere: bool,
    dimensions: usize,
    #[serde(with = "crate::serialize::metric")]
    metric: Metric,
}

impl From<Problem> for ProblemFields {
    fn from(problem: Problem) -> Self {
        Self {
            two_sets: problem.has_goals,
            minimize: problem.minimize,
            allow_crossings: problem.allows_crossings,
            leave_out: problem.leave_out,
            sphere: problem.is_on_sphere,
            dimensions: problem.dimensions,
            metric: problem.metric,
        }
    }
}

impl From<ProblemFields> for Problem {
    fn from(fields: ProblemFields) -> Self {
        Self {
            has_goals: fields.two_sets,
            minimize: fields.minimize,
            allows_crossings: fields.allow_crossings,
            radius: None,
            leave_out: fields.leave_out,
            is_on_sphere: fields.sphere,
            dimensions: fields.dimensions,
            metric: fields.metric,
        }
    }
}

impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let unmatched_goals = self.goals.map(|_| &self.unmatched_goals);
        write_fields!(serializer, "Solution",
            "format": u64::from(self.format());
            "algorithm": self.algorithm;
            "problem": self.problem.map(ProblemFields::from), if self.problem.is_some();
            "points": self.points;
            "goals": self.goals, if self.goals.is_some();
            "bottleneck": self.bottleneck;
            "total_length": self.total_length;
            "sum_of_squares": self.sum_of_squares, if self.sum_of_squares.is_some();
            "lower_bound": self.lower_bound;
            "total_lower_bound": self.total_lower_bound, if self.total_lower_bound.is_some();
            "optimal": self.optimal;
            "radius": self.radius, if self.radius.is_some();
            "upper_bound": self.upper_bound, if self.upper_bound.is_some();
            "pairs": self.pairs;
            "unmatched": self.unmatched;
            "unmatched_goals": unmatched_goals, if unmatched_goals.is_some();
            "certificate": self.certificate;
        )
    }
}

#[derive(Deserialize)]
#[serde(rename = "Solution", expecting = "a result")]
struct Fields {
    #[serde(deserialize_with = "known_format")]
    format: u64,
    algorithm: Algorithm,
    #[serde(default, deserialize_with = "optional_object")]
    problem: Option<ProblemFields>,
    points: usize,
    goals: Option<usize>,
    bottleneck: f64,
    total_length: f64,
    sum_of_squares: Option<f64>,
    lower_bound: f64,
    total_lower_bound: Option<f64>,
    optimal: bool,
    radius: Option<f64>,
    upper_bound: Option<usize>,
    pairs: Vec<[u32; 2]>,
    unmatched: Vec<u32>,
    unmatched_goals: Option<Vec<u32>>,
    #[serde(default, deserialize_with = "optional_object")]
    certificate: Option<Certificate>,
}

impl Fields {
    /// To format 1 these fields are unknown, and so they claim nothing.
    fn forget_format_2(&mut self) {
        (self.goals, self.sum_of_squares, self.total_lower_bound, self.unmatched_goals) = Default::default();
        self.certificate = self.certificate.take().map(|certificate| certificate.with_duals(None));
    }
}

/// Refuses a later format at once, before a field of it can cause a more puzzling error.
fn known_format<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    match u64::deserialize(deserializer)? {
        format @ (1 | 2) => Ok(format),
        other => Err(Error::custom(format!("unknown format {other}: this version reads formats 1 and 2"))),
    }
}

impl<'de> Deserialize<'de> for Solution {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut fields = Fields::deserialize(deserializer)?;
        match (fields.format, &fields.problem) {
            (2, None) => return Err(Error::missing_field("problem")),
            (1, Some(_)) => return Err(Error::custom("format 1 has no field `problem`")),
            (1, None) => fields.forget_format_2(),
            _ => {}
        }
        Ok(Self {
            algorithm: fields.algorithm,
            problem: fields.problem.map(Problem::from),
            points: fields.points,
            goals: fields.goals,
            bottleneck: fields.bottleneck,
            total_length: fields.total_length,
            sum_of_squares: fields.sum_of_squares,
            lower_bound: fields.lower_bound,
            total_lower_bound: fields.total_lower_bound,
            optimal: fields.optimal,
            radius: fields.radius,
            upper_bound: fields.upper_bound,
            pairs: fields.pairs,
            unmatched: fields.unmatched,
            unmatched_goals: fields.unmatched_goals.unwrap_or_default(),
            certificate: fields.certificate,
        })
    }
}
