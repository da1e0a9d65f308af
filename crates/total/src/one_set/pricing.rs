//! Finds the pairs whose load is above their weight, without looking at all pairs.
//!
//! Each point searches the k-d tree for its worst partner among the later points. It skips a cell whose
//! distance covers the greatest load between the point and any point inside.

use super::instance::Instance;
use super::peaks::Peak;
use crate::Pair;
use crate::summaries::Summaries;
use crate::units::Units;
use planematch_spatial::internal::{Cell, Space};
use planematch_spatial::join;
use planematch_weighted::Duals;
use std::ops::Range;

/// Points priced between two questions to the caller.
const BATCH: usize = 1024;

/// The pair of a point that is furthest from allowed. Lowering each such point by its excess allows all pairs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Violation {
    pub(super) pair: Pair,
    pub(super) excess: i64,
}

pub(super) struct Pricer<'a, S: Space> {
    instance: &'a Instance<'a, S>,
    units: Units,
    duals: &'a Duals,
    peaks: Summaries<Peak>,
}

impl<'a, S: Space> Pricer<'a, S> {
    pub(super) fn new(instance: &'a Instance<S>, units: Units, duals: &'a Duals) -> Self {
        let count = instance.space().point_count();
        let peaks = Summaries::new(count, |leaf| Peak::of_leaf(leaf, duals), |a, b| a.union(b, duals));
        Self { instance, units, duals, peaks }
    }

    /// In the order of their first points. `None` if the caller asked to stop.
    pub(super) fn violations(&self, should_stop: &(dyn Fn() -> bool + Sync)) -> Option<Vec<Violation>> {
        self.price_in_batches(Cell::root(self.instance.space().point_count()), Vec::new(), should_stop)
    }

    /// `later` holds the cells that make up all points after `cell`, the nearest last.
    fn price_in_batches(
        &self,
        cell: Cell,
        mut later: Vec<Cell>,
        should_stop: &(dyn Fn() -> bool + Sync),
    ) -> Option<Vec<Violation>> {
        let count = cell.points().len();
        later = self.narrowed_for_pile(&cell, &later).unwrap_or(later);
        let Some([low, high]) = cell.children().filter(|_| count > BATCH) else {
            let mut found = Vec::new();
            return (!should_stop()).then(|| self.price(cell, &mut later, &mut found)).map(|()| found);
        };
        let after_low = later.iter().chain([&high]).cloned().collect();
        let (mut found, more) = match join(
            count,
            || self.price_in_batches(low, after_low, should_stop),
            || self.price_in_batches(high, later, should_stop),
        ) {
            (Some(found), Some(more)) => (found, more),
            _ => return None,
        };
        found.extend(more);
        Some(found)
    }

    fn price(&self, cell: Cell, later: &mut Vec<Cell>, found: &mut Vec<Violation>) {
        let mut narrowed = self.narrowed_for_pile(&cell, later);
        let later = narrowed.as_mut().unwrap_or(later);
        if let Some([low, high]) = cell.children() {
            later.push(high.clone());
            self.price(low, later, found);
            later.pop();
            return self.price(high, later, found);
        }
        let near = self.within_reach(&cell, later);
        for point in cell.points() {
            let mut probe = Probe {
                pricer: self,
                place: self.instance.space().place(point),
                peak: Peak::of_point(point, self.duals),
                worst: Violation { pair: [point; 2], excess: 0 },
            };
            self.instance.spare().into_iter().for_each(|spare| probe.try_partner(spare));
            probe.scan(point + 1..cell.points().end);
            let mut left = near;
            while let Some(bit) = left.checked_ilog2() {
                probe.search(&later[bit as usize], probe.prospect(&later[bit as usize]));
                left ^= 1 << bit;
            }
            found.extend(Some(probe.worst).filter(|worst| worst.excess > 0));
        }
    }

