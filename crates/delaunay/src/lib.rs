//! The Delaunay triangulation of a point set, and what follows from it.
//!
//! [`Delaunay`] owns its points. It gives the triangles and their neighbours, the hull, the nearest point
//! and the triangle at any position, Voronoi cells, and the Gabriel and relative neighbourhood graphs.
//! [`Triangulation`] borrows its points and is only the graph, in less memory.
//!
//! The [`SpanningTree`] has degree at most five. Cut at a length, or where its parts turn even, it gives a
//! [`Forest`], which lists each point's neighbours in angular order.
//!
//! Every decision is exact, and the cost is O(n log n) on any input, lines and circles included. With the
//! default feature `threads`, large sets use the current rayon pool. The result is the same on any number
//! of threads, and without them. Where four points are cocircular, one of the valid triangulations is
//! chosen. Coincident points are kept.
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

mod around;
mod chord;
mod copies;
mod divide;
mod forest;
mod kruskal;
mod lanes;
mod merge;
mod mesh;
mod owned_tree;
mod seams;
mod spanning_tree;
mod stars;
mod triangles;
mod triangulation;
mod voronoi;

pub use forest::Forest;
pub use owned_tree::OwnedSpanningTree;
pub use planematch_predicates::{InputError, Length, Point, PointSet, ToPoint};
pub use planematch_spatial::SpatialOrder;
pub use spanning_tree::SpanningTree;
pub use triangles::Delaunay;
pub use triangulation::Triangulation;

/// What the order-2 diagram builds on. It is no part of the stable interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::around::SHORT_RING;
    pub use crate::copies::Copies;
    pub use crate::voronoi::clip::{HalfPlane, clip_box};
    pub use crate::voronoi::hierarchy::{Hierarchy, THINNING};
    pub use crate::voronoi::query::Query;
    pub use crate::voronoi::rings::Rings;
    pub use crate::voronoi::shuffle::shuffle;
}

/// Stands for no point.
const NONE: u32 = u32::MAX;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
