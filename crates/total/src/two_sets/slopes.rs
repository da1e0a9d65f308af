//! A plane under the prices of each cell.
//!
//! Where moves are long, prices fall as steeply as costs rise, so the least of each says little about their sum.
//! But cost is convex, and lies above its tangent at the cell's centre. That tangent and the plane nearly cancel
//! in the cells that matter, and their sum is least at a corner of the box.

use crate::Cost;
use crate::costs::Costs;
use planematch_predicates::{CoordinatePoints, GlobePoints, Metric};
use planematch_spatial::internal::{Cell, Space};

/// Of the magnitudes in a bound: more than all its rounding.
const ERROR: f64 = 1.0 / (1u64 << 46) as f64;

pub(super) type Position = [f64; CoordinatePoints::MAX_DIMENSIONS];

/// One cell along one axis.
#[derive(Clone, Copy, Default)]
struct Axis {
    centre: f64,
    /// No member is farther from the centre.
    radius: f64,
    slope: f64,
}

pub(super) struct Slopes {
    axes: Vec<Axis>,
    /// For each cell, the plane's height at the centre.
    heights: Vec<i64>,
    /// Axis by axis.
    coordinates: Vec<Vec<f64>>,
}

impl Slopes {
    pub(super) fn new(space: &impl Space, prices: &[i64]) -> Self {
        let (root, dimensions) = (Cell::root(prices.len()), space.dimensions());
        let along = |axis| root.points().map(|point| space.coordinate(point, axis)).collect();
        let mut slopes = Self {
            axes: vec![Axis::default(); root.tree_size() * dimensions],
            heights: vec![0; root.tree_size()],
            coordinates: (0..dimensions).map(along).collect(),
        };
        slopes.fit(prices);
        slopes
    }

    pub(super) fn fit(&mut self, prices: &[i64]) {
        let (mut cells, mut rests) = (vec![Cell::root(prices.len())], Vec::new());
        while let Some(cell) = cells.pop() {
            self.fit_cell(&cell, prices, &mut rests);
            cells.extend(cell.children().into_iter().flatten());
        }
    }

    /// Least squares, one axis at a time.
    fn fit_cell(&mut self, cell: &Cell, prices: &[i64], rests: &mut Vec<f64>) {
        let members = cell.points().start as usize..cell.points().end as usize;
        let (prices, count) = (&prices[members.clone()], members.len() as f64);
        rests.clear();
        rests.extend(prices.iter().map(|price| (price - prices[0]) as f64));
        let mut size = 0.0;
        let axes = &mut self.axes[cell.index * self.coordinates.len()..];
        for (axis, coordinates) in axes.iter_mut().zip(&self.coordinates) {
            let coordinates = &coordinates[members.clone()];
            let [low, high] =
                coordinates.iter().fold([coordinates[0]; 2], |[low, high], &x| [low.min(x), high.max(x)]);
            let centre = 0.5 * (low + high);
            let [x, xx, y, xy] = coordinates.iter().zip(&*rests).fold([0.0; 4], |sums, (x, y)| {
                let x = x - centre;
                [sums[0] + x, sums[1] + x * x, sums[2] + y, sums[3] + x * y]
            });
            let slope = Some((count * xy - x * y) / (count * xx - x * x))
                .filter(|slope| slope.is_finite())
                .unwrap_or(0.0);
            rests.iter_mut().zip(coordinates).for_each(|(rest, x)| *rest -= slope * (x - centre));
            *axis = Axis { centre, radius: (high - centre).max(centre - low), slope };
            size += slope.abs() * axis.radius;
        }
        let least = rests.iter().copied().fold(f64::INFINITY, f64::min);
        self.heights[cell.index] =
            prices[0].saturating_add((least - ERROR * (size + least.abs())).floor() as i64);
    }

    /// At most the weight, without its cap, plus the price of any member of `cell`, for a row that is `at`.
    #[inline(always)]
    pub(super) fn bound<S: Space>(&self, costs: &Costs<S>, per_cost: f64, at: &Position, cell: &Cell) -> i64 {
        let dimensions = costs.space.dimensions();
        let axes = &self.axes[cell.index * dimensions..][..dimensions];
        let steps = || axes.iter().zip(at).map(|(axis, x)| axis.centre - x);
        let metric = costs.space.metric().unwrap_or_default();
        let norm = metric.distance_of_reach(metric.reach(steps()));
        let (distance, stretch, blur) = match costs.space.metric() {
            Some(_) => (norm, 1.0, 0.0),
            None => arc_of_chord(norm),
        };
        let (cost, rate) = match costs.cost {
            Cost::Length => (distance * per_cost, stretch * per_cost),
            Cost::Squared => (distance * distance * per_cost, 2.0 * distance * stretch * per_cost),
        };
        let (per_step, mut is_first) = (if norm > 0.0 { rate / norm } else { 0.0 }, true);
        let (mut fall, mut size) = (0.0, blur);
        for (axis, step) in axes.iter().zip(steps()) {
            let tangent = match metric {
                Metric::Euclidean => per_step * step,
                Metric::Manhattan => rate.copysign(step),
                _ if step.abs() == norm && std::mem::take(&mut is_first) => rate.copysign(step),
                _ => 0.0,
            };
            fall += (tangent + axis.slope).abs() * axis.radius;
            size += axis.radius;
        }
        let above = cost - fall - ERROR * (cost + fall + rate * size);
        self.heights[cell.index].saturating_add((above - 1.0) as i64)
    }
}

/// At most the arc over a chord of the globe, how fast it grows there, and the size of the coordinates.
fn arc_of_chord(chord: f64) -> (f64, f64, f64) {
    const DIAMETER: f64 = 2.0 * GlobePoints::RADIUS;
    // The arc's own tangent is too steep near the antipode.
    let sine = (chord / DIAMETER).min(0.999);
    let stretch = 1.0 / (1.0 - sine * sine).sqrt();
    (DIAMETER * sine.asin() + stretch * (chord - DIAMETER * sine), stretch, DIAMETER)
}
