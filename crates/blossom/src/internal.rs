//! What planematch's solvers need of a matching that is a plain slice. It is no part of the stable interface.

use crate::{Checkpoint, Mates};

/// Pairs are listed in blocks of so many vertices, whose scratch space stays in the cache.
const BLOCK: usize = 4096;

/// Each vertex's mate.
pub fn into_vec(mates: Mates) -> Vec<u32> {
    mates.mates
}

/// The pairs whose lower vertex has changed mates since `checkpoint`, some of them more than once.
pub fn pairs_since(mates: &Mates, checkpoint: Checkpoint) -> impl Iterator<Item = [u32; 2]> {
    mates.changed_since(checkpoint).filter_map(|a| mates.of(a).filter(|&b| a < b).map(|b| [a, b]))
}

/// Changes over to the matching `other`, so that it can be rolled back. It may come in parts, each with its `first` vertex.
pub fn change_to(mates: &mut Mates, first: usize, other: &[u32]) {
    // Few blocks differ, and whole ones compare quickly.
    const COMPARED: usize = 64;
    for (start, block) in (first..).step_by(COMPARED).zip(other.chunks(COMPARED)) {
        if mates.mates[start..][..block.len()] != *block {
            for (vertex, &mate) in (start..).zip(block) {
                if mates.mates[vertex] != mate {
                    mates.set(vertex as u32, mate);
                }
            }
        }
    }
}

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