    /// If the points of `pile` coincide, the cells that hold a partner for any. One search then serves them all.
    fn narrowed_for_pile(&self, pile: &Cell, cells: &[Cell]) -> Option<Vec<Cell>> {
        let (space, first) = (self.instance.space(), pile.points().start);
        let is_copy = |point| space.piles().position(point) == space.piles().position(first);
        (space.piles().has_copies(first) && pile.points().rev().all(is_copy)).then(|| {
            let (place, peak) = (space.place(first), self.peaks.of(pile));
            cells.iter().filter(|cell| self.holds_partner(&place, peak, cell)).cloned().collect()
        })
    }

    fn holds_partner(&self, place: &S::Place, peak: &Peak, cell: &Cell) -> bool {
        let space = self.instance.space();
        let is_partner = |point| {
            let load = peak.load_with(&Peak::of_point(point, self.duals), self.duals);
            load > self.doubled_weight(space.reach_from(place, point))
        };
        self.excess(peak, cell, space.reach_from_to_cell(place, cell), 0) > 0
            && match cell.children() {
                Some(halves) => halves.iter().any(|half| self.holds_partner(place, peak, half)),
                None => cell.points().any(is_partner),
            }
    }

    /// A bit for each of `cells` that may hold a partner for some point of `leaf`. It spares most tests.
    fn within_reach(&self, leaf: &Cell, cells: &[Cell]) -> u32 {
        let (space, own) = (self.instance.space(), self.peaks.of(leaf));
        let is_near = |cell| self.excess(own, cell, space.reach_between_cells(leaf, space, cell), 0) > 0;
        (0..).zip(cells).map(|(bit, cell)| u32::from(is_near(cell)) << bit).sum()
    }

    /// No pair from a group to a cell at this reach has more excess, unless that is `known` or less.
    #[inline(always)]
    fn excess(&self, own: &Peak, cell: &Cell, reach: f64, known: i64) -> i64 {
        let (other, weight) = (self.peaks.of(cell), self.doubled_weight(reach));
        if reach > self.instance.costs.ceiling || own.potential + other.potential - weight <= known {
            return 0;
        }
        own.load_with(other, self.duals) - weight
    }

    #[inline(always)]
    fn doubled_weight(&self, reach: f64) -> i64 {
        2 * self.units.weight(self.instance.costs.of_reach(reach))
    }
}

/// The search of one point.
struct Probe<'a, S: Space> {
    pricer: &'a Pricer<'a, S>,
    place: S::Place,
    peak: Peak,
    worst: Violation,
}

impl<S: Space> Probe<'_, S> {
    #[inline(always)]
    fn search(&mut self, cell: &Cell, prospect: i64) {
        if prospect > self.worst.excess {
            self.enter(cell);
        }
    }

    fn enter(&mut self, cell: &Cell) {
        let Some(children) = cell.children() else { return self.scan(cell.points()) };
        let prospects = [self.prospect(&children[0]), self.prospect(&children[1])];
        let better = usize::from(prospects[1] > prospects[0]);
        self.search(&children[better], prospects[better]);
        self.search(&children[1 - better], prospects[1 - better]);
    }

    #[inline(always)]
    fn prospect(&self, cell: &Cell) -> i64 {
        let reach = self.pricer.instance.space().reach_from_to_cell(&self.place, cell);
        self.pricer.excess(&self.peak, cell, reach, self.worst.excess)
    }

    #[inline]
    fn scan(&mut self, others: Range<u32>) {
        let Pricer { instance, duals, .. } = self.pricer;
        for other in others {
            let weight = self.pricer.doubled_weight(instance.space().reach_from(&self.place, other));
            if self.peak.potential + duals.doubled_potential(other) - weight > self.worst.excess
                && duals.doubled_load(self.worst.pair[0], other) - weight > self.worst.excess
            {
                self.try_partner(other);
            }
        }
    }

    fn try_partner(&mut self, other: u32) {
        let (pair, Pricer { instance, units, duals, .. }) = ([self.worst.pair[0], other], self.pricer);
        let excess = duals.doubled_load(pair[0], other) - 2 * units.weight(instance.cost(pair));
        if excess > self.worst.excess && (instance.spare() == Some(other) || instance.costs.allows(pair)) {
            self.worst = Violation { pair, excess };
        }
    }
}
