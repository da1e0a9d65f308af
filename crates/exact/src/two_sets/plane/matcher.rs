//! Mends a matching in a window after moves were taken away, or finds the Hall set that makes it impossible.

use super::window::{Index, MoveSet, Window};
use planematch_spatial::internal::Surface;

pub(super) const NONE: Index = Index::MAX;

/// Rows that outnumber their columns.
pub(super) struct HallSet {
    pub(super) rows: Vec<Index>,
    pub(super) columns: Vec<Index>,
}

#[derive(Default)]
pub(super) struct Matcher {
    row_of: Vec<Index>,
    /// For each column, the move by which a search reached it.
    reached_by: Vec<Index>,
    /// What the searches that failed have reached, and then the current one.
    rows: Vec<Index>,
    columns: Vec<Index>,
}

impl Matcher {
    /// Makes `matching`, which has each row's move, use only `live` moves that are not `barred`, with at most
    /// `allowed` rows free. Adds its work to `steps`.
    pub(super) fn mend<S: Surface>(
        &mut self,
        window: &Window<S>,
        [live, barred]: [&MoveSet; 2],
        allowed: usize,
        matching: &mut [Index],
        steps: &mut usize,
    ) -> Result<(), HallSet> {
        let mut free = 0;
        for index in matching.iter_mut() {
            if *index == NONE || !live.contains(*index) || barred.contains(*index) {
                (*index, free) = (NONE, free + 1);
            }
        }
        *steps += 1 + matching.len() / 24;
        if free <= allowed {
            return Ok(());
        }
        for list in [&mut self.row_of, &mut self.reached_by] {
            list.clear();
            list.resize(window.columns.len(), NONE);
        }
        for &index in matching.iter().filter(|&&index| index != NONE) {
            let [row, column] = window.moves[usize::from(index)];
            self.row_of[usize::from(column)] = row;
        }
        self.rows.clear();
        self.columns.clear();
        for root in 0..matching.len() {
            if matching[root] == NONE && free > allowed {
                free -= usize::from(self.augment(window, [live, barred], root as Index, matching, steps));
                if self.rows.len() - self.columns.len() > allowed {
                    return Err(HallSet { rows: self.rows.clone(), columns: self.columns.clone() });
                }
            }
        }
        Ok(())
    }

    /// A search by breadth. If it fails, what it reached stays marked: no later path leads through it.
    #[inline]
    fn augment<S: Surface>(
        &mut self,
        window: &Window<S>,
        [live, barred]: [&MoveSet; 2],
        root: Index,
        matching: &mut [Index],
        steps: &mut usize,
    ) -> bool {
        let (first_row, first_column) = (self.rows.len(), self.columns.len());
        let (mut next, mut end, mut looks) = (first_row, NONE, 0);
        self.rows.push(root);
        while let Some(&row) = self.rows.get(next).filter(|_| end == NONE) {
            next += 1;
            for index in live.members(barred, window.moves_of(row)) {
                let column = window.moves[usize::from(index)][1];
                looks += 1;
                if self.row_of[usize::from(column)] == NONE {
                    end = index;
                    break;
                } else if self.reached_by[usize::from(column)] == NONE {
                    self.reached_by[usize::from(column)] = index;
                    self.columns.push(column);
                    self.rows.push(self.row_of[usize::from(column)]);
                }
            }
        }
        *steps += 1 + (looks + 2 * (next - first_row)) / 10;
        if end == NONE {
            return false;
        }
        while end != NONE {
            let [row, column] = window.moves[usize::from(end)];
            self.row_of[usize::from(column)] = row;
            end = match std::mem::replace(&mut matching[usize::from(row)], end) {
                NONE => NONE,
                given_up => self.reached_by[usize::from(window.moves[usize::from(given_up)][1])],
            };
        }
        self.rows.truncate(first_row);
        self.columns.drain(first_column..).for_each(|column| self.reached_by[usize::from(column)] = NONE);
        true
    }
}
