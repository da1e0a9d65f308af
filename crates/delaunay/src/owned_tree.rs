//! The spanning tree that owns its points.

use crate::Forest;
use crate::spanning_tree::Edges;
use planematch_predicates::{Length, PointSet};

/// A [`SpanningTree`](crate::SpanningTree) that owns its points, and so can be stored or returned. Each
/// method does what it does there.
///
/// ```
/// use planematch_delaunay::{InputError, OwnedSpanningTree, PointSet};
///
/// fn network() -> Result<OwnedSpanningTree, InputError> {
///     Ok(OwnedSpanningTree::new(PointSet::new([[0, 0], [1, 0], [9, 0]])?))
/// }
/// assert_eq!(network()?.edges(), [[0, 1], [1, 2]]);
/// # Ok::<(), InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct OwnedSpanningTree {
    points: PointSet,
    edges: Edges,
}

impl OwnedSpanningTree {
    /// The tree of `points`, in O(n log n) time.
    pub fn new(points: PointSet) -> Self {
        Self { edges: Edges::new(&points), points }
    }

    /// The points that the tree spans.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// The edges, shortest first, each with the lower number first.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges.all
    }

    /// The edges that Kruskal's algorithm takes until at most one tree has an odd number of points.
    pub fn even_edges(&self) -> &[[u32; 2]] {
        self.edges.even()
    }

    /// The edges no longer than `length`.
    pub fn edges_up_to(&self, length: Length) -> &[[u32; 2]] {
        self.edges.up_to(&self.points, length)
    }

    /// The whole tree, with the neighbours of each point.
    pub fn forest(&self) -> Forest<'_> {
        Forest::new(&self.points, self.edges())
    }

    /// The forest of the edges no longer than `distance`: the single-linkage clusters.
    pub fn forest_within(&self, distance: f64) -> Forest<'_> {
        Forest::new(&self.points, self.edges_up_to(Length::new(distance)))
    }

    /// The forest of the [`even_edges`](Self::even_edges).
    pub fn even_forest(&self) -> Forest<'_> {
        Forest::new(&self.points, self.even_edges())
    }

    /// The forest of the first `count` edges, or of all if there are fewer.
    pub fn forest_of_shortest(&self, count: usize) -> Forest<'_> {
        Forest::new(&self.points, self.edges.shortest(count))
    }
}
