//! What is to be paired: one set of points or two, in one space.

use crate::{Algorithm, Metric, OptionsError, Problem, Solution};
use planematch_predicates::{CoordinatePoints, GlobePoints, InputError, PointSet, ToPoint};
use std::fmt;

/// One set of points, or starts with their goals.
///
/// ```
/// use planematch_model::Points;
///
/// let moves = Points::plane([[0, 0], [1, 0]])?.to(&Points::plane([[0, 5], [1, 5], [2, 5]])?)?;
/// assert!(moves.problem().has_goals());
/// assert_eq!(moves.distance([1, 1]), 5.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Points {
    stored: Stored,
    starts: Option<usize>,
}

#[derive(Clone, Debug)]
enum Stored {
    Plane(PointSet),
    Globe(GlobePoints),
    /// Never two Euclidean coordinates.
    Coordinates(CoordinatePoints),
}

/// Why two sets cannot be starts and goals.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum GoalsError {
    /// They are in different spaces, or one of them has goals already.
    Unlike,
    /// Together they are out of range. The goals are numbered after the starts.
    Input(InputError),
}

impl Points {
    /// Points in the Euclidean plane.
    pub fn plane<P: ToPoint>(points: impl IntoIterator<Item = P>) -> Result<Self, InputError> {
        PointSet::new(points).map(Self::from)
    }

    /// Places on the globe, as `[longitude, latitude]` in degrees. Lengths are metres along great circles.
    pub fn globe<P: ToPoint>(degrees: impl IntoIterator<Item = P>) -> Result<Self, InputError> {
        GlobePoints::new(degrees).map(Self::from)
    }

    /// Points of 2 to 8 `dimensions`: first the coordinates of point 0, then those of point 1, and so on.
    pub fn coordinates(values: Vec<f64>, dimensions: usize, metric: Metric) -> Result<Self, InputError> {
        CoordinatePoints::new(values, dimensions, metric).map(Self::from)
    }

    /// The same points under `metric`. The globe takes only the default.
    pub fn with_metric(self, metric: Metric) -> Result<Self, OptionsError> {
        let points = match self.stored {
            _ if metric == self.problem().metric() => return Ok(self),
            Stored::Globe(_) => {
                return self.problem().with_metric(metric).check(Algorithm::Optimal).map(|()| self);
            }
            Stored::Plane(points) => CoordinatePoints::from(&points),
            Stored::Coordinates(points) => points,
        };
        Ok(Self { starts: self.starts, ..points.with_metric(metric).into() })
    }

    /// These points as starts, each to be paired with one of `goals`. Either set may be the larger.
    pub fn to(&self, goals: &Self) -> Result<Self, GoalsError> {
        let joined = match (&self.stored, &goals.stored) {
            _ if self.starts.or(goals.starts).is_some() => return Err(GoalsError::Unlike),
            (Stored::Plane(a), Stored::Plane(b)) => {
                Self::plane([a, b].into_iter().flat_map(|set| (0..set.len() as u32).map(|at| set.point(at))))
            }
            (Stored::Globe(a), Stored::Globe(b)) => {
                Self::globe([a, b].into_iter().flat_map(|set| (0..set.len() as u32).map(|at| set.point(at))))
            }
            (Stored::Coordinates(a), Stored::Coordinates(b)) if self.problem() == goals.problem() => {
                let values =
                    [a, b].into_iter().flat_map(|set| (0..set.len() as u32).flat_map(|at| set.point(at)));
                Self::coordinates(values.collect(), a.dimensions(), a.metric())
            }
            _ => return Err(GoalsError::Unlike),
        };
        Ok(joined.map_err(GoalsError::Input)?.split_at(self.joint().len()))
    }

    /// The default problem for these points: it has their space, and goals if they do.
    pub fn problem(&self) -> Problem {
        self.joint().placing(Problem::default())
    }

    /// The length of a pair of a solution, rounded. Panics if an end does not exist.
    pub fn distance(&self, [a, b]: [u32; 2]) -> f64 {
        assert!(self.starts.is_none_or(|starts| (a as usize) < starts), "there is no start {a}");
        self.joint().distance([a, b.saturating_add(self.starts.unwrap_or(0) as u32)])
    }

