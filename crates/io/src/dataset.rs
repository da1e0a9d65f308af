//! The points of a file, with all that the writers need to speak of them in the file's terms.

use std::sync::OnceLock;

use planematch_predicates::{Point, PointSet};
use serde_json::value::RawValue;
use xxhash_rust::xxh64::Xxh64;

use crate::error::{ReadError, Result, counted};
use crate::ids::Ids;
use crate::options::Reading;
use crate::projection::{self, Projected};
use crate::read::Found;
use crate::remedy::{Notes, Remedy};
use crate::{Coordinates, ReadOptions, limits, plausibility};

/// The points of a file.
///
/// A point's *index* is its place in [`points`](Self::points). Its *number* is its place in the file,
/// and is what the writers write. The two differ only after an entry without coordinates.
#[derive(Clone, Debug)]
pub struct Dataset {
    points: PointSet,
    pub(crate) ids: Option<Ids>,
    /// The numbers of entries without coordinates, ascending.
    pub(crate) skipped: Vec<u32>,
    /// Longitude and latitude, if the points are projected from them.
    degrees: Option<Vec<Point>>,
    distortion: Option<f64>,
    /// The options that read the file this way with nothing left to detect.
    pub(crate) options: ReadOptions,
    pub(crate) crs: Option<Box<RawValue>>,
    pub(crate) reading: Reading,
    notes: Notes,
    /// Those and the notes on the points themselves, which only a caller who asks should pay for.
    all_notes: OnceLock<Notes>,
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
        if !in_degrees {
            found.doubt_flatness();
        } else if let Some(index) =
            found.entries.points.iter().position(|&point| !projection::is_on_globe(point))
        {
            let [longitude, latitude] = found.entries.points[index];
            let cause = format!("longitude {longitude:?}, latitude {latitude:?} is not on the globe");
            return Err(blame(Some(index), cause).with(found.remedy_off_globe()));
        }
        let columns = found.columns_phrase();
        let Found { entries, mut options, reading, crs, mut notes, unit, passed_over, .. } = found;
        let (plane, degrees, distortion) = if in_degrees {
            let Projected { metres, centre, distortion } =
                projection::project(&entries.points, options.centre)?;
            options.centre = Some(centre);
            (metres, Some(entries.points), Some(distortion))
        } else {
            (entries.points, None, None)
        };
        let points = PointSet::new(plane).map_err(|error| blame(error.index(), error.to_string()))?;
        if points.is_empty() {
            notes.add("the input holds no points");
        }
        Ok(Self {
            points,
            ids: Some(entries.ids).filter(|ids| !ids.is_blank()),
            skipped: entries.skipped,
            degrees,
            distortion,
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

    /// The points in the plane, in metres if they were projected.
    pub fn points(&self) -> &PointSet {
        &self.points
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
        self.degrees.as_ref().and(self.options.centre)
    }

    /// The greatest share by which a projected length can exceed the distance on the globe.
    pub fn distortion(&self) -> Option<f64> {
        self.distortion
    }

    /// Where in a table the coordinates stand, as a phrase such as `columns "x" and "y"` or
    /// `columns 4 (longitude) and 3 (latitude)`. `None` if the format leaves no choice.
    pub fn columns(&self) -> Option<&str> {
        self.columns.as_deref()
    }

    /// The symbol of the unit of [`points`](Self::points), if it is known: `m` if they were projected,
    /// or else what the file says, such as `mm`, `mil` or `in`.
    pub fn unit(&self) -> Option<&str> {
        self.unit
    }

    /// How many rows gave no point: those above the table, comments, and entries without coordinates.
    /// The header and blank lines do not count.
    pub fn rows_left_out(&self) -> usize {
        self.passed_over + self.skipped.len()
    }

    /// What the user should be told: what was left out, what was assumed, and what looks like a mistake.
    /// The first call takes a pass over the points.
    pub fn notes(&self) -> &[String] {
        &self.all_notes.get_or_init(|| self.with_notes_on_points()).texts
    }

    /// The changes of the options that undo the assumption of the note with this index.
    pub fn remedies(&self, note: usize) -> &[Remedy] {
        self.notes.remedies.get(note).map_or(&[], Vec::as_slice)
    }

    fn with_notes_on_points(&self) -> Notes {
        let mut notes = self.notes.clone();
        let positions = self.degrees.as_deref().unwrap_or(self.points.scaled());
        if let Some((first, count)) = plausibility::strays_at_origin(positions, self.degrees.is_some()) {
            let (number, others) = (self.number(first as u32), counted(count - 1, "other"));
            let strays = if count == 1 {
                format!("point {number} lies")
            } else {
                format!("point {number} and {others} lie")
            };
            notes.add(format!(
                "{strays} at 0, 0, far from the rest; that often stands for an unknown position"
            ));
        }
        match plausibility::repeats(self.points.scaled()) {
            0 => {}
            1 => notes.add("1 point coincides with an earlier one"),
            count => notes.add(format!("{count} points coincide with earlier ones")),
        }
        notes
    }

    /// The number of entries in the file, with or without coordinates.
    pub(crate) fn entries(&self) -> usize {
        self.points.len() + self.skipped.len()
    }

    /// The inverse of [`number`](Self::number).
    pub(crate) fn index(&self, number: u32) -> Option<u32> {
        let skipped_before = self.skipped.binary_search(&number).err()?;
        Some(number - skipped_before as u32).filter(|&index| (index as usize) < self.points.len())
    }

    /// A point in the file's own coordinates.
    pub(crate) fn position(&self, index: u32) -> Point {
        self.degrees.as_ref().map_or_else(|| self.points.point(index), |degrees| degrees[index as usize])
    }

    /// XXH64 of the coordinates before projection, as little-endian doubles without negative zeros.
    pub(crate) fn fingerprint(&self) -> String {
        let mut hash = Xxh64::new(0);
        let mut block = Vec::new();
        let count = self.points.len() as u32;
        for start in (0..count).step_by(1024) {
            block.clear();
            for index in start..count.min(start + 1024) {
                block.push(self.position(index).map(|value| (value + 0.0).to_le_bytes()));
            }
            hash.update(block.as_flattened().as_flattened());
        }
        format!("{:016x}", hash.digest())
    }
}
