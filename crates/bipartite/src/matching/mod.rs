//! Maximum matching, with a Hall set as its proof.
//!
//! The matcher never lists edges. It asks a [`Graph`] two questions, which a search tree can answer as well as
//! an edge list can.

mod listed;
mod push_relabel;

pub use listed::{MaximumMatching, maximum_matching};
pub use push_relabel::{Aim, Growth, HallSet, Matching};

/// The height of a column from which no alternating path leads to a free one.
pub const OUT_OF_REACH: u32 = u32::MAX;

/// A bipartite graph, which keeps a pool of rows and a height for each column.
pub trait Graph {
    /// Puts every row into the pool.
    fn fill_pool(&mut self);
    /// Takes the neighbours of `column` out of the pool, and visits them.
    fn take_rows(&mut self, column: u32, visit: impl FnMut(u32));

    /// Gives every column its height.
    fn set_heights(&mut self, heights: &[u32]);
    /// Gives one column a greater height.
    fn raise(&mut self, column: u32, height: u32);
    /// A lowest neighbour of `row` and its height, unless all are [`OUT_OF_REACH`]. None is below `floor`.
    fn lowest_column(&self, row: u32, floor: u32) -> Option<(u32, u32)>;
}
