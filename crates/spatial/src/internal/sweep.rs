//! The order in which a line that sweeps from left to right meets the points.

use crate::{is_large, join};
use planematch_predicates::{Point, compare_positions};

/// The numbers of the points by x, then y, then number.
pub fn sweep_order(points: &[Point]) -> Vec<u32> {
    let mut sorted: Vec<(Point, u32)> = points.iter().copied().zip(0..).collect();
    sort(&mut sorted);
    sorted.into_iter().map(|(_, number)| number).collect()
}

fn sort(items: &mut [(Point, u32)]) {
    let order = |a: &(_, u32), b: &(_, u32)| compare_positions(a.0, b.0).then(a.1.cmp(&b.1));
    let count = items.len();
    if is_large(count) {
        let (left, _, right) = items.select_nth_unstable_by(count / 2, order);
        join(count, || sort(left), || sort(right));
    } else {
        items.sort_unstable_by(order);
    }
}
