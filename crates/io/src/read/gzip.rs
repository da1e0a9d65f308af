//! gzip around any format.

use std::io::{BufRead, Read};

use flate2::bufread::MultiGzDecoder;

use crate::error::{ReadError, Result};
use crate::limits;

/// What is unpacked is held in memory. A larger file can be unpacked into a pipe.
const MOST_BYTES: u64 = 1 << 30;

pub(super) fn unpack(packed: impl BufRead) -> Result<Vec<u8>> {
    // The limit of a `Take` counts what has been consumed.
    let mut decoder = MultiGzDecoder::new(packed.take(u64::MAX));
    let (mut bytes, mut block) = (Vec::new(), vec![0; 1 << 16]);
    loop {
        let length = decoder
            .read(&mut block)
            .map_err(|error| ReadError::new(format!("the gzip data is damaged or cut short: {error}")))?;
        if length == 0 {
            return Ok(bytes);
        }
        let needed = bytes.len() + length;
        limits::check_unpacked(needed as u64, u64::MAX - decoder.get_ref().limit(), MOST_BYTES)?;
        bytes
            .try_reserve_exact(needed.next_power_of_two() - bytes.len())
            .map_err(|_| ReadError::new("the unpacked file does not fit in memory"))?;
        bytes.extend_from_slice(&block[..length]);
    }
}
