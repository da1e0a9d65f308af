//! An argument that holds points, read as the command reads a file.

use crate::errors::refusal;
use planematch_io::{Coordinates, Dataset, ReadError, ReadOptions, Remedy, SavedResult, Sphere, read_bytes};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

struct Source {
    /// A `.npy` file, or GeoJSON with a feature on each line.
    content: PyBackedBytes,
    most_points: usize,
    /// Only an array has one.
    width: Option<usize>,
    /// Whether the object says so apart from its content.
    is_in_degrees: bool,
}

/// The arguments `points` and `to`.
#[derive(FromPyObject)]
pub struct Sources(Source, Option<Source>);

impl FromPyObject<'_, '_> for Source {
    type Error = PyErr;

    fn extract(tuple: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (content, most_points, width, is_in_degrees) = tuple.extract()?;
        Ok(Self { content, most_points, width, is_in_degrees })
    }
}

impl Source {
    fn read(&self, options: &ReadOptions) -> Result<Dataset, ReadError> {
        let Some(width @ 3..) = self.width else { return read_bytes(&self.content, options) };
        // Whatever a result has recorded, every column is a coordinate.
        read_bytes(&self.content, &options.clone().coordinate_columns((1..=width).map(|at| at.to_string())))
    }

    fn read_as(&self, lonlat: Option<bool>, sphere: bool) -> Result<Dataset, ReadError> {
        let options = ReadOptions::default().sphere(if sphere { Sphere::Always } else { Sphere::IfWide });
        self.read(&match lonlat.or(self.is_in_degrees.then_some(true)) {
            Some(true) => options.coordinates(Coordinates::LonLat),
            Some(false) => options.coordinates(Coordinates::Planar),
            None => options,
        })
    }
}

impl Sources {
    fn each(&self) -> impl Iterator<Item = &Source> {
        [&self.0].into_iter().chain(&self.1)
    }

    pub fn size(&self) -> usize {
        self.each().map(|source| source.most_points).sum()
    }

    pub fn read(&self, lonlat: Option<bool>, sphere: bool) -> PyResult<Dataset> {
        let points = self.0.read_as(lonlat, sphere).map_err(blame("points"))?;
        let Some(goals) = &self.1 else { return Ok(points) };
        points.to(goals.read_as(lonlat, sphere).map_err(blame("to"))?).map_err(blame("points and to"))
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
        self.each().any(|source| source.width.is_none())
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
