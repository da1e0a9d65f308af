//! The points of a file, with all that the writers need to speak of them in the file's terms.

mod goals;
mod notes;

use std::sync::OnceLock;

use planematch_model::internal::Positions;
use planematch_model::{Metric, OptionsError, Points};
use planematch_predicates::PointSet;
use serde_json::value::RawValue;
use xxhash_rust::xxh64::Xxh64;

use self::goals::Goals;
use crate::error::{ReadError, Result};
use crate::ids::Ids;
use crate::options::Reading;
use crate::placement::{Placed, Surface};
use crate::read::Found;
use crate::remedy::Notes;
use crate::{Coordinates, InputFormat, ReadOptions, limits, projection};

/// The points of a file, perhaps [with those of another](Self::to) as their goals.
///
/// A point's *index* is its place in [`points`](Self::points). Its *number* is its place in the file,
/// and is what the writers write. The two differ only after an entry without coordinates.
#[derive(Clone, Debug)]
pub struct Dataset {
    pub(crate) placed: Placed,
    /// What [`points`](Self::points) gives under another metric or with more coordinates.
    first_two: OnceLock<PointSet>,
    goals: Option<Box<Goals>>,
    pub(crate) ids: Option<Ids>,
    /// The numbers of entries without coordinates, ascending.
    pub(crate) skipped: Vec<u32>,
    /// The options that read the file this way with nothing left to detect.
    pub(crate) options: ReadOptions,
    pub(crate) crs: Option<Box<RawValue>>,
    pub(crate) reading: Reading,
    notes: Notes,
    /// Those and the notes on the points themselves, which only a caller who asks should pay for.
    all_notes: OnceLock<Vec<String>>,
    columns: Option<String>,
    unit: Option<&'static str>,
    passed_over: usize,
}

impl Dataset {
    /// Validates and projects what a reader found. `offset_of` finds a point in the text.
    pub(crate) fn new(mut found: Found, offset_of: impl Fn(usize) -> Option<usize>) -> Result<Self> {
        limits::check_point_count((found.entries.points.len() + found.entries.skipped.len()) as u64)?;
        let blame = |index: Option<usize>, cause: String| match index.and_then(&offset_of) {
            Some(offset) => ReadError::at(offset, cause),
            None => ReadError::new(cause),
        };
        let in_degrees = *found.options.coordinates.get_or_insert(Coordinates::Planar) == Coordinates::LonLat;
        found.refuse_further_degrees()?;
        if !in_degrees {
            found.doubt_flatness();
        } else if let Some(index) =
            found.entries.points.iter().position(|&point| !projection::is_on_globe(point))
        {
            let [longitude, latitude] = found.entries.points[index];
            let cause = format!("longitude {longitude:?}, latitude {latitude:?} is not on the globe");
            let cause = if offset_of(index).is_some() { cause } else { format!("point {index}: {cause}") };
            return Err(blame(Some(index), cause).with(found.remedy_off_globe()));
        }
        let columns = found.columns_phrase();
        let Found { entries, options, reading, crs, mut notes, unit, passed_over, .. } = found;
        let placed = if in_degrees {
            Placed::on(Surface::choose(&entries.points, options.sphere, options.centre)?, entries.points)?
        } else {
            Placed::flat(entries.points, &entries.further, options.dimensions())
                .map_err(|error| blame(error.index(), error.to_string()))?
        };
        if placed.len() == 0 {
            notes.add("the input holds no points");
        }
        Ok(Self {
            placed,
            first_two: OnceLock::new(),
            goals: None,
            ids: Some(entries.ids).filter(|ids| !ids.is_blank()),
            skipped: entries.skipped,
            options,
            crs,
            reading,
            notes,
            all_notes: OnceLock::new(),
            columns,
            unit: if in_degrees { Some("m") } else { unit },
            passed_over,
        })
    }

    /// Points that come from no file: first the `dimensions` coordinates of point 0, then those of point 1,
    /// and so on. Of the options, only [`coordinates`](ReadOptions::coordinates) and
    /// [`sphere`](ReadOptions::sphere) count. A result records them as it does a `.npy` file of these numbers.
    pub fn from_coordinates(
        values: Vec<f64>,
        dimensions: usize,
        options: &ReadOptions,
    ) -> std::result::Result<Self, ReadError> {
        limits::check_dimensions(dimensions)?;
        if !values.len().is_multiple_of(dimensions) {
            let count = values.len();
            return Err(ReadError::new(format!(
                "{count} values make no whole points of {dimensions} coordinates"
            )));
        }
        let ReadOptions { coordinates, sphere, .. } = *options;
        let options = ReadOptions { coordinates, sphere, ..ReadOptions::default() }.first_columns(dimensions);
        let mut found = Found::new(&options, InputFormat::Npy)?;
        found.may_be_degrees = coordinates.is_none();
        found.entries.points.reserve_exact(values.len() / dimensions);
        values.chunks_exact(dimensions).for_each(|point| found.entries.push(point));
        drop(values);
        Self::new(found, |_| None)
    }

