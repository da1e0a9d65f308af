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
    map_blocks(out, items, format).map(drop)
}

/// The same, and returns what `format` returned for each block.
pub(super) fn map_blocks<T: Sync, R: Send>(
    out: &mut dyn Write,
    items: &[T],
    format: impl Fn(usize, &[T], &mut Text) -> R + Sync,
) -> io::Result<Vec<R>> {
    let fill = |text: &mut Text, block: usize| {
        text.0.clear();
        items.chunks(BLOCK_ITEMS).nth(block).map(|items| format(block, items, text))
    };
    let (blocks, mut results) = (items.len().div_ceil(BLOCK_ITEMS), Vec::new());
    if items.len() < PARALLEL_POINTS {
        let mut text = Text::default();
        for block in 0..blocks {
            results.extend(fill(&mut text, block));
            out.write_all(&text.0)?;
        }
        return Ok(results);
    }
    // One batch is written while the next is formatted.
    let [mut ready, mut next] = [(); 2].map(|()| vec![Text::default(); BATCH_BLOCKS]);
    for first in (0..blocks + BATCH_BLOCKS).step_by(BATCH_BLOCKS) {
        rayon::in_place_scope(|scope| {
            let batch = next.par_iter_mut().enumerate().filter_map(|(at, text)| fill(text, first + at));
            scope.spawn(|_| results.par_extend(batch));
            ready.iter().try_for_each(|text| out.write_all(&text.0))
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    Ok(results)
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

    #[inline]
    pub(super) fn number(&mut self, value: u32) -> &mut Self {
        self.raw(itoa::Buffer::new().format(value))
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
