//! The k-d sort: large ranges are split at their medians in parallel, and tiles are sorted whole.

use crate::internal::threads::{is_large, join, tabulate};
use crate::item::{Item, ordinal_position};
use crate::tile;
use planematch_predicates::PointSet;

/// Points sampled to choose a split.
const SAMPLE: usize = 400;
/// The median lies within so many places of the sample's, 19 times in 20.
const MARGIN: usize = 20;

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
        let item = |id: u32| Item { point: input.scaled()[id as usize], id };
        let mut items = tabulate(count, |index| item(id(index)));
        let mut axes = vec![0; count];
        let has_duplicates = sort(&mut items, &mut axes);
        let points = input.with_scaled(tabulate(count, |index| items[index].point));
        Self { points, ids: tabulate(count, |index| items[index].id), axes, has_duplicates }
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
fn sort(items: &mut [Item], axes: &mut [u8]) -> bool {
    let (count, middle) = (items.len(), items.len() / 2);
    if !is_large(count) {
        return tile::sort(items, axes);
    }
    // Steps of the golden ratio fall in with no period of a lattice.
    let sampled =
        |index: usize| items[((index as f64 * 0.618_033_988_749_895).fract() * count as f64) as usize].point;
    let samples = [0, 1].map(|axis| {
        let mut sample: [f64; SAMPLE] = std::array::from_fn(|index| sampled(index)[axis]);
        sample.sort_unstable_by(f64::total_cmp);
        sample
    });
    let [width, height] = samples.each_ref().map(|sample| sample[SAMPLE - 1] - sample[0]);
    let axis = usize::from(width < height);
    let is_split_pile = split_at_median(
        items,
        axis,
        [samples[axis][SAMPLE / 2 - MARGIN], samples[axis][SAMPLE / 2 + MARGIN]],
    );
    axes[middle] = axis as u8;
    let ((left, right), (left_axes, right_axes)) = (items.split_at_mut(middle), axes.split_at_mut(middle));
    let (in_left, in_right) = join(count, || sort(left, left_axes), || sort(right, right_axes));
    is_split_pile | in_left | in_right
}

/// Two quick passes narrow the search to the band from `low` to `high` (Floyd and Rivest). Tells whether
/// the halves share a position.
fn split_at_median(items: &mut [Item], axis: usize, [low, high]: [f64; 2]) -> bool {
    let middle = items.len() / 2;
    let start = partition(items, |item| item.point[axis] < low);
    let end = start + partition(&mut items[start..], |item| item.point[axis] <= high);
    let band = if middle < start {
        0..start
    } else if middle < end {
        start..end
    } else {
        end..items.len()
    };
    let position = |item: &Item| ordinal_position(item.point, axis);
    let (before, median, _) = items[band.clone()].select_nth_unstable_by_key(middle - band.start, position);
    before.iter().any(|item| item.point == median.point)
}

/// Moves the items that are `first` to the front, without a branch, and counts them.
#[inline(always)]
fn partition(items: &mut [Item], is_first: impl Fn(&Item) -> bool) -> usize {
    let mut count = 0;
    for index in 0..items.len() {
        let moves = is_first(&items[index]);
        items.swap(count, index);
        count += usize::from(moves);
    }
    count
}
