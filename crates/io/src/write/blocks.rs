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
