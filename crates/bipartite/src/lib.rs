#![doc = include_str!("../README.md")]

mod assignment;
mod matching;

pub use assignment::{Assignment, AssignmentError, least_assignment};
pub use matching::{MaximumMatching, maximum_matching};

/// The solvers for graphs whose edges are never listed. They are no part of the stable interface.
#[doc(hidden)]
pub mod implicit {
    pub use crate::assignment::{Auction, HIGHEST, Halt, Market, Precision, Shortlist};
    pub use crate::matching::{Aim, Graph, Growth, HallSet, Matching, OUT_OF_REACH};
}
