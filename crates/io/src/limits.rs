//! The sizes beyond which input is refused.

use crate::error::{ReadError, Result};

/// The most bytes in a line of delimited text or TSPLIB.
pub(crate) const LINE_BYTES: usize = 1 << 20;
/// The most bytes in a text file, which is held in memory while it is read.
pub(crate) const TEXT_BYTES: u64 = 32 << 30;
const JSON_DEPTH: usize = 128;

pub(crate) fn long_line(offset: usize) -> ReadError {
    ReadError::at(offset, "the line is longer than the limit of 1 MiB")
}

pub(crate) fn check_point_count(count: u64) -> Result<()> {
    let limit = planematch_predicates::PointSet::MAX_POINTS;
    if count > limit as u64 {
        return Err(ReadError::new(format!("{count} points are more than the limit of {limit}")));
    }
    Ok(())
}

pub(crate) fn check_json_depth(text: &str) -> Result<()> {
    let (mut depth, mut in_string) = (0usize, false);
    let mut bytes = text.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => _ = bytes.next(),
            _ if in_string => {}
            b'[' | b'{' if depth == JSON_DEPTH => {
                let cause = format!("the nesting is deeper than the limit of {JSON_DEPTH} levels");
                return Err(ReadError::at(offset, cause));
            }
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