    /// The same points, and goals, under `metric`. The globe takes only the default.
    pub fn with_metric(self, metric: Metric) -> std::result::Result<Self, OptionsError> {
        let goals = self.goals.map(|goals| goals.with_metric(metric).map(Box::new)).transpose()?;
        Ok(Self { placed: self.placed.with_metric(metric)?, goals, ..self })
    }

    /// What is to be paired: the points in their space, with their goals if they have any.
    pub fn all_points(&self) -> &Points {
        self.goals.as_ref().map_or(&self.placed.points, |goals| &goals.joined)
    }

    /// The points in the plane, in metres if they were projected, and without any goals.
    ///
    /// In other spaces, these are only a flat picture of [`all_points`](Self::all_points): the first two
    /// coordinates, or a stereographic image of the globe.
    pub fn points(&self) -> &PointSet {
        match self.placed.points.joint().positions {
            Positions::Plane(points) => points,
            Positions::Globe(points) => points.images(),
            Positions::Coordinates(points) => self.first_two.get_or_init(|| {
                let first_two = |index| [0, 1].map(|axis| points.unscale(points.scaled(index)[axis]));
                PointSet::new((0..points.len() as u32).map(first_two)).expect("a part of a set is in range")
            }),
        }
    }

    /// The id that the file gives the point, if it gives ids. Panics if there is no such point.
    pub fn id(&self, index: u32) -> Option<&str> {
        self.ids.as_ref().map(|ids| ids.get(index))
    }

    /// The point's place in the file, counted from 0. Entries without coordinates count too.
    #[inline]
    pub fn number(&self, index: u32) -> u32 {
        // The k-th skipped entry has `skipped[k] - k` points before it.
        let (mut low, mut high) = (0, self.skipped.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.skipped[middle] - middle as u32 <= index { low = middle + 1 } else { high = middle }
        }
        index.saturating_add(low as u32)
    }

    /// The centre of the projection as longitude and latitude, if the points were projected.
    pub fn centre(&self) -> Option<[f64; 2]> {
        self.placed.projection.as_ref().map(|projection| projection.centre)
    }

    /// The greatest share by which a projected length can exceed the distance on the globe.
    pub fn distortion(&self) -> Option<f64> {
        let own = self.placed.projection.as_ref()?.distortion;
        Some(self.goals().and_then(Self::distortion).map_or(own, |theirs| own.max(theirs)))
    }

    /// Where in a table the coordinates stand, as a phrase such as `columns "x" and "y"` or
    /// `columns 4 (longitude) and 3 (latitude)`. `None` if the format leaves no choice.
    pub fn columns(&self) -> Option<&str> {
        self.columns.as_deref()
    }

    /// The symbol of the unit of lengths, if it is known: `m` if the points are degrees,
    /// or else what the file says, such as `mm`, `mil` or `in`.
    pub fn unit(&self) -> Option<&str> {
        self.unit
    }

    /// How many rows gave no point: those above the table, comments, and entries without coordinates.
    /// The header and blank lines do not count.
    pub fn rows_left_out(&self) -> usize {
        self.passed_over + self.skipped.len()
    }

    pub(crate) fn is_in_degrees(&self) -> bool {
        self.placed.surface().is_some()
    }

    /// The number of entries in the file, with or without coordinates.
    pub(crate) fn entries(&self) -> usize {
        self.placed.len() + self.skipped.len()
    }

    /// The inverse of [`number`](Self::number).
    pub(crate) fn index(&self, number: u32) -> Option<u32> {
        let skipped_before = self.skipped.binary_search(&number).err()?;
        Some(number - skipped_before as u32).filter(|&index| (index as usize) < self.placed.len())
    }

    /// XXH64 of the coordinates before projection, as little-endian doubles without negative zeros.
    pub(crate) fn fingerprint(&self) -> String {
        let mut hash = Xxh64::new(0);
        let mut block = Vec::new();
        let count = self.placed.len() as u32;
        let bytes = |value: f64| (value + 0.0).to_le_bytes();
        for start in (0..count).step_by(1024) {
            block.clear();
            for index in start..count.min(start + 1024) {
                block.extend(self.placed.position(index).map(bytes));
                block.extend(self.placed.further(index).map(bytes));
            }
            hash.update(block.as_flattened());
        }
        format!("{:016x}", hash.digest())
    }
}
