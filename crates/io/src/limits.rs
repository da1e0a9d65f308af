//! The sizes beyond which input is refused.

use crate::error::{ReadError, Result};

/// The most bytes in a line of delimited text or TSPLIB.
pub(crate) const LINE_BYTES: usize = 1 << 20;
/// The most bytes in a text file, which is held in memory while it is read.
pub(crate) const TEXT_BYTES: u64 = 32 << 30;
/// The deepest nesting of JSON and XML.
pub(crate) const DEPTH: usize = 128;
/// The most columns of a sheet or of JSON records that are told apart.
pub(crate) const COLUMNS: usize = 1024;

pub(crate) fn too_deep(offset: usize) -> ReadError {
    ReadError::at(offset, format!("the nesting is deeper than the limit of {DEPTH} levels"))
}

/// Refuses to unpack more than `most` bytes, or more than real files give for their `packed` size.
#[cfg(any(feature = "gzip", feature = "xlsx"))]
pub(crate) fn check_unpacked(unpacked: u64, packed: u64, most: u64) -> Result<()> {
    /// Tables pack to a tenth or so, and indented JSON to a fiftieth. Deflate can reach a thousandth.
    const RATIO: u64 = 200;
    /// Up to this size any ratio is harmless.
    const SMALL: u64 = 16 << 20;
    if unpacked > most {
        Err(ReadError::new(format!("the file unpacks to more than the limit of {} MiB", most >> 20)))
    } else if unpacked > SMALL.max(packed.saturating_mul(RATIO)) {
        Err(ReadError::new(format!("the file unpacks to more than the limit of {RATIO} times its size")))
    } else {
        Ok(())
    }
}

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

pub(crate) fn check_dimensions(dimensions: usize) -> Result<()> {
    let most = planematch_predicates::CoordinatePoints::MAX_DIMENSIONS;
    if !(2..=most).contains(&dimensions) {
        return Err(ReadError::new(format!("a point must have 2 to {most} coordinates, not {dimensions}")));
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
            b'[' | b'{' if depth == DEPTH => return Err(too_deep(offset)),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
