//! Finds where a table starts, and its header.

use super::alignment;
use super::names;
use super::row::{Fields, Row, Sample, Separation, filled};
use crate::ReadOptions;
use crate::error::{ReadError, Result};
use crate::read::Places;
use crate::remedy::Remedy;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::read) enum Header {
    None,
    Row,
    Comment,
}

/// The start of a table. Whatever lies above it is a title.
pub(in crate::read) struct Top<'s, 'a> {
    pub header: Header,
    /// The header, or else the first row.
    pub first: &'s Row<'a>,
    /// The sample from the first row of data on.
    pub rows: &'s [Row<'a>],
    /// The name of each column, as far as they are known.
    pub names: Fields<'a>,
    /// The most fields in a row.
    pub width: usize,
    /// Whether each row starts with a name that the header has no field for, as R writes.
    pub has_row_names: bool,
    pub count_line: Option<CountLine>,
}

/// The first line of a Triangle `.node` file.
#[derive(Clone, Copy)]
pub(in crate::read) struct CountLine {
    pub place: usize,
    pub points: usize,
    pub dimensions: usize,
}

impl<'s, 'a> Top<'s, 'a> {
    pub(in crate::read) fn new(header: Header, first: &'s Row<'a>, rows: &'s [Row<'a>]) -> Self {
        let names = if header == Header::None { Vec::new() } else { first.fields.clone() };
        Self { header, first, rows, names, width: first.fields.len(), has_row_names: false, count_line: None }
    }

    fn with_header(rows: &'s [Row<'a>]) -> Self {
        Self::new(Header::Row, &rows[0], &rows[1..])
    }

    fn without_header(rows: &'s [Row<'a>]) -> Self {
        Self::new(Header::None, &rows[0], rows)
    }

    /// The top of a sample that has rows.
    pub(in crate::read) fn find(
        sample: &'s Sample<'a>,
        options: &ReadOptions,
        places: Places,
    ) -> Result<Self> {
        let rows = &sample.rows[..];
        let mut top = match (options.header, options.recorded.is_some()) {
            (Some(true), true) => Self::with_header(rows),
            (Some(false), true) => Self::without_header(rows),
            (Some(true), false) => Self::named(sample, options).unwrap_or_else(|| Self::with_header(rows)),
            (Some(false), false) => Self::triangle(sample).unwrap_or_else(|| Self::without_header(rows)),
            (None, _) => match Self::triangle(sample).or_else(|| Self::named(sample, options)) {
                Some(top) => top,
                None => Self::unnamed(sample, options, places)?,
            },
        };
        if sample.separation == Separation::Cells {
            top.width = top.rows.iter().map(|row| row.fields.len()).fold(top.width, usize::max);
        } else if top.header == Header::Row {
            top.has_row_names = match &options.recorded {
                Some(recorded) => recorded.row_names,
                None => alignment::has_row_names(top.first, top.rows),
            };
            if top.has_row_names {
                top.names.insert(0, "".into());
                top.width += 1;
            } else if sample.separation == Separation::Spaces {
                match alignment::spaced_names(top.first, top.rows) {
                    Some((names, width)) => (top.names, top.width) = (names, width),
                    None if options.header.is_some() => top.names.clear(),
                    None => top = Self::without_header(top.rows),
                }
            }
        }
        Ok(top)
    }

    /// The header that names the coordinates, if there is one and no points stand above it.
    pub(in crate::read) fn named(sample: &'s Sample<'a>, options: &ReadOptions) -> Option<Self> {
        let rows = &sample.rows[..];
        let first_point = rows.iter().position(Row::may_be_point).unwrap_or(usize::MAX);
        let heads = |at: usize| {
            let (columns, next) = (named_columns(&rows[at], options), rows.get(at + 1));
            // A title may mention the coordinates too.
            let is_title = || {
                next.is_some_and(|next| {
                    !next.may_be_point() && !named_columns(next, options).is_empty() && !is_units(next)
                })
            };
            // Below a possible point, names must prove themselves: they may be the text of a later row.
            let is_proved = || next.is_some_and(|next| columns.iter().all(|&column| next.is_data(column)));
            !columns.is_empty()
                && !is_title()
                && (at < first_point || is_proved())
                && !has_points_above(rows, at, &columns)
        };
        if let Some(at) = (0..rows.len()).find(|&at| heads(at)) {
            return Some(Self::with_header(&rows[at..]));
        }
        let comment = sample.comment.as_ref().filter(|_| first_point == 0)?;
        let fits = filled(&rows[0].fields) == filled(&comment.fields);
        (fits && !named_columns(comment, options).is_empty())
            .then(|| Self::new(Header::Comment, comment, rows))
    }

    /// Whether a row has values in the columns that the header names.
    pub(in crate::read) fn has_named_values(&self, options: &ReadOptions) -> bool {
        let columns = named_columns(self.first, options);
        self.rows.iter().any(|row| columns.iter().all(|&column| row.may_be_value(column)))
    }

    /// The number of points, of dimensions, of attributes and of markers; then rows that are numbered.
    fn triangle(sample: &'s Sample<'a>) -> Option<Self> {
        let (line, rows) = sample.rows.split_first()?;
        line.text.split('#').next().filter(|counts| {
            counts.split_whitespace().nth(1).is_some() && !counts.contains([',', ';', '|'])
        })?;
        let width = |row: &Row| row.fields.iter().take_while(|field| !field.starts_with('#')).count();
        let counts: Vec<usize> =
            (0..width(line)).map(|at| line.field(at).parse().ok()).collect::<Option<_>>()?;
        let (points, dimensions, further) = match counts[..] {
            [points, dimensions @ (2 | 3), attributes, markers @ (0 | 1)] => {
                (points, dimensions, attributes.checked_add(markers)?)
            }
            [points, dimensions @ (2 | 3), attributes] => (points, dimensions, attributes),
            [points, dimensions @ (2 | 3)] => (points, dimensions, 0),
            _ => return None,
        };
        let first = rows.first()?;
        let start = first.field(0).parse().ok().filter(|&start: &usize| start <= 1);
        let is_numbered = start.is_some_and(|start| {
            (start..).zip(rows).take(3).all(|(number, row)| row.field(0).parse() == Ok(number))
        });
        // Markers are often promised and not given.
        let fits = width(first).checked_sub(1 + dimensions).is_some_and(|given| given <= further);
        let is_counted = rows.len() == points && rows.iter().all(|row| row.field(0).parse::<usize>().is_ok());
        let count_line = Some(CountLine { place: line.place, points, dimensions });
        (fits && points > 1 && (is_numbered || (is_counted && counts.len() == 4))).then(|| Self {
            width: width(first),
            count_line,
            ..Self::without_header(rows)
        })
    }

    /// The first row that may be a point, and the row above it if that has the looks of a header.
    fn unnamed(sample: &'s Sample<'a>, options: &ReadOptions, places: Places) -> Result<Self> {
        let rows = &sample.rows[..];
        let Some(mut first) = rows.iter().position(Row::may_be_point) else {
            return Err(no_table(&rows[usize::from(rows.len() > 1 && !rows[0].is_data(0))]));
        };
        let is_header = |pair: &[Row]| {
            !pair[0].may_be_point() && pair[1].may_be_point() && !named_columns(&pair[0], options).is_empty()
        };
        if let Some(at) = rows[first..].windows(2).position(is_header) {
            let place = rows[first + at].place;
            let error =
                ReadError::at(place, "this row names coordinates, but rows of numbers stand above it");
            // Several rows are more likely a first table, whose points would be lost.
            return Err(error.with((at < 3).then(|| Remedy::SkipLines(places.number(place) - 1))));
        }
        if first > 0
            && sample.separation != Separation::Cells
            && alignment::has_row_names(&rows[first - 1], &rows[first..])
            && !(0..rows[first - 1].fields.len()).any(|at| rows[first - 1].is_data(at))
        {
            return Ok(Self::with_header(&rows[first - 1..]));
        }
        let point = &rows[first];
        let widest = rows[first..].iter().map(|row| row.fields.len()).max().unwrap_or(0);
        let data: Vec<usize> = (0..point.fields.len()).filter(|&column| point.is_data(column)).collect();
        let lines_up = |above: &Row| match sample.separation {
            Separation::Cells => filled(&above.fields) > 1 || filled(&point.fields) == 1,
            Separation::Delimiter if point.has_position() => above.fields.len() >= filled(&point.fields),
            _ => above.fields.len() >= filled(&point.fields) && filled(&above.fields) <= widest,
        };
        while first > 0 && lines_up(&rows[first - 1]) && data.iter().all(|&at| rows[first - 1].is_missing(at))
        {
            first -= 1;
        }
        let Some(above) = rows[..first].last().filter(|above| lines_up(above)) else {
            return Ok(Self::without_header(&rows[first..]));
        };
        // `?,?` is a bad row: a header has different names.
        let mut names = data.iter().filter(|&&at| !above.is_missing(at)).map(|&at| above.field(at));
        let has_names = names.next().is_some_and(|first| data.len() == 1 || names.any(|name| name != first));
        // What lines up with the rows and is no header is a row, and is refused if it is a bad one.
        let is_header = has_names && !data.iter().any(|&at| above.is_data(at));
        Ok(if is_header {
            Self::with_header(&rows[first - 1..])
        } else {
            Self::without_header(&rows[first - 1..])
        })
    }
}

