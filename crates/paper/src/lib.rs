//! The approximations of Abu-Affash, Biniaz, Carmi, Maheshwari and Smid, *Approximating the Bottleneck Plane
//! Perfect Matching of a Point Set*, one module each.
//!
//! Each takes the triangulation of points in spatial order. Those that start from a matching that may cross
//! are handed it, so nothing here knows the exact solver.
//!
//! This crate serves `planematch-bottleneck`, and its interface may change in any release. Use `planematch`.

mod disk_third;
mod disk_tree;
mod even_forest;
mod fifth;
mod fifth_via_crossing;
mod grid;
mod integer;
mod piles;
mod sweep;
mod two_fifths;
mod untangle;

#[doc(hidden)]
pub use {
    disk_third::run as disk_third, disk_tree::run as disk_tree, fifth::run as fifth,
    fifth_via_crossing::run as fifth_via_crossing, grid::run as grid, sweep::run as sweep,
    two_fifths::run as two_fifths, untangle::uncrossed,
};

use planematch_model::internal::Outcome;
