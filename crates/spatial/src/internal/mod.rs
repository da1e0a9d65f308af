//! Small tools that the crates of planematch share. They are no part of the stable interface, and may
//! change in any release.

mod disjoint_sets;
mod lists;

pub use disjoint_sets::DisjointSets;
pub use lists::Lists;
