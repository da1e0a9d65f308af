//! The graph of all pairs within a limit, whose edges are never listed.
//!
//! Each member of a side has a *mark*, and each cell knows the least mark in it. A column's mark is its height.
//! A row's says whether it is still in the pool. So a search skips cells that cannot matter, and its cost does
//! not grow with the number of pairs within the limit (Efrat, Itai and Katz, 2001).

use super::sides::{Side, Sides};
use crate::Pair;
use planematch_bipartite::implicit::{Graph, OUT_OF_REACH};
use planematch_spatial::internal::{Lists, Space};

const IN_POOL: u32 = 0;
const TAKEN: u32 = OUT_OF_REACH;
/// A search starts from at most so many cells. More are smaller, and spare it the levels above them.
const ENTRIES: usize = 24;
/// The entries also serve a reach this many times greater or less. More spares listing them anew.
const ENTRY_RANGE: f64 = 1.25;

struct Marks {
    of_members: Vec<u32>,
    of_cells: Vec<u32>,
}

impl Marks {
    fn new<S: Space>(side: &Side<S>) -> Self {
        Self { of_members: vec![0; side.len()], of_cells: vec![0; side.cells.len()] }
    }

    /// Sets a cell's mark from what is in it, and tells whether that changed it.
    #[inline]
    fn refresh<S: Space>(&mut self, side: &Side<S>, cell: usize) -> bool {
        let least = if side.is_leaf(cell) {
            let members = side.cells[cell].points();
            self.of_members[members.start as usize..members.end as usize].iter().fold(TAKEN, |a, &b| a.min(b))
        } else {
            self.of_cells[2 * cell].min(self.of_cells[2 * cell + 1])
        };
        std::mem::replace(&mut self.of_cells[cell], least) != least
    }

    #[inline]
    fn refresh_upwards<S: Space>(&mut self, side: &Side<S>, mut cell: usize) {
        while cell > 0 && self.refresh(side, cell) {
            cell /= 2;
        }
    }
}

/// For each leaf of `side`, a few cells of `other` that hold all within `reach` of it.
fn entries<S: Space>(side: &Side<S>, other: &Side<S>, reach: f64) -> Lists {
    let (mut lists, mut finer) = (Lists::default(), Vec::new());
    let mut open = vec![(1, vec![1])];
    while let Some((cell, mut near)) = open.pop() {
        let is_near = |&other_cell: &u32| {
            side.space.reach_between_cells(&side.cells[cell], &other.space, &other.cells[other_cell as usize])
                <= reach
        };
        near.retain(is_near);
        while near.len() < ENTRIES && near.first().is_some_and(|&first| !other.is_leaf(first as usize)) {
            finer.clear();
            finer.extend(near.iter().flat_map(|near| [2 * near, 2 * near + 1]).filter(is_near));
            if finer.len() > ENTRIES {
                break;
            }
            std::mem::swap(&mut near, &mut finer);
        }
        if side.is_leaf(cell) {
            near.into_iter().for_each(|entry| lists.push(entry));
            lists.end_list();
        } else {
            open.extend([(2 * cell + 1, near.clone()), (2 * cell, near)]);
        }
    }
    lists
}

/// A search from one point for members of `side` that are no farther than `limit`.
struct Search<'a, S: Space> {
    whole: &'a S,
    side: &'a Side<S>,
    from: u32,
    place: S::Place,
    limit: S::Length,
    reach: f64,
}

