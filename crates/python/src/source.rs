//! An argument that holds points, read as the command reads a file.

use crate::errors::refusal;
use planematch_io::{Coordinates, Dataset, ReadError, ReadOptions, Remedy, SavedResult, Sphere, read_bytes};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

/// The bytes of a file, the most points that they can hold, and the width of an array. Without a width they are
/// GeoJSON with a feature on each line.
#[derive(FromPyObject)]
pub struct Source(PyBackedBytes, usize, Option<usize>);

/// The arguments `points` and `to`.
#[derive(FromPyObject)]
pub struct Sources(Source, Option<Source>);

impl Source {
    fn read(&self, options: &ReadOptions) -> Result<Dataset, ReadError> {
        let Self(bytes, _, width) = self;
        let Some(width @ 3..) = *width else { return read_bytes(bytes, options) };
        // Whatever a result has recorded, every column is a coordinate.
        read_bytes(bytes, &options.clone().coordinate_columns((1..=width).map(|at| at.to_string())))
    }
}

impl Sources {
    pub fn size(&self) -> usize {
        self.0.1 + self.1.as_ref().map_or(0, |goals| goals.1)
    }

    pub fn read(&self, lonlat: Option<bool>, sphere: bool) -> PyResult<Dataset> {
        let options = ReadOptions::default().sphere(if sphere { Sphere::Always } else { Sphere::IfWide });
        let declared = lonlat.map(|lonlat| if lonlat { Coordinates::LonLat } else { Coordinates::Planar });
        let options = declared.into_iter().fold(options, ReadOptions::coordinates);
        let points = self.0.read(&options).map_err(blame("points"))?;
        let Some(goals) = &self.1 else { return Ok(points) };
        points.to(goals.read(&options).map_err(blame("to"))?).map_err(blame("points and to"))
    }

    /// The points as `result` records them, with a warning for each way in which that departs from their own
    /// reading.
    pub fn read_for(&self, result: &SavedResult) -> PyResult<(Dataset, Vec<String>)> {
        match (result.solution().problem().has_goals(), &self.1) {
            (true, None) => return Err(refusal("the result is for two sets; give the goals with to=")),
            (false, Some(_)) => return Err(refusal("the result is for one set; leave out to=")),
            _ => {}
        }
        let read = result.read_points_with_warnings(|options| self.0.read(options));
        let (points, warnings) = read.map_err(blame("points"))?;
        let Some(goals) = &self.1 else { return Ok((points, warnings)) };
        let read = result.read_goals_with_warnings(points, |options| goals.read(options));
        let (both, more) = read.map_err(blame("to"))?;
        Ok((both, [warnings, more].concat()))
    }

    /// Features come without their ids, so a result's claims on those cannot be checked.
    pub fn has_features(&self) -> bool {
        self.1.iter().chain([&self.0]).any(|source| source.2.is_none())
    }
}

fn blame(argument: &'static str) -> impl Fn(ReadError) -> PyErr {
    move |error| {
        let mut text = error.to_string();
        if let Some(line) = error.line() {
            text = text.replacen(&format!("line {line}"), &format!("row {}", line - 1), 1);
        }
        let advice: String = error.remedies().iter().copied().map(advice).collect();
        refusal(format!("{argument}: {text}{advice}"))
    }
}

fn advice(remedy: Remedy) -> &'static str {
    match remedy {
        Remedy::LonLat => "; if x is the longitude, use lonlat=True",
        Remedy::LonLatIn(_) => "; the longitude must come first",
        Remedy::Planar => "; if the numbers are not degrees, use lonlat=False",
        _ => "",
    }
}
