//! The machinery behind `optimal` and `crossing`; `docs/architecture.md` tells how it fits together.

mod bans;
mod bound;
mod boxes;
mod branch;
mod components;
mod crossings;
mod descent;
mod escapes;
mod graph;
mod long_paths;
mod radius;
mod search;
mod short;

pub(crate) use descent::Descent;
pub(crate) use graph::Graph;
pub(crate) use radius::{grow_maximum, most_pairs_within};
pub(crate) use search::Search;

type Pair = [u32; 2];
