//! Reads the rows of a table whose layout is known, in parallel if they are many.

use std::borrow::Cow;
use std::ops::Range;

use planematch_predicates::Point;
use rayon::prelude::*;

use super::layout::Layout;
use super::plain::plain_row;
use super::records::{Records, filled, next_line};
use crate::error::{ReadError, Result, counted};
use crate::read::Rows;
use crate::read::number::{Notation, implied_decimal, looks_numeric};
use crate::{Decimal, Delimiter, PARALLEL_POINTS, ReadOptions};

const CHUNK_BYTES: usize = 1 << 19;
/// After their `#`, which would make a comment of the row.
const SPREADSHEET_ERRORS: &[&str] = &[
    "DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!", "SPILL!", "CALC!", "ERROR!", "NV", "WERT!",
];

pub(super) struct Body<'a> {
    text: &'a str,
    layout: &'a Layout,
    comments: Option<bool>,
    skip_missing: bool,
    pub notation: Notation,
}

/// The rows of a stretch of text.
#[derive(Default)]
pub(super) struct Part {
    pub rows: Rows,
    pub first_skipped: Option<usize>,
    /// Rows of separators alone, as spreadsheets write a blank line.
    pub empty_rows: usize,
    /// Where the comments start that have the shape of a row.
    pub doubtful_comments: Vec<usize>,
    pub comments: usize,
    pub last_point: usize,
}

impl Part {
    #[inline]
    fn push(&mut self, start: usize, point: Point, id: Option<&str>) {
        self.rows.points.push(point);
        self.last_point = start;
        if let Some(id) = id {
            self.rows.ids.push(id);
        }
    }

    fn append(&mut self, other: &Self) {
        self.rows.append(&other.rows);
        self.first_skipped = self.first_skipped.or(other.first_skipped);
        self.empty_rows += other.empty_rows;
        self.comments += other.comments;
        self.doubtful_comments.extend(&other.doubtful_comments);
        self.last_point = self.last_point.max(other.last_point);
    }
}

impl<'a> Body<'a> {
    pub(super) fn new(text: &'a str, layout: &'a Layout, options: &ReadOptions) -> Self {
        let notation = Notation { decimal: Decimal::Point, certain: options.decimal.is_some() };
        let mut body =
            Self { text, layout, comments: options.comments, skip_missing: options.skip_missing, notation };
        body.notation.decimal = options.decimal.or_else(|| body.implied_decimal()).unwrap_or(Decimal::Point);
        body
    }

