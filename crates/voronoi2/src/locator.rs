//! The two locators: one that borrows a diagram, and one that owns it.

use crate::graph::Graph;
use crate::index::Index;
use crate::{Cell, Diagram};
use planematch_delaunay::Triangulation;
use planematch_delaunay::internal::Query;
use planematch_predicates::{PointSet, ToPoint};

/// An index over a [`Diagram`] that finds the two nearest sites of any point. Threads can share one.
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    diagram: &'a Diagram<'a>,
    index: Index,
}

impl<'a> Locator<'a> {
    /// Builds the index, in O(n log n) time and O(n) space.
    pub fn new(diagram: &'a Diagram<'a>) -> Self {
        Self { diagram, index: Index::new(diagram.points, &diagram.graph) }
    }

    /// The nearest site to `point`, then the second nearest, with ties as the [crate] states.
    ///
    /// `None` if there are fewer than two sites, or if a coordinate is NaN or infinite.
    pub fn two_nearest(&self, point: impl ToPoint) -> Option<[u32; 2]> {
        self.index.two_nearest(self.diagram.points, &self.diagram.graph, &Query::of_finite(point.to_point())?)
    }

    /// The cell of the sites that [`two_nearest`](Self::two_nearest) gives.
    pub fn cell_at(&self, point: impl ToPoint) -> Option<Cell<'a>> {
        self.two_nearest(point).map(|sites| Cell::new(self.diagram.points, &self.diagram.graph, sites))
    }
}

/// A [`Locator`] that owns its sites and their diagram, and so can be stored or returned.
///
/// ```
/// use planematch_voronoi2::{InputError, OwnedLocator, PointSet};
///
/// fn stations() -> Result<OwnedLocator, InputError> {
///     Ok(OwnedLocator::new(PointSet::new([[0, 0], [4, 0], [9, 0]])?))
/// }
/// assert_eq!(stations()?.two_nearest([6.0, 1.0]), Some([1, 2]));
/// # Ok::<(), InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct OwnedLocator {
    points: PointSet,
    graph: Graph,
    index: Index,
}

impl OwnedLocator {
    /// Builds the diagram of `points` and its index, in O(n log n) time and O(n) space.
    pub fn new(points: PointSet) -> Self {
        let graph = Graph::new(&Triangulation::new(&points));
        Self { index: Index::new(&points, &graph), points, graph }
    }

    /// The sites.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// As [`Locator::two_nearest`].
    pub fn two_nearest(&self, point: impl ToPoint) -> Option<[u32; 2]> {
        self.index.two_nearest(&self.points, &self.graph, &Query::of_finite(point.to_point())?)
    }

    /// As [`Locator::cell_at`].
    pub fn cell_at(&self, point: impl ToPoint) -> Option<Cell<'_>> {
        self.two_nearest(point).map(|sites| Cell::new(&self.points, &self.graph, sites))
    }

    /// As [`Diagram::cells`].
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        self.graph.pairs().map(|sites| Cell::new(&self.points, &self.graph, sites))
    }

    /// As [`Diagram::cell`].
    pub fn cell(&self, sites: [u32; 2]) -> Option<Cell<'_>> {
        self.graph.has_cell(&self.points, sites).then(|| Cell::new(&self.points, &self.graph, sites))
    }
}
