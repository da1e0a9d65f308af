//! The k-d sort. After one sort along each axis, a split takes no comparison of coordinates.

use crate::along::Along;
use crate::{is_large, join};
use planematch_predicates::{Point, PointSet};
use rayon::prelude::*;
use std::hint::select_unpredictable;

/// Ranges this short are sorted along one axis, which settles all their splits at once.
const SORTED_RUN: usize = 8;
/// Measuring a cell misses the cache, so smaller ones are taken to be half of their parent.
const MEASURED_FROM: usize = 48;

/// A point set sorted in space.
#[derive(Clone, Debug)]
pub struct SpatialOrder {
    points: PointSet,
    ids: Vec<u32>,
    axes: Vec<u8>,
    has_duplicates: bool,
}

/// A point's places in the orders along x and along y.
type Ranks = [u32; 2];

impl SpatialOrder {
    /// Sorts `points`.
    pub fn new(points: &PointSet) -> Self {
        let (input, count) = (points.scaled(), points.len());
        let (x, y) = join(count, || Along::new(input, 0), || Along::new(input, 1));
        let mut along_x = tabulate(count, |rank| [rank as u32, y.ranks[x.ids[rank] as usize]]);
        let mut along_y = tabulate(count, |rank| [x.ranks[y.ids[rank] as usize], rank as u32]);
        let (mut ids, mut axes) = (x.ranks, vec![0; count]);
        let cell = Cell {
            along: [&mut along_x, &mut along_y],
            spare: &mut vec![[0; 2]; count],
            ids: &mut ids,
            axes: &mut axes,
        };
        Splitter { input, by_rank: [&x.ids, &y.ids] }.sort(cell, [0.0; 2]);
        Self {
            points: PointSet::new(tabulate(count, |index| input[ids[index] as usize]))
                .expect("scaled points are in range"),
            ids,
            axes,
            has_duplicates: x.has_duplicates,
        }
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

/// The points of a range, sorted along each axis, and the range's share of the output.
struct Cell<'a> {
    along: [&'a mut [Ranks]; 2],
    spare: &'a mut [Ranks],
    ids: &'a mut [u32],
    axes: &'a mut [u8],
}

impl Cell<'_> {
    /// Halves the cell across `axis`. One list falls apart as it is; the other takes one pass.
    #[inline(always)]
    fn split<const AXIS: usize>(self) -> (Self, Self) {
        let Self { along: [mut along, mut across], spare, ids, axes } = self;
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
        let (ids, axes) = (ids.split_at_mut(middle), axes.split_at_mut(middle));
        let (x, y) = if AXIS == 0 { (along, across) } else { (across, along) };
        (
            Self { along: [x.0, y.0], spare: spare.0, ids: ids.0, axes: axes.0 },
            Self { along: [x.1, y.1], spare: spare.1, ids: ids.1, axes: axes.1 },
        )
    }
}

struct Splitter<'a> {
    input: &'a [Point],
    by_rank: [&'a [u32]; 2],
}

impl Splitter<'_> {
    /// `size` estimates the cell's width and height.
    fn sort(&self, cell: Cell, mut size: [f64; 2]) {
        let count = cell.ids.len();
        if count >= MEASURED_FROM || (size == [0.0; 2] && count > 0) {
            size = [0, 1].map(|axis| {
                let id = |index: usize| self.by_rank[axis][cell.along[axis][index][axis] as usize];
                self.input[id(count - 1) as usize][axis] - self.input[id(0) as usize][axis]
            });
        }
        let axis = usize::from(size[0] < size[1]);
        if count <= SORTED_RUN {
            for (id, ranks) in cell.ids.iter_mut().zip(cell.along[axis].iter()) {
                *id = self.by_rank[0][ranks[0] as usize];
            }
            return cell.axes.iter_mut().skip(1).for_each(|split| *split = axis as u8);
        }
        size[axis] /= 2.0;
        let (low, high) = if axis == 0 { cell.split::<0>() } else { cell.split::<1>() };
        join(count, || self.sort(low, size), || self.sort(high, size));
    }
}
