//! The diagram of borrowed points.

use crate::Cell;
use crate::graph::Graph;
use planematch_delaunay::Triangulation;
use planematch_delaunay::internal::Query;
use planematch_predicates::PointSet;

/// The order-2 Voronoi diagram of a set of sites, which keep their numbers from the [`PointSet`].
#[derive(Clone, Debug)]
pub struct Diagram<'a> {
    pub(crate) points: &'a PointSet,
    pub(crate) graph: Graph,
}

impl<'a> Diagram<'a> {
    /// Builds the diagram of `points`.
    pub fn new(points: &'a PointSet) -> Self {
        Self::from_triangulation(&Triangulation::new(points))
    }

    /// Builds the diagram of a triangulation's points, in expected linear time.
    pub fn from_triangulation(triangulation: &Triangulation<'a>) -> Self {
        Self { points: triangulation.points(), graph: Graph::new(triangulation) }
    }

    /// Every cell once, in order of its lower-numbered site. There are fewer than 3n.
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        self.graph.pairs().map(|sites| Cell::new(self.points, &self.graph, sites))
    }

    /// The cell of two sites, given in either order, if they have one. Takes O(log n) time at most.
    pub fn cell(&self, sites: [u32; 2]) -> Option<Cell<'_>> {
        self.graph.has_cell(self.points, sites).then(|| Cell::new(self.points, &self.graph, sites))
    }

    /// The site nearest to site `p`, other than `p` and `v`; `None` if there is no other.
    ///
    /// When `v` is the nearest to `p`, the answer is in a cell next to theirs. The time is the number of
    /// cells of `p` and of those next to that one, so asking once for every `p` takes O(n) in all.
    /// Panics if there is no site `p`.
    pub fn nearest_other(&self, p: u32, v: u32) -> Option<u32> {
        let Self { points, graph } = self;
        let position = |site: u32| points.scaled()[site as usize];
        let other_at = |first: u32| graph.copies.starting_at(first).find(|&site| site != p && site != v);
        let (query, home) = (Query::new(position(p)), graph.copies.first(p));
        other_at(home).or_else(|| {
            let nearest = query.nearest(graph.rings.of(home).iter().copied(), position)?;
            other_at(nearest).or_else(|| {
                query.nearest(
                    graph.rivals(points, home, nearest).chain(graph.rivals(points, nearest, home)),
                    position,
                )
            })
        })
    }
}
