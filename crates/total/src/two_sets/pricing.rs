//! Finds the columns of the least cost plus price for a point, without looking at all.
//!
//! A search goes down the k-d tree of the columns, and skips a cell by either of two bounds: its distance and its
//! lowest price, or its [`Slopes`]. Prices only rise, so old bounds stay true. They are renewed now and then.

use super::level::Side;
use super::slopes::{Position, Slopes};
use crate::costs::Costs;
use crate::summaries::Summaries;
use crate::units::Units;
use planematch_bipartite::implicit::{HIGHEST, Market, Shortlist};
use planematch_spatial::internal::{Cell, Space};

/// No weight counts as more, which leaves room for prices.
pub(super) const CAP: i64 = HIGHEST / 4;
/// Bounds are renewed after so many visits to cells for each column. That then takes a small share of the time.
const VISITS_PER_RENEWAL: usize = 16;
/// Of a reach: far more than its rounding.
const NEAR_LIMIT: f64 = 1e-9;

pub(super) struct Pricer<'a, S: Space> {
    costs: &'a Costs<'a, S>,
    units: Units,
    /// Their points in the whole space.
    rows: &'a [u32],
    columns: &'a Side<S>,
    lowest: Summaries<i64>,
    slopes: Slopes,
    visits: usize,
}

impl<'a, S: Space> Pricer<'a, S> {
    pub(super) fn new(
        costs: &'a Costs<'a, S>,
        units: Units,
        rows: &'a [u32],
        columns: &'a Side<S>,
        prices: &[i64],
    ) -> Self {
        let slopes = Slopes::new(&columns.space, prices);
        Self { costs, units, rows, columns, lowest: lowest(prices), slopes, visits: 0 }
    }
}

fn lowest(prices: &[i64]) -> Summaries<i64> {
    let of_leaf = |leaf: &Cell| leaf.points().map(|column| prices[column as usize]).min().unwrap_or(0);
    Summaries::new(prices.len(), of_leaf, i64::min)
}

impl<S: Space> Market for Pricer<'_, S> {
    fn search(&mut self, row: u32, prices: &[i64], list: &mut Shortlist) {
        if self.visits > VISITS_PER_RENEWAL * prices.len() {
            (self.lowest, self.visits) = (lowest(prices), 0);
            self.slopes.fit(prices);
        }
        let (whole, point) = (self.costs.space, self.rows[row as usize]);
        let mut at = Position::default();
        (0..whole.dimensions()).for_each(|axis| at[axis] = whole.coordinate(point, axis));
        let mut probe = Probe { pricer: self, point, place: whole.place(point), at, prices, list, visits: 0 };
        probe.enter(&Cell::root(prices.len()));
        self.visits += probe.visits;
    }
}

/// The search of one row.
struct Probe<'a, S: Space> {
    pricer: &'a Pricer<'a, S>,
    point: u32,
    place: S::Place,
    at: Position,
    prices: &'a [i64],
    list: &'a mut Shortlist,
    visits: usize,
}

impl<S: Space> Probe<'_, S> {
    fn enter(&mut self, cell: &Cell) {
        self.visits += 1;
        let Some(children) = cell.children() else { return self.scan(cell) };
        let bounds = [self.bound(&children[0]), self.bound(&children[1])];
        let better = usize::from(bounds[1] < bounds[0]);
        for child in [better, 1 - better] {
            if bounds[child] < i64::MAX && self.list.wants(bounds[child]) {
                self.enter(&children[child]);
            }
        }
    }

    /// At most the value of any column in `cell`. The greatest number stands for a cell that is dealt with.
    #[inline(always)]
    fn bound(&mut self, cell: &Cell) -> i64 {
        let Pricer { costs, units, columns, lowest, slopes, .. } = self.pricer;
        let reach = columns.space.reach_from_to_cell(&self.place, cell);
        if reach > costs.ceiling {
            return i64::MAX;
        }
        let lowest = *lowest.of(cell);
        let flat = lowest + units.weight(costs.of_reach(reach)).min(CAP);
        if !self.list.wants(flat) {
            return i64::MAX;
        }
        flat.max(slopes.bound(costs, units.per_cost, &self.at, cell).min(lowest + CAP))
    }

    #[inline(always)]
    fn scan(&mut self, leaf: &Cell) {
        let Pricer { costs, units, columns, .. } = self.pricer;
        for column in leaf.points() {
            let reach = columns.space.reach_from(&self.place, column);
            let pair = || [self.point, columns.points[column as usize]];
            if reach < costs.ceiling * (1.0 - NEAR_LIMIT) || (reach <= costs.ceiling && costs.allows(pair()))
            {
                // On the globe, the reach does not tell the length of a long arc.
                let cost =
                    if columns.space.metric().is_some() { costs.of_reach(reach) } else { costs.of(pair()) };
                self.list.offer(column, units.weight(cost).min(CAP) + self.prices[column as usize]);
            }
        }
    }
}
