//! Small tools that the crates of planematch share. They are no part of the stable interface, and may
//! change in any release.

mod box_tree;
mod disjoint_sets;
mod lists;
mod moves;
mod radix;
mod rings;
mod space;
mod sweep;
pub mod threads;
mod tiles;

pub use crate::item::ordinal;
pub use box_tree::{Bounds, BoxTree, Cell};
pub use disjoint_sets::DisjointSets;
pub use lists::{Lists, replace_lists};
pub use moves::{Moves, loosen, untangle};
pub use radix::{FEWEST_FOR_RADIX, ROUGH_BITS, sort_roughly};
pub use rings::visit_short_sides;
pub use space::{Coordinates, DISTANCE_ERROR, Globe, Piles, Plane, Space, Surface};
pub use sweep::sweep_order;
pub use tiles::by_tile;
