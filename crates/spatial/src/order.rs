//! The k-d sort: large ranges are split at their medians in parallel, and tiles are sorted whole.

use crate::internal::threads::{is_large, join, tabulate};
use crate::item::Items;
use crate::{median, tile};
use planematch_predicates::PointSet;

/// A point set sorted in space.
#[derive(Clone, Debug)]
pub struct SpatialOrder {
    points: PointSet,
    ids: Vec<u32>,
    axes: Vec<u8>,
    has_duplicates: bool,
}

impl SpatialOrder {
    /// Sorts `points`.
    pub fn new(points: &PointSet) -> Self {
        Self::of_members(points, points.len(), |index| index as u32)
    }

    /// Sorts only the points with the given numbers.
    #[doc(hidden)]
    pub fn of_subset(points: &PointSet, ids: &[u32]) -> Self {
        Self::of_members(points, ids.len(), |index| ids[index])
    }

    fn of_members(input: &PointSet, count: usize, id: impl Fn(usize) -> u32 + Sync) -> Self {
        let mut ids = tabulate(count, &id);
        let mut points = tabulate(count, |index| input.scaled()[id(index) as usize]);
        let mut axes = vec![0; count];
        let has_duplicates = sort(Items { points: &mut points, ids: &mut ids }, &mut axes);
        Self { points: input.with_scaled(points), ids, axes, has_duplicates }
    }

    /// The points in their new order.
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
    /// comes after one of the second, by that coordinate and then by the other. Panics if there is no
    /// point `middle`.
    #[inline]
    pub fn split_axis(&self, middle: usize) -> usize {
        usize::from(self.axes[middle])
    }
}

/// Sorts the items of one range, and tells whether two of them coincide.
fn sort(mut items: Items, axes: &mut [u8]) -> bool {
    let (count, middle) = (items.len(), items.len() / 2);
    if !is_large(count) {
        return tile::sort(items, axes);
    }
    let (axis, is_split_pile) = median::split(&mut items);
    axes[middle] = axis as u8;
    let ((left, right), (left_axes, right_axes)) = (items.split_at(middle), axes.split_at_mut(middle));
    let (in_left, in_right) = join(count, || sort(left, left_axes), || sort(right, right_axes));
    is_split_pile | in_left | in_right
}
