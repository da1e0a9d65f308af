//! Settles where the table starts and which columns matter, from a sample of the file.

use std::borrow::Cow;

use super::names::{self, LATITUDE, LONGITUDE, mentions};
use super::records::{Records, filled, line_end};
use super::sample::{Record, Sample, Top};
use crate::error::{ReadError, Result, counted, line_at, quoted};
use crate::read::Table;
use crate::{Coordinates, Delimiter, ReadOptions};

pub(super) struct Layout {
    pub delimiter: Delimiter,
    /// Where the rows start.
    pub body: usize,
    /// The number of fields in the header or first row, without and with empty ones at its end.
    pub widths: [usize; 2],
    pub has_header: bool,
    pub columns: [usize; 2],
    /// The coordinate columns as messages call them.
    pub labels: [String; 2],
    pub id: Option<usize>,
}

/// The layout of the table in `text`, or `None` if there is no table. Records the choices in `table`.
pub(super) fn detect(text: &str, sample: &Sample, table: &mut Table) -> Result<Option<Layout>> {
    if sample.rows.is_empty() {
        return Ok(None);
    }
    let options = &table.options;
    let Top { header, first_row } = find_top(text, sample, options)?;
    let rows = &sample.rows[first_row..];
    let model = header.unwrap_or_else(|| &rows[0]);
    let names = header.map_or(&[][..], |header| &header.fields);
    let width = model.fields.len();
    if width < 2 {
        return Err(no_table(text, sample, model));
    }

    let given_id = options.id.as_ref().map(|id| names::resolve(id, names, width)).transpose()?;
    let columns = match &options.columns {
        Some([x, y]) => [names::resolve(x, names, width)?, names::resolve(y, names, width)?],
        None => {
            let id = given_id.or_else(|| names::id_column(names));
            find_columns(model, names, rows, id, &mut table.notes)?
        }
    };
    if columns[0] == columns[1] {
        return Err(ReadError::new("--x and --y name the same column"));
    }
    let id = given_id
        .or_else(|| if header.is_some() { names::id_column(names) } else { text_column(model, columns) });
    let coordinates = match options.coordinates {
        Some(Coordinates::Planar) => Coordinates::Planar,
        given => meaning(names, columns).map(|named| given.unwrap_or(named))?,
    };
    let is_comment_header = header.is_some() && first_row == 0;
    if is_comment_header && !columns.iter().all(|&column| names::is_coordinate(&names[column])) {
        let comment = quoted_line(text, model);
        table
            .notes
            .push(format!("took the comment {comment} for the header; if it is none, use --no-header"));
    }
    let above = &text[..model.start];
    if header.is_none()
        && options.coordinates.is_none()
        && mentions(above, LONGITUDE)
        && mentions(above, LATITUDE)
    {
        let note = "the text above the table mentions latitude and longitude but is no header, so the numbers \
                    are taken as planar; for degrees use --lonlat, with --x for the longitude and --y for the latitude";
        table.notes.push(note.into());
    }

    let titles = &sample.rows[..sample.rows.partition_point(|row| row.start < model.start)];
    if let Some(title) = titles.first() {
        if let Some(row) =
            titles.iter().find(|row| header.is_none() && columns.iter().any(|&at| row.is_numeric(at)))
        {
            let cause = "is neither a title nor a row of two numbers like those below; \
                         if it is no point, pass it over with --skip-lines";
            return Err(ReadError::at(row.start, format!("{} {cause}", quoted_line(text, row))));
        }
        let (count, first) = (counted(titles.len(), "line"), quoted_line(text, title));
        table.notes.push(format!("passed over {count} above the table, starting with {first}"));
    }

    let body = header.map_or(model.start, |header| header.end);
    let position = |column: usize| (column + 1).to_string();
    // A header in a comment is passed over like any comment, now that its columns are known.
    let header_is_row = header.is_some() && !is_comment_header;
    table.options = ReadOptions {
        delimiter: Some(sample.delimiter),
        skip_lines: Some(line_at(text, model.start) - 1),
        header: Some(header_is_row),
        columns: Some(columns.map(position)),
        id: id.map(position),
        coordinates: Some(coordinates),
        ..table.options.clone()
    };
    Ok(Some(Layout {
        delimiter: sample.delimiter,
        body,
        widths: [filled(&model.fields).max(columns[0].max(columns[1]) + 1), width],
        has_header: header.is_some(),
        columns,
        labels: columns.map(|column| names::list(names, [column])),
        id,
    }))
}

