//! Formats a long list on all threads and writes it in order.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::PARALLEL_POINTS;

/// Fixed, so that the bytes do not depend on the number of threads.
const BLOCK_ITEMS: usize = 4096;
/// So many are formatted between two writes. More keep the disk waiting at the start, and fewer leave threads idle.
const BATCH_BLOCKS: usize = 8;

/// Writes what `format` makes of each block of `items`. It also gets the block's place in the list.
pub(super) fn write_blocks<T: Sync>(
    out: &mut dyn Write,
    items: &[T],
    format: impl Fn(usize, &[T], &mut Text) + Sync,
) -> io::Result<()> {
    let fill = |text: &mut Text, block: usize| {
        text.0.clear();
        if let Some(items) = items.chunks(BLOCK_ITEMS).nth(block) {
            format(block, items, text);
        }
    };
    let blocks = items.len().div_ceil(BLOCK_ITEMS);
    if items.len() < PARALLEL_POINTS {
        let mut text = Text::default();
        return (0..blocks).try_for_each(|block| {
            fill(&mut text, block);
            out.write_all(&text.0)
        });
    }
    // One batch is written while the next is formatted.
    let [mut ready, mut next] = [(); 2].map(|()| vec![Text::default(); BATCH_BLOCKS]);
    for first in (0..blocks + BATCH_BLOCKS).step_by(BATCH_BLOCKS) {
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| next.par_iter_mut().enumerate().for_each(|(at, text)| fill(text, first + at)));
            ready.iter().try_for_each(|text| out.write_all(&text.0))
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    Ok(())
}

/// Output under construction.
#[derive(Clone, Default)]
pub(super) struct Text(pub Vec<u8>);

impl Text {
    #[inline]
    pub(super) fn raw(&mut self, text: &str) -> &mut Self {
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    /// A point's number. Those of up to eight digits take neither a branch nor a call to copy them.
    #[inline]
    pub(super) fn number(&mut self, value: u32) -> &mut Self {
        if value >= 100_000_000 {
            return self.raw(&value.to_string());
        }
        // Each step halves the groups of digits in one word, the leading digit in its lowest byte.
        let fours = u64::from(value / 10_000) | u64::from(value % 10_000) << 32;
        let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
        let twos = hundreds | (fours - 100 * hundreds) << 16;
        let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
        let digits = tens | (twos - 10 * tens) << 8;
        let zeros = (digits | 1 << 56).trailing_zeros() / 8;
        self.0.extend(((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes());
        self.0.truncate(self.0.len() - zeros as usize);
        self
    }

    /// The shortest digits that read back as `value`.
    #[inline]
    pub(super) fn float(&mut self, value: f64) -> &mut Self {
        self.raw(zmij::Buffer::new().format(value))
    }

    pub(super) fn json_string(&mut self, text: &str) -> &mut Self {
        serde_json::to_writer(&mut self.0, text).expect("a string can be written to memory");
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_the_digits_that_the_standard_library_gives() {
        let each_half = (0..10_000).flat_map(|half| [half, 10_000 * half + 9_999 - half]);
        for value in each_half.chain([99_999_999, 100_000_000, u32::MAX]) {
            assert_eq!(Text::default().raw("-").number(value).0, format!("-{value}").into_bytes());
        }
    }
}
