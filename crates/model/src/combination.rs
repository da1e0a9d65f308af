//! Which choices go together. The solvers, the checker and every door ask [`Problem::check`], and no other.

use crate::{Algorithm, Metric, Minimize, Problem};
use std::fmt;

/// Options that do not go together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum OptionsError {
    /// The algorithm needs a radius.
    RadiusMissing(Algorithm),
    /// The algorithm takes no radius.
    RadiusNotApplicable(Algorithm),
    /// The radius is negative or not finite.
    BadRadius(f64),
    /// The algorithm is newer than this version of the solvers.
    Unsupported(Algorithm),
    /// Two choices exclude each other.
    Conflict(Conflict),
    /// The time limit is negative or not a number.
    BadTimeLimit(f64),
    /// The sum of squares is beyond the range of `f64`.
    SquaresOutOfRange,
}

/// Why a combination is refused, and the nearest one that works.
#[derive(Clone, Debug, PartialEq)]
pub struct Conflict {
    rule: Rule,
    /// The rules that had to be obeyed in turn, the first among them.
    remedies: Vec<Rule>,
}

/// A rule that is broken, with the value that breaks it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Rule {
    OnlyOptimalSolvesIt(Algorithm),
    RadiusNeedsLongest(Minimize),
    LeaveOutNeedsLongest(Minimize),
    RadiusOrLeaveOut,
    NoSquaresOnSphere,
    NoMetricOnSphere(Metric),
}

impl Problem {
    /// Accepts this problem with `algorithm` as the method, or says what to change.
    ///
    /// ```
    /// use planematch_model::{Algorithm, Problem};
    ///
    /// let problem = Problem::default().with_crossings(true);
    /// assert!(problem.check(Algorithm::Grid).unwrap_err().to_string().ends_with("with algorithm(optimal)"));
    /// ```
    pub fn check(&self, algorithm: Algorithm) -> Result<(), OptionsError> {
        let (mut nearest, mut method, mut remedies) = (*self, algorithm, Vec::new());
        while let Some(rule) = broken_rule(&nearest, method) {
            remedies.push(rule);
            match rule {
                Rule::OnlyOptimalSolvesIt(_) => method = Algorithm::Optimal,
                Rule::RadiusNeedsLongest(_) | Rule::RadiusOrLeaveOut => nearest.radius = None,
                Rule::LeaveOutNeedsLongest(_) => nearest.leave_out = 0,
                Rule::NoSquaresOnSphere => nearest.minimize = Minimize::Total,
                Rule::NoMetricOnSphere(_) => nearest.metric = Metric::Euclidean,
            }
        }
        if let Some(&rule) = remedies.first() {
            return Err(OptionsError::Conflict(Conflict { rule, remedies }));
        }
        let needs_radius = matches!(algorithm, Algorithm::DiskTree | Algorithm::DiskThird);
        match self.radius {
            None if needs_radius => Err(OptionsError::RadiusMissing(algorithm)),
            Some(_) if !needs_radius && !is_exact(algorithm) => {
                Err(OptionsError::RadiusNotApplicable(algorithm))
            }
            Some(radius) if !radius.is_finite() || radius < 0.0 => Err(OptionsError::BadRadius(radius)),
            _ => Ok(()),
        }
    }
}

fn is_exact(algorithm: Algorithm) -> bool {
    matches!(algorithm, Algorithm::Optimal | Algorithm::Crossing)
}

fn broken_rule(problem: &Problem, algorithm: Algorithm) -> Option<Rule> {
    let Problem { minimize, metric, is_on_sphere, .. } = *problem;
    let (has_radius, leaves_out) = (problem.radius.is_some(), problem.leave_out > 0);
    let is_the_papers = Problem { radius: None, ..*problem } == Problem::default();
    let rules = [
        (!is_exact(algorithm) && !is_the_papers, Rule::OnlyOptimalSolvesIt(algorithm)),
        (has_radius && minimize != Minimize::Longest, Rule::RadiusNeedsLongest(minimize)),
        (leaves_out && minimize != Minimize::Longest, Rule::LeaveOutNeedsLongest(minimize)),
        (has_radius && leaves_out, Rule::RadiusOrLeaveOut),
        (is_on_sphere && minimize == Minimize::Squares, Rule::NoSquaresOnSphere),
        (is_on_sphere && metric != Metric::Euclidean, Rule::NoMetricOnSphere(metric)),
    ];
    rules.into_iter().find_map(|(is_broken, rule)| is_broken.then_some(rule))
}

