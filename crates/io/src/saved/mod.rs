//! A JSON result, read back to be checked against its points.

mod comparison;
mod source;

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use planematch_model::Solution;
use serde::Deserialize;
use serde_json::value::RawValue;

use self::comparison::Centres;
use self::source::Source;
use crate::error::ReadError;
use crate::read::encoding;
use crate::{Dataset, ReadOptions};

/// What a result file holds besides the solution.
#[derive(Deserialize)]
struct Extras<'a> {
    algorithm: Option<String>,
    #[serde(borrow)]
    input: Option<&'a RawValue>,
    ids: Option<Vec<String>>,
}

/// In a result for one set, these are unknown fields like any other.
#[derive(Deserialize)]
struct GoalExtras<'a> {
    #[serde(borrow)]
    goal_input: Option<&'a RawValue>,
    goal_ids: Option<Vec<String>>,
}

/// A result file: a solution, and the record of how its points were read.
#[derive(Clone, Debug)]
pub struct SavedResult {
    solution: Solution,
    points: Source,
    goals: Option<Source>,
}

/// A claim of a result file that does not hold. It displays as the field, the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FalseClaim(String);

impl fmt::Display for FalseClaim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for FalseClaim {}

impl SavedResult {
    /// Parses the content of a result file. No claim is checked yet.
    pub fn parse(bytes: &[u8]) -> Result<Self, ReadError> {
        // PowerShell's `>` writes UTF-16.
        let text = encoding::decode(bytes, None)?.text;
        if !text.trim_start().starts_with('{') {
            return Err(ReadError::new("this is not a JSON result; write one with `solve -o result.json`"));
        }
        let invalid = |error| ReadError::new(format!("this is not a valid result: {error}"));
        // Two passes are much faster than one that buffers the fields it does not know.
        let Extras { algorithm, input, ids } = serde_json::from_str(&text).map_err(invalid)?;
        if algorithm.as_deref() == Some(crate::write::TREE_ALGORITHM) {
            return Err(ReadError::new(
                "this is a spanning tree; only the results of `solve` can be verified",
            ));
        }
        let solution: Solution = serde_json::from_str(&text).map_err(invalid)?;
        let is_on_sphere = solution.problem().is_on_sphere();
        let points = Source::parse(source::POINTS, input, ids, is_on_sphere)?;
        if solution.goals().is_none() {
            return Ok(Self { solution, points, goals: None });
        }
        let GoalExtras { goal_input, goal_ids } = serde_json::from_str(&text).map_err(invalid)?;
        let goals = Source::parse(source::GOALS, goal_input, goal_ids, is_on_sphere)?;
        if points.options.centre.zip(goals.options.centre).is_some_and(|(one, other)| one != other) {
            let cause = "this is not a valid result: `input` and `goal_input` differ in their `centre`";
            return Err(ReadError::new(cause));
        }
        Ok(Self { solution, points, goals: Some(goals) })
    }

    /// The solution as the file has it, with points by [number](Dataset::number).
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The same claims without those on ids, for points that have lost theirs.
    #[doc(hidden)]
    #[must_use]
    pub fn without_ids(mut self) -> Self {
        self.goals.iter_mut().chain([&mut self.points]).for_each(|source| source.ids = None);
        self
    }

    /// Reads the result's points by calling `read` with the recorded options.
    ///
    /// If that fails or gives other points, and the result has a fingerprint to know its points by, `read`
    /// is called again to detect the layout. So the same points serve in another format too.
    pub fn read_points(
        &self,
        read: impl FnMut(&ReadOptions) -> Result<Dataset, ReadError>,
    ) -> Result<Dataset, ReadError> {
        self.measured(self.points.read(read)?.0)
    }

