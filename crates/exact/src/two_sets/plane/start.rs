//! Where the search starts: the least total is plane, and its prices tell which other moves are cheap.

use super::Limit;
use super::layout::Layout;
use super::paths::Paths;
use super::router::Router;
use crate::Pair;
use crate::two_sets::sides::Sides;
use planematch_model::internal::{Duals, Monitor};
use planematch_spatial::internal::{Surface, untangle};

/// Gives the least total of these starts and goals, crossing or not. If it also gets a full matching of them, it
/// uses no pair that is longer than all of those.
pub trait LeastTotal: FnOnce([&[u32]; 2], Option<&[Pair]>) -> (Vec<Pair>, Duals) {}

impl<F: FnOnce([&[u32]; 2], Option<&[Pair]>) -> (Vec<Pair>, Duals)> LeastTotal for F {}

pub(super) struct Start {
    /// Plane, and each with its row first.
    pub(super) pairs: Vec<Pair>,
    /// By column, as distances.
    prices: Vec<f64>,
}

impl Start {
    /// Pairs the rows that the `crossing` matching does. If it `is_capped`, few pairs are longer than those.
    pub(super) fn new<S: Surface>(
        sides: &Sides<S>,
        crossing: &[Pair],
        is_capped: bool,
        least_total: impl LeastTotal,
        monitor: &Monitor,
    ) -> Self {
        let mut members = [crossing.iter().map(|pair| pair[0]).collect(), sides.columns.points.clone()];
        members.iter_mut().for_each(|members| members.sort_unstable());
        let cap: Vec<Pair> = crossing.iter().map(|&pair| sides.turned(pair)).collect();
        let (pairs, duals) = least_total(sides.turned([&members[0], &members[1]]), is_capped.then_some(&cap));
        let unit = scaled(1.0, duals.exponent() - sides.whole.unit_exponent());
        let price = |&point: &u32| duals.point_values()[point as usize] as f64 * unit;
        let pairs = untangle(sides.whole, sides.is_start(), pairs, || monitor.must_stop());
        Self {
            pairs: pairs.into_iter().map(|pair| sides.turned(pair)).collect(),
            prices: sides.columns.points.iter().map(price).collect(),
        }
    }

    /// Costs count in the length of a `typical` long move.
    pub(super) fn router<'a, S: Surface>(
        self,
        sides: &'a Sides<S>,
        typical: Option<Pair>,
        limit: Limit<S>,
    ) -> Router<'a, S> {
        let mut members = vec![0; sides.whole.point_count()];
        for side in [&sides.rows, &sides.columns] {
            (0..).zip(&side.points).for_each(|(member, &point)| members[point as usize] = member);
        }
        let pairs: Vec<[u32; 2]> =
            self.pairs.iter().map(|pair| pair.map(|end| members[end as usize])).collect();
        let unit = typical.map(|pair| sides.whole.distance(pair)).filter(|&unit| unit > 0.0).unwrap_or(1.0);
        Router::new(Layout::new(sides, &pairs), Paths::new(sides.rows.len(), self.prices, unit, limit))
    }
}

/// Times two to this power, which may itself be beyond the range of floats.
pub(super) fn scaled(value: f64, exponent: i32) -> f64 {
    value * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
}
