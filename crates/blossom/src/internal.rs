//! What planematch's solvers need of a matching that is a plain slice. It is no part of the stable interface.

use crate::Mates;

/// Pairs are listed in blocks of so many vertices, whose scratch space stays in the cache.
const BLOCK: usize = 4096;

/// The pairs whose lower vertex is among those from `start` on that have these `mates`.
pub fn pairs_from(mates: &[u32], start: u32) -> Vec<[u32; 2]> {
    let (mut pairs, mut count) = (vec![[0; 2]; mates.len()], 0);
    for (vertex, &mate) in (start..).zip(mates) {
        // Which end comes first is a coin toss, so write both and keep one.
        pairs[count] = [vertex, mate];
        count += usize::from((vertex < mate) & (mate != Mates::FREE));
    }
    pairs.truncate(count);
    pairs
}

/// All pairs of a matching, sorted, each with its lower vertex first.
pub fn pairs(mates: &[u32]) -> Vec<[u32; 2]> {
    let mut pairs = Vec::with_capacity(mates.len() / 2);
    for (start, block) in (0..).step_by(BLOCK).zip(mates.chunks(BLOCK)) {
        pairs.extend(pairs_from(block, start));
    }
    pairs
}
