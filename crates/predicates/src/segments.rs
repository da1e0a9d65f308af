//! How segments meet.

use crate::{Point, Segment, orientation};
use std::cmp::Ordering;

/// Whether `point` lies on the segment and is neither of its ends.
#[inline]
pub fn passes_through([a, b]: Segment, point: Point) -> bool {
    // Few points lie in the box, so one branch on that is well predicted.
    let is_within = |axis: usize| {
        let [a, b, x] = [a, b, point].map(|point| point[axis]);
        ((a <= x) & (x <= b)) | ((b <= x) & (x <= a))
    };
    is_within(0) & is_within(1) && point != a && point != b && orientation(a, b, point).is_eq()
}

/// Whether two segments share exactly one point, which is an end of neither.
///
/// The order of the segments and of their ends does not matter.
#[inline]
pub fn segments_cross(first: Segment, second: Segment) -> bool {
    let separates = |[a, b]: Segment, [c, d]: Segment| match orientation(a, b, c) {
        Ordering::Equal => false,
        side => orientation(a, b, d) == side.reverse(),
    };
    separates(first, second) && separates(second, first)
}

/// Whether two segments, ends included, share any point.
pub fn segments_meet(first: Segment, second: Segment) -> bool {
    let holds_end_of = |segment: Segment, other: Segment| {
        other.iter().any(|&end| segment.contains(&end) || passes_through(segment, end))
    };
    segments_cross(first, second) || holds_end_of(first, second) || holds_end_of(second, first)
}
