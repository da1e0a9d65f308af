//! Reads the rows of a text whose layout is known, in parallel if they are many.

use std::borrow::Cow;
use std::ops::Range;

use rayon::prelude::*;

use super::plain::PlainRows;
use super::records::{Dialect, Records, next_line};
use crate::error::{ReadError, Result};
use crate::read::table::{Cells, Count, Layout, PointReader, Tally, decimal_mark, filled};
use crate::read::value::Kind;
use crate::read::value::number::Notation;
use crate::remedy::Remedy;
use crate::{Decimal, Delimiter, PARALLEL_POINTS, ReadOptions};

const CHUNK_BYTES: usize = 1 << 19;
/// After their `#`, which would make a comment of the row.
const SPREADSHEET_ERRORS: &[&str] = &[
    "DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!", "SPILL!", "CALC!", "ERROR!", "NV", "WERT!",
];

pub(super) struct Body<'a> {
    text: &'a str,
    start: usize,
    dialect: Dialect,
    comments: Option<bool>,
    trims_ids: bool,
    pub reader: PointReader<'a>,
}

/// What a stretch of text gave.
#[derive(Default)]
pub(super) struct Part {
    pub tally: Tally,
    /// Rows of separators alone, as spreadsheets write a blank line.
    pub empty_rows: usize,
    pub comments: usize,
    /// Comments that have the shape of a row.
    pub doubtful_comments: Count,
    /// See [`Reading::is_revised`](crate::options::Reading::is_revised).
    pub is_revised: bool,
}

impl Part {
    fn append(&mut self, other: &Self) {
        self.tally.append(&other.tally);
        self.empty_rows += other.empty_rows;
        self.comments += other.comments;
        self.doubtful_comments.append(other.doubtful_comments);
        self.is_revised |= other.is_revised;
    }
}

impl<'a> Body<'a> {
    pub(super) fn new(
        text: &'a str,
        start: usize,
        dialect: Dialect,
        layout: &'a Layout,
        options: &ReadOptions,
    ) -> Self {
        let decimal = options.decimal.or_else(|| implied_decimal(text, start, dialect, layout));
        let notation =
            Notation { decimal: decimal.unwrap_or(Decimal::Point), certain: options.decimal.is_some() };
        let reader = PointReader { layout, notation, skip_missing: options.skip_missing };
        Self { text, start, dialect, comments: options.comments, trims_ids: !options.is_revised(), reader }
    }

    pub(super) fn read(&self) -> Result<Part> {
        let (start, end) = (self.start, self.text.len());
        let mut line_ends = memchr::memchr2_iter(b'\n', b'\r', &self.text.as_bytes()[start..]);
        if end - start < 2 * CHUNK_BYTES || line_ends.nth(2 * PARALLEL_POINTS).is_none() {
            return self.read_range(start..end, usize::MAX);
        }
        let after = |from: usize| from..next_line(self.text, end.min(from + CHUNK_BYTES));
        let chunks: Vec<Range<usize>> =
            std::iter::successors(Some(after(start)), |chunk| (chunk.end < end).then(|| after(chunk.end)))
                .collect();
        let parts: Vec<_> =
            chunks.par_iter().map(|chunk| self.read_range(chunk.clone(), usize::MAX)).collect();

        let mut whole = Part::default();
        whole
            .tally
            .entries
            .points
            .reserve(parts.iter().flatten().map(|part| part.tally.entries.points.len()).sum());
        for (chunk, part) in chunks.iter().zip(parts) {
            // A chunk that ends inside a quoted field fails, and so those before it were cut soundly.
            let Ok(part) = part else {
                whole.append(&self.read_range(chunk.start..end, usize::MAX)?);
                break;
            };
            whole.append(&part);
        }
        Ok(whole)
    }

    /// Where point `index` stands in the text.
    pub(super) fn offset_of(&self, index: usize) -> Option<usize> {
        self.read_range(self.start..self.text.len(), index + 1).ok().map(|part| part.tally.last_point)
    }

