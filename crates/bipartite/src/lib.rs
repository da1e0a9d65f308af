#![doc = include_str!("../README.md")]

mod matching;

pub use matching::{MaximumMatching, maximum_matching};

/// The matcher for graphs whose edges are never listed. It is no part of the stable interface.
#[doc(hidden)]
pub mod implicit {
    pub use crate::matching::{Aim, Graph, Growth, HallSet, Matching, OUT_OF_REACH};
}
