//! Two to eight coordinates under a metric. Distances are in the scaled units of the point set.
//!
//! The number of coordinates and the metric are known only at run time. Three Euclidean coordinates, by far the
//! most usual, take a branch of their own in which the loops are unrolled.

use super::{Pair, Piles, Space};
use crate::internal::{Cell, threads};
use crate::item::ordinal;
use crate::join;
use planematch_predicates::internal::MetricLength;
use planematch_predicates::{CoordinatePoints, Metric};
use std::cmp::Ordering;

const MOST: usize = CoordinatePoints::MAX_DIMENSIONS;
/// A split follows the widest extent of about so many points.
const SAMPLE: usize = 64;

pub struct Coordinates<'a> {
    input: &'a CoordinatePoints,
    /// For each point, its number in the input.
    ids: Vec<u32>,
    dimensions: usize,
    /// `None` for three Euclidean coordinates.
    metric: Option<Metric>,
    values: Vec<f64>,
    /// For each cell, its lowest corner and then its highest.
    corners: Vec<f64>,
    piles: Piles,
}

impl<'a> Coordinates<'a> {
    /// The space, and for each of its points the number in `points`.
    pub fn sort(points: &'a CoordinatePoints) -> (Self, Vec<u32>) {
        Self::of_members(points, points.len(), |index| index)
    }

    /// Also gives each point's index among the members.
    fn of_members(
        input: &'a CoordinatePoints,
        count: usize,
        id: impl Fn(u32) -> u32 + Sync,
    ) -> (Self, Vec<u32>) {
        let (dimensions, position) = (input.dimensions(), |index: u32| input.scaled(id(index)));
        let (values, indices) = match dimensions {
            ..=3 => sorted::<3>(count, dimensions, &position),
            _ => sorted::<MOST>(count, dimensions, &position),
        };
        let root = Cell::root(count);
        let mut space = Self {
            input,
            ids: indices.iter().map(|&index| id(index)).collect(),
            dimensions,
            metric: Some(input.metric()).filter(|&metric| (metric, dimensions) != (Metric::Euclidean, 3)),
            piles: Piles::find(&values, dimensions),
            values,
            corners: vec![0.0; 2 * dimensions * root.tree_size()],
        };
        space.enclose(&root);
        (space, indices)
    }

    fn enclose(&mut self, cell: &Cell) {
        let (mut low, mut high) = ([f64::INFINITY; MOST], [f64::NEG_INFINITY; MOST]);
        let mut take = |position: &[f64]| {
            for ((low, high), &x) in low.iter_mut().zip(&mut high).zip(position) {
                (*low, *high) = (if x < *low { x } else { *low }, greater(x, *high));
            }
        };
        match cell.children() {
            Some(children) => children.iter().for_each(|child| {
                self.enclose(child);
                self.corners_of(child, self.dimensions).into_iter().for_each(&mut take);
            }),
            None => cell.points().for_each(|point| take(self.at(point, self.dimensions))),
        }
        let (count, start) = (self.dimensions, 2 * self.dimensions * cell.index);
        self.corners[start..][..count].copy_from_slice(&low[..count]);
        self.corners[start + count..][..count].copy_from_slice(&high[..count]);
    }

    /// Exactly, with the distance from `point` to the cell's box.
    #[inline(never)]
    fn compare_with_cell(&self, length: &MetricLength, point: u32, cell: &Cell) -> Ordering {
        let (at, [low, high]) = (self.at(point, self.dimensions), self.corners_of(cell, self.dimensions));
        let mut nearest = [0.0; MOST];
        (0..at.len()).for_each(|axis| nearest[axis] = at[axis].max(low[axis]).min(high[axis]));
        length.compare_with(self.input.metric(), [at, &nearest])
    }

    #[inline(always)]
    fn at(&self, point: u32, dimensions: usize) -> &[f64] {
        &self.values[point as usize * dimensions..][..dimensions]
    }

    #[inline(always)]
    fn corners_of(&self, cell: &Cell, dimensions: usize) -> [&[f64]; 2] {
        self.corners[2 * dimensions * cell.index..][..2 * dimensions].split_at(dimensions).into()
    }
}

/// The reach of the `differences` that an expression lists for so many `dimensions`.
macro_rules! reach {
    ($space:expr, |$dimensions:ident| $differences:expr) => {
        match $space.metric {
            None => {
                let $dimensions = 3;
                Metric::Euclidean.reach($differences)
            }
            Some(metric) => {
                let $dimensions = $space.dimensions;
                metric.reach($differences)
            }
        }
    };
}

#[inline(always)]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn differences(a: &[f64], b: &[f64]) -> impl Iterator<Item = f64> {
    a.iter().zip(b).map(|(a, b)| a - b)
}

/// Between two boxes, along each axis.
#[inline(always)]
fn gaps([low, high]: [&[f64]; 2], [other_low, other_high]: [&[f64]; 2]) -> impl Iterator<Item = f64> {
    differences(low, other_high).zip(differences(other_low, high)).map(|(a, b)| greater(greater(a, b), 0.0))
}

impl<'a> Space for Coordinates<'a> {
    type Length = MetricLength<'a>;
    type Place = [f64; MOST];

    #[inline(always)]
    fn point_count(&self) -> usize {
        self.ids.len()
    }

    #[inline(always)]
    fn piles(&self) -> &Piles {
        &self.piles
    }

    fn subset(&self, members: &[u32]) -> (Self, Vec<u32>) {
        let id = |index: u32| self.ids[members[index as usize] as usize];
        let (space, indices) = Self::of_members(self.input, members.len(), id);
        (space, indices.into_iter().map(|index| members[index as usize]).collect())
    }

