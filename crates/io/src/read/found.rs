//! What a reader hands over.

use planematch_predicates::Point;
use serde_json::value::RawValue;

use crate::error::{ReadError, Result, line_at, quoted};
use crate::ids::Ids;
use crate::options::Reading;
use crate::projection::is_on_globe;
use crate::remedy::{Notes, Remedy};
use crate::{Coordinates, InputFormat, Order, ReadOptions, Sphere, limits, plausibility};

/// The entries of a file, or of a part of one.
#[derive(Default)]
pub(crate) struct Entries {
    pub points: Vec<Point>,
    /// The coordinates after the first two, point by point.
    pub further: Vec<f64>,
    /// One for each point, or none.
    pub ids: Ids,
    /// The numbers of entries without coordinates.
    pub skipped: Vec<u32>,
}

impl Entries {
    /// Adds a point of two coordinates or more.
    #[inline]
    pub(crate) fn push(&mut self, point: &[f64]) {
        self.points.push([point[0], point[1]]);
        if point.len() > 2 {
            self.further.extend(&point[2..]);
        }
    }

    pub(super) fn next_number(&self) -> u32 {
        (self.points.len() + self.skipped.len()) as u32
    }

    pub(super) fn skip(&mut self) {
        self.skipped.push(self.next_number());
    }

    pub(super) fn append(&mut self, other: &Self) {
        let first = self.next_number();
        self.skipped.extend(other.skipped.iter().map(|number| number.saturating_add(first)));
        self.points.extend(&other.points);
        self.further.extend(&other.further);
        self.ids.append(&other.ids);
    }
}

/// Where in a table the coordinates stand. Labels are for messages, and positions count from 1.
pub(crate) enum Columns {
    /// The positions are those of x and y.
    Several {
        labels: Vec<String>,
        positions: [usize; 2],
    },
    One {
        label: String,
    },
}

/// What a reader found. It starts with the caller's options, and fills in those it had to detect.
pub(crate) struct Found {
    pub entries: Entries,
    pub options: ReadOptions,
    pub reading: Reading,
    pub crs: Option<Box<RawValue>>,
    pub notes: Notes,
    pub columns: Option<Columns>,
    pub unit: Option<&'static str>,
    /// Whether the numbers are planar only because nothing says otherwise.
    pub may_be_degrees: bool,
    /// The rows above the table and the comments.
    pub passed_over: usize,
}

impl Found {
    /// Refuses the options that choose among what the format does not have.
    pub(crate) fn new(options: &ReadOptions, format: InputFormat) -> Result<Self> {
        let is_table = matches!(format, InputFormat::Csv | InputFormat::Json | InputFormat::Xlsx);
        let name = format!("the format {}", format.name());
        refuse_option(options.sheet.is_some() && format != InputFormat::Xlsx, "a sheet", &name)?;
        if !is_table {
            refuse_option(options.columns.is_some() && format != InputFormat::Npy, "columns", &name)?;
            refuse_option(options.position.is_some(), "a column of positions", &name)?;
            refuse_option(options.order.is_some(), "an order", &name)?;
            refuse_option(options.id.is_some() && format != InputFormat::GeoJson, "ids", &name)?;
        }
        limits::check_dimensions(options.dimensions())?;
        let mut options = options.clone().format(format);
        if options.sphere == Sphere::Always
            && *options.coordinates.get_or_insert(Coordinates::LonLat) == Coordinates::Planar
        {
            return Err(ReadError::new("planar coordinates cannot lie on the globe"));
        }
        Ok(Self {
            entries: Entries::default(),
            options,
            reading: Reading::default(),
            crs: None,
            notes: Notes::default(),
            columns: None,
            unit: None,
            may_be_degrees: false,
            passed_over: 0,
        })
    }

