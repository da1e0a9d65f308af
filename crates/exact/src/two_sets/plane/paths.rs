//! The cheapest alternating path from a free row to a free column, by Dijkstra's method.
//!
//! A move costs its length above what the prices of the least total allow, a *toll* for each move in its way, and
//! its *history*, which grows whenever it is ripped up. These parts are added one by one as the move comes to the
//! top of the heap, so few moves need a search for what is in their way.

use super::Limit;
use super::effort::Effort;
use super::layout::{FREE, Layout};
use planematch_spatial::internal::Surface;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// All rows together list at most about so many moves. More finds more detours, and takes more memory.
const LISTED_MOVES: usize = 8_000_000;
/// But each row may list so many.
const FEWEST_LISTED: usize = 48;
/// A list reaches so many times as far as the limit, and serves until that has shrunk by the second share.
const LIST_RANGE: [f32; 2] = [1.03, 0.92];
/// So many of a path's last moves are taken as made when its next one is tolled. More is truer, and slower.
const MOVES_REMEMBERED: usize = 12;
/// The steps that a search for conflicts counts for, apart from those that it finds.
const STEPS_PER_SEARCH: usize = 10;

/// Lengths and costs are in units of a typical long move.
#[derive(Clone, Copy)]
struct Offer {
    column: u32,
    length: f32,
    cost: f32,
    history: f32,
    /// A row that was in its way lately.
    blocker: u32,
}

/// The moves of one row, cheapest first.
#[derive(Clone, Default)]
struct List {
    offers: Vec<Offer>,
    /// The length up to which they were listed.
    length: f32,
    /// The histories count only in this round.
    round: u32,
}

/// The last part that was added to the cost of a move.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    AllTolls,
    OneToll,
    History,
    Length,
}

/// A path that ends with an offer of `row`.
#[derive(Clone, Copy)]
struct Label {
    cost: f32,
    /// The cost of the path up to the row, less that of the move it gives up.
    base: f32,
    row: u32,
    offer: u32,
    stage: Stage,
}

pub(super) struct Paths<S: Surface> {
    /// By column.
    prices: Vec<f64>,
    unit: f64,
    limit: Limit<S>,
    pub(super) toll: f32,
    lists: Vec<List>,
    round: u32,
    /// Each is the bits of a label's cost, which sort as it does, above its place among the labels.
    heap: BinaryHeap<Reverse<u64>>,
    labels: Vec<Label>,
    /// For each column, the search that last reached it, and the row that it came from.
    reached: Vec<(u64, u32)>,
    search: u64,
}

impl<S: Surface> Paths<S> {
    /// `prices` and `unit` are distances.
    pub(super) fn new(rows: usize, prices: Vec<f64>, unit: f64, limit: Limit<S>) -> Self {
        let (lists, reached) = (vec![List::default(); rows], vec![(0, FREE); prices.len()]);
        let (heap, labels) = Default::default();
        Self { prices, unit, limit, toll: 0.0, lists, round: 1, heap, labels, reached, search: 0 }
    }

    pub(super) fn set_limit(&mut self, limit: Limit<S>) {
        self.limit = limit;
    }

    pub(super) fn forget_history(&mut self) {
        self.round += 1;
    }

    pub(super) fn add_history(
        &mut self,
        layout: &Layout<S>,
        [row, column]: [u32; 2],
        amount: f32,
        effort: &mut Effort,
    ) {
        self.refresh(layout, row, effort);
        if let Some(offer) = self.lists[row as usize].offers.iter_mut().find(|offer| offer.column == column) {
            offer.history += amount;
        }
    }

    /// The cheapest columns that `row` may take.
    pub(super) fn columns(
        &mut self,
        layout: &Layout<S>,
        row: u32,
        most: usize,
        effort: &mut Effort,
    ) -> Vec<u32> {
        self.refresh(layout, row, effort);
        let offers = self.lists[row as usize].offers.iter();
        offers.filter(|offer| self.admits(layout, row, offer)).map(|offer| offer.column).take(most).collect()
    }

    /// The rows of the path with their new columns, from its end back to `root`. Unless `is_new`, it avoids all
    /// that the last search reached, which is right if that found nothing and the layout is the same.
    pub(super) fn find(
        &mut self,
        layout: &Layout<S>,
        root: u32,
        is_new: bool,
        effort: &mut Effort,
    ) -> Option<Vec<[u32; 2]>> {
        self.search += u64::from(is_new);
        self.heap.clear();
        self.labels.clear();
        self.refresh(layout, root, effort);
        let base = -self.lists[root as usize].offers.first()?.cost;
        self.offer_next(layout, Label { cost: 0.0, base, row: root, offer: 0, stage: Stage::Length });
        while let Some(Reverse(key)) = self.heap.pop().filter(|_| !effort.is_over()) {
            effort.spend(1);
            let place = key as u32 as usize;
            let mut label @ Label { row, .. } = self.labels[place];
            let column = self.lists[row as usize].offers[label.offer as usize].column;
            if label.stage == Stage::Length {
                self.offer_next(layout, Label { offer: label.offer + 1, ..label });
            }
            if self.reached[column as usize].0 == self.search {
                continue;
            } else if self.add_next_part(layout, &mut label, effort) {
                self.labels[place] = label;
                self.heap.push(Reverse(u64::from(label.cost.to_bits()) << 32 | place as u64));
                continue;
            }
            self.reached[column as usize] = (self.search, row);
            let next = layout.row_of(column);
            if next == FREE {
                return Some(std::iter::once([row, column]).chain(self.path_to(layout, row)).collect());
            }
            self.refresh(layout, next, effort);
            let base = label.cost - self.offer(layout, [next, column]).cost;
            self.offer_next(layout, Label { base, row: next, offer: 0, stage: Stage::Length, ..label });
        }
        None
    }

