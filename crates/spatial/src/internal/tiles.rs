//! Work on all points in parallel, with results in an order that does not depend on the threads.

use crate::{halves, is_large, join};
use std::ops::Range;

/// What `list` gives for each tile of `0..count`, in order.
pub fn by_tile<T: Send>(count: usize, list: impl Fn(Range<usize>) -> T + Sync) -> Vec<T> {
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