    /// A height has no common unit with degrees.
    pub(crate) fn refuse_further_degrees(&self) -> Result<()> {
        let dimensions = self.options.dimensions();
        if dimensions == 2 || self.options.coordinates != Some(Coordinates::LonLat) {
            return Ok(());
        }
        Err(ReadError::new(format!(
            "longitude and latitude cannot be two of {dimensions} coordinates; \
             take them alone, or convert all to one unit of length"
        )))
    }

    /// Notes it if numbers that are taken as planar look like degrees.
    pub(crate) fn doubt_flatness(&mut self) {
        if !self.may_be_degrees || self.unit.is_some() || self.options.dimensions() > 2 {
            return;
        }
        let [as_written, swapped] = plausibility::look_like_degrees(&self.entries.points);
        if as_written || swapped {
            let remedies = [as_written.then_some(Remedy::LonLat), self.swap().filter(|_| swapped)];
            let note = "the coordinates look like degrees, but are taken as planar";
            self.notes.advise(note, remedies.into_iter().flatten());
        }
    }

    /// A few points off the globe are mistakes in the file. If many are, it is misunderstood.
    pub(crate) fn remedy_off_globe(&self) -> Option<Remedy> {
        let points = &self.entries.points;
        if 2 * points.iter().filter(|&&point| !is_on_globe(point)).count() < points.len() {
            return None;
        }
        if plausibility::fit_globe(points)[1] {
            self.swap()
        } else {
            (self.options.sphere != Sphere::Always).then_some(Remedy::Planar)
        }
    }

    /// How to take y for the longitude.
    fn swap(&self) -> Option<Remedy> {
        Some(match self.columns.as_ref()? {
            &Columns::Several { positions: [x, y], .. } => Remedy::LonLatIn([y, x]),
            Columns::One { .. } if self.options.order == Some(Order::LatLon) => Remedy::Order(Order::LonLat),
            Columns::One { .. } => Remedy::Order(Order::LatLon),
        })
    }

    pub(crate) fn columns_phrase(&self) -> Option<String> {
        let (in_degrees, order) = (self.options.coordinates == Some(Coordinates::LonLat), self.options.order);
        let columns = match self.columns.as_ref()? {
            Columns::Several { labels, .. } if in_degrees => {
                format!("columns {} (longitude) and {} (latitude)", labels[0], labels[1])
            }
            Columns::Several { labels, .. } => {
                let (last, others) = labels.split_last()?;
                format!("columns {} and {last}", others.join(", "))
            }
            Columns::One { label } if in_degrees => format!("column {label}, {}", order?.phrase()),
            Columns::One { label } => {
                format!("column {label}, {} first", if order? == Order::LatLon { "y" } else { "x" })
            }
        };
        let sheet = self.options.sheet.as_deref().map(|sheet| format!(" of sheet {}", quoted(sheet)));
        Some(columns + &sheet.unwrap_or_default())
    }
}

pub(super) fn refuse_option(is_given: bool, what: &str, context: &str) -> Result<()> {
    if is_given { Err(ReadError::new(format!("{what} cannot be chosen for {context}"))) } else { Ok(()) }
}

/// What the place of a row means.
#[derive(Clone, Copy)]
pub(super) enum Places<'a> {
    /// An offset in this text.
    Text(&'a str),
    /// Its number in a sheet.
    #[cfg_attr(not(feature = "xlsx"), expect(dead_code))]
    Sheet,
}

impl<'a> Places<'a> {
    pub(super) fn noun(self) -> &'static str {
        if let Self::Text(_) = self { "line" } else { "row" }
    }

    /// The number of the line or row, counted from 1.
    pub(super) fn number(self, place: usize) -> usize {
        if let Self::Text(text) = self { line_at(text, place) } else { place }
    }

    pub(super) fn name(self, place: usize) -> String {
        format!("{} {}", self.noun(), self.number(place))
    }

    /// The text above a row.
    pub(super) fn above(self, place: usize) -> &'a str {
        if let Self::Text(text) = self { &text[..place] } else { "" }
    }
}
