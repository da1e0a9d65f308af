//! Finds the pairs whose load is above their weight, without looking at all pairs.
//!
//! Each point searches the k-d tree for its worst partner among the later points. It skips a cell whose
//! distance covers the greatest load between the point and any point inside.
//!
//! That greatest load is known exactly. A load is the length of the path between two points in the forest of
//! odd sets, and in a tree the farthest point of any set is one of the two ends of the set's longest path. So
//! each cell keeps those two, and a huge dual around a cluster never widens a search inside it.

mod peaks;

use crate::Pair;
use crate::instance::Instance;
use crate::units::Units;
use peaks::Peaks;
use planematch_predicates::{Point, squared_distance};
use planematch_spatial::internal::Cell;
use planematch_spatial::join;
use planematch_weighted::Duals;
use std::ops::Range;

/// Points priced between two questions to the caller.
const BATCH: usize = 1024;

/// The pair of a point that is furthest from allowed. Lowering each such point by its excess allows all pairs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Violation {
    pub(crate) pair: Pair,
    pub(crate) excess: i64,
}

pub(crate) struct Pricer<'a> {
    instance: &'a Instance<'a>,
    units: Units,
    duals: &'a Duals,
    peaks: Peaks,
    /// No allowed pair has a greater rounded squared length.
    ceiling: f64,
}

impl<'a> Pricer<'a> {
    pub(crate) fn new(instance: &'a Instance, units: Units, duals: &'a Duals) -> Self {
        let ceiling = instance.limit.map_or(f64::INFINITY, |limit| limit.squared_ceiling());
        let peaks = Peaks::new(instance.points.len(), duals);
        Self { instance, units, duals, peaks, ceiling }
    }

    /// In the order of their first points. `None` if the caller asked to stop.
    pub(crate) fn violations(&self, should_stop: &(dyn Fn() -> bool + Sync)) -> Option<Vec<Violation>> {
        self.price_in_batches(Cell::root(self.instance.points.len()), Vec::new(), should_stop)
    }

    /// `later` holds the cells that make up all points after `cell`, the nearest last.
    fn price_in_batches(
        &self,
        cell: Cell,
        mut later: Vec<Cell>,
        should_stop: &(dyn Fn() -> bool + Sync),
    ) -> Option<Vec<Violation>> {
        let count = cell.points().len();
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
                position: self.instance.points[point as usize],
                potential: self.duals.doubled_potential(point),
                worst: Violation { pair: [point; 2], excess: 0 },
            };
            self.instance.spare().into_iter().for_each(|spare| probe.try_partner(spare, 0));
            probe.scan(point + 1..cell.points().end);
            let mut left = near;
            while let Some(bit) = left.checked_ilog2() {
                probe.search(&later[bit as usize], probe.prospect(&later[bit as usize]));
                left ^= 1 << bit;
            }
            found.extend(Some(probe.worst).filter(|worst| worst.excess > 0));
        }
    }

    /// A bit for each of `cells` that may hold a partner for some point of `leaf`. It spares most tests.
    fn within_reach(&self, leaf: &Cell, cells: &[Cell]) -> u32 {
        let positions = || leaf.points().map(|point| self.instance.points[point as usize]);
        let centre =
            [0, 1].map(|axis| positions().map(|at| at[axis]).sum::<f64>() / positions().len() as f64);
        let radius = positions().map(|at| squared_distance(centre, at)).fold(0.0, f64::max).sqrt();
        let own = self.peaks.of(leaf);
        let is_near = |cell: &Cell| {
            // Shortened by far more than all rounding.
            let gap = (self.instance.boxes.bounds(cell).squared_distance(centre).sqrt() * 0.999_999 - radius)
                .max(0.0);
            let (doubled_weight, other) = (self.doubled_weight(gap * gap), self.peaks.of(cell));
            own.potential + other.potential > doubled_weight
                && own.ends.iter().any(|&end| other.load_from(end, self.duals) > doubled_weight)
        };
        (0..).zip(cells).map(|(bit, cell)| u32::from(is_near(cell)) << bit).sum()
    }

    #[inline(always)]
    fn doubled_weight(&self, squared_length: f64) -> i64 {
        2 * self.units.weight(self.instance.cost_of_squared(squared_length))
    }
}

/// The search of one point.
struct Probe<'a> {
    pricer: &'a Pricer<'a>,
    position: Point,
    potential: i64,
    worst: Violation,
}

impl Probe<'_> {
    fn point(&self) -> u32 {
        self.worst.pair[0]
    }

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

    /// No partner in the cell has a greater excess, unless that is below the worst so far.
    #[inline(always)]
    fn prospect(&self, cell: &Cell) -> i64 {
        let pricer = self.pricer;
        let (squared, peak) =
            (pricer.instance.boxes.bounds(cell).squared_distance(self.position), pricer.peaks.of(cell));
        let doubled_weight = pricer.doubled_weight(squared);
        if squared > pricer.ceiling || self.potential + peak.potential - doubled_weight <= self.worst.excess {
            return 0;
        }
        peak.load_from(self.point(), pricer.duals) - doubled_weight
    }

    #[inline]
    fn scan(&mut self, others: Range<u32>) {
        let Pricer { instance, duals, .. } = self.pricer;
        for other in others {
            let squared = squared_distance(self.position, instance.points[other as usize]);
            let doubled_weight = self.pricer.doubled_weight(squared);
            if self.potential + duals.doubled_potential(other) - doubled_weight > self.worst.excess {
                self.try_partner(other, doubled_weight);
            }
        }
    }

    #[inline(always)]
    fn try_partner(&mut self, other: u32, doubled_weight: i64) {
        let (pair, instance) = ([self.point(), other], self.pricer.instance);
        let excess = self.pricer.duals.doubled_load(pair[0], other) - doubled_weight;
        if excess > self.worst.excess && (instance.spare() == Some(other) || instance.allows(pair)) {
            self.worst = Violation { pair, excess };
        }
    }
}
