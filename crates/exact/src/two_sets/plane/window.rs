//! A few rows with all their moves under a limit, listed: small enough to search exactly.
//!
//! What is impossible for some rows is impossible for all, so a proof about a window holds for the whole.

use super::Limit;
use super::effort::Effort;
use crate::Pair;
use crate::two_sets::sides::{Side, Sides};
use planematch_spatial::internal::Surface;
use std::ops::Range;

/// The table of conflicts takes the square of this in bits.
pub(super) const MOST_MOVES: usize = 1 << 15;
/// A search keeps a matching for each move, which takes rows times moves. This bounds that product.
const MOST_KEPT: usize = 1 << 24;

/// A row, column or move of a window.
pub(super) type Index = u16;

/// A set of moves.
#[derive(Clone, Default)]
pub(super) struct MoveSet(pub(super) Vec<u64>);

impl MoveSet {
    #[inline]
    pub(super) fn contains(&self, index: Index) -> bool {
        self.0[usize::from(index) / 64] >> (index % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn set(&mut self, index: Index, is_member: bool) {
        let word = &mut self.0[usize::from(index) / 64];
        *word = *word & !(1 << (index % 64)) | u64::from(is_member) << (index % 64);
    }

    #[inline]
    pub(super) fn combine(&mut self, other: &Self, words: impl Fn(u64, u64) -> u64) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, &other)| *own = words(*own, other));
    }

    pub(super) fn count_shared(&self, other: &Self) -> u32 {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones()).sum()
    }

    /// The members within `range` that are not in `except`.
    #[inline]
    pub(super) fn members<'a>(
        &'a self,
        except: &'a Self,
        range: Range<Index>,
    ) -> impl Iterator<Item = Index> + 'a {
        let (mut next, end) = (usize::from(range.start), usize::from(range.end));
        std::iter::from_fn(move || {
            while next < end {
                let rest = (self.0[next / 64] & !except.0[next / 64]) >> (next % 64);
                if rest != 0 {
                    next += rest.trailing_zeros() as usize + 1;
                    return (next <= end).then_some((next - 1) as Index);
                }
                next = next / 64 * 64 + 64;
            }
            None
        })
    }
}

pub(super) struct Window<'a, S> {
    sides: &'a Sides<'a, S>,
    /// Their numbers among all rows and columns.
    pub(super) rows: Vec<u32>,
    pub(super) columns: Vec<u32>,
    /// The row and the column of each move, by row and then by length.
    pub(super) moves: Vec<[Index; 2]>,
    /// Each row's first move, and then the number of moves.
    firsts: Vec<Index>,
    /// For each move, those that cannot be made beside it. It is empty until it is [prepared](Self::prepare).
    pub(super) rivals: Vec<MoveSet>,
    /// For each row and each column, on which side of each move it lies. Also empty until it is needed.
    turns: [Vec<Vec<i8>>; 2],
}

impl<'a, S: Surface> Window<'a, S> {
    /// Takes as many of `rows` as there is room for.
    pub(super) fn new(sides: &'a Sides<'a, S>, rows: &[u32], limit: Limit<S>, effort: &mut Effort) -> Self {
        let (mut firsts, mut pairs) = (vec![0], Vec::new());
        for (row, &member) in (0..).zip(rows.iter().take(MOST_MOVES)) {
            let mut columns = limit.partners(sides, 0, member);
            effort.spend(10 + columns.len());
            if pairs.len() + columns.len() > MOST_MOVES.min(MOST_KEPT / firsts.len()) {
                break;
            }
            columns.sort_by_key(|&column| sides.whole.length(sides.points([member, column])));
            pairs.extend(columns.into_iter().map(|column| (row, column)));
            firsts.push(pairs.len() as Index);
        }
        let mut columns: Vec<u32> = pairs.iter().map(|pair| pair.1).collect();
        columns.sort_unstable();
        columns.dedup();
        let place = |column: u32| columns.partition_point(|&other| other < column) as Index;
        let moves = pairs.iter().map(|&(row, column)| [row, place(column)]).collect();
        let (rows, rivals) = (rows[..firsts.len() - 1].to_vec(), vec![MoveSet::default(); pairs.len()]);
        let turns = [rows.len(), columns.len()].map(|count| vec![Vec::new(); count]);
        Self { sides, rows, columns, moves, firsts, rivals, turns }
    }

