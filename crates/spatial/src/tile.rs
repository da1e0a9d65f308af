//! The k-d sort of a range that fits the cache. After one sort along each axis, a split compares only ranks.

use crate::along::{Along, Index};
use crate::item::Item;
use std::hint::select_unpredictable;

/// Ranges this short are sorted along one axis, which settles all their splits at once.
const SORTED_RUN: usize = 8;

/// A point's places in the orders along x and along y.
type Ranks = [Index; 2];

/// Sorts `items`, fills in the `axes` of their splits, and tells whether two of them coincide.
pub(crate) fn sort(items: &mut [Item], axes: &mut [u8]) -> bool {
    if items.len() < 2 {
        return false;
    }
    let [x, y] = [0, 1].map(|axis| Along::new(items, axis));
    let mut along_x: Vec<Ranks> =
        (0..).zip(&x.indices).map(|(rank, &index)| [rank, y.ranks[usize::from(index)]]).collect();
    let mut along_y: Vec<Ranks> =
        (0..).zip(&y.indices).map(|(rank, &index)| [x.ranks[usize::from(index)], rank]).collect();
    let unsorted = items.to_vec();
    let cell =
        Cell { along: [&mut along_x, &mut along_y], spare: &mut vec![[0; 2]; items.len()], items, axes };
    Splitter { unsorted: &unsorted, by_rank: [&x.indices, &y.indices] }.sort(cell);
    x.has_duplicates
}

/// The points of a range, sorted along each axis, and the range's share of the output.
struct Cell<'a> {
    along: [&'a mut [Ranks]; 2],
    spare: &'a mut [Ranks],
    items: &'a mut [Item],
    axes: &'a mut [u8],
}

impl Cell<'_> {
    /// Halves the cell across `axis`. One list falls apart as it is; the other takes one pass.
    #[inline(always)]
    fn split<const AXIS: usize>(self) -> (Self, Self) {
        let Self { along: [mut along, mut across], spare, items, axes } = self;
        if AXIS == 1 {
            std::mem::swap(&mut along, &mut across);
        }
        let middle = along.len() / 2;
        let (pivot, mut low, mut high) = (along[middle][AXIS], 0, middle);
        for &ranks in across.iter() {
            let is_low = ranks[AXIS] < pivot;
            spare[select_unpredictable(is_low, low, high)] = ranks;
            (low, high) = (low + usize::from(is_low), high + usize::from(!is_low));
        }
        axes[middle] = AXIS as u8;
        let [along, across, spare] = [along, spare, across].map(|list| list.split_at_mut(middle));
        let (items, axes) = (items.split_at_mut(middle), axes.split_at_mut(middle));
        let (x, y) = if AXIS == 0 { (along, across) } else { (across, along) };
        (
            Self { along: [x.0, y.0], spare: spare.0, items: items.0, axes: axes.0 },
            Self { along: [x.1, y.1], spare: spare.1, items: items.1, axes: axes.1 },
        )
    }
}

struct Splitter<'a> {
    unsorted: &'a [Item],
    by_rank: [&'a [Index]; 2],
}

impl Splitter<'_> {
    #[inline(always)]
    fn item(&self, ranks: Ranks, axis: usize) -> Item {
        self.unsorted[usize::from(self.by_rank[axis][usize::from(ranks[axis])])]
    }

    #[inline(always)]
    fn extent(&self, cell: &Cell, axis: usize) -> f64 {
        let along = &cell.along[axis];
        self.item(along[along.len() - 1], axis).point[axis] - self.item(along[0], axis).point[axis]
    }

    fn sort(&self, cell: Cell) {
        let axis = usize::from(self.extent(&cell, 0) < self.extent(&cell, 1));
        if cell.items.len() <= SORTED_RUN {
            for (item, &ranks) in cell.items.iter_mut().zip(cell.along[axis].iter()) {
                *item = self.item(ranks, 0);
            }
            return cell.axes[1..].fill(axis as u8);
        }
        let (low, high) = if axis == 0 { cell.split::<0>() } else { cell.split::<1>() };
        self.sort(low);
        self.sort(high);
    }
}