impl<S: Space> Search<'_, S> {
    #[inline(always)]
    fn length_to(&self, member: u32) -> S::Length {
        self.whole.length([self.from, self.side.points[member as usize]])
    }

    #[inline(always)]
    fn reaches(&self, member: u32) -> bool {
        self.side.space.reach_from(&self.place, member) <= self.reach && self.length_to(member) <= self.limit
    }

    /// Rounding cannot rule out a pile that lies a hair too far, so one exact test stands for all of it.
    #[inline(always)]
    fn may_reach(&self, cell: usize) -> bool {
        let members = &self.side.cells[cell];
        self.side.space.reach_from_to_cell(&self.place, members) <= self.reach
            && (!self.side.is_pile[cell] || self.reaches(members.points().start))
    }

    #[inline(always)]
    fn take(&self, pool: &mut Marks, cell: usize, visit: &mut impl FnMut(u32)) {
        if pool.of_cells[cell] == IN_POOL && self.may_reach(cell) {
            self.take_inside(pool, cell, visit);
        }
    }

    fn take_inside(&self, pool: &mut Marks, cell: usize, visit: &mut impl FnMut(u32)) {
        if !self.side.is_leaf(cell) {
            return (0..2).for_each(|half| self.take(pool, 2 * cell + half, visit));
        }
        let mut has_taken = false;
        for member in self.lower_members(pool, cell, TAKEN).filter(|&member| self.reaches(member)) {
            (pool.of_members[member as usize], has_taken) = (TAKEN, true);
            visit(member);
        }
        if has_taken {
            pool.refresh_upwards(self.side, cell);
        }
    }

    /// The members of a leaf that have a mark below `mark` and may be in reach. They are picked without a branch.
    #[inline(always)]
    fn lower_members(&self, marks: &Marks, leaf: usize, mark: u32) -> impl Iterator<Item = u32> + use<S> {
        let members = self.side.cells[leaf].points();
        let (first, mut picked) = (members.start, 0u32);
        for member in members {
            let is_near = self.side.space.reach_from(&self.place, member) <= self.reach;
            picked |= u32::from(is_near & (marks.of_members[member as usize] < mark)) << (member - first);
        }
        std::iter::from_fn(move || {
            let offset = picked.trailing_zeros();
            picked = picked.checked_sub(1)? & picked;
            Some(first + offset)
        })
    }

    /// Improves on `lowest`, a member and its mark, unless that is down to `floor`.
    #[inline(always)]
    fn lower(&self, marks: &Marks, cell: usize, floor: u32, lowest: &mut (u32, u32)) {
        if marks.of_cells[cell] < lowest.1 && lowest.1 > floor && self.may_reach(cell) {
            self.lower_inside(marks, cell, floor, lowest);
        }
    }

    fn lower_inside(&self, marks: &Marks, cell: usize, floor: u32, lowest: &mut (u32, u32)) {
        if !self.side.is_leaf(cell) {
            let first = 2 * cell + usize::from(marks.of_cells[2 * cell + 1] < marks.of_cells[2 * cell]);
            return [first, first ^ 1].into_iter().for_each(|half| self.lower(marks, half, floor, lowest));
        }
        for member in self.lower_members(marks, cell, lowest.1) {
            if marks.of_members[member as usize] < lowest.1 && self.reaches(member) {
                *lowest = (member, marks.of_members[member as usize]);
            }
        }
    }

    /// Narrows the limit to each nearer member of the pool, and keeps that member in `nearest`.
    fn narrow(&mut self, pool: &Marks, cell: usize, nearest: &mut Option<u32>) {
        if pool.of_cells[cell] == TAKEN || !self.may_reach(cell) {
            return;
        } else if !self.side.is_leaf(cell) {
            let reach = |half: usize| self.side.space.reach_from_to_cell(&self.place, &self.side.cells[half]);
            let is_second_first = match self.side.is_pile[cell] {
                true => pool.of_cells[2 * cell] == TAKEN,
                false => reach(2 * cell + 1) < reach(2 * cell),
            };
            let first = 2 * cell + usize::from(is_second_first);
            self.narrow(pool, first, nearest);
            if !self.side.is_pile[cell] {
                self.narrow(pool, first ^ 1, nearest);
            }
            return;
        }
        for member in self.lower_members(pool, cell, TAKEN) {
            if self.reaches(member) {
                (self.limit, *nearest) = (self.length_to(member), Some(member));
                self.reach = self.whole.reach_of(&self.limit);
            }
        }
    }
}

/// The pairs of a row and a column that are no longer than a limit.
pub(super) struct Within<'a, S: Space> {
    sides: &'a Sides<'a, S>,
    limit: S::Length,
    pool: Marks,
    heights: Marks,
    /// Where the searches from rows and from columns start, and the reach that this serves.
    entries: [Lists; 2],
    entry_reach: f64,
}

