//! The `input` object of a result. It mirrors the options, so that no public type is bound to serde.

use serde::{Deserialize, Serialize};

use crate::error::{ReadError, Result, quoted};
use crate::{Coordinates, Dataset, Decimal, Delimiter, InputFormat, ReadOptions};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct InputRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<String>,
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
    columns: Option<[String; 2]>,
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
            id: options.id,
            coordinates: options.coordinates.map(|value| value.name().into()),
            centre: options.centre,
            skipped: dataset.skipped.clone(),
            fingerprint: Some(dataset.fingerprint()),
        }
    }

    pub(crate) fn options(&self) -> Result<ReadOptions> {
        if self.centre.is_some_and(|centre| !crate::projection::is_on_globe(centre)) {
            return Err(ReadError::new(
                "this is not a valid result: the `centre` of `input` is not on the globe",
            ));
        }
        Ok(ReadOptions {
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
            centre: self.centre,
        })
    }
}

fn known<T>(name: &Option<String>, from_name: fn(&str) -> Option<T>) -> Result<Option<T>> {
    let unknown = |name| {
        ReadError::new(format!("this is not a valid result: `input` has the unknown value {}", quoted(name)))
    };
    name.as_deref().map(|name| from_name(name).ok_or_else(|| unknown(name))).transpose()
}
