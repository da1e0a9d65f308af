//! A matching that changes move by move, knows what is in the way of a move, and can be rolled back.

use crate::Pair;
use crate::two_sets::sides::Sides;
use planematch_spatial::internal::{Moves, Surface};
use std::ops::ControlFlow;

pub(super) const FREE: u32 = u32::MAX;

pub(super) struct Layout<'a, S> {
    pub(super) sides: &'a Sides<'a, S>,
    column_of: Vec<u32>,
    row_of: Vec<u32>,
    /// For each row, the reach of its move, and less than zero without one.
    reaches: Vec<f64>,
    free_rows: usize,
    /// A slot for each row.
    moves: Moves<'a, S>,
    /// Each row that changed since the last commit, with its column before.
    journal: Vec<[u32; 2]>,
}

impl<'a, S: Surface> Layout<'a, S> {
    /// Of rows with their columns.
    pub(super) fn new(sides: &'a Sides<'a, S>, pairs: &[[u32; 2]]) -> Self {
        let (mut column_of, mut row_of) = (vec![FREE; sides.rows.len()], vec![FREE; sides.columns.len()]);
        let mut shapes: Vec<Pair> = sides.rows.points.iter().map(|&point| [point; 2]).collect();
        let mut reaches = vec![-1.0; column_of.len()];
        for &pair @ [row, column] in pairs {
            (column_of[row as usize], row_of[column as usize]) = (column, row);
            shapes[row as usize] = sides.points(pair);
            reaches[row as usize] = sides.whole.reach(sides.points(pair));
        }
        let (moves, free_rows) = (Moves::new(sides.whole, &shapes), column_of.len() - pairs.len());
        let mut layout = Self { sides, column_of, row_of, reaches, free_rows, moves, journal: Vec::new() };
        layout.free_rows().into_iter().for_each(|row| layout.moves.set(row, None));
        layout
    }

    #[inline]
    pub(super) fn column_of(&self, row: u32) -> u32 {
        self.column_of[row as usize]
    }

    #[inline]
    pub(super) fn row_of(&self, column: u32) -> u32 {
        self.row_of[column as usize]
    }

    /// The points of a row's move.
    #[inline]
    pub(super) fn move_of(&self, row: u32) -> Option<Pair> {
        (self.column_of(row) != FREE).then(|| self.sides.points([row, self.column_of(row)]))
    }

    pub(super) fn free_count(&self) -> usize {
        self.free_rows
    }

    pub(super) fn free_rows(&self) -> Vec<u32> {
        (0..self.column_of.len() as u32).filter(|&row| self.column_of(row) == FREE).collect()
    }

    /// The rows whose moves have at least about this reach, which is not negative, with the longest first.
    pub(super) fn rows_beyond(&self, reach: f64) -> Vec<u32> {
        let is_long = |&(_, &its_reach): &(u32, &f64)| its_reach >= reach * (1.0 - 1e-9);
        let mut rows: Vec<u32> = (0..).zip(&self.reaches).filter(is_long).map(|(row, _)| row).collect();
        rows.sort_by_key(|&row| {
            std::cmp::Reverse(self.move_of(row).map(|pair| self.sides.whole.length(pair)))
        });
        rows
    }

    /// A row with a longest move, and that move.
    pub(super) fn longest(&self) -> Option<(u32, Pair)> {
        let row = *self.rows_beyond(self.reaches.iter().fold(0.0, |most, &reach| reach.max(most))).first()?;
        Some((row, self.move_of(row)?))
    }

    pub(super) fn pairs(&self) -> Vec<Pair> {
        (0..self.column_of.len() as u32).filter_map(|row| self.move_of(row)).collect()
    }

    /// The slots are the rows.
    #[inline]
    pub(super) fn moves(&self) -> &Moves<'a, S> {
        &self.moves
    }

    /// Visits the rows whose moves conflict with `pair`.
    #[inline]
    pub(super) fn conflicts(&self, pair: Pair, mut visit: impl FnMut(u32)) {
        let _ = self.moves.conflicts(pair, 0, |row| {
            visit(row);
            ControlFlow::<()>::Continue(())
        });
    }

    /// Gives `row` a column that is free, or [`FREE`].
    pub(super) fn set(&mut self, row: u32, column: u32) {
        let before = self.replace(row, column);
        self.journal.push([row, before]);
    }

    fn replace(&mut self, row: u32, column: u32) -> u32 {
        let before = std::mem::replace(&mut self.column_of[row as usize], column);
        for (column, owner) in [(before, FREE), (column, row)].into_iter().filter(|change| change.0 != FREE) {
            self.row_of[column as usize] = owner;
        }
        self.free_rows = self.free_rows + usize::from(column == FREE) - usize::from(before == FREE);
        self.reaches[row as usize] = self.move_of(row).map_or(-1.0, |pair| self.sides.whole.reach(pair));
        self.moves.set(row, self.move_of(row));
        before
    }

    /// A state to [roll back](Self::roll_back) to, until the next commit.
    pub(super) fn mark(&self) -> usize {
        self.journal.len()
    }

    pub(super) fn roll_back(&mut self, mark: usize) {
        for [row, column] in self.journal.split_off(mark).into_iter().rev() {
            self.replace(row, column);
        }
    }

    pub(super) fn commit(&mut self) {
        self.journal.clear();
    }

    /// Commits to other moves for `rows`, among columns that only they hold.
    pub(super) fn adopt(&mut self, rows: &[u32], pairs: &[[u32; 2]]) {
        rows.iter().for_each(|&row| self.set(row, FREE));
        pairs.iter().for_each(|&[row, column]| self.set(row, column));
        self.commit();
    }
}
