//! Turns the rows of a table whose layout is known into points.

use std::borrow::Cow;

use planematch_predicates::{CoordinatePoints, Point};

use super::layout::{Layout, Source};
use super::meaning::Pair;
use crate::error::{ReadError, Result, quoted};
use crate::read::Entries;
use crate::read::value::number::{BadNumber, Notation, implied_decimal, parse_plain};
use crate::read::value::position::{self, Form};
use crate::read::value::{angle, is_missing, unit};
use crate::remedy::Remedy;
use crate::{Coordinates, Decimal};

/// A row to be read.
#[derive(Clone, Copy)]
pub(in crate::read) struct Cells<'r, 'a> {
    pub place: usize,
    pub fields: &'r [Cow<'a, str>],
    /// Which fields the file itself marks as numbers. Those have a decimal point. Empty for text.
    pub typed: &'r [bool],
}

impl Cells<'_, '_> {
    fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field.trim())
    }

    fn is_typed(&self, column: usize) -> bool {
        self.typed.get(column) == Some(&true)
    }
}

/// How many rows are of some kind, and the place of the first.
#[derive(Clone, Copy, Default)]
pub(in crate::read) struct Count {
    pub rows: usize,
    pub first: Option<usize>,
}

impl Count {
    pub(in crate::read) fn add(&mut self, place: usize) {
        self.append(Self { rows: 1, first: Some(place) });
    }

    pub(in crate::read) fn append(&mut self, other: Self) {
        *self = Self { rows: self.rows + other.rows, first: self.first.or(other.first) };
    }
}

/// What a stretch of rows gave.
#[derive(Default)]
pub(in crate::read) struct Tally {
    pub entries: Entries,
    pub missing: Count,
    pub short: Count,
    /// The place of the last point.
    pub last_point: usize,
}

impl Tally {
    #[inline]
    pub(in crate::read) fn push(&mut self, place: usize, point: &[f64], id: Option<&str>) {
        self.entries.push(point);
        self.last_point = place;
        if let Some(id) = id {
            self.entries.ids.push(id);
        }
    }

    pub(in crate::read) fn append(&mut self, other: &Self) {
        self.entries.append(&other.entries);
        self.missing.append(other.missing);
        self.short.append(other.short);
        self.last_point = self.last_point.max(other.last_point);
    }
}

pub(in crate::read) struct PointReader<'l> {
    pub layout: &'l Layout,
    pub notation: Notation,
    pub skip_missing: bool,
}

/// The decimal mark that the coordinates of `row` must have, if they can be read in one way only.
pub(in crate::read) fn decimal_mark(layout: &Layout, row: Cells) -> Option<Decimal> {
    let Source::Pair(Pair { coordinates, .. }) = layout.source else { return Some(Decimal::Point) };
    layout.columns.iter().filter(|&&at| !row.is_typed(at)).find_map(|&at| {
        let number = unit::split(row.field(at)).map_or(row.field(at), |(number, _)| number);
        // Degrees have no thousands.
        let is_degrees =
            coordinates == Coordinates::LonLat && parse_plain(&number.replacen(',', ".", 1)).is_ok();
        implied_decimal(number).or((is_degrees && number.contains(',')).then_some(Decimal::Comma))
    })
}

