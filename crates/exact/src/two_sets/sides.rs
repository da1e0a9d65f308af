//! The two sets, each with a k-d tree of its own. The smaller gives the *rows*, and the other the *columns*.

use crate::Pair;
use planematch_model::Node;
use planematch_spatial::internal::{Cell, Space};

/// One of the sets. Its members are numbered in its own k-d order.
pub(super) struct Side<S> {
    pub(super) space: S,
    /// For each member, its point in the whole space.
    pub(super) points: Vec<u32>,
    /// By index. The root is 1, and the second half are the leaves.
    pub(super) cells: Vec<Cell>,
    pub(super) leaf_of: Vec<u32>,
    /// For each cell, whether its members all coincide.
    pub(super) is_pile: Vec<bool>,
}

impl<S: Space> Side<S> {
    fn new(whole: &S, members: &[u32]) -> Self {
        let (space, points) = whole.subset(members);
        let mut cells = vec![Cell::root(points.len()); 2];
        for index in 1..cells[1].tree_size() / 2 {
            cells.extend(cells[index].children().into_iter().flatten());
        }
        let leaves = &cells[cells.len() / 2..];
        let leaf_of = leaves.iter().flat_map(|leaf| leaf.points().map(|_| leaf.index as u32)).collect();
        let position = |member: u32| space.piles().position(member);
        let is_pile =
            |cell: &Cell| cell.points().all(|member| position(member) == position(cell.points().start));
        Self { is_pile: cells.iter().map(is_pile).collect(), space, points, cells, leaf_of }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    pub(super) fn is_leaf(&self, cell: usize) -> bool {
        2 * cell >= self.cells.len()
    }

    /// Visits at least the members within `reach` of `place`.
    pub(super) fn around(&self, place: &S::Place, reach: f64, mut visit: impl FnMut(u32)) {
        let mut open = vec![1];
        while let Some(cell) = open.pop() {
            if self.space.reach_from_to_cell(place, &self.cells[cell]) > reach {
                continue;
            } else if !self.is_leaf(cell) {
                open.extend([2 * cell + 1, 2 * cell]);
                continue;
            }
            let members = self.cells[cell].points();
            members.filter(|&member| self.space.reach_from(place, member) <= reach).for_each(&mut visit);
        }
    }
}

/// Both sets, neither of them empty.
pub(super) struct Sides<'a, S> {
    pub(super) whole: &'a S,
    pub(super) rows: Side<S>,
    pub(super) columns: Side<S>,
    rows_are_starts: bool,
}

impl<'a, S: Space> Sides<'a, S> {
    pub(super) fn new(whole: &'a S, starts: &[u32], goals: &[u32]) -> Self {
        let rows_are_starts = starts.len() <= goals.len();
        let [rows, columns] = if rows_are_starts { [starts, goals] } else { [goals, starts] };
        let (rows, columns) = (Side::new(whole, rows), Side::new(whole, columns));
        Self { whole, rows, columns, rows_are_starts }
    }

    /// The points of a row and a column.
    #[inline]
    pub(super) fn points(&self, [row, column]: [u32; 2]) -> Pair {
        [self.rows.points[row as usize], self.columns.points[column as usize]]
    }

    /// Turns what belongs to rows and columns into what belongs to starts and goals, and back.
    pub(super) fn turned<T>(&self, [first, second]: [T; 2]) -> [T; 2] {
        if self.rows_are_starts { [first, second] } else { [second, first] }
    }

    /// Tells starts from goals.
    pub(super) fn is_start(&self) -> impl Fn(u32) -> bool + use<S> {
        let mut is_start = vec![!self.rows_are_starts; self.whole.point_count()];
        self.rows.points.iter().for_each(|&point| is_start[point as usize] = self.rows_are_starts);
        move |point| is_start[point as usize]
    }

    /// A Hall set, as a leaf of a certificate.
    pub(super) fn leaf(
        &self,
        rows: impl IntoIterator<Item = u32>,
        columns: impl IntoIterator<Item = u32>,
    ) -> Node {
        let barrier = columns.into_iter().map(|column| self.columns.points[column as usize]).collect();
        Node::leaf(barrier, rows.into_iter().map(|row| [self.rows.points[row as usize]]))
    }

    pub(super) fn longest(&self, pairs: impl Iterator<Item = Pair>) -> Option<Pair> {
        pairs.max_by_key(|&pair| self.whole.length(pair))
    }
}
