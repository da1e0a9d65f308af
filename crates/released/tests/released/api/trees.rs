//! `planematch-trees`

use std::error::Error;
use std::fmt::{Debug, Display};

use planematch_delaunay::Forest;
use planematch_trees::CoincidentPoints;

use super::AutoTraits;

const _: fn(&Forest<'_>) -> Vec<[u32; 2]> = planematch_trees::plane_matching;
const _: fn(&Forest<'_>) -> Result<Vec<[u32; 2]>, CoincidentPoints> = planematch_trees::two_fifths_matching;
const _: fn(&Forest<'_>, &[[u32; 2]]) -> Vec<[u32; 2]> = planematch_trees::two_step_matching;

fn coincident_points() {
    implements!(CoincidentPoints: Clone, Copy, Debug, PartialEq, Eq, Display, Error, AutoTraits);
    let _: fn(&CoincidentPoints) -> [u32; 2] = CoincidentPoints::pair;
}
