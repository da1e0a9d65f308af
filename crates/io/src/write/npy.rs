//! NumPy's .npy format, version 1.

use std::io::{self, Write};

use planematch_predicates::Point;

use super::blocks::write_blocks;
use crate::read::npy::MAGIC;

pub(super) fn write(out: &mut dyn Write, points: &[Point]) -> io::Result<()> {
    // With the ten bytes before it, the header fills a multiple of 64, as the format asks.
    const HEADER_BYTES: u8 = 118;
    let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({}, 2), }}", points.len());
    let padded = format!("{header:0$}\n", usize::from(HEADER_BYTES) - 1);
    out.write_all(&[MAGIC, &[1, 0, HEADER_BYTES, 0], padded.as_bytes()].concat())?;
    write_blocks(out, points.as_flattened(), |_, values, bytes| {
        bytes.0.extend(values.iter().flat_map(|value| value.to_le_bytes()));
    })
}
