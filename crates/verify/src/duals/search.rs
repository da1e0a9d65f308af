//! The search for a pair whose load is above its capacity. It goes down pairs of cells, and skips those whose
//! greatest load the gap between them can carry.

use super::cells::{Cell, Corners, Member, greater, members, union};
use super::nest::{Nest, Peak};
use super::ruler::Ruler;
use super::{FIELD, Terms};
use crate::Fault;
use crate::fault::require;
use std::ops::Range;

/// More than the relative error of any cost.
const ERROR: f64 = 1.0 / (1u64 << 46) as f64;
/// Scaled costs other than 0 lie within 2^±450. So a unit further off makes every capacity 0, or above all loads.
const FARTHEST_UNIT: i64 = 550;

pub(super) struct Search<'a, R, const D: usize> {
    ruler: &'a R,
    nest: &'a Nest<'a>,
    terms: Terms,
    /// The units in a scaled cost of 1, less the error.
    per_cost: f64,
    /// A greater distance is certainly beyond the limit.
    ceiling: f64,
}

impl<'a, R: Ruler<D>, const D: usize> Search<'a, R, D> {
    pub fn new(ruler: &'a R, nest: &'a Nest, exponent: i32, terms: Terms) -> Self {
        let shift = i64::from(ruler.unit_exponent()) * (1 + i64::from(terms.squares)) - i64::from(exponent);
        let power = f64::from_bits(((shift.clamp(-FARTHEST_UNIT, FARTHEST_UNIT) + 1023) as u64) << 52);
        let limit = terms.limit.map(|[a, b]| ruler.measure(&ruler.at(a), &ruler.at(b)));
        let ceiling = limit.map_or(f64::INFINITY, |limit| limit * (1.0 + ERROR));
        Self { ruler, nest, terms, per_cost: power * (1.0 - ERROR), ceiling }
    }

    pub fn within_one_set(&self, points: Range<u32>) -> Result<(), Fault> {
        let mut members = members(points, |point| self.ruler.at(point), self.nest);
        Cell::new(&mut members, self.nest).map_or(Ok(()), |root| self.within(&root))
    }

    pub fn between_two_sets(&self, starts: Range<u32>, goals: Range<u32>) -> Result<(), Fault> {
        let mut sets = [starts, goals].map(|set| members(set, |point| self.ruler.at(point), self.nest));
        match sets.each_mut().map(|members| Cell::new(members, self.nest)) {
            [Some(starts), Some(goals)] => self.between::<true>(&starts, &goals),
            _ => Ok(()),
        }
    }

    fn within(&self, cell: &Cell<D>) -> Result<(), Fault> {
        if cell.peak.greatest_load_inside() <= 0 {
            return Ok(());
        }
        match cell.halves.as_deref() {
            Some([low, high]) => {
                self.within(low)?;
                self.within(high)?;
                self.between::<false>(low, high)
            }
            None => {
                (1..cell.members.len()).try_for_each(|at| self.scan(&cell.members[at], &cell.members[..at]))
            }
        }
    }

    fn between<const TWO_SETS: bool>(&self, a: &Cell<D>, b: &Cell<D>) -> Result<(), Fault> {
        if self.gap_carries(&a.corners, &a.peak, b) || (TWO_SETS && self.ramp_carries(a, b)) {
            return Ok(());
        }
        let (wide, other) = match [&a.halves, &b.halves] {
            [None, None] => return self.point_by_point(a, b),
            // The gap to a pile is exact, so splitting it would gain nothing.
            [None, Some(_)] if b.width() == 0.0 => return self.point_by_point(a, b),
            [Some(_), None] if a.width() == 0.0 => return self.point_by_point(b, a),
            [Some(halves), None] => (halves, b),
            [Some(halves), _] if a.width() >= b.width() => (halves, b),
            [_, Some(halves)] => (halves, a),
        };
        wide.iter().try_for_each(|half| self.between::<TWO_SETS>(half, other))
    }

    #[inline]
    fn point_by_point(&self, leaf: &Cell<D>, other: &Cell<D>) -> Result<(), Fault> {
        let mut near = leaf.members.iter().filter(|one| !self.gap_carries(&[one.at; 2], &one.peak(), other));
        near.try_for_each(|one| self.scan(one, other.members))
    }

    #[inline(always)]
    fn capacity(&self, distance: f64) -> i64 {
        (self.per_cost * if self.terms.squares { distance * distance } else { distance }) as i64
    }

    #[inline(always)]
    fn gap_carries(&self, corners: &Corners<D>, peak: &Peak, other: &Cell<D>) -> bool {
        let gap = self.ruler.gap(corners, &other.corners);
        gap > self.ceiling || self.nest.greatest_load(peak, &other.peak) <= self.capacity(gap)
    }

    /// The values of two sets rise about as steeply as the costs do, so a gap seldom carries them. This takes the
    /// slope out first, in one pass over each cell.
    fn ramp_carries(&self, a: &Cell<D>, b: &Cell<D>) -> bool {
        let (ends, region) = ([a.centre(), b.centre()], union(&a.corners, &b.corners));
        let ramp = self.ruler.ramp(ends, &region);
        // A square lies above its tangents too.
        let touch = greater(ramp.base + (ramp.height)(&ends[1]), 0.0);
        let (slope, drop) = if self.terms.squares { (2.0 * touch, touch * touch) } else { (1.0, 0.0) };
        let (slope, drop) = (slope * self.per_cost, drop * self.per_cost);
        let highest = |cell: &Cell<D>, slope: f64| {
            let lifted = |one: &Member<D>| {
                (one.potential - cell.peak.potential) as f64 + slope * (ramp.height)(&one.at)
            };
            cell.members.iter().map(lifted).fold(f64::NEG_INFINITY, greater)
        };
        let peaks = (a.peak.potential + b.peak.potential) as f64;
        let rounding = ERROR * (slope * ramp.scale + drop + peaks.abs());
        peaks + highest(a, slope) + highest(b, -slope) + rounding <= slope * ramp.base - drop
    }

    #[inline]
    fn scan(&self, one: &Member<D>, others: &[Member<D>]) -> Result<(), Fault> {
        for other in others {
            let capacity = self.capacity(self.ruler.measure(&one.at, &other.at));
            if one.potential + other.potential > capacity {
                let load = self.nest.greatest_load(&one.peak(), &other.peak());
                let pair = [one.id.min(other.id), one.id.max(other.id)];
                require!(
                    load <= capacity
                        || self
                            .terms
                            .limit
                            .is_some_and(|limit| self.ruler.length(pair) > self.ruler.length(limit)),
                    FIELD,
                    "the pair {pair:?} has a load of {load} units, but its cost, rounded down for safety, allows {capacity}"
                );
            }
        }
        Ok(())
    }
}