pub(super) fn no_table(row: &Row) -> ReadError {
    ReadError::at(row.place, format!("expected a row with two numbers, found {}", row.shown()))
}

/// The columns that `row` names as coordinates, if it is taken for a header.
fn named_columns(row: &Row, options: &ReadOptions) -> Vec<usize> {
    let given = options.columns.iter().flatten().chain(&options.position);
    let given_names = given.filter(|column| column.parse::<usize>().is_err());
    let found: Vec<_> = given_names.map(|name| names::columns_called(&row.fields, name)).collect();
    match found.len() {
        0 => names::coordinate_columns(&row.fields).concat().concat(),
        _ if found.iter().any(Vec::is_empty) => Vec::new(),
        _ => found.concat(),
    }
}

/// `degrees_north,degrees_east` names no columns.
fn is_units(row: &Row) -> bool {
    row.fields.iter().any(|field| field.starts_with("degrees_"))
}

/// A preamble may have a line or two of numbers, set apart from the header. More are points.
fn has_points_above(rows: &[Row], header: usize, columns: &[usize]) -> bool {
    let width = rows.get(header + 1).map_or(0, |next| filled(&next.fields));
    let is_point = |row: &&Row| {
        (width..=rows[header].fields.len()).contains(&filled(&row.fields))
            && columns.iter().all(|&at| row.is_data(at))
    };
    rows[..header].last().filter(is_point).is_some() || rows[..header].iter().filter(is_point).count() > 2
}
