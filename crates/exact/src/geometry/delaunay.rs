//! The candidates on a surface: Delaunay edges. They never cross, and nearly always hold an optimal matching.

use super::copies::neighbors_with_piles;
use super::gabriel::{self, Chart};
use crate::Pair;
use crate::heuristic::Ends;
use crate::seams::{Candidates, Space};
use planematch_spatial::internal::{Lists, visit_short_sides};

/// The Delaunay graph, extended to coincident points.
pub(crate) struct DelaunayEdges<'a, S> {
    space: &'a S,
    /// The neighbours of the first point of each pile, in their order around it.
    rings: &'a Lists,
    /// The neighbours, if the rings will not do.
    with_piles: Option<Lists>,
}

impl<'a, S: Space> DelaunayEdges<'a, S> {
    pub(crate) fn new(space: &'a S, rings: &'a Lists) -> Self {
        Self {
            space,
            rings,
            with_piles: space.piles().any().then(|| neighbors_with_piles(rings, space.piles())),
        }
    }
}

impl<S: Chart> Candidates for DelaunayEdges<'_, S> {
    type Space = S;

    #[inline(always)]
    fn space(&self) -> &S {
        self.space
    }

    #[inline(always)]
    fn neighbors(&self, point: u32) -> &[u32] {
        match &self.with_piles {
            None => self.rings.of(point),
            Some(lists) => lists.of(point),
        }
    }

    fn contains(&self, pair: Pair) -> bool {
        let [a, b] = self.space.piles().positions(pair);
        let [around_a, around_b] = [a, b].map(|end| self.rings.of(end));
        a == b || if around_a.len() < around_b.len() { around_a.contains(&b) } else { around_b.contains(&a) }
    }

    #[inline]
    fn links(&self, point: u32) -> Ends {
        gabriel::shortest(self.space, point, self.neighbors(point))
    }

    #[inline(always)]
    fn spanning_edges(&self, point: u32, mut visit: impl FnMut(Pair)) {
        let (space, ring) = (self.space, self.rings.of(point));
        if space.piles().position(point) != point {
            visit([point, space.piles().position(point)]);
        }
        visit_short_sides(point, ring, |pair| space.reach(pair), |to| to < point, |to| visit([point, to]));
    }

    /// The path runs inside the pair's diametral disk. Most copies in a pile have no edges to start one.
    #[inline]
    fn bridges_every_pair(&self) -> bool {
        self.with_piles.is_none()
    }

    /// Dillencourt proved that the Delaunay edges of points in general position hold a full matching.
    fn last_resort(&self) -> Vec<Pair> {
        self.space.sweep_order().as_chunks().0.to_vec()
    }
}
