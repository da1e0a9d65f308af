#![doc = include_str!("../README.md")]

mod duals;
mod error;
mod forest;
mod graph;
mod matcher;
mod matching;
mod nest;
mod queue;
mod ranges;
mod start;
mod state;

pub use duals::Duals;
pub use error::{Barrier, Error};
pub use matcher::Matcher;
pub use matching::Matching;

/// No vertex, blossom or set.
const NONE: u32 = u32::MAX;
