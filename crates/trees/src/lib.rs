//! Plane matchings drawn from a Euclidean minimum spanning forest, each in linear time.
//!
//! These are the tree matchers of Abu-Affash, Biniaz, Carmi, Maheshwari and Smid, *Approximating the
//! Bottleneck Plane Perfect Matching of a Point Set*. For a tree of n points:
//!
//! | Function | Section | Pairs | Longest pair |
//! |---|---|---|---|
//! | [`plane_matching`] | 3.2 | at least (n − 1)/5 | an edge of the tree |
//! | [`two_step_matching`] | 4.1 | at least n/5 for even n | an edge of the tree, or one short chord |
//! | [`two_fifths_matching`] | 4.2 | at least 2n/5 for even n | √2 + √3 times the forest's longest edge |
//!
//! No pair crosses another or passes through a point. Every decision is exact, and where the paper leaves
//! a choice, the same forest always gets the same one. Pairs come in no particular order.
//!
//! This layer of planematch takes its [`Forest`](planematch_delaunay::Forest) from `planematch-delaunay`, and
//! leaves the choice of forest to the caller.
//!
//! ```
//! use planematch_delaunay::{PointSet, SpanningTree};
//! use planematch_trees::{plane_matching, two_fifths_matching, two_step_matching};
//!
//! // A centre with five points around it: any two edges of the tree share the centre.
//! let points = PointSet::new([[0, 0], [10, 0], [3, 9], [-8, 6], [-8, -6], [3, -9]])?;
//! let tree = SpanningTree::new(&points);
//! let forest = tree.even_forest();
//! assert_eq!(plane_matching(&forest).len(), 1);
//! assert_eq!(two_step_matching(&forest, &[]).len(), 2);
//! assert_eq!(two_fifths_matching(&forest)?.len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod plane_matching;
mod two_fifths;
mod two_step;

pub use plane_matching::plane_matching;
pub use two_fifths::{CoincidentPoints, two_fifths_matching};
pub use two_step::two_step_matching;

#[cfg(test)]
#[path = "../tests/support/mod.rs"]
mod support;
