//! For each cell of the k-d tree, the points that bear the greatest load with any other.
//!
//! The longest path within a union of two sets joins two of the ends of their longest paths.

use crate::Pair;
use planematch_spatial::internal::Cell;
use planematch_spatial::join;
use planematch_weighted::Duals;

#[derive(Clone, Copy, Default)]
pub(super) struct Peak {
    /// The highest in the cell, doubled: a quicker and weaker bound than the ends.
    pub(super) potential: i64,
    /// The two points with the greatest load between them.
    pub(super) ends: Pair,
}

impl Peak {
    /// The greatest doubled load between `point` and one of the cell.
    #[inline(always)]
    pub(super) fn load_from(&self, point: u32, duals: &Duals) -> i64 {
        duals.doubled_load(point, self.ends[0]).max(duals.doubled_load(point, self.ends[1]))
    }

    /// Two sweeps find a longest path in a tree.
    fn of_leaf(leaf: &Cell, duals: &Duals) -> Self {
        let farthest = |from: u32| {
            leaf.points()
                .filter(|&to| to != from)
                .max_by_key(|&to| duals.doubled_load(from, to))
                .unwrap_or(from)
        };
        // The highest potential is the farthest from the root.
        let highest =
            leaf.points().max_by_key(|&point| duals.doubled_potential(point)).expect("no leaf is empty");
        Self { potential: duals.doubled_potential(highest), ends: [highest, farthest(highest)] }
    }

    /// The first end stays the point of the highest potential.
    fn union(self, other: Self, duals: &Duals) -> Self {
        let (high, low) = if self.potential >= other.potential { (self, other) } else { (other, self) };
        let [first, second] = high.ends;
        let rivals = [second, low.ends[0], low.ends[1]].into_iter().filter(|&end| end != first);
        let farthest = rivals.max_by_key(|&end| duals.doubled_load(first, end));
        Self { ends: [first, farthest.expect("the cells share no point")], ..high }
    }
}

pub(super) struct Peaks(Vec<Peak>);

impl Peaks {
    pub(super) fn new(count: usize, duals: &Duals) -> Self {
        let root = Cell::root(count);
        let leaves = root.tree_size() / 2;
        let mut peaks = vec![Peak::default(); 2 * leaves];
        fill_leaves(&mut peaks[leaves..], root, duals);
        (1..leaves)
            .rev()
            .for_each(|index| peaks[index] = peaks[2 * index].union(peaks[2 * index + 1], duals));
        Self(peaks)
    }

    #[inline(always)]
    pub(super) fn of(&self, cell: &Cell) -> &Peak {
        &self.0[cell.index]
    }
}

fn fill_leaves(peaks: &mut [Peak], cell: Cell, duals: &Duals) {
    let Some([low, high]) = cell.children() else { return peaks[0] = Peak::of_leaf(&cell, duals) };
    let (of_low, of_high) = peaks.split_at_mut(peaks.len() / 2);
    join(cell.points().len(), || fill_leaves(of_low, low, duals), || fill_leaves(of_high, high, duals));
}
