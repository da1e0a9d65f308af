//! A JSON result, read back to be checked against its points.

use std::cell::Cell;
use std::fmt;

use planematch_verify::Solution;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use crate::comparison::differences;
use crate::error::{ReadError, quoted};
use crate::read::encoding;
use crate::record::InputRecord;
use crate::{Coordinates, Dataset, InputFormat, ReadOptions};

/// What a result file holds besides the solution.
#[derive(Deserialize)]
struct Extras<'a> {
    algorithm: Option<String>,
    #[serde(borrow)]
    input: Option<&'a RawValue>,
    ids: Option<Vec<String>>,
}

/// Tells an empty `skipped` in `input` from an absent one.
#[derive(Deserialize)]
struct Mentions {
    skipped: Option<IgnoredAny>,
}

/// A result file: a solution, and the record of how its points were read.
#[derive(Clone, Debug)]
pub struct SavedResult {
    solution: Solution,
    input: InputRecord,
    claims_skipped: bool,
    options: ReadOptions,
    ids: Option<Vec<String>>,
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
        let solution = serde_json::from_str(&text).map_err(invalid)?;
        let input = input.map_or("{}", RawValue::get);
        if !input.starts_with('{') {
            return Err(ReadError::new("this is not a valid result: `input` is not an object"));
        }
        let invalid = |error| ReadError::new(format!("this is not a valid result: {error} of `input`"));
        let Mentions { skipped } = serde_json::from_str(input).map_err(invalid)?;
        let input: InputRecord = serde_json::from_str(input).map_err(invalid)?;
        let claims_skipped = skipped.is_some() || input.fingerprint.is_some();
        Ok(Self { solution, options: input.options()?, input, claims_skipped, ids })
    }

    /// The solution as the file has it, with points by [number](Dataset::number).
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Reads the result's points by calling `read` with the recorded options.
    ///
    /// If that fails or gives other points, and the result has a fingerprint to know its points by, `read`
    /// is called again to detect the layout. So the same points serve in another format too.
    pub fn read_points(
        &self,
        read: impl FnMut(&ReadOptions) -> Result<Dataset, ReadError>,
    ) -> Result<Dataset, ReadError> {
        self.find_points(read).map(|(dataset, _)| dataset)
    }

    /// Reads the points as [`read_points`](Self::read_points) does, and gives a warning for each way in
    /// which the record, and not the file, chose them. Show these for a result from someone else: its
    /// claims may be true of other numbers than the user has in mind.
    pub fn read_points_with_warnings(
        &self,
        mut read: impl FnMut(&ReadOptions) -> Result<Dataset, ReadError>,
    ) -> Result<(Dataset, Vec<String>), ReadError> {
        let (dataset, mut warnings) = match read(&ReadOptions::default()) {
            // The usual case takes one reading.
            Ok(unaided) if InputRecord::layout_of(&unaided).options().as_ref() == Ok(&self.options) => {
                (unaided, Vec::new())
            }
            unaided => {
                let (dataset, layout) = self.find_points(read)?;
                let mut warnings = Vec::new();
                if layout == Layout::Detected {
                    let warning = "the layout that the result records is not this file's, and is ignored; \
                                   the points have the recorded fingerprint";
                    warnings.push(warning.into());
                }
                warnings.extend(departures(&dataset, unaided));
                (dataset, warnings)
            }
        };
        if self.ids_are_beyond(&dataset) {
            warnings.push(
                "the result's ids are not checked: this file is of another format, and has none".into(),
            );
        }
        if dataset.points().is_empty() {
            warnings.push("no points were read, so the result proves nothing".into());
        }
        Ok((dataset, warnings))
    }

    fn find_points(
        &self,
        mut read: impl FnMut(&ReadOptions) -> Result<Dataset, ReadError>,
    ) -> Result<(Dataset, Layout), ReadError> {
        let recorded = read(&self.options);
        if self.input.fingerprint.is_none() || recorded.as_ref().is_ok_and(|dataset| self.fits(dataset)) {
            return Ok((recorded?, Layout::Recorded));
        }
        let ReadOptions { coordinates, centre, skip_missing, .. } = self.options;
        let any_layout = ReadOptions { coordinates, centre, skip_missing, ..ReadOptions::default() };
        let dataset = read(&any_layout).or(recorded).or_else(|error| {
            // Points that do not even suit the recorded projection are another set, not a bad file.
            let unprojected = read(&any_layout.coordinates(Coordinates::Planar));
            unprojected.ok().filter(|dataset| !self.fits(dataset)).ok_or(error)
        });
        Ok((dataset?, Layout::Detected))
    }

    /// Checks every claim: that these are the result's points and ids, then the matching and its proof.
    pub fn verify(&self, dataset: &Dataset) -> Result<(), FalseClaim> {
        let (claimed, found) = (self.solution.points(), dataset.points().len());
        if claimed != found {
            let cause =
                format!("the result is for another point set: it has {claimed} points, the file {found}");
            return Err(FalseClaim(format!("points: {cause}")));
        }
        if !self.fits(dataset) {
            let cause = "the result is for another point set: the fingerprint of the coordinates differs";
            return Err(FalseClaim(format!("input: {cause}")));
        }
        if self.claims_skipped && self.input.skipped != dataset.skipped {
            return Err(FalseClaim("input: `skipped` does not list the entries without coordinates".into()));
        }
        self.check_ids(dataset)?;
        if dataset.skipped.is_empty() {
            return planematch_verify::verify(dataset.points(), &self.solution)
                .map_err(|fault| FalseClaim(fault.to_string()));
        }
        let by_index = self.by_index(dataset)?;
        planematch_verify::verify(dataset.points(), &by_index).map_err(|fault| {
            FalseClaim(format!("{fault} (these numbers do not count the entries without coordinates)"))
        })
    }

    /// The solution with the indices of `dataset` in place of the file's numbers.
    fn by_index(&self, dataset: &Dataset) -> Result<Solution, FalseClaim> {
        let absent = Cell::new(None);
        let by_index = self.solution.clone().renumbered(|number| {
            dataset.index(number).unwrap_or_else(|| {
                absent.set(absent.get().or(Some(number)));
                number
            })
        });
        let Some(number) = absent.get() else { return Ok(by_index) };
        let field = if self.solution.pairs().as_flattened().contains(&number) {
            "pairs"
        } else if self.solution.unmatched().contains(&number) {
            "unmatched"
        } else {
            "certificate"
        };
        Err(FalseClaim(format!("{field}: the file has no point with the number {number}")))
    }

    fn fits(&self, dataset: &Dataset) -> bool {
        let recorded = self.input.fingerprint.as_ref();
        recorded.is_none_or(|recorded| recorded.eq_ignore_ascii_case(&dataset.fingerprint()))
    }

    /// Whether the ids were lost when the points were converted from the recorded format to this one.
    fn ids_are_beyond(&self, dataset: &Dataset) -> bool {
        let had_ids = |format| format != InputFormat::Npy && Some(format) != dataset.options.format;
        self.ids.is_some() && dataset.ids.is_none() && self.options.format.is_some_and(had_ids)
    }

    fn check_ids(&self, dataset: &Dataset) -> Result<(), FalseClaim> {
        let Some(claimed) = self.ids.as_ref().filter(|_| !self.ids_are_beyond(dataset)) else {
            return Ok(());
        };
        let fault = |cause: String| Err(FalseClaim(format!("ids: {cause}")));
        if claimed.len() != dataset.entries() {
            return fault(format!(
                "there are {}, for {} entries in the file",
                claimed.len(),
                dataset.entries()
            ));
        }
        for (number, claimed) in (0..).zip(claimed) {
            let id = dataset.index(number).and_then(|index| dataset.id(index)).unwrap_or("");
            // A result may give an id without the spaces around it.
            if claimed != id && claimed != id.trim() && claimed != id.trim_matches([' ', '\t']) {
                let found = if id.is_empty() { "has no id".into() } else { format!("is {}", quoted(id)) };
                return fault(format!("point {number} {found}, not {}", quoted(claimed)));
            }
        }
        Ok(())
    }
}

/// Whose layout gave the points.
#[derive(PartialEq)]
enum Layout {
    Recorded,
    Detected,
}

/// How the points that the claims are about depart from what the file gives without options.
fn departures(dataset: &Dataset, unaided: Result<Dataset, ReadError>) -> Vec<String> {
    let warning =
        |[taken, own]: [String; 2]| format!("the result has {taken}; the file by itself gives {own}");
    match unaided {
        Ok(unaided) => differences([dataset, &unaided]).into_iter().map(warning).collect(),
        Err(error) => vec![format!("the result chooses the reading; the file by itself is refused: {error}")],
    }
}
