//! The `input` and `goal_input` objects of a result. It mirrors the options, so that no public type is bound to serde.

use serde::{Deserialize, Serialize};

use crate::error::{ReadError, Result, quoted};
use crate::options::Reading;
use crate::{Coordinates, Dataset, Decimal, Delimiter, InputFormat, Order, ReadOptions, Sphere};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct InputRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    revision: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    encoding: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    delimiter: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    decimal: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    skip_lines: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    header: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    comments: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    columns: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    position: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    row_names: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    compass_columns: Option<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    coordinates: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    centre: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub skipped: Vec<u32>,
    pub fingerprint: Option<String>,
}

impl InputRecord {
    pub(crate) fn of(dataset: &Dataset) -> Self {
        Self { fingerprint: Some(dataset.fingerprint()), ..Self::layout_of(dataset) }
    }

    /// All but the fingerprint.
    pub(crate) fn layout_of(dataset: &Dataset) -> Self {
        let options = dataset.options.clone();
        Self {
            format: options.format.map(|value| value.name().into()),
            encoding: options.encoding,
            delimiter: options.delimiter.map(|value| value.name().into()),
            decimal: options.decimal.map(|value| value.name().into()),
            skip_lines: options.skip_lines,
            header: options.header,
            comments: options.comments,
            columns: options.columns,
            position: options.position,
            order: options.order.map(|value| value.name().into()),
            sheet: options.sheet,
            revision: dataset.reading.is_revised.then_some(2),
            row_names: dataset.reading.row_names.then_some(true),
            compass_columns: dataset.reading.compass_columns,
            id: options.id,
            coordinates: options.coordinates.map(|value| value.name().into()),
            centre: dataset.centre(),
            skipped: dataset.skipped.clone(),
            fingerprint: None,
        }
    }

    /// `field` is the name of the record in its result.
    pub(crate) fn options(&self, field: &str) -> Result<ReadOptions> {
        self.known_options()
            .map_err(|cause| ReadError::new(format!("this is not a valid result: `{field}` has {cause}")))
    }

    fn known_options(&self) -> std::result::Result<ReadOptions, String> {
        if self.centre.is_some_and(|centre| !crate::projection::is_on_globe(centre)) {
            return Err("a `centre` that is not on the globe".into());
        }
        let is_revised = match self.revision {
            None | Some(1) => false,
            Some(2) => true,
            Some(other) => return Err(format!("the unknown revision {other}")),
        };
        let reading = Reading {
            row_names: self.row_names == Some(true),
            compass_columns: self.compass_columns,
            is_revised,
        };
        let fixes_layout = self.header.is_some()
            && (self.skip_lines.is_some() || self.format.as_deref() == Some(InputFormat::Json.name()))
            && (self.columns.is_some() || self.position.is_some());
        Ok(ReadOptions {
            recorded: fixes_layout.then_some(reading),
            position: self.position.clone(),
            order: known(&self.order, Order::from_name)?,
            sheet: self.sheet.clone(),
            format: known(&self.format, InputFormat::from_name)?,
            encoding: self.encoding.clone(),
            delimiter: known(&self.delimiter, Delimiter::from_name)?,
            decimal: known(&self.decimal, Decimal::from_name)?,
            skip_lines: self.skip_lines,
            header: self.header,
            comments: self.comments,
            columns: self.columns.clone(),
            id: self.id.clone(),
            skip_missing: !self.skipped.is_empty(),
            coordinates: known(&self.coordinates, Coordinates::from_name)?,
            sphere: Sphere::Never,
            centre: self.centre,
        })
    }
}

fn known<T>(
    name: &Option<String>,
    from_name: fn(&str) -> Option<T>,
) -> std::result::Result<Option<T>, String> {
    let unknown = |name| format!("the unknown value {}", quoted(name));
    name.as_deref().map(|name| from_name(name).ok_or_else(|| unknown(name))).transpose()
}
