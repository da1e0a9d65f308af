//! What a result says of one of its files: how it was read, which points that gave, and their ids.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::FalseClaim;
use super::comparison::{Centres, departures};
use crate::error::{ReadError, Result, quoted};
use crate::record::InputRecord;
use crate::{Coordinates, Dataset, InputFormat, ReadOptions, Sphere};

/// The names of the fields of a result that speak of one file.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fields {
    count: &'static str,
    input: &'static str,
    ids: &'static str,
}

pub(super) const POINTS: Fields = Fields { count: "points", input: "input", ids: "ids" };
pub(super) const GOALS: Fields = Fields { count: "goals", input: "goal_input", ids: "goal_ids" };

/// Tells an empty `skipped` from an absent one.
#[derive(Deserialize)]
struct Mentions {
    skipped: Option<IgnoredAny>,
}

#[derive(Clone, Debug)]
pub(super) struct Source {
    fields: Fields,
    input: InputRecord,
    claims_skipped: bool,
    pub options: ReadOptions,
    pub ids: Option<Vec<String>>,
}

/// Whose layout gave the points.
#[derive(PartialEq)]
pub(super) enum Layout {
    Recorded,
    Detected,
}

impl Source {
    pub(super) fn parse(
        fields: Fields,
        input: Option<&RawValue>,
        ids: Option<Vec<String>>,
        is_on_sphere: bool,
    ) -> Result<Self> {
        let invalid = |cause: String| ReadError::new(format!("this is not a valid result: {cause}"));
        let (name, input) = (fields.input, input.map_or("{}", RawValue::get));
        if !input.starts_with('{') {
            return Err(invalid(format!("`{name}` is not an object")));
        }
        let malformed = |error| invalid(format!("{error} of `{name}`"));
        let Mentions { skipped } = serde_json::from_str(input).map_err(malformed)?;
        let input: InputRecord = serde_json::from_str(input).map_err(malformed)?;
        let claims_skipped = skipped.is_some() || input.fingerprint.is_some();
        let mut options = input.options(name)?;
        if is_on_sphere {
            if options.centre.is_some() || options.coordinates == Some(Coordinates::Planar) {
                return Err(invalid(format!("the problem is on the globe, but `{name}` is in a plane")));
            }
            options.sphere = Sphere::Always;
        }
        Ok(Self { fields, input, claims_skipped, options, ids })
    }

    /// The points, with a warning for each way in which the record, and not the file, chose them.
    pub(super) fn read_with_warnings(
        &self,
        mut read: impl FnMut(&ReadOptions) -> Result<Dataset>,
        centres: Centres,
    ) -> Result<(Dataset, Vec<String>)> {
        let (dataset, mut warnings) = match read(&ReadOptions::default().sphere(Sphere::IfWide)) {
            // The usual case takes one reading.
            Ok(mut unaided) if self.is_read_like(&unaided) => {
                (unaided.options.sphere, unaided.options.centre) = (self.options.sphere, self.options.centre);
                (unaided, Vec::new())
            }
            unaided => {
                let (dataset, layout) = self.read(read)?;
                let mut warnings = Vec::new();
                if layout == Layout::Detected {
                    let warning = "the layout that the result records is not this file's, and is ignored; \
                                   the points have the recorded fingerprint";
                    warnings.push(warning.into());
                }
                warnings.extend(departures(&dataset, unaided, centres));
                (dataset, warnings)
            }
        };
        if self.ids_are_beyond(&dataset) {
            warnings.push(
                "the result's ids are not checked: this file is of another format, and has none".into(),
            );
        }
        if dataset.placed.len() == 0 {
            warnings.push("no points were read, so the result proves nothing".into());
        }
        Ok((dataset, warnings))
    }

    fn is_read_like(&self, dataset: &Dataset) -> bool {
        let sphere =
            if dataset.all_points().problem().is_on_sphere() { Sphere::Always } else { Sphere::Never };
        let options = InputRecord::layout_of(dataset).options(self.fields.input);
        options.is_ok_and(|options| options.sphere(sphere) == self.options)
    }

    pub(super) fn read(
        &self,
        mut read: impl FnMut(&ReadOptions) -> Result<Dataset>,
    ) -> Result<(Dataset, Layout)> {
        let recorded = read(&self.options);
        if self.input.fingerprint.is_none() || recorded.as_ref().is_ok_and(|dataset| self.fits(dataset)) {
            return Ok((recorded?, Layout::Recorded));
        }
        let ReadOptions { coordinates, centre, sphere, skip_missing, .. } = self.options;
        let any_layout = ReadOptions { coordinates, centre, sphere, skip_missing, ..ReadOptions::default() }
            .first_columns(self.options.dimensions());
        let dataset = read(&any_layout).or(recorded).or_else(|error| {
            // Points that do not even suit the recorded projection are another set, not a bad file.
            let unprojected = read(&any_layout.sphere(Sphere::Never).coordinates(Coordinates::Planar));
            unprojected.ok().filter(|dataset| !self.fits(dataset)).ok_or(error)
        });
        Ok((dataset?, Layout::Detected))
    }

    /// Checks that `dataset` has the `claimed` number of points, and that they and their ids are the result's.
    pub(super) fn check(&self, claimed: usize, dataset: &Dataset) -> std::result::Result<(), FalseClaim> {
        let (Fields { count, input, .. }, found) = (self.fields, dataset.placed.len());
        if claimed != found {
            let cause =
                format!("the result is for another point set: it has {claimed} points, the file {found}");
            return Err(FalseClaim(format!("{count}: {cause}")));
        }
        if !self.fits(dataset) {
            let cause = "the result is for another point set: the fingerprint of the coordinates differs";
            return Err(FalseClaim(format!("{input}: {cause}")));
        }
        if self.claims_skipped && self.input.skipped != dataset.skipped {
            return Err(FalseClaim(format!(
                "{input}: `skipped` does not list the entries without coordinates"
            )));
        }
        self.check_ids(dataset)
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

    fn check_ids(&self, dataset: &Dataset) -> std::result::Result<(), FalseClaim> {
        let Some(claimed) = self.ids.as_ref().filter(|_| !self.ids_are_beyond(dataset)) else {
            return Ok(());
        };
        let fault = |cause: String| Err(FalseClaim(format!("{}: {cause}", self.fields.ids)));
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
