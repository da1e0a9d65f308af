//! The k-d sort of a range that fits the cache. After one sort along each axis, a split compares only ranks.

use crate::along::{Along, Index};
use crate::item::Items;
use planematch_predicates::Point;
use std::hint::select_unpredictable;

/// Ranges this short are sorted along one axis, which settles all their splits at once.
const SORTED_RUN: usize = 8;

/// A point's places in the orders along x and along y. They share a word, so that a split moves them in one store.
#[derive(Clone, Copy, Default)]
struct Ranks(u32);

impl Ranks {
    #[inline(always)]
    fn new(x: Index, y: Index) -> Self {
        Self(u32::from(y) << Index::BITS | u32::from(x))
    }

    #[inline(always)]
    fn along(self, axis: usize) -> Index {
        (self.0 >> (axis as u32 * Index::BITS)) as Index
    }
}

/// Sorts `items`, fills in the `axes` of their splits, and tells whether two of them coincide.
pub(crate) fn sort(items: Items, axes: &mut [u8]) -> bool {
    if items.len() < 2 {
        return false;
    }
    let [x, y] = Along::both(items.points);
    let mut along_x: Vec<Ranks> =
        (0..).zip(&x.indices).map(|(rank, &index)| Ranks::new(rank, y.ranks[usize::from(index)])).collect();
    let mut along_y: Vec<Ranks> =
        (0..).zip(&y.indices).map(|(rank, &index)| Ranks::new(x.ranks[usize::from(index)], rank)).collect();
    let (spare, mut sorted) = (&mut vec![Ranks::default(); items.len()], vec![0; items.len()]);
    let cell = Cell { along: [&mut along_x, &mut along_y], spare, sorted: &mut sorted, axes };
    Splitter { points: items.points, by_rank: [&x.indices, &y.indices] }.sort(cell);
    let (points, ids) = (items.points.to_vec(), items.ids.to_vec());
    for ((point, id), rank) in items.points.iter_mut().zip(items.ids).zip(sorted) {
        let index = usize::from(x.indices[usize::from(rank)]);
        (*point, *id) = (points[index], ids[index]);
    }
    x.has_duplicates
}

/// The points of a range, sorted along each axis, and the range's share of the output.
struct Cell<'a> {
    along: [&'a mut [Ranks]; 2],
    spare: &'a mut [Ranks],
    /// The ranks along x, in k-d order.
    sorted: &'a mut [Index],
    axes: &'a mut [u8],
}

impl Cell<'_> {
    /// Halves the cell across `axis`. One list falls apart as it is; the other takes one pass.
    #[inline(always)]
    fn split<const AXIS: usize>(self) -> (Self, Self) {
        let Self { along: [mut along, mut across], spare, sorted, axes } = self;
        if AXIS == 1 {
            std::mem::swap(&mut along, &mut across);
        }
        let middle = along.len() / 2;
        let (pivot, mut low, mut high) = (along[middle].along(AXIS), 0, middle);
        for &ranks in across.iter() {
            let is_low = ranks.along(AXIS) < pivot;
            spare[select_unpredictable(is_low, low, high)] = ranks;
            (low, high) = (low + usize::from(is_low), high + usize::from(!is_low));
        }
        axes[middle] = AXIS as u8;
        let [along, across, spare] = [along, spare, across].map(|list| list.split_at_mut(middle));
        let (sorted, axes) = (sorted.split_at_mut(middle), axes.split_at_mut(middle));
        let (x, y) = if AXIS == 0 { (along, across) } else { (across, along) };
        (
            Self { along: [x.0, y.0], spare: spare.0, sorted: sorted.0, axes: axes.0 },
            Self { along: [x.1, y.1], spare: spare.1, sorted: sorted.1, axes: axes.1 },
        )
    }
}

struct Splitter<'a> {
    points: &'a [Point],
    by_rank: [&'a [Index]; 2],
}

impl Splitter<'_> {
    #[inline(always)]
    fn extent(&self, cell: &Cell, axis: usize) -> f64 {
        let at =
            |ranks: Ranks| self.points[usize::from(self.by_rank[axis][usize::from(ranks.along(axis))])][axis];
        let along = &cell.along[axis];
        at(along[along.len() - 1]) - at(along[0])
    }

    fn sort(&self, cell: Cell) {
        let axis = usize::from(self.extent(&cell, 0) < self.extent(&cell, 1));
        if cell.sorted.len() <= SORTED_RUN {
            cell.sorted
                .iter_mut()
                .zip(cell.along[axis].iter())
                .for_each(|(rank, ranks)| *rank = ranks.along(0));
            return cell.axes[1..].fill(axis as u8);
        }
        let (low, high) = if axis == 0 { cell.split::<0>() } else { cell.split::<1>() };
        self.sort(low);
        self.sort(high);
    }
}
