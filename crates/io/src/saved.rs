//! A JSON result, read back to be checked against its points.

use std::fmt;

use planematch_verify::Solution;
use serde::Deserialize;

use crate::error::{ReadError, quoted};
use crate::read::encoding;
use crate::record::InputRecord;
use crate::{Coordinates, Dataset, ReadOptions};

/// What a result file holds besides the solution.
#[derive(Deserialize)]
struct Extras {
    algorithm: Option<String>,
    input: Option<InputRecord>,
    ids: Option<Vec<String>>,
}

/// A result file: a solution, and the record of how its points were read.
#[derive(Clone, Debug)]
pub struct SavedResult {
    solution: Solution,
    input: InputRecord,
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
        let input = input.unwrap_or_default();
        Ok(Self { solution, options: input.options()?, input, ids })
    }

    /// The solution as the file has it, with points by [number](Dataset::number).
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Reads the result's points by calling `read` with the recorded options.
    ///
    /// If that fails or gives other points, it is called again to detect the layout, so that the same
    /// points serve in another format too.
    pub fn read_points(
        &self,
        mut read: impl FnMut(&ReadOptions) -> Result<Dataset, ReadError>,
    ) -> Result<Dataset, ReadError> {
        let ReadOptions { coordinates, centre, skip_missing, .. } = self.options;
        let any_layout = ReadOptions { coordinates, centre, skip_missing, ..ReadOptions::default() };
        match read(&self.options) {
            Ok(dataset) if self.fits(&dataset) => Ok(dataset),
            first => read(&any_layout).or(first).or_else(|error| {
                // Points that do not even suit the recorded projection are another set, not a bad file.
                let unprojected = read(&any_layout.coordinates(Coordinates::Planar));
                unprojected.ok().filter(|dataset| !self.fits(dataset)).ok_or(error)
            }),
        }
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
        let claims_skipped = self.input.fingerprint.is_some() || !self.input.skipped.is_empty();
        if claims_skipped && self.input.skipped != dataset.skipped {
            return Err(FalseClaim("input: `skipped` does not list the entries without coordinates".into()));
        }
        self.check_ids(dataset)?;
        if dataset.skipped.is_empty() {
            return planematch_verify::verify(dataset.points(), &self.solution)
                .map_err(|fault| FalseClaim(fault.to_string()));
        }
        let by_index = renumbered(&self.solution, |number| dataset.index(number).unwrap_or(u32::MAX));
        let numbers = self.solution.pairs().as_flattened().iter().chain(self.solution.unmatched());
        if let Some(number) = numbers.copied().find(|&number| dataset.index(number).is_none()) {
            return Err(FalseClaim(format!(
                "pairs, unmatched: the file has no point with the number {number}"
            )));
        }
        planematch_verify::verify(dataset.points(), &by_index).map_err(|fault| {
            FalseClaim(format!("{fault} (these numbers do not count the entries without coordinates)"))
        })
    }

    fn fits(&self, dataset: &Dataset) -> bool {
        self.input.fingerprint.as_ref().is_none_or(|recorded| *recorded == dataset.fingerprint())
    }

    fn check_ids(&self, dataset: &Dataset) -> Result<(), FalseClaim> {
        let (Some(claimed), Some(ids)) = (&self.ids, &dataset.ids) else { return Ok(()) };
        if claimed.len() != dataset.entries() {
            let cause = format!("there are {}, for {} entries in the file", claimed.len(), dataset.entries());
            return Err(FalseClaim(format!("ids: {cause}")));
        }
        for (number, claimed) in (0..).zip(claimed) {
            let id = dataset.index(number).map_or("", |index| ids.get(index));
            if claimed != id {
                return Err(FalseClaim(format!(
                    "ids: point {number} is {}, not {}",
                    quoted(id),
                    quoted(claimed)
                )));
            }
        }
        Ok(())
    }
}

/// The same claims, with each point replaced by its image.
pub(crate) fn renumbered(solution: &Solution, image: impl Fn(u32) -> u32 + Copy) -> Solution {
    let pairs = solution.pairs().iter().map(|pair| pair.map(image)).collect();
    let unmatched = solution.unmatched().iter().copied().map(image).collect();
    let mut result = Solution::new(solution.algorithm(), pairs, unmatched)
        .with_lengths(solution.bottleneck(), solution.total_length())
        .with_lower_bound(solution.lower_bound())
        .with_optimal(solution.is_optimal());
    if let Some(radius) = solution.radius() {
        result = result.with_radius(radius);
    }
    if let Some(upper_bound) = solution.upper_bound() {
        result = result.with_upper_bound(upper_bound);
    }
    if let Some(certificate) = solution.certificate() {
        result = result.with_certificate(certificate.clone().renumbered(image));
    }
    result
}
