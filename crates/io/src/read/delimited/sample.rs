//! The first rows of a text, under the delimiter that makes the most sense of them.

use super::records::{Dialect, Records};
use crate::error::Result;
use crate::limits::LINE_BYTES;
use crate::read::table::{Row, SAMPLE_ROWS, Sample, Separation, Top, filled};
use crate::read::value::Kind;
use crate::read::value::position::Form;
use crate::{Delimiter, ReadOptions};

/// The sample from `start` on. Sets the delimiter of `dialect`, unless the options give one.
pub(super) fn best<'a>(
    text: &'a str,
    start: usize,
    dialect: &mut Dialect,
    options: &ReadOptions,
) -> Result<Sample<'a>> {
    dialect.delimiter = options.delimiter.unwrap_or(Delimiter::ALL[0]);
    let mut best = take(text, start, *dialect)?;
    if options.delimiter.is_none() {
        let mut best_merit = merit(&best, dialect.delimiter, options);
        for &delimiter in &Delimiter::ALL[1..] {
            let sample = take(text, start, dialect.with(delimiter))?;
            let merit = merit(&sample, delimiter, options);
            if merit > best_merit {
                (best, best_merit, dialect.delimiter) = (sample, merit, delimiter);
            }
        }
    }
    Ok(best)
}

fn take(text: &str, start: usize, dialect: Dialect) -> Result<Sample<'_>> {
    let mut records = Records::new(text, start..text.len(), dialect);
    let separation =
        if dialect.delimiter == Delimiter::Space { Separation::Spaces } else { Separation::Delimiter };
    let (mut rows, mut comment, mut sampled_bytes) = (Vec::new(), None, 0);
    while rows.len() < SAMPLE_ROWS && sampled_bytes <= LINE_BYTES {
        let (mut fields, before) = (Vec::new(), records.position());
        let line = records.next(&mut fields);
        let end = records.position();
        match line {
            Ok(None) => break,
            Ok(Some(line)) if line.is_comment => {
                if rows.is_empty() {
                    comment = Some((line.start..end, fields));
                }
            }
            Ok(Some(_)) if filled(&fields) == 0 => {}
            Ok(Some(line)) => {
                sampled_bytes += end - line.start;
                rows.push(Row::new(line.start, &text[line.start..end], fields));
            }
            Err(error) if end - before > LINE_BYTES => return Err(error),
            // Under another delimiter the quotes may be sound; if not, reading the rows says so.
            Err(_) => {
                let line = text[before..end].trim_start_matches(['\n', '\r']);
                rows.push(Row::new(end - line.len(), line, Vec::new()));
            }
        }
    }
    let comment = comment.map(|(range, fields)| Row::new(range.start, &text[range], fields));
    Ok(Sample { rows, comment, separation })
}

/// The bytes of a field that are data. Two numbers weigh more in two fields than in one.
fn weight(row: &Row, column: usize) -> usize {
    let field = row.field(column);
    let is_spaced_pair = row.kind(column) == Kind::Position(Form::Bare) && !field.contains([',', ';']);
    field.len() - if is_spaced_pair { 2 } else { 0 }
}

/// Greater for a likelier delimiter.
fn merit(sample: &Sample, delimiter: Delimiter, options: &ReadOptions) -> impl Ord + use<> {
    let points: Vec<&Row> = sample.rows.iter().filter(|row| row.may_be_point()).collect();
    let named = Top::named(sample, options);
    let has_named_points =
        named.as_ref().is_some_and(|top| !points.is_empty() || top.has_named_values(options));
    // Commas and spaces also occur inside numbers and names.
    let is_rare = points.iter().any(|row| row.has_two_values())
        && !matches!(delimiter, Delimiter::Comma | Delimiter::Space);
    let data_bytes = |row: &&Row| {
        (0..row.fields.len()).filter(|&at| row.is_data(at)).map(|at| weight(row, at)).sum::<usize>()
    };
    let splits = sample.rows.iter().filter(|row| row.fields.len() > 1).count();
    (
        has_named_points,
        points.len(),
        named.is_some(),
        is_rare,
        points.iter().map(data_bytes).sum::<usize>(),
        splits,
    )
}