    pub(super) fn no_moves(&self) -> MoveSet {
        MoveSet(vec![0; self.moves.len().div_ceil(64)])
    }

    pub(super) fn within(&self, limit: Limit<S>) -> MoveSet {
        let mut set = self.no_moves();
        self.all().for_each(|index| set.set(index, limit.admits(self.sides.whole, self.points(index))));
        set
    }

    pub(super) fn all(&self) -> Range<Index> {
        0..self.moves.len() as Index
    }

    #[inline]
    pub(super) fn moves_of(&self, row: Index) -> Range<Index> {
        self.firsts[usize::from(row)]..self.firsts[usize::from(row) + 1]
    }

    /// A move's row and column among all.
    #[inline]
    pub(super) fn members(&self, index: Index) -> [u32; 2] {
        let [row, column] = self.moves[usize::from(index)];
        [self.rows[usize::from(row)], self.columns[usize::from(column)]]
    }

    #[inline]
    pub(super) fn points(&self, index: Index) -> Pair {
        self.sides.points(self.members(index))
    }

    pub(super) fn sides(&self) -> &'a Sides<'a, S> {
        self.sides
    }

    /// Finds the rivals of a move, unless they are known.
    pub(super) fn prepare(&mut self, index: Index, effort: &mut Effort) {
        if !self.rivals[usize::from(index)].0.is_empty() {
            return;
        }
        let (surface, own @ [a, b]) = (self.sides.whole, self.points(index));
        let ends = self.moves[usize::from(index)].map(usize::from);
        (0..2).for_each(|side| self.find_turns(side, ends[side], effort));
        let side_of = |side: &Side<S>, members: &[u32]| -> Vec<i8> {
            members
                .iter()
                .map(|&member| surface.orientation(a, b, side.points[member as usize]) as i8)
                .collect()
        };
        let sides = [side_of(&self.sides.rows, &self.rows), side_of(&self.sides.columns, &self.columns)];
        let (mut rivals, mut tests) = (self.no_moves(), 0);
        let turns = self.turns[0][ends[0]].iter().zip(&self.turns[1][ends[1]]);
        for ((other, its_ends), (&to_a, &to_b)) in (0..).zip(&self.moves).zip(turns) {
            let [to_c, to_d] = [0, 1].map(|side| sides[side][usize::from(its_ends[side])]);
            let mut is_rival = (to_a == to_d) & (to_b == to_c) & (to_a != to_b);
            if to_a * to_b * to_c * to_d == 0 {
                let [same_row, same_column] = [0, 1].map(|side| usize::from(its_ends[side]) == ends[side]);
                let may_meet = !(same_row | same_column) && to_a * to_b <= 0 && to_c * to_d <= 0;
                is_rival =
                    same_row != same_column || (may_meet && surface.moves_conflict(own, self.points(other)));
                tests += usize::from(may_meet);
            }
            rivals.0[usize::from(other) / 64] |= u64::from(is_rival) << (other % 64);
        }
        effort.spend((self.rows.len() + self.columns.len()) / 16 + self.moves.len() / 32 + tests);
        self.rivals[usize::from(index)] = rivals;
    }

    fn find_turns(&mut self, side: usize, member: usize, effort: &mut Effort) {
        if self.turns[side][member].is_empty() {
            let point = match side {
                0 => self.sides.rows.points[self.rows[member] as usize],
                _ => self.sides.columns.points[self.columns[member] as usize],
            };
            let turn = |[a, b]: Pair| self.sides.whole.orientation(a, b, point) as i8;
            self.turns[side][member] = self.all().map(|index| turn(self.points(index))).collect();
            effort.spend(self.moves.len() / 12);
        }
    }

    /// A move that conflicts with this prepared one, and has neither of its points.
    pub(super) fn crossing(&self, index: Index, among: &MoveSet) -> Option<Index> {
        let [row, column] = self.moves[usize::from(index)];
        let words = (0..).zip(among.0.iter().zip(&self.rivals[usize::from(index)].0).map(|(a, b)| a & b));
        let mut members = words.filter(|&(_, word)| word != 0).flat_map(|(place, word): (Index, u64)| {
            (word.trailing_zeros() as Index..64)
                .filter(move |bit| word >> bit & 1 == 1)
                .map(move |bit| 64 * place + bit)
        });
        members.find(|&other| {
            self.moves[usize::from(other)][0] != row && self.moves[usize::from(other)][1] != column
        })
    }
}