fn find_top<'s, 'a>(text: &str, sample: &'s Sample<'a>, options: &ReadOptions) -> Result<Top<'s, 'a>> {
    let rows = &sample.rows;
    match (options.header, sample.named_header(options)) {
        (Some(false), _) => return Ok(Top { header: None, first_row: 0 }),
        (_, Some(top)) => return Ok(top),
        (Some(true), None) => return Ok(Top { header: Some(&rows[0]), first_row: 1 }),
        (None, None) => {}
    }
    let Some(first_row) = rows.iter().position(Record::may_be_point) else {
        return Err(no_table(text, sample, &rows[usize::from(rows.len() > 1 && !rows[0].is_numeric(0))]));
    };
    let point = &rows[first_row];
    let Some(above) = rows[..first_row].last() else { return Ok(Top { header: None, first_row }) };
    let numbers = || (0..point.fields.len()).filter(|&column| point.is_numeric(column));
    let is_name = |column: usize| above.fields.get(column).is_some_and(|name| !name.is_empty());
    let lines_up = above.fields.len() >= filled(&point.fields) && filled(&above.fields) <= point.fields.len();
    if !lines_up {
        return Ok(Top { header: None, first_row });
    }
    // `NA,NA` is a row without coordinates: a header has different names.
    let mut names = numbers().filter(|&at| is_name(at)).map(|at| &above.fields[at]);
    let has_two_names = names.next().is_some_and(|first| names.any(|name| name != first));
    let is_header = has_two_names && !numbers().any(|at| above.is_numeric(at));
    // What lines up with the rows and is no header is a row, and is refused if it is a bad one.
    Ok(if is_header {
        Top { header: Some(above), first_row }
    } else {
        Top { header: None, first_row: first_row - 1 }
    })
}

/// The columns of x and y: by name, or else the only two that hold numbers.
fn find_columns(
    model: &Record,
    header: &[Cow<str>],
    rows: &[Record],
    id: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<[usize; 2]> {
    let refuse =
        |cause: String| Err(ReadError::at(model.start, format!("{cause}; choose two with --x and --y")));
    match names::coordinate_columns(header)[..] {
        [] => {}
        [x, y] => return Ok([x, y]),
        ref many => {
            return refuse(format!(
                "the columns {} all name coordinates",
                names::list(header, many.iter().copied())
            ));
        }
    }
    if let Some(lone) = header.iter().find(|name| names::is_coordinate(name)) {
        let all = names::list(header, 0..header.len());
        return refuse(format!("the coordinate {} has no partner among the columns {all}", quoted(lone)));
    }
    let points: Vec<&Record> = rows.iter().filter(|row| row.may_be_point()).collect();
    let holds_numbers =
        |column: usize| 2 * points.iter().filter(|row| row.is_numeric(column)).count() >= points.len();
    let numeric: Vec<usize> =
        (0..model.fields.len()).filter(|&at| Some(at) != id && holds_numbers(at)).collect();
    match numeric[..] {
        [x, y] => {
            if !header.is_empty() {
                let [x, y] = [x, y].map(|column| names::list(header, [column]));
                notes.push(format!("the header names no coordinates, so {x} is taken as x and {y} as y; see --x, --y and --lonlat"));
            }
            Ok([x, y])
        }
        [] | [_] => refuse("fewer than two columns besides the ids hold numbers".into()),
        _ => refuse(format!(
            "the columns {} all hold numbers, and no header says which are the coordinates",
            names::list(header, numeric)
        )),
    }
}

/// Without a header, the ids are in the only other column, if it holds text.
fn text_column(row: &Record, coordinates: [usize; 2]) -> Option<usize> {
    let mut others = (0..filled(&row.fields)).filter(|column| !coordinates.contains(column));
    others.next().filter(|&column| others.next().is_none() && !row.is_numeric(column))
}

fn meaning(header: &[Cow<str>], columns: [usize; 2]) -> Result<Coordinates> {
    let [x, y] = columns.map(|column| header.get(column).map_or("", |name| name));
    if mentions(x, LONGITUDE) && mentions(y, LATITUDE) {
        Ok(Coordinates::LonLat)
    } else if mentions(x, LATITUDE) && mentions(y, LONGITUDE) {
        Err(ReadError::new("--x names the latitude and --y the longitude; swap them, or use --planar"))
    } else {
        Ok(Coordinates::Planar)
    }
}

fn no_table(text: &str, sample: &Sample, row: &Record) -> ReadError {
    let mut records = Records::new(text, row.start..text.len(), sample.delimiter, false);
    records.next(&mut Vec::new()).err().unwrap_or_else(|| {
        let cause = format!(
            "expected a row with two numbers, found {}; see --delimiter and --skip-lines",
            quoted_line(text, row)
        );
        ReadError::at(row.start, cause)
    })
}

fn quoted_line(text: &str, row: &Record) -> String {
    quoted(&text[row.start..line_end(text, row.start)])
}
