//! The points of a file, with all that the writers need to speak of them in the file's terms.

use planematch_predicates::{Point, PointSet};
use serde_json::value::RawValue;
use xxhash_rust::xxh64::Xxh64;

use crate::error::{ReadError, Result};
use crate::ids::Ids;
use crate::projection::{self, Projected};
use crate::read::Table;
use crate::{Coordinates, ReadOptions, limits};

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
    notes: Vec<String>,
    columns: Option<String>,
    passed_over: usize,
}

impl Dataset {
    /// Validates and projects what a reader found. `offset_of` finds a point in the text.
    pub(crate) fn new(table: Table, offset_of: impl Fn(usize) -> Option<usize>) -> Result<Self> {
        let Table { rows, mut options, crs, mut notes, columns, passed_over } = table;
        limits::check_point_count((rows.points.len() + rows.skipped.len()) as u64)?;
        let blame = |index: Option<usize>, cause: String| match index.and_then(&offset_of) {
            Some(offset) => ReadError::at(offset, cause),
            None => ReadError::new(cause),
        };
        let (plane, degrees, distortion) = match options.coordinates.get_or_insert(Coordinates::Planar) {
            Coordinates::Planar => (rows.points, None, None),
            Coordinates::LonLat => {
                if let Some(index) = rows.points.iter().position(|&point| !projection::is_on_globe(point)) {
                    let [longitude, latitude] = rows.points[index];
                    let cause = format!(
                        "longitude {longitude:?}, latitude {latitude:?} is not on the globe; \
                         check their order, or use --planar to take the numbers as they are"
                    );
                    return Err(blame(Some(index), cause));
                }
                let Projected { metres, centre, distortion } =
                    projection::project(&rows.points, options.centre)?;
                options.centre = Some(centre);
                (metres, Some(rows.points), Some(distortion))
            }
        };
        let points = PointSet::new(plane).map_err(|error| blame(error.index(), error.to_string()))?;
        if points.is_empty() {
            notes.push("the input holds no points".into());
        }
        let ids = Some(rows.ids).filter(|ids| !ids.is_blank());
        let columns = columns.map(|[x, y]| match degrees {
            Some(_) => format!("columns {x} (longitude) and {y} (latitude)"),
            None => format!("columns {x} and {y}"),
        });
        let skipped = rows.skipped;
        Ok(Self { points, ids, skipped, degrees, distortion, options, crs, notes, columns, passed_over })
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

    /// The symbol of the unit of [`points`](Self::points), if it is known: `m` if they were projected.
    pub fn unit(&self) -> Option<&str> {
        self.degrees.as_ref().map(|_| "m")
    }

    /// How many rows gave no point: those above the table, comments, and entries without coordinates.
    /// The header and blank lines do not count.
    pub fn rows_left_out(&self) -> usize {
        self.passed_over + self.skipped.len()
    }

    /// What the user should be told: what was left out, and what was assumed.
    pub fn notes(&self) -> &[String] {
        &self.notes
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
