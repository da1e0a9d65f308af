//! Delimited text, as people have it: from text to rows, which [`table`] turns into points.

mod body;
mod plain;
mod records;
mod sample;

use self::body::{Body, Part};
use self::records::{Dialect, Records, line_end, next_line, separator};
use super::table::{self, Header, Layout, Top};
use super::value::number::implied_decimal;
use super::{Found, Places};
use crate::error::{ReadError, Result, counted, quoted};
use crate::remedy::{Notes, Remedy};
use crate::{Dataset, Decimal, Delimiter};

pub(super) fn read(text: &str, mut found: Found) -> Result<Dataset> {
    // DOS programs end a file with Ctrl-Z.
    let text = text.strip_suffix('\x1a').unwrap_or(text);
    let places = Places::Text(text);
    let skip_lines = found.options.skip_lines.unwrap_or(0).min(text.len());
    let mut start = (0..skip_lines).fold(0, |start, _| next_line(text, start));
    if let Some(delimiter) = announced_delimiter(&text[start..line_end(text, start)]) {
        found.options.delimiter.get_or_insert(delimiter);
        start = next_line(text, start);
    }
    let mut dialect = Dialect::new(text, &found.options);
    let sample = sample::best(text, start, &mut dialect, &found.options)?;
    if sample.rows.is_empty() {
        found.passed_over = filled_lines(text);
        return Dataset::new(found, |_| None);
    }
    // A row that could not be split is the better explanation.
    let explain = |error: ReadError| {
        let unsplit =
            sample.rows.iter().find(|row| row.fields.is_empty() && error.offset() == Some(row.place));
        unsplit
            .and_then(|row| Records::new(text, row.place..text.len(), dialect).next(&mut Vec::new()).err())
            .unwrap_or(error)
    };
    let top = Top::find(&sample, &found.options, places).map_err(explain)?;
    let layout = Layout::detect(&sample, &top, places, &mut found).map_err(explain)?;
    let options = &mut found.options;
    options.delimiter = Some(dialect.delimiter);
    options.skip_lines = Some(places.number(top.first.place) - 1);
    if top.count_line.is_some() {
        options.comments.get_or_insert(true);
    }
    let body_start = match top.header {
        // Comments above the first row are checked like any others.
        Header::None if sample.rows[0].place == top.first.place => start,
        Header::None => top.first.place,
        Header::Row | Header::Comment => {
            let last = top.rows[..layout.subheadings].last().unwrap_or(top.first);
            last.place + last.text.len()
        }
    };

    let body = Body::new(text, body_start, dialect, &layout, options);
    let part = body.read().map_err(|error| table::or_title(error, &top, &layout, places))?;
    tell_what_was_passed_over(&part, places, &mut found.notes);
    if found.options.decimal.is_none() && body.reader.notation.decimal == Decimal::Point {
        doubt_points(&top, &layout, dialect.delimiter, &mut found.notes);
    }
    found.passed_over = filled_lines(&text[..body_start])
        .saturating_sub(usize::from(top.header == Header::Row))
        + part.comments;
    let mut last_row = Vec::new();
    if !part.tally.entries.points.is_empty() {
        Records::new(text, part.tally.last_point..text.len(), dialect).next(&mut last_row)?;
    }
    found.reading.is_revised = part.is_revised;
    table::finish(&body.reader, part.tally, &last_row, places, &mut found)?;
    Dataset::new(found, |index| body.offset_of(index))
}

fn filled_lines(text: &str) -> usize {
    text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).count()
}

/// Excel's `sep=;` line.
fn announced_delimiter(line: &str) -> Option<Delimiter> {
    let &[byte] = line.trim_matches('"').strip_prefix("sep=")?.as_bytes() else { return None };
    Delimiter::ALL.iter().copied().find(|&delimiter| separator(delimiter) == byte)
}

fn tell_what_was_passed_over(part: &Part, places: Places, notes: &mut Notes) {
    if part.empty_rows > 0 {
        notes.add(format!("took {} of empty fields for blank lines", counted(part.empty_rows, "row")));
    }
    if let Some(offset) = part.doubtful_comments.first {
        let (count, first) = (counted(part.doubtful_comments.rows, "line"), places.name(offset));
        let note =
            format!("passed over {count} with # in front and the shape of a row, the first on {first}");
        notes.advise(note, [true, false].map(Remedy::Comments));
    }
}

/// Semicolons come from places where `1.234` may be a thousand and more. Tabs come from anywhere, so
/// there it takes whole numbers beside it to raise the doubt.
fn doubt_points(top: &Top, layout: &Layout, delimiter: Delimiter, notes: &mut Notes) {
    let table::Source::Pair(pair) = layout.source else { return };
    let coordinates =
        top.rows.iter().flat_map(|row| pair.columns.iter().filter_map(|&at| row.fields.get(at)));
    let may_group = match delimiter {
        Delimiter::Tab => coordinates.clone().any(|field| !field.contains('.')),
        other => other == Delimiter::Semicolon,
    };
    let mut marked = coordinates.filter(|field| field.contains('.')).peekable();
    let Some(first) = marked.peek().map(|first| quoted(first)) else { return };
    let is_open = |field: &str| field.parse::<f64>().is_ok() && implied_decimal(field).is_none();
    if may_group && pair.coordinates == crate::Coordinates::Planar && marked.all(|field| is_open(field)) {
        let note = format!("{first} is taken to have a decimal point, but it may group thousands");
        notes.advise(note, [Remedy::Decimal(Decimal::Comma)]);
    }
}
