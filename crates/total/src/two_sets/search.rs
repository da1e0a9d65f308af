//! An auction on each level, from the coarsest to the sets themselves, in rounds with ever finer steps.
//!
//! The duals of one level give the next its first prices, its unit and its first step. A wrong guess costs only
//! time: a step that is too fine is coarsened, and after a wrong unit the last level guides itself once more.
//! The search always holds the best full matching and the best duals that it has seen.

use super::halves;
use super::level::{Level, Side};
use super::pricing::{CAP, Pricer};
use crate::costs::Costs;
use crate::units::Units;
use crate::{Answer, Pair, Task, is_proved};
use planematch_bipartite::implicit::{Auction, Halt, Market, Precision, Shortlist};
use planematch_model::Phase;
use planematch_model::internal::{Duals, Monitor};
use planematch_spatial::internal::Space;

/// The unit suits a total so many times below the expected one. More risks capping the dearest pairs.
const SPARE_PRECISION: f64 = 64.0;
/// In units. Its tolerance stays above the rounding of weights and bounds, so that ties are not searched.
const FINEST_STEP: i64 = 2;
/// Each round's step is so many times finer. More makes fewer rounds, and longer ones.
const REFINEMENT: i64 = 4;
/// In steps. More spares searches, and makes each round less exact.
const TOLERANCE: i64 = 12;
/// A first round that takes more bids for each row has too fine a step.
const PATIENCE: usize = 40;
/// Points between two questions whether to stop.
const BATCH: u32 = 256;

/// Pairs come in either order, and there is a row at least.
pub(super) fn run<S: Space>(space: &S, sets: [&[u32]; 2], task: Task, monitor: &Monitor) -> Answer {
    monitor.enter(Phase::Pricing);
    let (costs, unlimited) = (Costs::new(space, &task), Costs::new(space, &Task { within: None, ..task }));
    let levels: Vec<_> =
        std::iter::successors(Some(Level::new(space, sets)), |level| level.coarser(space)).collect();
    let pairs = task
        .within
        .map_or_else(|| halves::complete(space, sets, Vec::new()), |within| within.matching.to_vec());
    let duals = Duals::new(0, vec![0; space.point_count()]);
    let mut best =
        Best { costs: &costs, level: &levels[0], monitor, total: costs.total(&pairs), pairs, duals };
    best.search(&levels[1..], &unlimited);
    let Best { pairs, duals, .. } = best;
    Answer { pairs, duals: Duals::new(duals.exponent() + costs.scale, duals.point_values().to_vec()) }
}

struct Best<'a, S: Space> {
    costs: &'a Costs<'a, S>,
    level: &'a Level<S>,
    monitor: &'a Monitor<'a>,
    pairs: Vec<Pair>,
    total: f64,
    /// By the points of the whole space, and in its units.
    duals: Duals,
}

impl<'a, S: Space> Best<'a, S> {
    /// `None` if the caller asked to stop.
    fn search(&mut self, coarser: &'a [Level<S>], unlimited: &'a Costs<'a, S>) -> Option<()> {
        if self.total == 0.0 {
            return Some(());
        }
        self.offer_nearest_neighbors()?;
        let rows = self.level.rows.len() as f64;
        let (mut guide, least_mean, most_mean) = (None, self.duals.bound() / rows, self.total / rows);
        let mut mean = most_mean;
        for level in coarser.iter().rev().take_while(|_| !self.is_proved()) {
            let mut sale = Sale::new(unlimited, level, guide.as_ref(), mean, self.monitor)?;
            // The next level's error is greater than this, so more rounds would be wasted.
            let rough = sale.step / REFINEMENT.pow(2);
            while sale.round()? && sale.step > rough && sale.refine() {}
            let its_mean = unlimited.total(&sale.pairs()) / level.rows.len() as f64;
            mean = if its_mean > 0.0 { its_mean.max(least_mean) } else { mean };
            guide = Some(sale.into_guide());
        }
        let mut tried = Vec::new();
        while !self.is_proved() {
            let mut sale =
                Sale::new(self.costs, self.level, guide.as_ref(), mean.min(most_mean), self.monitor)?;
            let plan = (sale.units.exponent, guide.is_some());
            if tried.contains(&plan) {
                // The guide's prices may be too far apart for this unit, as between islands that no pair joins.
                match guide.take() {
                    Some(_) => continue,
                    None => break,
                }
            }
            tried.push(plan);
            loop {
                let is_settled = sale.round();
                self.offer_pairs(sale.pairs());
                self.offer_duals(sale.units, sale.auction.duals());
                if !is_settled? || self.is_proved() || !sale.refine() {
                    break;
                }
            }
            (guide, mean) = (Some(Guide { step: 0.0, ..sale.into_guide() }), self.total / rows);
        }
        Some(())
    }