    /// Reads the points as [`read_points`](Self::read_points) does, and gives a warning for each way in
    /// which the record, and not the file, chose them. Show these for a result from someone else: its
    /// claims may be true of other numbers than the user has in mind.
    pub fn read_points_with_warnings(
        &self,
        read: impl FnMut(&ReadOptions) -> Result<Dataset, ReadError>,
    ) -> Result<(Dataset, Vec<String>), ReadError> {
        let has_own_centre = self.goals.is_none() && !self.solution.problem().is_on_sphere();
        let centres = if has_own_centre { Centres::Compared } else { Centres::Ignored };
        let (dataset, warnings) = self.points.read_with_warnings(read, centres)?;
        Ok((self.measured(dataset)?, warnings))
    }

    /// Reads the goals as [`read_points_with_warnings`](Self::read_points_with_warnings) read the `starts`,
    /// and gives the starts [with their goals](Dataset::to).
    pub fn read_goals_with_warnings(
        &self,
        starts: Dataset,
        read: impl FnMut(&ReadOptions) -> Result<Dataset, ReadError>,
    ) -> Result<(Dataset, Vec<String>), ReadError> {
        let source =
            self.goals.as_ref().ok_or_else(|| ReadError::new("the result is for one set, without goals"))?;
        let (goals, mut warnings) = source.read_with_warnings(read, Centres::Ignored)?;
        let dataset = starts.to(self.measured(goals)?)?;
        warnings.extend(comparison::shared_departure(&dataset));
        Ok((dataset, warnings))
    }

    fn measured(&self, dataset: Dataset) -> Result<Dataset, ReadError> {
        let invalid = |error| ReadError::new(format!("the result does not suit these points: {error}"));
        dataset.with_metric(self.solution.problem().metric()).map_err(invalid)
    }

    /// Checks every claim: that these are the result's points and ids, then the matching and its proof.
    pub fn verify(&self, dataset: &Dataset) -> Result<(), FalseClaim> {
        self.points.check(self.solution.points(), dataset)?;
        match (self.goals.as_ref().zip(self.solution.goals()), dataset.goals()) {
            (Some((source, count)), Some(goals)) => source.check(count, goals)?,
            (Some(_), None) => {
                return Err(FalseClaim("goals: the result has goals, but none are given".into()));
            }
            (None, Some(_)) => return Err(FalseClaim("goals: the result is for one set".into())),
            (None, None) => {}
        }
        let by_index = self.by_index(dataset)?;
        planematch_verify::verify_points(dataset.all_points(), &by_index).map_err(|fault| match by_index {
            Cow::Borrowed(_) => FalseClaim(fault.to_string()),
            Cow::Owned(_) => {
                FalseClaim(format!("{fault} (these numbers do not count the entries without coordinates)"))
            }
        })
    }

    /// The solution with the indices of `dataset` in place of the files' numbers.
    #[doc(hidden)]
    pub fn by_index(&self, dataset: &Dataset) -> Result<Cow<'_, Solution>, FalseClaim> {
        if !dataset.has_gaps() {
            return Ok(Cow::Borrowed(&self.solution));
        }
        let absent = Cell::new(None);
        let index = |set: &Dataset, number| {
            set.index(number).unwrap_or_else(|| {
                absent.set(absent.get().or(Some(number)));
                number
            })
        };
        let (solution, has_goals) = (&self.solution, dataset.goals().is_some());
        let by_index = solution.clone().renumbered(|number| index(dataset, number));
        if let Some(number) = absent.get() {
            let field = if solution.pairs().iter().any(|&[a, b]| a == number || (b == number && !has_goals)) {
                "pairs"
            } else if solution.unmatched().contains(&number) {
                "unmatched"
            } else {
                "certificate"
            };
            return Err(FalseClaim(format!("{field}: the file has no point with the number {number}")));
        }
        let by_index = by_index.with_goals_renumbered(|number| index(dataset.second(), number));
        let Some(number) = absent.get() else { return Ok(Cow::Owned(by_index)) };
        let field = if solution.unmatched_goals().contains(&number) { "unmatched_goals" } else { "pairs" };
        Err(FalseClaim(format!("{field}: there is no goal with the number {number}")))
    }
}