    fn read_range(&self, range: Range<usize>, most_points: usize) -> Result<Part> {
        let (text, mut at) = (&self.text[..range.end], range.start);
        let (mut part, mut fields) = (Part::default(), Vec::new());
        let plain = PlainRows::of(&self.reader, self.dialect.delimiter);
        loop {
            if let Some(plain) = &plain {
                at = plain.read(text, at, most_points, &mut part.tally);
            }
            if part.tally.entries.points.len() >= most_points {
                break;
            }
            let mut records = Records::new(self.text, at..range.end, self.dialect);
            let Some(line) = records.next(&mut fields)? else { break };
            at = next_line(text, records.position());
            if line.is_comment {
                self.take_comment(line.start, &fields, &mut part)?;
            } else if filled(&fields) == 0 {
                part.empty_rows += usize::from(fields.len() > 1);
            } else {
                self.take_row(line.start, &mut fields, &mut part)?;
            }
        }
        Ok(part)
    }

    #[inline]
    fn take_row(&self, place: usize, fields: &mut [Cow<str>], part: &mut Part) -> Result<()> {
        if let Some(id) = self
            .reader
            .layout
            .id
            .and_then(|column| fields.get_mut(column))
            .filter(|id| id.trim().len() < id.len())
        {
            if self.trims_ids { *id = id.trim().to_owned().into() } else { part.is_revised = true }
        }
        let sign = self.sign_at(place);
        part.is_revised |= sign == Some(b'#') && self.comments.is_none();
        let taken = self.reader.take(Cells { place, fields, typed: &[] }, &mut part.tally);
        // Where no `%` comment heads the file, an id may start with that sign.
        if taken.is_err() && sign == Some(b'%') && self.comments != Some(false) {
            part.comments += 1;
            return Ok(());
        }
        taken
    }

    /// `#7,1,2` may be a row that is commented out, or a point whose id is `#7`.
    fn take_comment(&self, place: usize, fields: &[Cow<str>], part: &mut Part) -> Result<()> {
        let (layout, sign) = (self.reader.layout, self.sign_at(place).map_or('#', char::from));
        part.comments += 1;
        part.is_revised |= sign == '%';
        if self.comments.is_some() {
            return Ok(());
        }
        if let [error, _, ..] = fields
            && SPREADSHEET_ERRORS.contains(&&**error)
        {
            return Err(ReadError::at(place, format!("the row starts with the spreadsheet error #{error}")));
        }
        let holds_data = |&column: &usize| {
            column > 0 && !matches!(Kind::of(fields[column].trim()), Kind::Text | Kind::LooseAngle)
        };
        if layout.shape.is_full(fields) && layout.columns.iter().all(holds_data) {
            let error = ReadError::at(place, format!("the line starts with {sign} but reads as a point"));
            return Err(error.with([true, false].map(Remedy::Comments)));
        }
        if sign == '#' && layout.has_shape_of_row(fields) {
            part.doubtful_comments.add(place);
        }
        Ok(())
    }

    /// The first byte of a line, after its padding.
    fn sign_at(&self, place: usize) -> Option<u8> {
        let is_padding =
            |byte: &u8| *byte == b' ' || (*byte == b'\t' && self.dialect.delimiter != Delimiter::Tab);
        self.text.as_bytes()[place..].iter().copied().find(|byte| !is_padding(byte))
    }
}

/// The mark of the first coordinate that can be read in one way only.
fn implied_decimal(text: &str, start: usize, dialect: Dialect, layout: &Layout) -> Option<Decimal> {
    let needed_for_comma = if dialect.delimiter == Delimiter::Comma { b'"' } else { b',' };
    memchr::memchr(needed_for_comma, &text.as_bytes()[start..])?;
    let (mut records, mut fields) = (Records::new(text, start..text.len(), dialect), Vec::new());
    while let Some(line) = records.next(&mut fields).ok()? {
        let mark = decimal_mark(layout, Cells { place: line.start, fields: &fields, typed: &[] });
        if mark.is_some() && !line.is_comment {
            return mark;
        }
    }
    None
}