    /// The new moves of the path that displaces `row`, last first.
    #[inline]
    fn path_to(&self, layout: &Layout<S>, row: u32) -> impl Iterator<Item = [u32; 2]> {
        let displacing = move |row: u32| {
            let column = layout.column_of(row);
            (column != FREE).then(|| [self.reached[column as usize].1, column])
        };
        std::iter::successors(displacing(row), move |&[row, _]| displacing(row))
    }

    /// Puts the row's first offer from the label's on that is of any use on the heap.
    #[inline]
    fn offer_next(&mut self, layout: &Layout<S>, label: Label) {
        let mut offers = (label.offer..).zip(&self.lists[label.row as usize].offers[label.offer as usize..]);
        let is_open = |(_, offer): &(u32, &Offer)| {
            self.reached[offer.column as usize].0 != self.search && self.admits(layout, label.row, offer)
        };
        if let Some((index, offer)) = offers.find(is_open) {
            let cost = label.cost.max(label.base + offer.cost).abs();
            self.heap.push(Reverse(u64::from(cost.to_bits()) << 32 | self.labels.len() as u64));
            self.labels.push(Label { cost, offer: index, ..label });
        }
    }

    #[inline]
    fn admits(&self, layout: &Layout<S>, row: u32, offer: &Offer) -> bool {
        let excess = f64::from(offer.length) * self.unit - self.limit.distance;
        match excess.abs() > 1e-6 * self.limit.distance {
            true => excess < 0.0,
            false => self.limit.admits(layout.sides.whole, layout.sides.points([row, offer.column])),
        }
    }

    /// Goes through the stages until one adds to the cost, and tells whether any did.
    #[inline]
    fn add_next_part(&mut self, layout: &Layout<S>, label: &mut Label, effort: &mut Effort) -> bool {
        let (surface, row) = (layout.sides.whole, label.row);
        let Offer { column, history, mut blocker, .. } =
            self.lists[row as usize].offers[label.offer as usize];
        if label.stage == Stage::AllTolls {
            return false;
        } else if label.stage == Stage::Length && history > 0.0 {
            (label.cost, label.stage) = (label.cost + history, Stage::History);
            return true;
        }
        let (mut made, mut count) = ([[FREE; 2]; MOVES_REMEMBERED], 0);
        for (place, pair) in made.iter_mut().zip(self.path_to(layout, row)) {
            (*place, count) = (pair, count + 1);
        }
        let (made, pair) = (&made[..count], layout.sides.points([row, column]));
        let stays = |other: u32| {
            let its_column = layout.column_of(other);
            its_column != column && made.iter().all(|made| made[1] != its_column)
        };
        let is_in_the_way = |other| surface.moves_conflict(pair, other);
        effort.spend(1);
        if label.stage != Stage::OneToll
            && stays(blocker)
            && layout.move_of(blocker).is_some_and(is_in_the_way)
        {
            (label.cost, label.stage) = (label.cost + self.toll, Stage::OneToll);
            return true;
        }
        let mut tolls = made.iter().filter(|&&made| is_in_the_way(layout.sides.points(made))).count();
        layout.conflicts(pair, |other| {
            if stays(other) {
                (tolls, blocker) = (tolls + 1, other);
            }
        });
        effort.spend(STEPS_PER_SEARCH + tolls);
        self.lists[row as usize].offers[label.offer as usize].blocker = blocker;
        let unpaid = tolls.saturating_sub(usize::from(label.stage == Stage::OneToll));
        (label.cost, label.stage) = (label.cost + self.toll * unpaid as f32, Stage::AllTolls);
        unpaid > 0
    }

    #[inline]
    fn offer(&self, layout: &Layout<S>, pair @ [row, column]: [u32; 2]) -> Offer {
        let distance = layout.sides.whole.distance(layout.sides.points(pair));
        let [length, cost] =
            [distance, distance - self.prices[column as usize]].map(|x| (x / self.unit) as f32);
        Offer { column, length, cost, history: 0.0, blocker: row }
    }

    /// Makes the row's list fit for this round and this limit.
    #[inline]
    fn refresh(&mut self, layout: &Layout<S>, row: u32, effort: &mut Effort) {
        let length = (self.limit.distance / self.unit) as f32;
        let list = &mut self.lists[row as usize];
        if list.round == 0 || !(LIST_RANGE[1] * list.length..=list.length).contains(&length) {
            self.relist(layout, row, LIST_RANGE[0] * length, effort);
        } else if list.round != self.round {
            list.offers.iter_mut().for_each(|offer| offer.history = 0.0);
            list.round = self.round;
        }
    }

    #[inline(never)]
    fn relist(&mut self, layout: &Layout<S>, row: u32, length: f32, effort: &mut Effort) {
        let (sides, mut offers) = (layout.sides, Vec::new());
        let reach = sides.whole.reach_of(&sides.whole.length_near(f64::from(length) * self.unit));
        let place = sides.rows.space.place(row);
        sides.columns.around(&place, reach, |column| offers.push(self.offer(layout, [row, column])));
        effort.spend(STEPS_PER_SEARCH + offers.len() / 2);
        let most = FEWEST_LISTED.max(LISTED_MOVES / self.lists.len());
        let by_cost = |a: &Offer, b: &Offer| a.cost.total_cmp(&b.cost).then(a.column.cmp(&b.column));
        if offers.len() > most {
            offers.select_nth_unstable_by(most, by_cost);
            offers.truncate(most);
        }
        offers.sort_unstable_by(by_cost);
        offers.shrink_to_fit();
        self.lists[row as usize] = List { offers, length, round: self.round };
    }
}
