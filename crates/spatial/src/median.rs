//! Splits a large range at its median. A sample tells in which narrow band that lies, two quick passes gather
//! the band, and only there are positions compared in full (Floyd and Rivest).

use crate::item::{Items, ordinal_position};
use crate::join;
use planematch_predicates::Point;
use std::ops::Range;

/// The sample has one point in so many, and at least the fewest. More narrow the band, and take longer to sort.
const SAMPLED_ONE_IN: usize = 128;
const FEWEST_SAMPLED: usize = 400;
/// The median lies within so many times the root of the sample's size of the sample's own, 99 times in 100.
const MARGIN: f64 = 1.3;
/// From so many points on, two threads share a pass. That moves a quarter of them twice.
const SHARED_FROM: usize = 600_000;
/// A pass tests so many points at once, one for each bit of a word.
const BLOCK: usize = u64::BITS as usize;

/// Splits across the longer side. Returns the axis, and whether the halves share a position.
pub(crate) fn split(items: &mut Items) -> (usize, bool) {
    let (count, middle) = (items.len(), items.len() / 2);
    // Steps of the golden ratio fall in with no period of a lattice.
    let sampled = |index: usize| ((index as f64 * 0.618_033_988_749_895).fract() * count as f64) as usize;
    let size = FEWEST_SAMPLED.max(count / SAMPLED_ONE_IN);
    let mut sample = Vec::from_iter((0..size).map(|index| items.points[sampled(index)]));
    let [width, height] = [0, 1].map(|axis| {
        let coordinates = || sample.iter().map(|point| point[axis]);
        coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min)
    });
    let axis = usize::from(width < height);
    let margin = (MARGIN * (size as f64).sqrt()) as usize;
    let [low, high] = [size / 2 - margin, size / 2 + margin]
        .map(|rank| sample.select_nth_unstable_by(rank, |a, b| a[axis].total_cmp(&b[axis])).1[axis]);

    let start = partition_from(items, 0, |point| point[axis] < low);
    let end = partition_from(items, start, |point| point[axis] <= high);
    let band = [0..start, start..end, end..count].into_iter().find(|band| band.contains(&middle));
    (axis, select(items, band.expect("the three cover the range"), middle, axis))
}

/// Moves the median of all to `middle`, and tells whether its position also occurs before it.
fn select(items: &mut Items, band: Range<usize>, middle: usize, axis: usize) -> bool {
    let mut copy: Vec<(Point, u32)> = band.clone().map(|at| (items.points[at], items.ids[at])).collect();
    let (before, median, _) =
        copy.select_nth_unstable_by_key(middle - band.start, |item| ordinal_position(item.0, axis));
    let is_shared = before.iter().any(|item| item.0 == median.0);
    band.zip(copy).for_each(|(at, item)| (items.points[at], items.ids[at]) = item);
    is_shared
}

/// The same as `partition` from `start` on, with two threads where the set has no other work for them yet.
#[inline(always)]
fn partition_from(items: &mut Items, start: usize, is_first: impl Fn(&Point) -> bool + Sync) -> usize {
    let count = items.len();
    if count < SHARED_FROM {
        return partition(items, start..count, is_first);
    }
    let middle = start.midpoint(count);
    let (mut low, mut high) = Items { points: items.points, ids: items.ids }.split_at(middle);
    let (border, late) = join(
        count,
        || partition(&mut low, start..middle, &is_first),
        || partition(&mut high, 0..count - middle, &is_first),
    );
    let misplaced = late.min(middle - border);
    low.points[border..][..misplaced].swap_with_slice(&mut high.points[late - misplaced..late]);
    low.ids[border..][..misplaced].swap_with_slice(&mut high.ids[late - misplaced..late]);
    border + late
}

/// Moves the items that belong first to the front of `range`, and returns where the others start.
///
/// A block at each end marks its misplaced items in a word, and those are swapped. No branch depends on a point.
#[inline(always)]
fn partition(items: &mut Items, mut range: Range<usize>, is_first: impl Fn(&Point) -> bool) -> usize {
    let firsts = |points: &[Point], start: usize| {
        points[start..][..BLOCK].iter().rev().fold(0u64, |bits, point| 2 * bits + u64::from(is_first(point)))
    };
    let (mut in_front, mut in_back) = (0, 0);
    while range.len() >= 2 * BLOCK {
        let (front, back) = (range.start, range.end - BLOCK);
        if in_front == 0 {
            in_front = !firsts(items.points, front);
        }
        if in_back == 0 {
            in_back = firsts(items.points, back);
        }
        while (in_front != 0) & (in_back != 0) {
            items.swap(front + in_front.trailing_zeros() as usize, back + in_back.trailing_zeros() as usize);
            (in_front, in_back) = (in_front & (in_front - 1), in_back & (in_back - 1));
        }
        range.start += BLOCK * usize::from(in_front == 0);
        range.end -= BLOCK * usize::from(in_back == 0);
    }
    let mut border = range.start;
    for at in range {
        let moves = is_first(&items.points[at]);
        items.swap(border, at);
        border += usize::from(moves);
    }
    border
}
