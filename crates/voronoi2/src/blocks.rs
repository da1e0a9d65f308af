//! Flat storage in blocks of consecutive sites, which threads fill on their own and nobody has to join.

use planematch_spatial::internal::Lists;
use planematch_spatial::is_large;
use rayon::prelude::*;
use std::ops::Range;

const BLOCK_SITES: usize = 2048;

/// The block of `site`, and its place in that block.
#[inline]
pub(crate) fn block_of(site: u32) -> (usize, u32) {
    (site as usize / BLOCK_SITES, site % BLOCK_SITES as u32)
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
