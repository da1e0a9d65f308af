//! Which matching is wanted, apart from the method that seeks it.

use crate::Metric;
use std::fmt;

/// What is made as small as possible.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Minimize {
    /// The length of the longest pair.
    #[default]
    Longest,
    /// The sum of the lengths.
    Total,
    /// The sum of the squared lengths. Its best matching may cross, so crossings are always allowed.
    Squares,
    /// The longest pair, and then the sum of the lengths among the matchings that achieve it.
    LongestThenTotal,
}

impl Minimize {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Longest, Self::Total, Self::Squares, Self::LongestThenTotal];

    /// The name on the command line and in a result file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Longest => "longest",
            Self::Total => "total",
            Self::Squares => "squares",
            Self::LongestThenTotal => "longest-then-total",
        }
    }

    /// The choice with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.name() == name)
    }
}

/// Which matching is wanted, as a few independent choices. It displays in plain words.
///
/// The default pairs all points of one set in the plane (but one of an odd count) without crossings, with
/// the longest pair as short as possible. [`check`](Self::check) says whether the choices go together.
///
/// ```
/// use planematch_model::{Minimize, Problem};
///
/// let problem = Problem::default().with_goals(true).with_minimize(Minimize::Total);
/// assert_eq!(problem.to_string(), "pair starts with goals for the least total length, without crossings");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Problem {
    pub(crate) has_goals: bool,
    pub(crate) minimize: Minimize,
    /// As it was asked for. Some problems allow crossings without that.
    pub(crate) allows_crossings: bool,
    pub(crate) radius: Option<f64>,
    pub(crate) leave_out: usize,
    pub(crate) is_on_sphere: bool,
    pub(crate) dimensions: usize,
    pub(crate) metric: Metric,
}

impl Default for Problem {
    fn default() -> Self {
        Self {
            has_goals: false,
            minimize: Minimize::Longest,
            allows_crossings: false,
            radius: None,
            leave_out: 0,
            is_on_sphere: false,
            dimensions: 2,
            metric: Metric::Euclidean,
        }
    }
}

impl Problem {
    /// Says whether there are two sets, so that each pair joins a start to a goal.
    pub fn with_goals(self, has_goals: bool) -> Self {
        Self { has_goals, ..self }
    }

    /// Chooses what to minimise.
    pub fn with_minimize(self, minimize: Minimize) -> Self {
        Self { minimize, ..self }
    }

    /// Says whether pairs may cross, overlap and pass through points.
    pub fn with_crossings(self, allows_crossings: bool) -> Self {
        Self { allows_crossings, ..self }
    }

    /// Asks for as many pairs as possible, none longer than `radius`, instead of a full matching.
    pub fn with_radius(self, radius: f64) -> Self {
        // Adding zero turns -0.0 into 0.0.
        Self { radius: Some(radius + 0.0), ..self }
    }

    /// Lets up to this many points stay unpaired. With two sets, it counts points of the smaller.
    pub fn with_leave_out(self, leave_out: usize) -> Self {
        Self { leave_out, ..self }
    }

    /// Says whether the points are on the globe, where a pair is the shorter great-circle arc.
    pub fn with_sphere(self, is_on_sphere: bool) -> Self {
        Self { is_on_sphere, ..self }
    }

    /// Says how many coordinates a point has.
    pub fn with_dimensions(self, dimensions: usize) -> Self {
        Self { dimensions, ..self }
    }

    /// Chooses how lengths are measured.
    pub fn with_metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Whether there are two sets.
    pub fn has_goals(&self) -> bool {
        self.has_goals
    }

    /// What is minimised, unless there is a radius.
    pub fn minimize(&self) -> Minimize {
        self.minimize
    }

    /// Whether pairs may cross, overlap and pass through points. They always may for
    /// [squares](Minimize::Squares), and in any space but the Euclidean plane and the globe.
    pub fn allows_crossings(&self) -> bool {
        self.allows_crossings
            || self.minimize == Minimize::Squares
            || (self.dimensions, self.metric) != (2, Metric::Euclidean)
    }

    /// The length that no pair may exceed, if there is one.
    pub fn radius(&self) -> Option<f64> {
        self.radius
    }

    /// How many points may stay unpaired by choice.
    pub fn leave_out(&self) -> usize {
        self.leave_out
    }

    /// Whether the points are on the globe.
    pub fn is_on_sphere(&self) -> bool {
        self.is_on_sphere
    }

    /// How many coordinates a point has. On the globe these are 2.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// How lengths are measured.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// Whether an algorithm's name and a radius say all that there is to say, as in format 1.
    pub(crate) fn fits_format_1(&self) -> bool {
        let plain = Self::default();
        *self == Self { radius: self.radius, ..plain } || *self == plain.with_crossings(true)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.has_goals { "pair starts with goals" } else { "pair the points" })?;
        if self.is_on_sphere {
            f.write_str(" on the globe")?;
        } else if self.dimensions != 2 {
            write!(f, " in {} dimensions", self.dimensions)?;
        }
        f.write_str(match self.minimize {
            _ if self.radius.is_some() => " for the most pairs within the radius",
            Minimize::Longest => " so that the longest pair is shortest",
            Minimize::Total => " for the least total length",
            Minimize::Squares => " for the least sum of squared lengths",
            Minimize::LongestThenTotal => " so that the longest pair is shortest, then the total least",
        })?;
        if self.metric != Metric::Euclidean {
            write!(f, ", by the {} metric", self.metric.name())?;
        }
        if self.leave_out > 0 {
            write!(f, ", leaving out up to {}", self.leave_out)?;
        }
        f.write_str(if self.allows_crossings() { ", with crossings allowed" } else { ", without crossings" })
    }
}
