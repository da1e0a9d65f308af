//! Bertsekas's auction, on short lists that are renewed as prices rise.
//!
//! A row bids for its best column, and raises its price until the second best is better by a *step*. So a row that
//! holds a column is always content with it, within a small slack. Prices never fall, so the floor under the columns
//! outside a row's list stays true, and the market is asked again only when the listed ones have risen past it.
//!
//! Columns may outnumber rows. The assignment is then the best only if all unsold columns have the least price, the
//! *base*. So the base rises until they have.

use super::{HIGHEST, Market, NONE, Shortlist};
use std::collections::VecDeque;

const FREE: u32 = u32::MAX;
/// Longer lists are renewed less often, and cost memory and time at every bid.
const LIST_LENGTH: usize = 32;
/// A bid rises by at most so many steps. More would let a row with few choices drive one price out of range.
const LONGEST_LEAP: i64 = 1024;
/// Bids between two questions to the caller.
const BATCH: usize = 64;

/// Why an auction ended with rows still waiting. Its duals hold all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The caller asked to stop.
    Stopped,
    /// The bids that were allowed are used up.
    OutOfBids,
    /// A price would pass [`HIGHEST`].
    Overflow,
}

/// How closely one round of bidding approaches the least cost.
#[derive(Clone, Copy)]
pub struct Precision {
    /// Positive. Every bid raises a price by at least this.
    pub step: i64,
    /// How far a row's best listed column may lie above its floor. More spares searches.
    pub tolerance: i64,
}

impl Precision {
    /// How much more than its best column a row may pay for its own.
    fn slack(self) -> i64 {
        self.step + self.tolerance
    }
}

#[derive(Clone)]
struct List {
    columns: [u32; LIST_LENGTH],
    costs: [i64; LIST_LENGTH],
    /// No column outside the list has a lower value.
    floor: i64,
}

impl List {
    #[inline(always)]
    fn values(&self, prices: &[i64]) -> impl Iterator<Item = i64> {
        self.columns.iter().zip(&self.costs).map(|(&column, cost)| cost + prices[column as usize])
    }

    /// Where the best column is listed, its value, and the next best.
    #[inline(always)]
    fn two_best(&self, prices: &[i64]) -> (usize, i64, i64) {
        self.values(prices).enumerate().fold((0, NONE, NONE), |(place, best, second), (at, value)| {
            (
                std::hint::select_unpredictable(value < best, at, place),
                best.min(value),
                second.min(value.max(best)),
            )
        })
    }
}

/// Prices, and the columns that rows hold at them.
pub struct Auction {
    lists: Vec<List>,
    prices: Vec<i64>,
    base: i64,
    owners: Vec<u32>,
    /// For each row, its column and that one's cost.
    held: Vec<(u32, i64)>,
    waiting: VecDeque<u32>,
    shortlist: Shortlist,
}

impl Auction {
    /// Starts from any prices from 0 to [`HIGHEST`], one for each column. Better ones save bids.
    pub fn new(rows: usize, prices: Vec<i64>) -> Self {
        let base = prices.iter().copied().min().unwrap_or(0);
        Self {
            lists: vec![List { columns: [0; LIST_LENGTH], costs: [NONE; LIST_LENGTH], floor: base }; rows],
            owners: vec![FREE; prices.len()],
            held: vec![(FREE, 0); rows],
            waiting: (0..rows as u32).collect(),
            shortlist: Shortlist::new(LIST_LENGTH),
            prices,
            base,
        }
    }

    /// Gives every row a column, at a cost within a step and a tolerance for each row of the least.
    pub fn settle(
        &mut self,
        market: &mut impl Market,
        precision: Precision,
        mut bids: usize,
        should_stop: impl Fn() -> bool,
    ) -> Result<(), Halt> {
        (0..self.lists.len() as u32).for_each(|row| self.review(row, precision));
        let mut rise = precision.step;
        loop {
            while let Some(&row) = self.waiting.front() {
                bids = bids.checked_sub(1).ok_or(Halt::OutOfBids)?;
                if bids.is_multiple_of(BATCH) && should_stop() {
                    return Err(Halt::Stopped);
                }
                self.bid(market, row, precision)?;
                self.waiting.pop_front();
            }
            let unsold = self.owners.iter().zip(&self.prices).filter(|(owner, _)| **owner == FREE);
            match unsold.map(|(_, &price)| price).max().filter(|&price| price > self.base) {
                Some(dearest) => self.raise_base(dearest.min(self.base + rise), precision),
                None => return Ok(()),
            }
            rise = HIGHEST.min(2 * rise);
        }
    }

