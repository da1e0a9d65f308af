//! The ordinary Voronoi diagram: which cells touch, which cell holds a point, and a cell's polygon.

pub(crate) mod clip;
pub(crate) mod hierarchy;
pub(crate) mod query;
pub(crate) mod rings;
pub(crate) mod shuffle;
