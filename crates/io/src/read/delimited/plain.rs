//! A shortcut for rows as programs write them. Whatever it declines takes the general way, which gives
//! the same result for all that it accepts.

use planematch_predicates::Point;

use super::layout::Layout;
use super::records::separator;
use crate::Delimiter;
use crate::limits::LINE_BYTES;
use crate::read::number::parse_plain;

pub(super) struct PlainRow<'a> {
    pub point: Point,
    pub id: &'a str,
    /// Where the next line starts.
    pub end: usize,
}

/// The row at `start`, if it has the full width, decimal points, and no quotes, padding or comment.
#[inline]
pub(super) fn plain_row<'a>(text: &'a str, start: usize, layout: &Layout) -> Option<PlainRow<'a>> {
    let (bytes, separator) = (text.as_bytes(), separator(layout.delimiter));
    let (mut point, mut id, mut at) = ([0.0; 2], "", start);
    for column in 0..layout.widths[1] {
        if column > 0 {
            (*bytes.get(at)? == separator).then_some(())?;
            at += 1;
        }
        let rest = &bytes[at..];
        let length = if let Some(axis) = layout.columns.iter().position(|&wanted| wanted == column) {
            let (value, length) = fast_float2::parse_partial::<f64, _>(rest).ok()?;
            // Zero may stand for a number that is too small, and infinity for one too large.
            point[axis] = if value.is_normal() { value } else { parse_plain(&text[at..at + length]).ok()? };
            length
        } else {
            let field = &rest[..memchr::memchr3(separator, b'\n', b'\r', rest)?];
            let splits_otherwise =
                layout.delimiter == Delimiter::Space && (field.is_empty() || field.contains(&b'\t'));
            if splits_otherwise || matches!(field.first(), Some(b'"' | b'#' | b' ' | b'\t')) {
                return None;
            }
            field.len()
        };
        if layout.id == Some(column) {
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
    Some(PlainRow { point, id, end })
}