    #[inline(always)]
    fn bid(&mut self, market: &mut impl Market, row: u32, precision: Precision) -> Result<(), Halt> {
        let (mut place, mut best, mut second) = self.lists[row as usize].two_best(&self.prices);
        if best == NONE || best - self.lists[row as usize].floor > precision.tolerance {
            self.renew(market, row, precision.tolerance / 2);
            (place, best, second) = self.lists[row as usize].two_best(&self.prices);
        }
        let list = &self.lists[row as usize];
        let lead = second.min(list.floor + precision.tolerance) - best;
        let column = list.columns[place] as usize;
        let price =
            self.prices[column] + lead.min(precision.step.saturating_mul(LONGEST_LEAP)) + precision.step;
        if price > HIGHEST {
            return Err(Halt::Overflow);
        }
        (self.prices[column], self.held[row as usize]) = (price, (column as u32, list.costs[place]));
        let outbid = std::mem::replace(&mut self.owners[column], row);
        if outbid != FREE {
            self.held[outbid as usize].0 = FREE;
            self.waiting.push_back(outbid);
        }
        Ok(())
    }

    /// Lists the best columns of `row` anew, and returns how far their values lie apart.
    pub fn renew(&mut self, market: &mut impl Market, row: u32, tolerance: i64) -> i64 {
        let list = &mut self.lists[row as usize];
        self.shortlist.clear(tolerance);
        self.shortlist.expect(list.values(&self.prices).fold(0, i64::max));
        market.search(row, &self.prices, &mut self.shortlist);
        let (found, floor) = self.shortlist.finish();
        (list.costs, list.floor) = ([NONE; LIST_LENGTH], floor);
        for (place, &(value, column)) in found.iter().enumerate() {
            (list.columns[place], list.costs[place]) = (column, value - self.prices[column as usize]);
        }
        let values = || found.iter().map(|found| found.0);
        values()
            .max()
            .zip(values().min())
            .map(|(most, least)| most - least)
            .expect("every row has a neighbour")
    }

    fn raise_base(&mut self, base: i64, precision: Precision) {
        self.base = base;
        let mut owners = Vec::new();
        for (price, &owner) in self.prices.iter_mut().zip(&self.owners).filter(|(price, _)| **price < base) {
            *price = base;
            owners.extend((owner != FREE).then_some(owner));
        }
        owners.into_iter().for_each(|row| self.review(row, precision));
    }

    /// Lets a row bid again, unless it is content.
    fn review(&mut self, row: u32, precision: Precision) {
        let (column, cost) = self.held[row as usize];
        if column != FREE && cost + self.prices[column as usize] - self.least_value(row) > precision.slack() {
            (self.held[row as usize].0, self.owners[column as usize]) = (FREE, FREE);
            self.waiting.push_back(row);
        }
    }

    fn least_value(&self, row: u32) -> i64 {
        let list = &self.lists[row as usize];
        list.values(&self.prices).fold(list.floor, i64::min)
    }

    /// The rows that hold a column, ascending, each with its column.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..).zip(&self.held).map(|(row, held)| [row, held.0]).filter(|pair| pair[1] != FREE)
    }

    /// Values of the rows and of the columns. No edge costs less than its two ends, and no column is above 0.
    pub fn duals(&self) -> [Vec<i64>; 2] {
        let rows = (0..self.lists.len() as u32).map(|row| self.least_value(row) - self.base);
        [rows.collect(), self.prices.iter().map(|price| self.base - price).collect()]
    }
}
