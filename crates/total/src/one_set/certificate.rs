//! Duals that allow all pairs, and so bound every full matching from below. They are in the input's units.

use super::instance::Instance;
use super::pricing::Violation;
use crate::units::Units;
use planematch_model::internal::Duals;
use planematch_spatial::internal::Space;

pub(super) fn zero(instance: &Instance<impl Space>) -> Duals {
    Duals::new(0, vec![0; instance.vertex_count() as usize])
}

/// Each point pays half the cost to its nearest neighbour. The spare takes back the most that any pays.
pub(super) fn of_nearest_neighbors(instance: &Instance<impl Space>, units: Units) -> Duals {
    let (space, nearest) = (instance.space(), instance.space().nearest_neighbors(1));
    let cost = |point| instance.costs.of_reach(space.reach([point, nearest.of(point)[0]]));
    let mut values: Vec<i64> =
        (0..instance.point_count()).map(|point| units.weight(cost(point)).min(units.cap)).collect();
    values.extend(instance.spare().and(values.iter().max().map(|most| -most)));
    Duals::new(units.exponent - 1 + instance.costs.scale, values)
}

/// The matcher's duals, with the first point of each violation lowered by its excess.
pub(super) fn of_duals(
    instance: &Instance<impl Space>,
    units: Units,
    duals: &planematch_weighted::Duals,
    violations: &[Violation],
) -> Duals {
    let (vertices, sets) = (0..instance.vertex_count(), 0..duals.set_count());
    let mut values: Vec<i64> = vertices.clone().map(|vertex| duals.doubled_vertex_value(vertex)).collect();
    violations.iter().for_each(|violation| values[violation.pair[0] as usize] -= violation.excess);
    Duals::new(units.exponent - 1 + instance.costs.scale, values).with_sets(
        vertices.map(|vertex| duals.vertex_parent(vertex)).collect(),
        sets.clone().map(|set| duals.doubled_set_value(set)).collect(),
        sets.map(|set| duals.set_parent(set)).collect(),
    )
}

/// The bound in the space's own units, where it cannot overflow.
pub(super) fn bound(instance: &Instance<impl Space>, duals: &Duals) -> f64 {
    let sum: i128 =
        duals.point_values().iter().chain(duals.set_values()).map(|&value| i128::from(value)).sum();
    crate::units::times_power_of_two(sum as f64, duals.exponent() - instance.costs.scale)
}
