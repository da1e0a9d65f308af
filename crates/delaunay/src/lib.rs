//! The Delaunay triangulation of a point set, and its minimum spanning tree.
//!
//! The [`SpanningTree`] has degree at most five. Cut at a length, or where its parts turn even, it gives a
//! [`Forest`], which lists each point's neighbours in angular order.
//!
//! Every decision is exact, and the cost is O(n log n) on any input, lines and circles included. Large
//! sets use the current rayon pool and give the same result on any number of threads. Where four points
//! are cocircular, one of the valid triangulations is chosen. Coincident points are kept.
//!
//! ```
//! use planematch_delaunay::{PointSet, SpanningTree, Triangulation};
//!
//! let points = PointSet::new([[0, 0], [4, 0], [2, 1], [2, 5]])?;
//! let triangulation = Triangulation::new(&points);
//! assert_eq!(triangulation.edges().count(), 6);
//! assert_eq!(triangulation.neighbors(2).len(), 3);
//! assert_eq!(SpanningTree::from_triangulation(&triangulation).edges(), [[0, 2], [1, 2], [2, 3]]);
//! # Ok::<(), planematch_delaunay::InputError>(())
//! ```

mod chord;
mod divide;
mod forest;
mod kruskal;
mod mesh;
mod spanning_tree;
mod triangulation;

pub use forest::Forest;
pub use planematch_predicates::{InputError, Length, Point, PointSet};
pub use planematch_spatial::SpatialOrder;
pub use spanning_tree::SpanningTree;
pub use triangulation::Triangulation;