    fn is_proved(&self) -> bool {
        is_proved(self.total, self.duals.bound())
    }

    /// A first bound: each row pays for its nearest column.
    fn offer_nearest_neighbors(&mut self) -> Option<()> {
        let Level { rows, columns } = self.level;
        let (units, mut nearest) = (Units::for_total(self.total, rows.len() as u32), Vec::new());
        let values = tabulate(rows.len(), self.monitor, |row| {
            columns.space.nearest(&rows.space.place(row), 1, &mut nearest);
            units.weight(self.costs.of_reach(nearest[0].0))
        })?;
        self.offer_duals(units, [values, Vec::new()]);
        Some(())
    }

    fn offer_pairs(&mut self, mut pairs: Vec<Pair>) {
        let Level { rows, columns } = self.level;
        if pairs.len() < rows.len() {
            pairs = halves::complete(self.costs.space, [&rows.points, &columns.points], pairs);
            if !pairs.iter().all(|&pair| self.costs.allows(pair)) {
                return;
            }
        }
        let total = self.costs.total(&pairs);
        if total <= self.total {
            (self.pairs, self.total) = (pairs, total);
        }
    }

    fn offer_duals(&mut self, units: Units, [of_rows, of_columns]: [Vec<i64>; 2]) {
        let (Level { rows, columns }, mut values) = (self.level, vec![0; self.costs.space.point_count()]);
        let members = rows.points.iter().zip(of_rows).chain(columns.points.iter().zip(of_columns));
        members.for_each(|(&point, value)| values[point as usize] = value);
        let duals = Duals::new(units.exponent, values);
        if duals.bound() > self.duals.bound() {
            self.duals = duals;
        }
        let [total, bound] = [self.total, self.duals.bound()].map(|cost| self.costs.in_input_units(cost));
        self.monitor.summed(Some(total), bound);
    }
}

/// The auction of one level in one unit.
struct Sale<'a, S: Space> {
    level: &'a Level<S>,
    costs: &'a Costs<'a, S>,
    monitor: &'a Monitor<'a>,
    units: Units,
    pricer: Pricer<'a, S>,
    auction: Auction,
    step: i64,
    /// That with which the first round was settled.
    first_step: Option<i64>,
}

impl<'a, S: Space> Sale<'a, S> {
    /// For pairs that cost about `mean`, which is positive.
    fn new(
        costs: &'a Costs<'a, S>,
        level: &'a Level<S>,
        guide: Option<&Guide<S>>,
        mean: f64,
        monitor: &'a Monitor<'a>,
    ) -> Option<Self> {
        let rows = level.rows.len();
        let units = Units::for_total(mean * rows as f64 / SPARE_PRECISION, rows as u32);
        let (prices, hint) = match guide {
            Some(guide) => (guide.prices(level, units, monitor)?, guide.step / REFINEMENT.pow(2) as f64),
            None => (vec![0; level.columns.len()], mean / REFINEMENT as f64),
        };
        let mut pricer = Pricer::new(costs, units, &level.rows.points, &level.columns, &prices);
        let (mut auction, hint) = (Auction::new(rows, prices), units.weight(hint).clamp(FINEST_STEP, CAP));
        // The guide's error is about the spread of a row's best columns.
        let mut spreads = tabulate(rows, monitor, |row| auction.renew(&mut pricer, row, hint))?;
        let step = (*spreads.select_nth_unstable(rows / 2).1 / REFINEMENT.pow(2)).clamp(hint, CAP);
        Some(Self { level, costs, monitor, units, pricer, auction, step, first_step: None })
    }

