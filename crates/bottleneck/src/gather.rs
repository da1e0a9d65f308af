//! Lists built from all points, in parallel and in an order that does not depend on the threads.

use planematch_spatial::{halves, is_large, join};
use std::ops::Range;

const BLOCK: usize = 4096;

/// What `list` gives for each tile of `0..count`, in order.
pub(crate) fn by_tile<T: Send>(count: usize, list: impl Fn(Range<usize>) -> T + Sync) -> Vec<T> {
    visit(0..count, &list)
}

fn visit<T: Send>(range: Range<usize>, list: &(impl Fn(Range<usize>) -> T + Sync)) -> Vec<T> {
    if !is_large(range.len()) {
        return vec![list(range)];
    }
    let [left, right] = halves(&range);
    let (mut left, right) = join(range.len(), || visit(left, list), || visit(right, list));
    left.extend(right);
    left
}

/// The pairs whose lower point is among those from `start` on that have these `mates`. A free point's
/// mate is `u32::MAX`.
pub(crate) fn pairs_from(mates: &[u32], start: u32) -> Vec<[u32; 2]> {
    let (mut pairs, mut count) = (vec![[0; 2]; mates.len()], 0);
    for (point, &mate) in (start..).zip(mates) {
        // Which end comes first is a coin toss, so write both and keep one.
        pairs[count] = [point, mate];
        count += usize::from((point < mate) & (mate != u32::MAX));
    }
    pairs.truncate(count);
    pairs
}

/// All pairs of a matching, sorted, each with its lower point first.
pub(crate) fn pairs(mates: &[u32]) -> Vec<[u32; 2]> {
    let mut pairs = Vec::with_capacity(mates.len() / 2);
    for (start, block) in (0..).step_by(BLOCK).zip(mates.chunks(BLOCK)) {
        pairs.extend(pairs_from(block, start));
    }
    pairs
}
