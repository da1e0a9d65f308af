//! The order-2 Voronoi diagram, which divides the plane by which two sites are nearest.
//!
//! A [`Diagram`] has one [`Cell`] for each pair of sites that is the nearest two over some area. A cell
//! knows the cells it shares an edge with, and its polygon inside a box. A [`Locator`] finds the two
//! nearest sites of any point, and an [`OwnedLocator`] does so without borrowing. Every decision is exact;
//! only the corners of polygons are rounded.
//!
//! **Cost.** For n sites the diagram takes O(n log n) time, or expected O(n) given the Delaunay
//! triangulation, and O(n) space. A query visits an expected O(log n) sites, on any input. At a site
//! with many neighbours it takes a binary search, so a circle and its centre are no slow case.
//! With the default feature `threads`, large diagrams are built on the current rayon pool. The result is
//! the same on any number of threads, and without them.
//!
//! **Ties.** Of two equally distant sites, the nearer is the one with the smaller x, then the smaller y,
//! then the lower number. Coincident points are separate sites, so the two lowest-numbered points at
//! one position share a cell.
//!
//! This layer of planematch stands on the Delaunay triangulation and knows nothing of matchings.
//!
//! ```
//! use planematch_voronoi2::{Diagram, Locator, PointSet};
//!
//! let sites = PointSet::new([[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]])?;
//! let diagram = Diagram::new(&sites);
//! // Opposite corners of a square are the nearest two at its centre only, so they have no cell.
//! assert_eq!(diagram.cells().count(), 4);
//! assert!(diagram.cell([0, 2]).is_none());
//!
//! let locator = Locator::new(&diagram);
//! assert_eq!(locator.two_nearest([1.5, 0.25]), Some([1, 0]));
//! let cell = locator.cell_at([1.5, 0.25]).unwrap();
//! assert_eq!(cell.neighbors().count(), 2);
//! assert!(cell.polygon([0.0, 0.0], [2.0, 2.0]).contains(&[1.0, 1.0]));
//! # Ok::<(), planematch_voronoi2::InputError>(())
//! ```

mod cell;
mod diagram;
mod graph;
mod hole;
mod index;
mod locator;

pub use cell::Cell;
pub use diagram::Diagram;
pub use locator::{Locator, OwnedLocator};
pub use planematch_delaunay::Triangulation;
pub use planematch_predicates::{InputError, Point, PointSet, ToPoint};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
