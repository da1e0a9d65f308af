//! The Euclidean minimum spanning tree.

use crate::kruskal::Kruskal;
use crate::{Forest, Triangulation};
use planematch_predicates::{Length, PointSet};
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::threads;

/// A Euclidean minimum spanning tree in which no point has more than five neighbours.
///
/// Lengths are compared exactly. Where several trees are equally short, the same input always gives the
/// same one. Coincident points are chained by edges of length 0, and none of them has more than four
/// neighbours. No edge crosses another or passes through a point.
///
/// ```
/// use planematch_delaunay::{PointSet, SpanningTree};
///
/// let points = PointSet::new([[0, 0], [1, 0], [9, 0], [9, 2]])?;
/// let tree = SpanningTree::new(&points);
/// assert_eq!(tree.edges(), [[0, 1], [2, 3], [1, 2]]);
/// assert_eq!(tree.forest_within(1.0).trees().len(), 3);
/// assert_eq!(tree.even_forest().edges(), [[0, 1], [2, 3]]);
/// # Ok::<(), planematch_delaunay::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SpanningTree<'a> {
    points: &'a PointSet,
    edges: Edges,
}

impl<'a> SpanningTree<'a> {
    /// The tree of `points`, in O(n log n) time.
    pub fn new(points: &'a PointSet) -> Self {
        Self { points, edges: Edges::new(points) }
    }

    /// The tree of the points of `triangulation`, in its numbering.
    pub fn from_triangulation(triangulation: &Triangulation<'a>) -> Self {
        Self { points: triangulation.points(), edges: Edges::from_triangulation(triangulation) }
    }

    /// The points that the tree spans.
    pub fn points(&self) -> &'a PointSet {
        self.points
    }

    /// The edges, shortest first, each with the lower number first.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges.all
    }

    /// The same edges, owned.
    pub fn into_edges(self) -> Vec<[u32; 2]> {
        self.edges.all
    }

    /// The edges that Kruskal's algorithm takes until at most one tree has an odd number of points.
    ///
    /// They are the first of [`edges`](Self::edges). Every matching that leaves at most one point out has
    /// a pair at least as long as the last of them.
    pub fn even_edges(&self) -> &[[u32; 2]] {
        self.edges.even()
    }

    /// The edges no longer than `length`, which is in the input's units, as from [`Length::new`] or
    /// [`PointSet::length`]. One that [`PointSet::scaled_length`] made is understood too.
    pub fn edges_up_to(&self, length: Length) -> &[[u32; 2]] {
        self.edges.up_to(self.points, length)
    }

    /// The edges no longer than `length`, which is in the units of [`PointSet::scaled`].
    pub fn edges_up_to_scaled(&self, length: Length) -> &[[u32; 2]] {
        let is_short = |&edge: &[u32; 2]| Length::of(self.points.scaled_segment(edge)) <= length;
        self.edges.shortest(self.edges().partition_point(is_short))
    }

    /// The whole tree, with the neighbours of each point. Like every forest, it takes linear time.
    pub fn forest(&self) -> Forest<'_> {
        Forest::new(self.points, self.edges())
    }

    /// The forest of the edges no longer than `distance`; a negative or NaN distance counts as zero.
    ///
    /// Its trees are the components of the graph of all pairs that close: the single-linkage clusters.
    pub fn forest_within(&self, distance: f64) -> Forest<'_> {
        Forest::new(self.points, self.edges_up_to(Length::new(distance)))
    }

    /// The forest of the [`even_edges`](Self::even_edges).
    pub fn even_forest(&self) -> Forest<'_> {
        Forest::new(self.points, self.even_edges())
    }

    /// The forest of the first `count` edges, or of all if there are fewer.
    pub fn forest_of_shortest(&self, count: usize) -> Forest<'_> {
        Forest::new(self.points, self.edges.shortest(count))
    }
}

/// A tree apart from its points.
#[derive(Clone, Debug)]
pub(crate) struct Edges {
    pub(crate) all: Vec<[u32; 2]>,
    even_count: usize,
}

impl Edges {
    pub(crate) fn new(points: &PointSet) -> Self {
        let order = SpatialOrder::new(points);
        let mut edges = Self::from_triangulation(&Triangulation::of_sorted(&order));
        threads::update(&mut edges.all, |edge| ascending(edge.map(|point| order.ids()[point as usize])));
        edges
    }

    fn from_triangulation(triangulation: &Triangulation) -> Self {
        let mut kruskal = Kruskal::new(triangulation.points());
        let last_copies = triangulation.has_duplicates().then(|| chain_copies(triangulation, &mut kruskal));
        let chain_edges = kruskal.edge_count();
        let (mut all, even_count) = kruskal.finish(triangulation);
        if let Some(last_copies) = last_copies {
            share_among_copies(&mut all[chain_edges..], &last_copies);
        }
        Self { all, even_count }
    }

    pub(crate) fn shortest(&self, count: usize) -> &[[u32; 2]] {
        &self.all[..count.min(self.all.len())]
    }

    pub(crate) fn even(&self) -> &[[u32; 2]] {
        self.shortest(self.even_count)
    }

    pub(crate) fn up_to(&self, points: &PointSet, length: Length) -> &[[u32; 2]] {
        self.shortest(self.all.partition_point(|&edge| points.is_within(edge, length)))
    }
}

fn ascending([a, b]: [u32; 2]) -> [u32; 2] {
    [a.min(b), a.max(b)]
}

/// Joins the points at each position into a path. Returns the far end of each representative's path.
fn chain_copies(triangulation: &Triangulation, kruskal: &mut Kruskal) -> Vec<u32> {
    let count = triangulation.points().len() as u32;
    let mut last_copies: Vec<u32> = (0..count).collect();
    for point in 0..count {
        let last = &mut last_copies[triangulation.representative(point) as usize];
        if *last != point {
            kruskal.offer([*last, point]);
            *last = point;
        }
    }
    last_copies
}

/// A position has at most five edges, since coordinates that are rational never make an angle of exactly
/// 60 degrees. Leaving three at one end of its path and two at the other keeps every degree below five.
fn share_among_copies(edges: &mut [[u32; 2]], last_copies: &[u32]) {
    let mut degrees = vec![0u8; last_copies.len()];
    for edge in edges {
        *edge = ascending(edge.map(|point| {
            degrees[point as usize] += 1;
            if degrees[point as usize] > 3 { last_copies[point as usize] } else { point }
        }));
    }
}
