//! A shortcut for rows as programs write them. Whatever it declines takes the general way, which gives
//! the same result for all that it accepts.

use planematch_predicates::CoordinatePoints;

use super::records::separator;
use crate::limits::LINE_BYTES;
use crate::read::table::{PointReader, Source, Tally};
use crate::read::value::number::parse_plain;
use crate::{Decimal, Delimiter};

pub(super) struct PlainRows {
    separator: u8,
    /// Which coordinate each field holds.
    axes: Vec<Option<usize>>,
    dimensions: usize,
    id: Option<usize>,
}

impl PlainRows {
    /// The shortcut, if the coordinates are columns of bare numbers with decimal points.
    pub(super) fn of(reader: &PointReader, delimiter: Delimiter) -> Option<Self> {
        let (layout, width) = (reader.layout, reader.layout.shape.usual);
        let is_bare =
            matches!(layout.source, Source::Pair(pair) if pair.letters.is_none()) && layout.suffix.is_none();
        let shortcut = Self {
            separator: separator(delimiter),
            axes: (0..width).map(|at| layout.columns.iter().position(|&column| column == at)).collect(),
            dimensions: layout.columns.len(),
            id: layout.id,
        };
        (is_bare
            && reader.notation.decimal == Decimal::Point
            && layout.columns.iter().chain(&layout.id).all(|&column| column < width))
        .then_some(shortcut)
    }

    /// Takes rows from `at` on while they are plain, and gives the start of the first that is not.
    pub(super) fn read(&self, text: &str, mut at: usize, most_points: usize, tally: &mut Tally) -> usize {
        let mut point = [0.0; CoordinatePoints::MAX_DIMENSIONS];
        let point = &mut point[..self.dimensions];
        while tally.entries.points.len() < most_points
            && let Some((id, end)) = self.row(text, at, point)
        {
            tally.push(at, point, self.id.map(|_| id));
            at = end;
        }
        at
    }

    /// Fills `point` and gives the id and the start of the next line, if the row at `start` has the usual
    /// width, no quotes or comment, and no padding but spaces before a field.
    #[inline]
    fn row<'a>(&self, text: &'a str, start: usize, point: &mut [f64]) -> Option<(&'a str, usize)> {
        let (bytes, separator) = (text.as_bytes(), self.separator);
        let (mut id, mut at) = ("", start);
        for (column, &axis) in self.axes.iter().enumerate() {
            if column > 0 {
                (*bytes.get(at)? == separator).then_some(())?;
                at += 1;
            }
            while *bytes.get(at)? == b' ' {
                at += 1;
            }
            let rest = &bytes[at..];
            let length = if let Some(axis) = axis {
                let (value, length) = fast_float2::parse_partial::<f64, _>(rest).ok()?;
                // Zero may stand for a number that is too small, and infinity for one too large.
                point[axis] =
                    if value.is_normal() { value } else { parse_plain(&text[at..at + length]).ok()? };
                length
            } else {
                let field = &rest[..memchr::memchr3(separator, b'\n', b'\r', rest)?];
                let splits_otherwise = separator == b' ' && (field.is_empty() || field.contains(&b'\t'));
                if splits_otherwise || matches!(field.first(), Some(b'"' | b'#' | b'%' | b'\t')) {
                    return None;
                }
                field.len()
            };
            if self.id == Some(column) {
                id = text[at..at + length].trim();
            }
            at += length;
        }
        let end = match bytes[at..] {
            _ if at - start > LINE_BYTES => return None,
            [b'\r', b'\n', ..] => at + 2,
            [b'\n' | b'\r', ..] => at + 1,
            _ => return None,
        };
        Some((id, end))
    }
}
