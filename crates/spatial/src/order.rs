//! The k-d sort.

use crate::{is_large, join};
use planematch_predicates::{Point, PointSet};
use rayon::prelude::*;
use std::cmp::Ordering;

/// Ranges this short are sorted along one axis, which settles all their splits at once.
const SORTED_RUN: usize = 8;

/// A point set sorted in space.
#[derive(Clone, Debug)]
pub struct SpatialOrder {
    points: PointSet,
    ids: Vec<u32>,
    axes: Vec<u8>,
    has_duplicates: bool,
}

#[derive(Clone, Copy)]
struct Item {
    point: Point,
    id: u32,
}

impl SpatialOrder {
    /// Sorts `points`.
    pub fn new(points: &PointSet) -> Self {
        let input = points.scaled();
        let mut items = tabulate(input.len(), |id| Item { point: input[id], id: id as u32 });
        let mut axes = vec![0; items.len()];
        let has_duplicates = sort(&mut items, &mut axes, [[0.0; 2]; 2], 0);
        let (sorted, ids) =
            (tabulate(items.len(), |i| items[i].point), tabulate(items.len(), |i| items[i].id));
        let (points, ()) = join(ids.len(), || PointSet::new(sorted), || drop(items));
        Self { points: points.expect("scaled points are in range"), ids, axes, has_duplicates }
    }

    /// The [scaled](PointSet::scaled) points in their new order.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// For each point in the new order, its number in the input.
    pub fn ids(&self) -> &[u32] {
        &self.ids
    }

    /// Whether any two points coincide.
    pub fn has_duplicates(&self) -> bool {
        self.has_duplicates
    }

    /// The axis (0 for x) of the split whose second half starts at `middle`. No point of the first half
    /// comes after one of the second, by that coordinate and then by the other.
    #[inline]
    pub fn split_axis(&self, middle: usize) -> usize {
        usize::from(self.axes[middle])
    }
}

fn tabulate<T: Send>(count: usize, value: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    if is_large(count) {
        (0..count).into_par_iter().map(value).collect()
    } else {
        (0..count).map(value).collect()
    }
}

#[inline(always)]
fn compare<const AXIS: usize>(a: &Item, b: &Item) -> Ordering {
    // No short circuit: the partition loops stay free of branches.
    let before =
        |a: Point, b: Point| (a[AXIS] < b[AXIS]) | ((a[AXIS] == b[AXIS]) & (a[1 - AXIS] < b[1 - AXIS]));
    if before(a.point, b.point) {
        Ordering::Less
    } else if before(b.point, a.point) {
        Ordering::Greater
    } else {
        Ordering::Equal
    }
}

fn bounding_box(items: &[Item]) -> [Point; 2] {
    let [mut low, mut high] = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];
    for (axis, x) in items.iter().flat_map(|item| item.point.into_iter().enumerate()) {
        low[axis] = if x < low[axis] { x } else { low[axis] };
        high[axis] = if x > high[axis] { x } else { high[axis] };
    }
    [low, high]
}

/// Sorts the items of one cell, and tells whether two of them coincide.
fn sort(items: &mut [Item], axes: &mut [u8], cell: [Point; 2], depth: u32) -> bool {
    // Splits leave a cell looser than its points, and cells that look square but are not slow the merges.
    let [low, high] = if depth.is_multiple_of(4) { bounding_box(items) } else { cell };
    if high[0] - low[0] >= high[1] - low[1] {
        split::<0>(items, axes, [low, high], depth)
    } else {
        split::<1>(items, axes, [low, high], depth)
    }
}

fn split<const AXIS: usize>(items: &mut [Item], axes: &mut [u8], cell: [Point; 2], depth: u32) -> bool {
    let (count, middle) = (items.len(), items.len() / 2);
    if count <= SORTED_RUN {
        items.sort_unstable_by(compare::<AXIS>);
        axes.iter_mut().skip(1).for_each(|axis| *axis = AXIS as u8);
        return items.windows(2).any(|pair| pair[0].point == pair[1].point);
    }
    let pivot = items.select_nth_unstable_by(middle, compare::<AXIS>).1.point;
    axes[middle] = AXIS as u8;
    let (mut left_cell, mut right_cell) = (cell, cell);
    (left_cell[1][AXIS], right_cell[0][AXIS]) = (pivot[AXIS], pivot[AXIS]);
    let ((left, right), (left_axes, right_axes)) = (items.split_at_mut(middle), axes.split_at_mut(middle));
    let (in_left, in_right) = join(
        count,
        || {
            left.iter().fold(false, |found, item| found | (item.point == pivot))
                | sort(left, left_axes, left_cell, depth + 1)
        },
        || sort(right, right_axes, right_cell, depth + 1),
    );
    in_left | in_right
}
