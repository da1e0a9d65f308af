//! Flat storage in blocks of consecutive sites, which threads fill on their own and nobody has to join.

use planematch_spatial::is_large;
use rayon::prelude::*;
use std::ops::Range;

const BLOCK_SITES: usize = 2048;

/// The block of `site`, and its place in that block.
#[inline]
pub(crate) fn block_of(site: u32) -> (usize, usize) {
    (site as usize / BLOCK_SITES, site as usize % BLOCK_SITES)
}

/// Calls `build` with the sites of each block.
pub(crate) fn build_blocks(site_count: usize, build: impl Fn(Range<u32>) -> Lists + Sync) -> Vec<Lists> {
    let blocks = 0..site_count.div_ceil(BLOCK_SITES);
    let build = |block: usize| {
        let first = block * BLOCK_SITES;
        build(first as u32..site_count.min(first + BLOCK_SITES) as u32)
    };
    if is_large(site_count) {
        blocks.into_par_iter().map(build).collect()
    } else {
        blocks.map(build).collect()
    }
}

/// Lists of sites, end to end.
#[derive(Clone, Debug)]
pub(crate) struct Lists {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    pub(crate) fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    /// Adds to the list being written.
    #[inline]
    pub(crate) fn push(&mut self, item: u32) {
        self.items.push(item);
    }

    /// Ends the list being written, and lends it for reordering.
    #[inline]
    pub(crate) fn end_list(&mut self) -> &mut [u32] {
        let start = self.start(self.starts.len() - 1);
        self.starts.push(self.items.len() as u32);
        &mut self.items[start..]
    }

    /// How many items come before list `index`.
    #[inline]
    pub(crate) fn start(&self, index: usize) -> usize {
        self.starts[index] as usize
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &[u32] {
        &self.items[self.start(index)..self.start(index + 1)]
    }
}