impl<'a, S: Space> Within<'a, S> {
    pub(super) fn new(sides: &'a Sides<'a, S>, limit: S::Length) -> Self {
        let (pool, heights) = (Marks::new(&sides.rows), Marks::new(&sides.columns));
        let mut graph = Self { sides, limit, pool, heights, entries: Default::default(), entry_reach: -1.0 };
        graph.set_limit(limit);
        graph
    }

    pub(super) fn set_limit(&mut self, limit: S::Length) {
        let Sides { whole, rows, columns, .. } = self.sides;
        let reach = whole.reach_of(&limit);
        self.limit = limit;
        if reach > self.entry_reach || reach * ENTRY_RANGE * ENTRY_RANGE < self.entry_reach {
            let reach = reach * ENTRY_RANGE;
            let (from_rows, from_columns) = planematch_spatial::join(
                whole.point_count(),
                || entries(rows, columns, reach),
                || entries(columns, rows, reach),
            );
            (self.entries, self.entry_reach) = ([from_rows, from_columns], reach);
        }
    }

    /// A search from a member of the side `from`, 0 for the rows, and the cells in which it starts.
    #[inline(always)]
    fn search(&self, from: usize, member: u32, limit: S::Length) -> (Search<'a, S>, u32) {
        let (whole, sides) = (self.sides.whole, [&self.sides.rows, &self.sides.columns]);
        let (own, side) = (sides[from], sides[1 - from]);
        let (from, place) = (own.points[member as usize], own.space.place(member));
        let leaf = own.leaf_of[member as usize] - own.cells.len() as u32 / 2;
        (Search { whole, side, from, place, limit, reach: whole.reach_of(&limit) }, leaf)
    }

    /// The pair of `column` with its nearest row in the pool, if that is no longer than `limit`.
    pub(super) fn nearest_in_pool(&self, column: u32, limit: S::Length) -> Option<Pair> {
        let ((mut search, leaf), mut nearest) = (self.search(1, column, limit), None);
        let entries = if search.reach <= self.entry_reach { self.entries[1].of(leaf) } else { &[1] };
        for &cell in entries.iter().filter(|&&cell| self.pool.of_cells[cell as usize] == IN_POOL) {
            search.narrow(&self.pool, cell as usize, &mut nearest);
        }
        nearest.map(|row| self.sides.points([row, column]))
    }
}

impl<S: Space> Graph for Within<'_, S> {
    fn fill_pool(&mut self) {
        self.pool.of_members.fill(IN_POOL);
        self.pool.of_cells.fill(IN_POOL);
    }

    #[inline]
    fn take_rows(&mut self, column: u32, mut visit: impl FnMut(u32)) {
        let (search, leaf) = self.search(1, column, self.limit);
        for &cell in self.entries[1].of(leaf) {
            search.take(&mut self.pool, cell as usize, &mut visit);
        }
    }

    fn set_heights(&mut self, heights: &[u32]) {
        self.heights.of_members.copy_from_slice(heights);
        for cell in (1..self.sides.columns.cells.len()).rev() {
            self.heights.refresh(&self.sides.columns, cell);
        }
    }

    #[inline]
    fn raise(&mut self, column: u32, height: u32) {
        let columns = &self.sides.columns;
        self.heights.of_members[column as usize] = height;
        self.heights.refresh_upwards(columns, columns.leaf_of[column as usize] as usize);
    }

    #[inline]
    fn lowest_column(&self, row: u32, floor: u32) -> Option<(u32, u32)> {
        let (search, leaf) = self.search(0, row, self.limit);
        // Most answers are at the floor or just above it, and a low ceiling prunes far better.
        [floor.saturating_add(2), OUT_OF_REACH].into_iter().find_map(|ceiling| {
            let mut lowest = (0, ceiling);
            for &cell in self.entries[0].of(leaf) {
                search.lower(&self.heights, cell as usize, floor, &mut lowest);
            }
            (lowest.1 < ceiling).then_some(lowest)
        })
    }
}
