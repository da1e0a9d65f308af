//! The Euclidean minimum spanning tree.

use crate::kruskal::Kruskal;
use crate::{Forest, Triangulation};
use planematch_predicates::{Length, PointSet};
use planematch_spatial::SpatialOrder;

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
    edges: Vec<[u32; 2]>,
    even_count: usize,
}

impl<'a> SpanningTree<'a> {
    /// The tree of `points`, in O(n log n) time.
    pub fn new(points: &'a PointSet) -> Self {
        let order = SpatialOrder::new(points);
        let SpanningTree { mut edges, even_count, .. } =
            SpanningTree::from_triangulation(&Triangulation::of_sorted(&order));
        let ids = order.ids();
        for edge in &mut edges {
            *edge = ascending(edge.map(|point| ids[point as usize]));
        }
        Self { points, edges, even_count }
    }

    /// The tree of the points of `triangulation`, in its numbering.
    pub fn from_triangulation(triangulation: &Triangulation<'a>) -> Self {
        let points = triangulation.points();
        let mut kruskal = Kruskal::new(points);
        let last_copies = triangulation.has_duplicates().then(|| chain_copies(triangulation, &mut kruskal));
        let chain_edges = kruskal.edge_count();
        let (mut edges, even_count) = kruskal.finish(triangulation);
        if let Some(last_copies) = last_copies {
            share_among_copies(&mut edges[chain_edges..], &last_copies);
        }
        Self { points, edges, even_count }
    }

    /// The points that the tree spans.
    pub fn points(&self) -> &'a PointSet {
        self.points
    }

    /// The edges, shortest first, each with the lower number first.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// The edges that Kruskal's algorithm takes until at most one tree has an odd number of points.
    ///
    /// They are the first of [`edges`](Self::edges). Every matching that leaves at most one point out has
    /// a pair at least as long as the last of them.
    pub fn even_edges(&self) -> &[[u32; 2]] {
        &self.edges[..self.even_count]
    }

    /// The edges no longer than `length`, which is in the scaled units of [`PointSet::segment`].
    pub fn edges_up_to(&self, length: Length) -> &[[u32; 2]] {
        &self.edges[..self.edges.partition_point(|&edge| Length::of(self.points.segment(edge)) <= length)]
    }

    /// The whole tree, with the neighbours of each point. Like every forest, it takes linear time.
    pub fn forest(&self) -> Forest<'_> {
        self.forest_of_shortest(self.edges.len())
    }

    /// The forest of the edges no longer than `distance`; a negative or NaN distance counts as zero.
    ///
    /// Its trees are the components of the graph of all pairs that close: the single-linkage clusters.
    pub fn forest_within(&self, distance: f64) -> Forest<'_> {
        self.forest_of_shortest(self.edges_up_to(self.points.scaled_length(distance)).len())
    }

    /// The forest of the [`even_edges`](Self::even_edges).
    pub fn even_forest(&self) -> Forest<'_> {
        self.forest_of_shortest(self.even_count)
    }

    /// The forest of the first `count` edges, or of all if there are fewer.
    pub fn forest_of_shortest(&self, count: usize) -> Forest<'_> {
        Forest::new(self.points, &self.edges[..count.min(self.edges.len())])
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
