//! Keeps the total length low, which the exact search cares nothing about.
//!
//! `first_matching` pairs nearly all points before the descent, and `shorten` tidies up after it. `far_apart`
//! helps a repair. All three search by `best_first`, along `links`, within a `tile`.
//!
//! Everything here works on rounded lengths and without blossoms, so it may fail to find a path, and proves
//! nothing. It only ever adds candidate edges, and always leaves a valid matching.

mod best_first;
mod far_apart;
mod first_matching;
mod links;
mod shorten;
mod tile;

pub(crate) use far_apart::join_far_points;
pub(crate) use first_matching::first_matching;
pub(crate) use links::{Ends, Links, Shortlist};
pub(crate) use shorten::shorten;