    /// Whether all rows have a column: if not, the unit is too fine. `None` if the caller asked to stop.
    fn round(&mut self) -> Option<bool> {
        loop {
            let may_coarsen = self.first_step.is_none() && self.step < CAP / 8;
            let bids = if may_coarsen { PATIENCE * self.level.rows.len() } else { usize::MAX };
            let precision = Precision { step: self.step, tolerance: TOLERANCE * self.step };
            let result = self.auction.settle(&mut self.pricer, precision, bids, || self.monitor.must_stop());
            match result {
                Err(Halt::OutOfBids) => self.step *= 8,
                Err(Halt::Stopped) => return None,
                result => {
                    self.first_step.get_or_insert(self.step);
                    return Some(result.is_ok());
                }
            }
        }
    }

    /// Whether there is a finer step.
    fn refine(&mut self) -> bool {
        let step = (self.step / REFINEMENT).max(FINEST_STEP);
        std::mem::replace(&mut self.step, step) > step
    }

    fn pairs(&self) -> Vec<Pair> {
        let Level { rows, columns } = self.level;
        self.auction
            .pairs()
            .map(|[row, column]| [rows.points[row as usize], columns.points[column as usize]])
            .collect()
    }

    fn into_guide(self) -> Guide<'a, S> {
        let ([values, _], step) = (self.auction.duals(), self.first_step.unwrap_or(self.step));
        Guide {
            costs: self.costs,
            rows: &self.level.rows,
            units: self.units,
            values,
            step: step as f64 / self.units.per_cost,
        }
    }
}

/// The duals of some rows, which suggest a price for any column.
struct Guide<'a, S: Space> {
    costs: &'a Costs<'a, S>,
    rows: &'a Side<S>,
    units: Units,
    values: Vec<i64>,
    /// The first step of their auction, as a cost.
    step: f64,
}

impl<S: Space> Guide<'_, S> {
    /// Each column costs the most that any of the rows would pay for it, less that of the dearest spare column.
    fn prices(&self, level: &Level<S>, units: Units, monitor: &Monitor) -> Option<Vec<i64>> {
        let Level { rows, columns } = level;
        let top = self.values.iter().copied().max().unwrap_or(0);
        let rebates: Vec<i64> = self.values.iter().map(|value| top - value).collect();
        let mut pricer = Pricer::new(self.costs, self.units, &columns.points, self.rows, &rebates);
        let (mut list, tolerance) =
            (Shortlist::new(1), self.units.weight(self.step / 256.0).max(FINEST_STEP));
        let discounts = tabulate(columns.len(), monitor, |column| {
            list.clear(tolerance);
            pricer.search(column, &rebates, &mut list);
            list.finish().0.first().map_or(i64::MAX, |best| best.0)
        })?;
        let base = *discounts.clone().select_nth_unstable(rows.len().min(columns.len() - 1)).1;
        Some(
            discounts
                .iter()
                .map(|discount| units.weight((base - discount) as f64 / self.units.per_cost).clamp(0, CAP))
                .collect(),
        )
    }
}

/// The values for `0..count`, unless the caller asks to stop.
fn tabulate(count: usize, monitor: &Monitor, mut value: impl FnMut(u32) -> i64) -> Option<Vec<i64>> {
    (0..count as u32).map(|index| (index % BATCH > 0 || !monitor.must_stop()).then(|| value(index))).collect()
}