    pub(super) fn records(&self, range: Range<usize>) -> Records<'a> {
        Records::new(self.text, range, self.layout.delimiter, self.comments != Some(false))
    }

    /// The mark of the first coordinate that can be read in one way only.
    fn implied_decimal(&self) -> Option<Decimal> {
        let mut records = self.records(self.layout.body..self.text.len());
        let mut fields = Vec::new();
        let needed_for_comma = if self.layout.delimiter == Delimiter::Comma { b'"' } else { b',' };
        memchr::memchr(needed_for_comma, &self.text.as_bytes()[self.layout.body..])?;
        while let Some(line) = records.next(&mut fields).ok()? {
            let mut marks = self.layout.columns.iter().filter_map(|&at| implied_decimal(fields.get(at)?));
            if let Some(mark) = marks.next().filter(|_| !line.is_comment) {
                return Some(mark);
            }
        }
        None
    }

    pub(super) fn read(&self) -> Result<Part> {
        let (start, end) = (self.layout.body, self.text.len());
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
        whole.rows.points.reserve(parts.iter().flatten().map(|part| part.rows.points.len()).sum());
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
        self.read_range(self.layout.body..self.text.len(), index + 1).ok().map(|part| part.last_point)
    }

    fn read_range(&self, range: Range<usize>, most_points: usize) -> Result<Part> {
        let (text, mut at) = (&self.text[..range.end], range.start);
        let (mut part, mut fields) = (Part::default(), Vec::new());
        while part.rows.points.len() < most_points {
            if self.notation.decimal == Decimal::Point
                && let Some(row) = plain_row(text, at, self.layout)
            {
                part.push(at, row.point, self.layout.id.map(|_| row.id));
                at = row.end;
                continue;
            }
            let mut records = self.records(at..range.end);
            let Some(line) = records.next(&mut fields)? else { break };
            at = next_line(text, records.position());
            let is_first =
                range.start == self.layout.body && part.rows.next_number() == 0 && !line.is_comment;
            let hint = match (is_first, self.layout.has_header) {
                (true, false) => "; if this is a title, pass it over with --skip-lines",
                (true, true) if !self.has_width(&fields) => {
                    "; --skip-lines with --no-header passes over the header"
                }
                _ => "",
            };
            let refuse = |cause: String| ReadError::at(line.start, cause + hint);
            if line.is_comment {
                part.comments += 1;
                self.check_comment(&fields).map_err(refuse)?;
                part.doubtful_comments.extend(self.has_shape_of_row(&fields).then_some(line.start));
            } else if fields.iter().all(|field| field.is_empty()) {
                part.empty_rows += usize::from(fields.len() > 1);
            } else if let Some(point) = self.point(&fields).map_err(refuse)? {
                part.push(
                    line.start,
                    point,
                    self.layout.id.map(|column| fields.get(column).map_or("", |id| id)),
                );
            } else {
                part.rows.skip();
                part.first_skipped.get_or_insert(line.start);
            }
        }
        Ok(part)
    }

    #[inline]
    fn has_width(&self, fields: &[Cow<str>]) -> bool {
        let [least, most] = self.layout.widths;
        fields.len() >= least && (fields.len() <= most || filled(fields) <= most)
    }

    /// The point of a row, or `None` if it has none and may be left out.
    #[inline]
    fn point(&self, fields: &[Cow<str>]) -> std::result::Result<Option<Point>, String> {
        let Layout { columns, labels, widths, has_header, .. } = self.layout;
        if !self.has_width(fields) {
            let model = if *has_header { "the header" } else { "the first row" };
            return Err(format!(
                "the row has {}, but {model} has {}",
                counted(fields.len(), "field"),
                widths[1]
            ));
        }
        let coordinate = |axis: usize| match &*fields[columns[axis]] {
            "" if self.skip_missing => Ok(None),
            "" => Err(format!("column {} is empty; --skip-missing leaves such rows out", labels[axis])),
            text => match self.notation.parse(text) {
                Ok(value) => Ok(Some(value)),
                Err(bad) => Err(format!("in column {}, {}", labels[axis], bad.describe(text))),
            },
        };
        Ok(coordinate(0)?.zip(coordinate(1)?).map(Point::from))
    }

    /// Spreadsheets write errors, in any language, and numbers that do not fit with a `#` in front.
    fn has_shape_of_row(&self, comment: &[Cow<str>]) -> bool {
        let is_value = |field: &Cow<str>| looks_numeric(field) || field.starts_with('#');
        self.comments.is_none()
            && self.has_width(comment)
            && (self.layout.delimiter != Delimiter::Space || comment.iter().any(is_value))
    }

    /// `#7,1,2` may be a row that is commented out, or a point whose id is `#7`.
    fn check_comment(&self, fields: &[Cow<str>]) -> std::result::Result<(), String> {
        let columns = self.layout.columns;
        if let [error, _, ..] = fields
            && self.comments.is_none()
            && SPREADSHEET_ERRORS.contains(&&**error)
        {
            return Err(format!("the row starts with the spreadsheet error #{error}"));
        }
        let may_be_row = self.comments.is_none()
            && !columns.contains(&0)
            && self.has_width(fields)
            && columns.iter().all(|&column| looks_numeric(&fields[column]));
        if may_be_row {
            return Err("the line starts with # but reads as a point; \
                        use --comments if it is a comment, or --no-comments if it is a row"
                .into());
        }
        Ok(())
    }
}
