//! Duals that allow all pairs, and so bound every full matching from below. They are in scaled units.

use crate::instance::Instance;
use crate::units::Units;
use planematch_model::internal::Duals;

pub(crate) fn zero(instance: &Instance) -> Duals {
    Duals::new(-instance.scale, vec![0; instance.vertex_count() as usize])
}

/// Each point pays half the cost to its nearest neighbour. The spare takes back the most that any pays.
pub(crate) fn of_nearest_neighbors(instance: &Instance, units: Units) -> Duals {
    let value = |(point, pile)| if pile == 1 { units.weight(instance.isolation(point)) } else { 0 };
    let mut values: Vec<i64> = (0..).zip(instance.pile_sizes()).map(|p| value(p).min(units.cap)).collect();
    values.extend(instance.spare().and(values.iter().max().map(|most| -most)));
    Duals::new(units.exponent - 1, values)
}

/// The matcher's duals, with each listed vertex lowered by the amount beside it.
pub(crate) fn of_duals(
    instance: &Instance,
    units: Units,
    duals: &planematch_weighted::Duals,
    excesses: impl Iterator<Item = (u32, i64)>,
) -> Duals {
    let (vertices, sets) = (0..instance.vertex_count(), 0..duals.set_count());
    let mut values: Vec<i64> = vertices.clone().map(|vertex| duals.doubled_vertex_value(vertex)).collect();
    excesses.for_each(|(vertex, excess)| values[vertex as usize] -= excess);
    Duals::new(units.exponent - 1, values).with_sets(
        vertices.map(|vertex| duals.vertex_parent(vertex)).collect(),
        sets.clone().map(|set| duals.doubled_set_value(set)).collect(),
        sets.map(|set| duals.set_parent(set)).collect(),
    )
}

pub(crate) fn in_input_units(instance: &Instance, duals: &Duals) -> Duals {
    Duals::new(duals.exponent() + instance.scale, duals.point_values().to_vec()).with_sets(
        duals.point_sets().to_vec(),
        duals.set_values().to_vec(),
        duals.set_parents().to_vec(),
    )
}
