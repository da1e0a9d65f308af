//! The top of a file, split by one delimiter: the evidence for its delimiter, header and columns.

use super::names;
use super::records::{Fields, Records, filled};
use crate::error::Result;
use crate::limits::LINE_BYTES;
use crate::read::number::looks_numeric;
use crate::{Delimiter, ReadOptions};

const SAMPLE_ROWS: usize = 200;

pub(super) struct Record<'a> {
    pub start: usize,
    pub end: usize,
    pub fields: Fields<'a>,
}

impl Record<'_> {
    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.fields.get(column).is_some_and(|field| looks_numeric(field))
    }

    /// Whether it has two numbers, and so may be a point.
    pub(super) fn may_be_point(&self) -> bool {
        self.fields.iter().filter(|field| looks_numeric(field)).nth(1).is_some()
    }

    /// The columns that it names as coordinates, if it is taken for a header.
    fn named_columns(&self, options: &ReadOptions) -> Vec<usize> {
        let Some(columns) = &options.columns else { return names::coordinate_columns(&self.fields) };
        let given_names = columns.iter().filter(|column| column.parse::<usize>().is_err());
        let found: Vec<_> = given_names.map(|name| names::columns_called(&self.fields, name)).collect();
        match found.len() {
            0 => names::coordinate_columns(&self.fields),
            _ if found.iter().any(Vec::is_empty) => Vec::new(),
            _ => found.concat(),
        }
    }
}

pub(super) struct Sample<'a> {
    pub delimiter: Delimiter,
    /// Neither blank nor comments. A line that cannot be split has no fields.
    pub rows: Vec<Record<'a>>,
    /// The last comment above the rows, where NumPy and gnuplot put the header.
    comment: Option<Record<'a>>,
}

/// A table's header, if it has one, and the place of its first row in the sample.
pub(super) struct Top<'s, 'a> {
    pub header: Option<&'s Record<'a>>,
    pub first_row: usize,
}

impl<'a> Sample<'a> {
    /// The sample under the delimiter that makes the most sense of the text from `start` on.
    pub(super) fn best(text: &'a str, start: usize, options: &ReadOptions) -> Result<Self> {
        let mut best = Self::new(text, start, options.delimiter.unwrap_or(Delimiter::ALL[0]), options)?;
        if options.delimiter.is_none() {
            let mut best_merit = best.merit(options);
            for &delimiter in &Delimiter::ALL[1..] {
                let sample = Self::new(text, start, delimiter, options)?;
                let merit = sample.merit(options);
                if merit > best_merit {
                    (best, best_merit) = (sample, merit);
                }
            }
        }
        Ok(best)
    }

    fn new(text: &'a str, start: usize, delimiter: Delimiter, options: &ReadOptions) -> Result<Self> {
        let mut records = Records::new(text, start..text.len(), delimiter, options.comments != Some(false));
        let mut sample = Self { delimiter, rows: Vec::new(), comment: None };
        let mut sampled_bytes = 0;
        while sample.rows.len() < SAMPLE_ROWS && sampled_bytes <= LINE_BYTES {
            let (mut fields, before) = (Vec::new(), records.position());
            let line = records.next(&mut fields);
            let end = records.position();
            match line {
                Ok(None) => break,
                Ok(Some(line)) if line.is_comment => {
                    if sample.rows.is_empty() {
                        sample.comment = Some(Record { start: line.start, end, fields });
                    }
                }
                Ok(Some(_)) if filled(&fields) == 0 => {}
                Ok(Some(line)) => {
                    sampled_bytes += end - line.start;
                    sample.rows.push(Record { start: line.start, end, fields });
                }
                Err(error) if end - before > LINE_BYTES => return Err(error),
                // Under another delimiter the quotes may be sound; if not, reading the rows says so.
                Err(_) => {
                    let start = end - text[before..end].trim_start_matches(['\n', '\r']).len();
                    sample.rows.push(Record { start, end, fields: Vec::new() });
                }
            }
        }
        Ok(sample)
    }

    /// Greater for a likelier delimiter.
    fn merit(&self, options: &ReadOptions) -> impl Ord + use<> {
        let points: Vec<&Record> = self.rows.iter().filter(|row| row.may_be_point()).collect();
        let named = self.named_header(options).is_some();
        // Commas and spaces also occur inside numbers and names.
        let rare = !points.is_empty() && !matches!(self.delimiter, Delimiter::Comma | Delimiter::Space);
        let numbers = points.iter().flat_map(|row| &row.fields).filter(|field| looks_numeric(field));
        let digits: usize = numbers.map(|field| field.len()).sum();
        let splits = self.rows.iter().filter(|row| row.fields.len() > 1).count();
        (named && !points.is_empty(), points.len(), named, rare, digits, splits)
    }

    /// The header that names the coordinates, if there is one and no point stands above it.
    pub(super) fn named_header(&self, options: &ReadOptions) -> Option<Top<'_, 'a>> {
        let names_columns = |row: &Record| !row.named_columns(options).is_empty();
        let heads = |at: usize| {
            let (row, next) = (&self.rows[at], self.rows.get(at + 1));
            let columns = row.named_columns(options);
            let is_point = |above: &Record| {
                filled(&above.fields) <= row.fields.len() && columns.iter().all(|&at| above.is_numeric(at))
            };
            // A title may mention the coordinates too.
            let is_title = next.is_some_and(|next| names_columns(next) && !next.may_be_point());
            !columns.is_empty() && !is_title && !self.rows[..at].iter().any(is_point)
        };
        let stands_over_numbers = |at: usize| {
            let columns = self.rows[at].named_columns(options);
            self.rows.get(at + 1).is_some_and(|next| columns.iter().all(|&column| next.is_numeric(column)))
        };
        // Below a possible point, names must prove themselves: they may be the text of a later row.
        let first_point = self.rows.iter().position(Record::may_be_point).unwrap_or(usize::MAX);
        let found =
            (0..self.rows.len()).find(|&at| heads(at) && (at < first_point || stands_over_numbers(at)));
        if let Some(at) = found {
            return Some(Top { header: Some(&self.rows[at]), first_row: at + 1 });
        }
        let fits = |comment: &Record| {
            self.rows.first().is_some_and(|row| filled(&row.fields) == filled(&comment.fields))
        };
        let comment = self
            .comment
            .as_ref()
            .filter(|comment| first_point == 0 && fits(comment) && names_columns(comment))?;
        Some(Top { header: Some(comment), first_row: 0 })
    }
}
