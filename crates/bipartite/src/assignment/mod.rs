//! The assignment of least cost, with duals as its proof.
//!
//! The solver never lists edges. It asks a [`Market`] for a row's cheapest columns, which a search tree can answer
//! as well as an edge list can.

mod auction;
mod listed;
mod shortlist;

pub use auction::{Auction, Halt, Precision};
pub use listed::{Assignment, AssignmentError, least_assignment};
pub use shortlist::Shortlist;

/// No cost or price is above this.
pub const HIGHEST: i64 = 1 << 59;
/// The value of a column that does not exist.
const NONE: i64 = 1 << 62;

/// The edges of a bipartite graph in which all rows can be matched. Costs lie from 0 to [`HIGHEST`].
pub trait Market {
    /// Offers every neighbour of `row`, but those under a bound that the list does not [want](Shortlist::wants).
    /// Prices never fall from one call to the next.
    fn search(&mut self, row: u32, prices: &[i64], list: &mut Shortlist);
}
