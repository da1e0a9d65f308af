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
use std::ops::ControlFlow;

/// All rows together list at most about so many moves. More finds more detours, and takes more memory.
const LISTED_MOVES: usize = 8_000_000;
/// But the most that one row lists is between these.
const LISTED_BY_ROW: [usize; 2] = [48, 1000];
/// A list reaches so many times as far as the limit, and is thinned once that is below the second share of it.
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
    /// It had no room for all of those.
    is_cut_short: bool,
    /// The rows that were last found in the way of any.
    blockers: [u32; 2],
    /// The histories count only in this round. It is 0 while the list has yet to be made.
    round: u32,
}

/// The last part that was added to the cost of a move.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Length,
    /// Its history, and so many tolls.
    Tolls(u16),
    Complete,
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
    most_listed: usize,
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
        let most_listed = (LISTED_MOVES / rows).clamp(LISTED_BY_ROW[0], LISTED_BY_ROW[1]);
        Self {
            prices,
            unit,
            limit,
            toll: 0.0,
            lists,
            most_listed,
            round: 1,
            heap,
            labels,
            reached,
            search: 0,
        }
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
        let paid = match label.stage {
            Stage::Complete => return false,
            Stage::Length if history > 0.0 => {
                (label.cost, label.stage) = (label.cost + history, Stage::Tolls(0));
                return true;
            }
            Stage::Length => 0,
            Stage::Tolls(paid) => usize::from(paid),
        };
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
        let blocks = |&other: &u32| stays(other) && layout.move_of(other).is_some_and(is_in_the_way);
        let list = &mut self.lists[row as usize];
        effort.spend(1);
        let (mut tolls, mut is_complete) = (1, false);
        match [blocker, list.blockers[0], list.blockers[1]].into_iter().filter(|_| paid == 0).find(blocks) {
            Some(known) => blocker = known,
            None => {
                // Most moves with many tolls are never looked at again.
                let enough = (3 * paid + 1).min(u16::MAX.into());
                tolls = made.iter().filter(|&&made| is_in_the_way(layout.sides.points(made))).count();
                let count = |other: u32| {
                    if stays(other) {
                        (tolls, blocker) = (tolls + 1, other);
                    }
                    if tolls < enough { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
                };
                is_complete = layout.moves().conflicts(pair, 0, count).is_continue() || paid == enough;
                list.blockers = if tolls > 0 { [blocker, list.blockers[0]] } else { list.blockers };
                effort.spend(STEPS_PER_SEARCH + tolls);
            }
        }
        list.offers[label.offer as usize].blocker = blocker;
        label.cost += self.toll * tolls.saturating_sub(paid) as f32;
        label.stage = if is_complete { Stage::Complete } else { Stage::Tolls(tolls as u16) };
        tolls > paid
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
        if length < LIST_RANGE[1] * list.length {
            list.length = LIST_RANGE[0] * length;
            list.offers.retain(|offer| offer.length <= list.length);
            if list.is_cut_short && 2 * list.offers.len() <= self.most_listed {
                list.round = 0;
            }
        }
        if list.round == 0 || length > list.length {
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
        let (most, is_cut_short) = (self.most_listed, offers.len() > self.most_listed);
        let by_cost = |a: &Offer, b: &Offer| a.cost.total_cmp(&b.cost).then(a.column.cmp(&b.column));
        if is_cut_short {
            offers.select_nth_unstable_by(most, by_cost);
            offers.truncate(most);
        }
        offers.sort_unstable_by(by_cost);
        offers.shrink_to_fit();
        self.lists[row as usize] =
            List { offers, length, is_cut_short, blockers: [row; 2], round: self.round };
    }
}
