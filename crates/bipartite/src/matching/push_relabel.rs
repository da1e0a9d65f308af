//! Push and relabel: a free row takes its lowest column, whose row is then free in its turn.
//!
//! A column's *height* never exceeds the number of pairs on an alternating path from it to a free column. A
//! *survey* makes all heights exact by a search from the free columns. The rows that it cannot reach have only
//! matched neighbours, which are matched among them: they are a Hall set.

use super::{Graph, OUT_OF_REACH};
use std::collections::VecDeque;

const FREE: u32 = u32::MAX;
/// A survey is due when one row in so many has found the heights outdated. More surveys save blind pushes.
const ROWS_PER_DETOUR: usize = 4;
/// Steps between two questions whether to stop.
const STEPS_PER_QUESTION: usize = 1024;

/// When a matching has grown enough.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// When at most so many rows are free, or more are proved to stay so.
    AllBut(usize),
    /// When no matching is larger.
    Maximum,
}

/// How the growth of a matching ended.
pub enum Growth {
    /// No more rows are free than the aim allows.
    Done,
    /// Some rows must stay free. The graph's pool holds the rows of the Hall set.
    Blocked(HallSet),
    /// The caller said so.
    Stopped,
}

/// Rows that outnumber their neighbours.
#[derive(Clone, Debug, Default)]
pub struct HallSet {
    /// Ascending.
    pub rows: Vec<u32>,
    /// All neighbours of the rows, ascending.
    pub columns: Vec<u32>,
}

/// A matching that grows, and stays valid when its graph gains edges.
#[derive(Clone, Debug)]
pub struct Matching {
    column_of: Vec<u32>,
    row_of: Vec<u32>,
}

/// What a survey found.
struct Survey {
    heights: Vec<u32>,
    /// The free rows with a path to a free column, each with the height of its lowest neighbour.
    active: VecDeque<(u32, u32)>,
}

impl Matching {
    /// No pairs yet.
    pub fn new(rows: usize, columns: usize) -> Self {
        Self { column_of: vec![FREE; rows], row_of: vec![FREE; columns] }
    }

    /// Each pair as its row and its column, by ascending row.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..).zip(&self.column_of).filter(|&(_, &column)| column != FREE).map(|(row, &column)| [row, column])
    }

    /// Pairs free rows with free columns in their order, edges or not, until at most `left_free` rows are free.
    pub fn pair_blindly(&mut self, left_free: usize) {
        let rows: Vec<u32> = free(&self.column_of).skip(left_free).collect();
        let columns: Vec<u32> = free(&self.row_of).collect();
        for (row, column) in rows.into_iter().zip(columns) {
            (self.column_of[row as usize], self.row_of[column as usize]) = (column, row);
        }
    }

    /// Adds pairs until `aim` is reached or out of reach. All pairs so far must be edges of `graph`.
    pub fn grow(&mut self, graph: &mut impl Graph, aim: Aim, must_stop: impl Fn() -> bool) -> Growth {
        let allowed = if let Aim::AllBut(rows) = aim { rows } else { 0 };
        let mut free_rows = free(&self.column_of).count();
        while free_rows > allowed {
            let Some(Survey { heights, active }) = self.survey(graph, free_rows, &must_stop) else {
                return Growth::Stopped;
            };
            if active.is_empty() || (aim != Aim::Maximum && free_rows - active.len() > allowed) {
                return Growth::Blocked(self.hall_set(&heights, &active));
            }
            graph.set_heights(&heights);
            free_rows -= self.push(graph, active, &must_stop);
        }
        Growth::Done
    }

    fn survey(
        &self,
        graph: &mut impl Graph,
        free_rows: usize,
        must_stop: impl Fn() -> bool,
    ) -> Option<Survey> {
        let (mut heights, mut active) = (vec![OUT_OF_REACH; self.row_of.len()], VecDeque::new());
        let (mut level, mut next): (Vec<u32>, _) = (free(&self.row_of).collect(), Vec::new());
        graph.fill_pool();
        for height in 0.. {
            if active.len() == free_rows {
                // The rest is at least this high, which is all that the pushes need to know.
                heights.iter_mut().for_each(|other| *other = height.min(*other));
                break;
            } else if level.is_empty() {
                break;
            }
            for columns in level.chunks(STEPS_PER_QUESTION) {
                if must_stop() {
                    return None;
                }
                for &column in columns {
                    heights[column as usize] = height;
                    graph.take_rows(column, |row| match self.column_of[row as usize] {
                        FREE => active.push_back((row, height)),
                        mate => next.push(mate),
                    });
                }
            }
            std::mem::swap(&mut level, &mut next);
            next.clear();
        }
        Some(Survey { heights, active })
    }

    /// Pushes until the heights are outdated, and returns the number of pairs gained.
    fn push(
        &mut self,
        graph: &mut impl Graph,
        mut active: VecDeque<(u32, u32)>,
        must_stop: impl Fn() -> bool,
    ) -> usize {
        let (mut gained, mut detours) = (0, self.column_of.len().div_ceil(ROWS_PER_DETOUR));
        for step in 1.. {
            let Some((row, floor)) = active.pop_front() else { break };
            let Some((column, height)) = graph.lowest_column(row, floor) else { continue };
            graph.raise(column, height + 1);
            self.column_of[row as usize] = column;
            match std::mem::replace(&mut self.row_of[column as usize], row) {
                FREE => gained += 1,
                evicted => {
                    self.column_of[evicted as usize] = FREE;
                    active.push_back((evicted, height.saturating_sub(1)));
                }
            }
            detours -= usize::from(height > floor);
            if detours == 0 || (step % STEPS_PER_QUESTION == 0 && must_stop()) {
                break;
            }
        }
        gained
    }

    fn hall_set(&self, heights: &[u32], active: &VecDeque<(u32, u32)>) -> HallSet {
        let is_cut_off = |&column: &u32| column == FREE || heights[column as usize] == OUT_OF_REACH;
        let mut is_member: Vec<bool> = self.column_of.iter().map(is_cut_off).collect();
        active.iter().for_each(|&(row, _)| is_member[row as usize] = false);
        HallSet {
            rows: (0..is_member.len() as u32).filter(|&row| is_member[row as usize]).collect(),
            columns: (0..heights.len() as u32).filter(is_cut_off).collect(),
        }
    }
}

fn free(mates: &[u32]) -> impl Iterator<Item = u32> {
    (0..).zip(mates).filter(|&(_, &mate)| mate == FREE).map(|(vertex, _)| vertex)
}