    #[inline(always)]
    fn length(&self, pair @ [a, b]: Pair) -> MetricLength<'a> {
        MetricLength::with_reach(self.input, [self.ids[a as usize], self.ids[b as usize]], self.reach(pair))
    }

    fn length_near(&self, distance: f64) -> MetricLength<'a> {
        MetricLength::of_scaled(self.input.metric(), distance)
    }

    fn length_of_radius(&self, radius: f64) -> MetricLength<'a> {
        MetricLength::of_radius(self.input, radius)
    }

    #[inline(always)]
    fn distance_of_reach(&self, reach: f64) -> f64 {
        self.metric.unwrap_or_default().distance_of_reach(reach)
    }

    fn unit_exponent(&self) -> i32 {
        self.input.unit_exponent()
    }

    fn reported_length(&self, pair: Pair) -> f64 {
        self.input.unscale(self.distance(pair))
    }

    #[inline(always)]
    fn place(&self, point: u32) -> [f64; MOST] {
        let mut place = [0.0; MOST];
        match self.metric {
            None => place[..3].copy_from_slice(self.at(point, 3)),
            Some(_) => place[..self.dimensions].copy_from_slice(self.at(point, self.dimensions)),
        }
        place
    }

    #[inline(always)]
    fn reach_from(&self, place: &[f64; MOST], point: u32) -> f64 {
        reach!(self, |count| differences(place, self.at(point, count)))
    }

    #[inline(always)]
    fn reach(&self, [a, b]: Pair) -> f64 {
        reach!(self, |count| differences(self.at(a, count), self.at(b, count)))
    }

    #[inline(always)]
    fn reach_from_to_cell(&self, place: &[f64; MOST], cell: &Cell) -> f64 {
        reach!(self, |count| gaps([place; 2], self.corners_of(cell, count)))
    }

    #[inline(always)]
    fn reach_to_cell(&self, point: u32, cell: &Cell) -> f64 {
        reach!(self, |count| gaps([self.at(point, count); 2], self.corners_of(cell, count)))
    }

    #[inline(always)]
    fn reach_between_cells(&self, cell: &Cell, other: &Self, other_cell: &Cell) -> f64 {
        reach!(self, |count| gaps(self.corners_of(cell, count), other.corners_of(other_cell, count)))
    }

    #[inline]
    fn reach_of(&self, length: &MetricLength) -> f64 {
        length.reach_ceiling()
    }

    #[inline(always)]
    fn is_no_nearer(&self, point: u32, cell: &Cell, reach: f64, length: &MetricLength) -> bool {
        length.compare_reach(reach).unwrap_or_else(|| self.compare_with_cell(length, point, cell)).is_le()
    }

    #[inline]
    fn stays_in_cell(&self, point: u32, reach: f64, cell: &Cell) -> bool {
        let (at, [low, high]) = (self.at(point, self.dimensions), self.corners_of(cell, self.dimensions));
        let depth =
            differences(at, low).chain(differences(high, at)).fold(f64::INFINITY, |a, b| -greater(-a, -b));
        depth > 0.0 && self.input.metric().reach([depth].into_iter()) > reach
    }

    #[inline(always)]
    fn metric(&self) -> Option<Metric> {
        Some(self.input.metric())
    }

    #[inline(always)]
    fn dimensions(&self) -> usize {
        self.dimensions
    }

    #[inline(always)]
    fn coordinate(&self, point: u32, axis: usize) -> f64 {
        self.at(point, self.dimensions)[axis]
    }
}

/// The coordinates of `0..count` in k-d order, and whose they are. The sort moves `ROOM` values for each point.
fn sorted<'a, const ROOM: usize>(
    count: usize,
    dimensions: usize,
    position: &(impl Fn(u32) -> &'a [f64] + Sync),
) -> (Vec<f64>, Vec<u32>) {
    let mut items = threads::tabulate(count, |index| {
        let position = position(index as u32);
        (std::array::from_fn::<_, ROOM, _>(|axis| position.get(axis).copied().unwrap_or(0.0)), index as u32)
    });
    split(&mut items, &Cell::root(count));
    let mut values = Vec::with_capacity(count * dimensions);
    items.iter().for_each(|item| values.extend(item.0.into_iter().take(dimensions)));
    (values, items.into_iter().map(|item| item.1).collect())
}

fn split<const ROOM: usize>(items: &mut [([f64; ROOM], u32)], cell: &Cell) {
    let Some([low_cell, high_cell]) = cell.children() else { return };
    let extents = |stride: usize| {
        let (mut negated_low, mut high) = ([f64::NEG_INFINITY; ROOM], [f64::NEG_INFINITY; ROOM]);
        for (at, _) in items.iter().step_by(stride) {
            negated_low = std::array::from_fn(|axis| greater(negated_low[axis], -at[axis]));
            high = std::array::from_fn(|axis| greater(high[axis], at[axis]));
        }
        std::array::from_fn::<_, ROOM, _>(|axis| high[axis] + negated_low[axis])
    };
    let extents = extents((items.len() / SAMPLE) | 1);
    let axis = (0..ROOM).rev().max_by(|&a, &b| extents[a].total_cmp(&extents[b])).unwrap_or(0);
    let (count, middle) = (items.len(), low_cell.points().len());
    let (_, &mut (median, _), _) = items.select_nth_unstable_by_key(middle, |item| ordinal(item.0[axis]));
    // Ties go by the other coordinates, or both halves would span the layer of a lattice that they share.
    if items[..middle].iter().any(|item| item.0[axis] == median[axis]) {
        items.select_nth_unstable_by_key(middle, |item| (ordinal(item.0[axis]), item.0.map(ordinal)));
    }
    let (low, high) = items.split_at_mut(middle);
    join(count, || split(low, &low_cell), || split(high, &high_cell));
}
