//! Delimited text, as people have it.

mod body;
mod layout;
mod names;
mod plain;
mod records;
mod sample;

use self::body::{Body, Part};
use self::layout::Layout;
use self::records::{line_end, next_line, separator};
use self::sample::Sample;
use super::Table;
use super::number::implied_decimal;
use crate::error::{ReadError, Result, counted, line_at, quoted};
use crate::{Dataset, Decimal, Delimiter};

pub(super) fn read(text: &str, mut table: Table) -> Result<Dataset> {
    // DOS programs end a file with Ctrl-Z.
    let text = text.strip_suffix('\x1a').unwrap_or(text);
    let skip_lines = table.options.skip_lines.unwrap_or(0).min(text.len());
    let mut start = (0..skip_lines).fold(0, |start, _| next_line(text, start));
    if let Some(delimiter) = announced_delimiter(&text[start..line_end(text, start)]) {
        table.options.delimiter.get_or_insert(delimiter);
        start = next_line(text, start);
    }
    let sample = Sample::best(text, start, &table.options)?;
    let Some(mut layout) = layout::detect(text, &sample, &mut table)? else {
        table.passed_over = filled_lines(text);
        return Dataset::new(table, |_| None);
    };
    if !layout.has_header && sample.rows[0].start == layout.body {
        // Comments above the first row are checked like any others.
        layout.body = start;
    }
    let body = Body::new(text, &layout, &table.options);
    let part = body.read()?;
    refuse_totals(text, &body, &part)?;
    if let Some(offset) = part.first_skipped {
        table.notes.push(format!(
            "left out {} without coordinates, the first on line {}; each keeps its number",
            counted(part.rows.skipped.len(), "row"),
            line_at(text, offset)
        ));
    }
    if part.empty_rows > 0 {
        table.notes.push(format!("took {} of empty fields for blank lines", counted(part.empty_rows, "row")));
    }
    if let Some(&offset) = part.doubtful_comments.first() {
        table.notes.push(format!(
            "passed over {} with # in front and the shape of a row, the first on line {}; \
             --no-comments reads such lines as rows, and --comments drops this note",
            counted(part.doubtful_comments.len(), "line"),
            line_at(text, offset)
        ));
    }
    if table.options.decimal.is_none() && body.notation.decimal == Decimal::Point {
        table.notes.extend(doubt_about_points(&sample, &layout));
    }
    table.options.decimal = Some(body.notation.decimal);
    let header_rows = usize::from(table.options.header == Some(true));
    table.passed_over = filled_lines(&text[..layout.body]).saturating_sub(header_rows) + part.comments;
    table.columns = Some(layout.labels.clone());
    table.rows = part.rows;
    Dataset::new(table, |index| body.offset_of(index))
}

fn filled_lines(text: &str) -> usize {
    text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).count()
}

/// Excel's `sep=;` line.
fn announced_delimiter(line: &str) -> Option<Delimiter> {
    let &[byte] = line.trim_matches('"').strip_prefix("sep=")?.as_bytes() else { return None };
    Delimiter::ALL.iter().copied().find(|&delimiter| separator(delimiter) == byte)
}

/// Semicolons come from places where `1.234` may be a thousand and more. Tabs come from anywhere, so
/// there it takes whole numbers beside it to raise the doubt.
fn doubt_about_points(sample: &Sample, layout: &Layout) -> Option<String> {
    let rows = sample.rows.iter().filter(|row| row.start >= layout.body);
    let coordinates = rows.flat_map(|row| layout.columns.iter().filter_map(|&at| row.fields.get(at)));
    let may_group = match layout.delimiter {
        Delimiter::Tab => coordinates.clone().any(|field| !field.contains('.')),
        other => other == Delimiter::Semicolon,
    };
    let mut marked = coordinates.filter(|field| field.contains('.')).peekable();
    let first = quoted(marked.peek()?);
    (may_group && marked.all(|field| implied_decimal(field).is_none())).then(|| {
        format!("{first} is taken to have a decimal point; if it groups thousands, use --decimal comma")
    })
}

/// A spreadsheet's row of totals would pass for a far-away point.
fn refuse_totals(text: &str, body: &Body, part: &Part) -> Result<()> {
    let Some((last, others @ [_, _, ..])) = part.rows.points.split_last() else { return Ok(()) };
    let mut fields = Vec::new();
    body.records(part.last_point..text.len()).next(&mut fields)?;
    let is_sum = |axis: usize| {
        let sum: f64 = others.iter().map(|point| point[axis]).sum();
        (sum - last[axis]).abs() <= 1e-3 * sum.abs()
    };
    if fields.iter().any(|field| names::mentions(field, &["total", "totals", "sum"]))
        && is_sum(0)
        && is_sum(1)
    {
        let cause = "this row holds the totals of the rows above, not a point; remove it or its label";
        return Err(ReadError::at(part.last_point, cause));
    }
    Ok(())
}