/// Spells an option, with its value if one matters.
type Spelling<'a> = &'a dyn Fn(&str, Option<&str>) -> String;

impl Rule {
    fn reason(self, spell: Spelling) -> String {
        let minimize = |choice: Minimize| spell("minimize", Some(choice.name()));
        let (radius, leave_out) = (spell("radius", None), spell("leave_out", None));
        let only_longest = |option, choice| {
            format!("{option} goes with {} only, not with {}", minimize(Minimize::Longest), minimize(choice))
        };
        match self {
            Self::OnlyOptimalSolvesIt(algorithm) => format!(
                "{} takes only one set in the Euclidean plane, for the longest pair, without crossings and \
                 with no point left out",
                spell("algorithm", Some(algorithm.name()))
            ),
            Self::RadiusNeedsLongest(choice) => only_longest(radius, choice),
            Self::LeaveOutNeedsLongest(choice) => only_longest(leave_out, choice),
            Self::RadiusOrLeaveOut => format!("{radius} and {leave_out} go one at a time"),
            Self::NoSquaresOnSphere => format!("{} does not go with the sphere", minimize(Minimize::Squares)),
            Self::NoMetricOnSphere(metric) => format!(
                "{} does not go with the sphere, where a pair is a great-circle arc",
                spell("metric", Some(metric.name()))
            ),
        }
    }

    fn remedy(self, spell: Spelling) -> String {
        match self {
            Self::OnlyOptimalSolvesIt(_) => format!("with {}", spell("algorithm", Some("optimal"))),
            Self::RadiusNeedsLongest(_) | Self::RadiusOrLeaveOut => {
                format!("without {}", spell("radius", None))
            }
            Self::LeaveOutNeedsLongest(_) => format!("without {}", spell("leave_out", None)),
            Self::NoSquaresOnSphere => format!("with {}", spell("minimize", Some("total"))),
            Self::NoMetricOnSphere(_) => format!("without {}", spell("metric", None)),
        }
    }
}

impl OptionsError {
    /// The message for a program with options of its own. `spell` gets the name of an option here, such as
    /// `leave_out`, and its value if one matters.
    ///
    /// ```
    /// use planematch_model::{Algorithm, Problem};
    ///
    /// let error = Problem::default().with_radius(5.0).with_leave_out(2).check(Algorithm::Optimal).unwrap_err();
    /// let as_flags = error.worded(|name, _| format!("--{}", name.replace('_', "-")));
    /// assert!(as_flags.starts_with("--radius and --leave-out go one at a time"));
    /// ```
    pub fn worded(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        match self {
            Self::RadiusMissing(algorithm) => {
                format!("the algorithm {algorithm} needs a radius; give one with {}", spell("radius", None))
            }
            Self::Conflict(Conflict { rule, remedies }) => {
                let remedies: Vec<_> = remedies.iter().map(|rule| rule.remedy(&spell)).collect();
                format!(
                    "{}; the nearest that works is the same {}",
                    rule.reason(&spell),
                    remedies.join(" and ")
                )
            }
            other => other.to_string(),
        }
    }
}

impl fmt::Display for OptionsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RadiusMissing(algorithm) => write!(f, "the algorithm {algorithm} needs a radius"),
            Self::RadiusNotApplicable(algorithm) => {
                write!(f, "the algorithm {algorithm} takes no radius; optimal, disk-tree and disk-third do")
            }
            Self::BadRadius(radius) => {
                write!(f, "the radius must be a finite number, zero or more, not {radius}")
            }
            Self::Unsupported(algorithm) => write!(f, "this version cannot run the algorithm {algorithm}"),
            Self::Conflict(_) => f.write_str(&self.worded(|name, value| match value {
                Some(value) => format!("{name}({value})"),
                None => name.into(),
            })),
            Self::BadTimeLimit(seconds) => {
                write!(f, "the time limit must be a number of seconds, or 0 for no limit, not {seconds}")
            }
            Self::SquaresOutOfRange => {
                f.write_str("the sum of squares is beyond the range of numbers; scale the coordinates")
            }
        }
    }
}

impl std::error::Error for OptionsError {}
