//! The candidates in the plane: Delaunay edges. They never cross, and nearly always hold an optimal matching.

use super::{Plane, gabriel};
use crate::Pair;
use crate::heuristic::{LINKS, Link};
use crate::seams::{Candidates, Space};
use planematch_delaunay::Triangulation;
use planematch_spatial::internal::{Lists, sweep_order};

/// A rounded squared length that is this share of another is certainly the shorter.
const CLEARLY_SHORTER: f64 = 1.0 - 1e-9;

/// The Delaunay graph, extended to coincident points.
///
/// In a pile one copy carries the Delaunay edges, or two if the pile is even. The others are joined in
/// twos, and reach the rest of the set only through range searches.
pub(crate) struct DelaunayEdges<'a> {
    plane: &'a Plane<'a>,
    /// The neighbours, if the triangulation's own will not do.
    with_piles: Option<Lists>,
}

impl<'a> DelaunayEdges<'a> {
    pub(crate) fn new(plane: &'a Plane<'a>) -> Self {
        Self { plane, with_piles: plane.piles.any().then(|| neighbors_with_piles(plane.triangulation)) }
    }
}

impl<'a> Candidates for DelaunayEdges<'a> {
    type Space = Plane<'a>;

    #[inline(always)]
    fn space(&self) -> &Plane<'a> {
        self.plane
    }

    #[inline(always)]
    fn neighbors(&self, point: u32) -> &[u32] {
        match &self.with_piles {
            None => self.plane.triangulation.neighbors(point),
            Some(lists) => lists.of(point),
        }
    }

    fn contains(&self, pair: Pair) -> bool {
        let [a, b] = self.plane.piles.positions(pair);
        let [around_a, around_b] = [a, b].map(|end| self.plane.triangulation.neighbors(end));
        a == b || if around_a.len() < around_b.len() { around_a.contains(&b) } else { around_b.contains(&a) }
    }

    #[inline]
    fn links(&self, point: u32) -> [Link; LINKS] {
        gabriel::shortest(self.plane, point, self.neighbors(point))
    }

    #[inline(always)]
    fn spanning_edges(&self, point: u32, mut visit: impl FnMut(Pair)) {
        let (plane, ring) = (self.plane, self.plane.triangulation.neighbors(point));
        if plane.piles.position(point) != point {
            visit([point, plane.piles.position(point)]);
        }
        for (place, &to) in ring.iter().enumerate().filter(|&(_, &to)| to < point) {
            // The longest side of a triangle is in no minimum spanning tree.
            let before = ring[place.checked_sub(1).unwrap_or(ring.len() - 1)];
            let after = *ring.get(place + 1).unwrap_or(&ring[0]);
            let shorter = plane.reach([point, to]) * CLEARLY_SHORTER;
            let is_detour =
                |via: u32| (plane.reach([point, via]) < shorter) & (plane.reach([via, to]) < shorter);
            if !(is_detour(before) | is_detour(after)) {
                visit([point, to]);
            }
        }
    }

    /// The path runs inside the pair's diametral disk. Most copies in a pile have no edges to start one.
    #[inline]
    fn bridges_every_pair(&self) -> bool {
        self.with_piles.is_none()
    }

    /// Dillencourt proved that the Delaunay edges of points in general position hold a full matching.
    fn last_resort(&self) -> Vec<Pair> {
        sweep_order(self.plane.points).as_chunks().0.to_vec()
    }
}

fn neighbors_with_piles(triangulation: &Triangulation) -> Lists {
    let count = triangulation.points().len();
    // Copies pair off as they come. One left over at the end becomes the twin of the representative.
    let mut twins: Vec<Option<u32>> = vec![None; count];
    for point in 0..count as u32 {
        let first = triangulation.representative(point);
        if first != point {
            let twin = twins[first as usize].take().unwrap_or(first);
            (twins[point as usize], twins[twin as usize]) = (Some(twin), Some(point));
        }
    }
    let mut lists = Lists::default();
    for (point, &twin) in (0..).zip(&twins) {
        let first = triangulation.representative(point);
        twin.into_iter().for_each(|twin| lists.push(twin));
        if first == point || twin == Some(first) {
            for &neighbor in triangulation.neighbors(first) {
                lists.push(neighbor);
                twins[neighbor as usize].into_iter().for_each(|twin| lists.push(twin));
            }
        }
        lists.end_list();
    }
    lists
}
