//! Searches among things that lie counter-clockwise around a point.

use planematch_predicates::{Point, dot_sign, orientation};

/// A ring up to this long is scanned, which is quicker than a search by exact turns.
pub const SHORT_RING: usize = 24;

/// The last of `items` whose direction from `centre` is not past that of `target`, turning from the first.
/// There must be items, in distinct directions, and `target` must differ from `centre`.
pub(crate) fn last_up_to<T>(centre: Point, items: &[T], at: impl Fn(&T) -> Point, target: Point) -> usize {
    let first = at(&items[0]);
    let in_second_half = |point: Point| {
        orientation(centre, first, point).then_with(|| dot_sign([centre, first], [centre, point])).is_lt()
    };
    let half = in_second_half(target);
    items[1..].partition_point(|item| {
        let point = at(item);
        in_second_half(point).cmp(&half).then_with(|| orientation(centre, target, point)).is_le()
    })
}

/// The place of the item that leads to point `member`, among those around point `centre`.
#[inline]
pub(crate) fn find<T>(
    points: &[Point],
    centre: u32,
    items: &[T],
    end: impl Fn(&T) -> u32,
    member: u32,
) -> Option<usize> {
    if items.len() <= SHORT_RING {
        return items.iter().position(|item| end(item) == member);
    }
    let at = |point: u32| points[point as usize];
    Some(last_up_to(at(centre), items, |item| at(end(item)), at(member)))
        .filter(|&place| end(&items[place]) == member)
}

/// The member of `ring` after the one at `place`.
#[inline]
pub(crate) fn after(ring: &[u32], place: usize) -> u32 {
    ring[if place + 1 < ring.len() { place + 1 } else { 0 }]
}

/// The member of `ring` before the one at `place`.
#[inline]
pub(crate) fn before(ring: &[u32], place: usize) -> u32 {
    ring[place.checked_sub(1).unwrap_or(ring.len() - 1)]
}
