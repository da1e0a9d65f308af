//! One value for each cell of a space's k-d tree. Pricing keeps there what it knows of the duals inside.

use planematch_spatial::internal::Cell;
use planematch_spatial::join;

pub(crate) struct Summaries<T>(Vec<T>);

impl<T: Copy + Default + Send> Summaries<T> {
    /// Over `count` points, from the leaves up.
    pub(crate) fn new(count: usize, of_leaf: impl Fn(&Cell) -> T + Sync, union: impl Fn(T, T) -> T) -> Self {
        let root = Cell::root(count);
        let leaves = root.tree_size() / 2;
        let mut values = vec![T::default(); 2 * leaves];
        fill_leaves(&mut values[leaves..], root, &of_leaf);
        (1..leaves).rev().for_each(|index| values[index] = union(values[2 * index], values[2 * index + 1]));
        Self(values)
    }

    #[inline(always)]
    pub(crate) fn of(&self, cell: &Cell) -> &T {
        &self.0[cell.index]
    }
}

fn fill_leaves<T: Send>(values: &mut [T], cell: Cell, of_leaf: &(impl Fn(&Cell) -> T + Sync)) {
    let Some([low, high]) = cell.children() else { return values[0] = of_leaf(&cell) };
    let (of_low, of_high) = values.split_at_mut(values.len() / 2);
    join(cell.points().len(), || fill_leaves(of_low, low, of_leaf), || fill_leaves(of_high, high, of_leaf));
}