impl PointReader<'_> {
    #[inline]
    pub(in crate::read) fn take(&self, row: Cells, tally: &mut Tally) -> Result<()> {
        let Layout { shape, columns, id, .. } = self.layout;
        if !shape.is_full(row.fields) && !shape.is_aligned(row.fields, columns) {
            return Err(ReadError::at(row.place, shape.describe(row.fields)));
        }
        let (mut point, mut is_whole) = ([0.0; CoordinatePoints::MAX_DIMENSIONS], true);
        let point = &mut point[..columns.len()];
        match self.layout.source {
            Source::Pair(pair) => {
                for (axis, slot) in point.iter_mut().enumerate() {
                    match self.coordinate(row, pair, axis)? {
                        Some(value) => *slot = value,
                        None => is_whole = false,
                    }
                }
            }
            Source::Position(column, form) => match self.position(row, column, form)? {
                Some(position) => point.copy_from_slice(&position),
                None => is_whole = false,
            },
        }
        if !is_whole {
            tally.entries.skip();
            tally.missing.add(row.place);
            return Ok(());
        }
        if shape.is_short(row.fields) {
            tally.short.add(row.place);
        }
        tally.push(row.place, point, id.map(|column| row.fields.get(column).map_or("", |id| id)));
        Ok(())
    }

    #[inline]
    fn coordinate(&self, row: Cells, pair: Pair, axis: usize) -> Result<Option<f64>> {
        let column = self.layout.columns[axis];
        let text = row.field(column);
        let number = if row.is_typed(column) { parse_plain(text) } else { self.notation.parse(text) };
        match number {
            Ok(value) if self.layout.suffix.is_none() && pair.letters.is_none() => Ok(Some(value)),
            _ if is_missing(text) => self.missing(row, axis, number.err().map(|bad| bad.describe(text))),
            _ => self.marked(row, pair, axis, number).map(Some),
        }
    }

    /// A coordinate with a unit, a degree sign or a compass letter.
    fn marked(
        &self,
        row: Cells,
        pair: Pair,
        axis: usize,
        number: std::result::Result<f64, BadNumber>,
    ) -> Result<f64> {
        let field = row.field(self.layout.columns[axis]);
        let text = &*pair
            .letters
            .map_or(field.into(), |letters| Cow::Owned(format!("{field} {}", row.field(letters[axis]))));
        let refuse = |cause: String| self.refuse(row, axis, cause);
        let bad_number = |bad: BadNumber| refuse(bad.describe(text)).with(bad.remedies());
        let in_degrees = pair.coordinates == Coordinates::LonLat;
        if let Some(angle) = angle::parse(text, in_degrees)
            .filter(|angle| self.layout.suffix.is_none() && (in_degrees || angle.is_evident))
        {
            if angle.axis.is_some_and(|named| named != axis) && in_degrees {
                return Err(refuse(format!("{} is not a {}", quoted(text), ["longitude", "latitude"][axis])));
            }
            return Ok(angle.degrees);
        }
        let with_unit = unit::split(text).map(|(number, unit)| (self.notation.parse(number), unit));
        match (with_unit.filter(|(number, _)| *number != Err(BadNumber::Text)), self.layout.suffix) {
            (Some((_, unit)), _) if in_degrees => {
                Err(refuse(format!("{} is a length in {unit}, not an angle", quoted(text))))
            }
            (Some((number, unit)), Some(expected)) if unit == expected => number.map_err(bad_number),
            (Some((_, unit)), expected) => {
                let first = expected.map_or("has no unit".into(), |unit| format!("is in {unit}"));
                Err(refuse(format!(
                    "{} is in {unit}, but the first coordinate {first}; use one unit throughout",
                    quoted(text)
                )))
            }
            (None, Some(unit)) if number.is_ok() => Err(refuse(format!(
                "{} has no unit, but the first coordinate is in {unit}; use one unit throughout",
                quoted(text)
            ))),
            (None, _) if pair.letters.is_some() => {
                Err(refuse(format!("{} is not an angle with a compass letter", quoted(text))))
            }
            (None, _) => number.map_err(bad_number),
        }
    }

    fn position(&self, row: Cells, column: usize, expected: Form) -> Result<Option<Point>> {
        let text = row.field(column);
        let is_pair = |form: Form| matches!(form, Form::Bare | Form::Bracketed);
        let no_position = || format!("{} is not a position", quoted(text));
        match position::parse(text) {
            Some((form, Ok(Some(point)))) if form == expected || (is_pair(form) && is_pair(expected)) => {
                Ok(Some(point))
            }
            Some((_, Ok(Some(_)))) => {
                let cause = format!(
                    "{} differs from the first position in its form or coordinate system",
                    quoted(text)
                );
                Err(self.refuse(row, 0, cause))
            }
            Some((_, Err(cause))) => Err(self.refuse(row, 0, cause)),
            Some((_, Ok(None))) => self.missing(row, 0, Some(no_position())),
            // An address that was not found has no position on its last line.
            None if text
                .trim_matches(['(', ')', '[', ']'])
                .split(',')
                .all(|part| is_missing(part.trim()))
                || (text.contains('\n') && !text.ends_with([')', ']', '}'])) =>
            {
                self.missing(row, 0, Some(no_position()))
            }
            None => Err(self.refuse(row, 0, no_position())),
        }
    }

    fn missing<T>(&self, row: Cells, axis: usize, cause: Option<String>) -> Result<Option<T>> {
        if self.skip_missing {
            return Ok(None);
        }
        let error = match cause.filter(|_| !row.field(self.layout.columns[axis]).is_empty()) {
            Some(cause) => self.refuse(row, axis, cause),
            None => ReadError::at(row.place, format!("column {} is empty", self.layout.labels[axis])),
        };
        Err(error.with([Remedy::SkipMissing]))
    }

    fn refuse(&self, row: Cells, axis: usize, cause: String) -> ReadError {
        ReadError::at(row.place, format!("in column {}, {cause}", self.layout.labels[axis]))
    }
}
