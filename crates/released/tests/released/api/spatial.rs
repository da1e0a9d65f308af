//! `planematch-spatial`

use std::fmt::Debug;
use std::ops::Range;

use planematch_predicates::PointSet;
use planematch_spatial::SpatialOrder;

use super::AutoTraits;

const _: fn(&Range<usize>) -> [Range<usize>; 2] = planematch_spatial::halves;
const _: fn(usize) -> bool = planematch_spatial::is_large;

fn join<A: Send, B: Send>(
    points: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    planematch_spatial::join(points, a, b)
}

fn spatial_order() {
    implements!(SpatialOrder: Clone, Debug, AutoTraits);
    let _: fn(&PointSet) -> SpatialOrder = SpatialOrder::new;
    let _: fn(&SpatialOrder) -> &PointSet = SpatialOrder::points;
    let _: fn(&SpatialOrder) -> &[u32] = SpatialOrder::ids;
    let _: fn(&SpatialOrder) -> bool = SpatialOrder::has_duplicates;
    let _: fn(&SpatialOrder, usize) -> usize = SpatialOrder::split_axis;
}