    /// The same for many pairs. In the plane the loop is tight enough for their cache misses to overlap.
    #[doc(hidden)]
    pub fn distances(&self, pairs: &[[u32; 2]]) -> Vec<f64> {
        match (&self.stored, self.starts) {
            (Stored::Plane(points), None) => pairs.iter().map(|&pair| points.distance(pair)).collect(),
            _ => pairs.iter().map(|&pair| self.distance(pair)).collect(),
        }
    }

    /// Takes the points from number `starts` on as the goals.
    #[doc(hidden)]
    #[must_use]
    pub fn split_at(self, starts: usize) -> Self {
        assert!(starts <= self.joint().len());
        Self { starts: Some(starts), ..self }
    }

    #[doc(hidden)]
    pub fn joint(&self) -> Joint<'_> {
        let positions = match &self.stored {
            Stored::Plane(points) => Positions::Plane(points),
            Stored::Globe(points) => Positions::Globe(points),
            Stored::Coordinates(points) => Positions::Coordinates(points),
        };
        Joint { positions, starts: self.starts }
    }
}

impl From<PointSet> for Points {
    fn from(points: PointSet) -> Self {
        Self { stored: Stored::Plane(points), starts: None }
    }
}

impl From<GlobePoints> for Points {
    fn from(points: GlobePoints) -> Self {
        Self { stored: Stored::Globe(points), starts: None }
    }
}

/// Two Euclidean coordinates are the plane.
impl From<CoordinatePoints> for Points {
    fn from(points: CoordinatePoints) -> Self {
        points.to_plane().map_or(Self { stored: Stored::Coordinates(points), starts: None }, Self::from)
    }
}

impl fmt::Display for GoalsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unlike => f.write_str("the starts and the goals must each be one set, in the same space"),
            Self::Input(error) => write!(f, "with the goals numbered after the starts, {error}"),
        }
    }
}

impl std::error::Error for GoalsError {}

/// Both sets as one, as solvers and the checker see them: the goals are numbered after the starts.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "no part of the stable interface")]
pub struct Joint<'a> {
    pub positions: Positions<'a>,
    pub starts: Option<usize>,
}

#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "no part of the stable interface")]
pub enum Positions<'a> {
    Plane(&'a PointSet),
    Globe(&'a GlobePoints),
    Coordinates(&'a CoordinatePoints),
}

#[allow(missing_docs, clippy::len_without_is_empty, reason = "no part of the stable interface")]
impl Joint<'_> {
    pub fn len(&self) -> usize {
        match self.positions {
            Positions::Plane(points) => points.len(),
            Positions::Globe(points) => points.len(),
            Positions::Coordinates(points) => points.len(),
        }
    }

    #[inline]
    pub fn distance(&self, pair: [u32; 2]) -> f64 {
        match self.positions {
            Positions::Plane(points) => points.distance(pair),
            Positions::Globe(points) => points.distance(pair),
            Positions::Coordinates(points) => points.distance(pair),
        }
    }

    /// `problem`, with the sets and the space of these points.
    pub fn placing(&self, problem: Problem) -> Problem {
        let (dimensions, metric) = match self.positions {
            Positions::Coordinates(points) => (points.dimensions(), points.metric()),
            Positions::Plane(_) | Positions::Globe(_) => (2, Metric::Euclidean),
        };
        let problem = problem.with_sphere(matches!(self.positions, Positions::Globe(_)));
        problem.with_goals(self.starts.is_some()).with_dimensions(dimensions).with_metric(metric)
    }
}

impl<'a> From<&'a PointSet> for Joint<'a> {
    fn from(points: &'a PointSet) -> Self {
        Self { positions: Positions::Plane(points), starts: None }
    }
}

/// The pairs, with the goals numbered after the starts.
pub fn joint_pairs(solution: &Solution) -> std::borrow::Cow<'_, [[u32; 2]]> {
    match solution.goals {
        None => solution.pairs().into(),
        Some(_) => solution.pairs.iter().map(|&[start, goal]| [start, joint(solution, goal)]).collect(),
    }
}

/// The unmatched starts and goals, with the goals numbered after the starts.
pub fn joint_unmatched(solution: &Solution) -> Vec<u32> {
    let goals = solution.unmatched_goals.iter().map(|&goal| joint(solution, goal));
    solution.unmatched.iter().copied().chain(goals).collect()
}

fn joint(solution: &Solution, goal: u32) -> u32 {
    goal.saturating_add(solution.points as u32)
}
