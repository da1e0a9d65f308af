//! The steps that all tables share, be they text, sheets or JSON records.
//!
//! A format gives its first rows as a [`Sample`]. From it come the [`Top`] and then the [`Layout`], with
//! which a [`PointReader`] turns each row into a point. No step calls an earlier one.

mod alignment;
mod columns;
mod layout;
mod meaning;
mod names;
mod points;
mod row;
mod shape;
mod top;
mod vocabulary;

use std::borrow::Cow;

pub(super) use self::layout::{Layout, Source};
pub(super) use self::names::id_column;
pub(super) use self::points::{Cells, Count, PointReader, Tally, decimal_mark};
pub(super) use self::row::{Fields, Row, SAMPLE_ROWS, Sample, Separation, filled};
pub(super) use self::top::{Header, Top};
use super::value::number::Notation;
use super::{Found, Places};
use crate::error::{ReadError, Result, counted};
use crate::remedy::Remedy;
use crate::{Dataset, Decimal};

/// A row of a sheet or of JSON.
#[derive(Clone, Default)]
pub(super) struct TypedRow<'a> {
    pub place: usize,
    pub fields: Fields<'a>,
    /// Which fields are numbers by their type.
    pub typed: Vec<bool>,
}

impl<'a> TypedRow<'a> {
    pub(super) fn set(&mut self, column: usize, field: Cow<'a, str>, is_number: bool) {
        if self.fields.len() <= column {
            self.fields.resize(column + 1, "".into());
            self.typed.resize(column + 1, false);
        }
        (self.fields[column], self.typed[column]) = (field, is_number);
    }

    pub(super) fn sampled(&self) -> Row<'a> {
        Row::new(self.place, "", self.fields.clone())
    }

    fn cells(&self) -> Cells<'_, 'a> {
        Cells { place: self.place, fields: &self.fields, typed: &self.typed }
    }
}

/// Reads a table of cells from its `first` rows of data and the `rest`.
pub(super) fn read_cells<'a>(
    layout: &Layout,
    first: &[TypedRow<'a>],
    rest: impl Iterator<Item = Result<TypedRow<'a>>>,
    places: Places,
    mut found: Found,
) -> Result<Dataset> {
    let first = &first[layout.subheadings..];
    let given = found.options.decimal;
    let decimal = given
        .or_else(|| first.iter().find_map(|row| decimal_mark(layout, row.cells())))
        .unwrap_or(Decimal::Point);
    let notation = Notation { decimal, certain: given.is_some() };
    let reader = PointReader { layout, notation, skip_missing: found.options.skip_missing };
    let (mut tally, mut point_places, mut last_row) = (Tally::default(), Vec::new(), Vec::new());
    for row in first.iter().cloned().map(Ok).chain(rest) {
        let row = row?;
        reader.take(row.cells(), &mut tally)?;
        if point_places.len() < tally.entries.points.len() {
            point_places.push(row.place);
            last_row = row.fields;
        }
    }
    found.passed_over += layout.subheadings;
    finish(&reader, tally, &last_row, places, &mut found)?;
    Dataset::new(found, |index| point_places.get(index).copied())
}

/// Checks what only the whole table shows, and moves its points into `found`.
pub(super) fn finish(
    reader: &PointReader,
    tally: Tally,
    last_row: &[Cow<str>],
    places: Places,
    found: &mut Found,
) -> Result<()> {
    let layout = reader.layout;
    refuse_totals(&tally, last_row)?;
    let rows = tally.entries.next_number() as usize;
    if let Some(line) = layout.count_line.filter(|line| line.points != rows) {
        let cause = format!(
            "this count line promises {}, but {} follow",
            counted(line.points, "point"),
            counted(rows, "row")
        );
        return Err(ReadError::at(line.place, cause));
    }
    if let Some(place) = tally.missing.first {
        let (count, first) = (counted(tally.missing.rows, "row"), places.name(place));
        found.notes.add(format!(
            "left out {count} without coordinates, the first on {first}; each keeps its number"
        ));
    }
    if let Some(place) = tally.short.first.filter(|_| layout.shape.separation != Separation::Cells) {
        let (count, first) = (counted(tally.short.rows, "short row"), places.name(place));
        found.notes.add(format!("took {count} to lack only fields at the end, the first on {first}"));
    }
    if let [[count, 2.0], others @ ..] = &tally.entries.points[..]
        && let (Some(false), Some(above)) = (found.options.header, found.options.skip_lines)
        && *count == others.len() as f64
        && others.iter().flatten().any(|value| value.fract() != 0.0)
    {
        let note = format!("the first row is taken as a point, but it may count the {count} rows below");
        found.notes.advise(note, [Remedy::SkipLines(above + 1)]);
    }
    found.options.decimal = Some(reader.notation.decimal);
    found.entries = tally.entries;
    if let Source::Position(_, form) = layout.source {
        meaning::of_positions(found, form, &layout.name, &layout.labels[0]);
    }
    Ok(())
}

/// A spreadsheet's row of totals would pass for a far-away point.
fn refuse_totals(tally: &Tally, last_row: &[Cow<str>]) -> Result<()> {
    let Some((last, others @ [_, _, ..])) = tally.entries.points.split_last() else { return Ok(()) };
    let is_sum = |axis: usize| {
        let sum: f64 = others.iter().map(|point| point[axis]).sum();
        (sum - last[axis]).abs() <= 1e-3 * sum.abs()
    };
    if last_row.iter().any(|field| names::mentions(field, &["total", "totals", "sum"]))
        && is_sum(0)
        && is_sum(1)
    {
        let cause = "this row holds the totals of the rows above, not a point; remove it or its label";
        return Err(ReadError::at(tally.last_point, cause));
    }
    Ok(())
}

/// Adds the remedy for a title that was taken for the first row, if `error` is about such a row.
pub(super) fn or_title(error: ReadError, top: &Top, layout: &Layout, places: Places) -> ReadError {
    let has_data = |row: &Row| layout.columns.iter().any(|&at| row.is_data(at));
    let is_title = top.header == Header::None
        && error.offset() == Some(top.first.place)
        && !has_data(top.first)
        && !layout.columns.iter().all(|&at| top.first.is_missing(at) && !top.first.field(at).is_empty())
        && top.rows.get(1).is_some_and(has_data);
    error.with(is_title.then(|| Remedy::SkipLines(places.number(top.first.place))))
}
