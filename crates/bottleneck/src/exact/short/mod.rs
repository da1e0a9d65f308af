//! Keeps the total length low: a first matching of near neighbours, straight paths between far points, and
//! a last pass over the long pairs.
//!
//! All of it is heuristic, on rounded lengths and without blossoms. It only ever adds Delaunay edges.

mod guided;
mod links;
mod paths;
mod shorten;
mod start;
mod tile;

pub(super) use guided::join_far_points;
pub(super) use links::Links;
pub(super) use shorten::shorten;
pub(super) use start::first_matching;
