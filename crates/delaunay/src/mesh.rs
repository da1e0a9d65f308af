//! A plane graph that can be changed: half-edges in rings around their origins.

use planematch_predicates::Point;
use planematch_spatial::internal::threads;
use std::hint::select_unpredictable;

/// A half-edge's target, and the next half-edges counter-clockwise and clockwise around its origin.
/// Half-edges `e` and `e ^ 1` are twins.
pub(crate) type HalfEdge = [u32; 3];
pub(crate) const TARGET: usize = 0;
pub(crate) const CCW: usize = 1;
pub(crate) const CW: usize = 2;

/// A plane graph has fewer than three edges per vertex.
pub(crate) const HALF_EDGES_PER_VERTEX: usize = 6;

/// Names no half-edge. Its slot is a ring of its own.
pub(crate) const NO_EDGE: u32 = 0;

/// So many first members of a ring are listed without a branch. More would serve few rings, and slow all.
pub(crate) const STRIDE: usize = 8;
/// So many rings are followed side by side, so that their cache misses overlap.
pub(crate) const LANES: usize = 16;

/// Slots are added so many at a time. More at once would leave the cache before their use.
const GROWTH: usize = 1024;

pub(crate) struct Mesh<'a> {
    pub(crate) points: &'a [Point],
    /// Whether all coordinates are known to be whole numbers.
    pub(crate) is_whole: bool,
    half_edges: Vec<HalfEdge>,
    /// One half-edge out of each vertex. At a corner of the hull, it follows the hull counter-clockwise.
    firsts: Vec<u32>,
    /// The first of a chain of unused pairs of slots. Each says how many slots to skip to the next, so
    /// new slots, which are zeros, carry the chain on.
    unused: u32,
}

impl<'a> Mesh<'a> {
    /// A graph without edges, of which few vertices will get any. `firsts` has `NO_EDGE` for each.
    pub(crate) fn sparse(points: &'a [Point], firsts: Vec<u32>) -> Self {
        Self { points, is_whole: false, half_edges: vec![[0; 3]; 2], firsts, unused: NO_EDGE + 2 }
    }

    /// The same, to be triangulated whole.
    pub(crate) fn dense(points: &'a [Point]) -> Self {
        let mut mesh = Self::sparse(points, threads::filled(points.len(), NO_EDGE));
        mesh.half_edges.reserve_exact(points.len() * HALF_EDGES_PER_VERTEX);
        mesh.is_whole = points.as_flattened().iter().all(|&x| x as i64 as f64 == x);
        mesh
    }

    #[inline(always)]
    pub(crate) fn at(&self, vertex: u32) -> Point {
        self.points[vertex as usize]
    }

    #[inline(always)]
    pub(crate) fn half_edge(&mut self, edge: u32) -> &mut HalfEdge {
        &mut self.half_edges[edge as usize]
    }

    #[inline(always)]
    pub(crate) fn first(&mut self, vertex: u32) -> &mut u32 {
        &mut self.firsts[vertex as usize]
    }

    /// A half-edge and its twin, in no ring yet.
    #[inline(always)]
    pub(crate) fn allocate(&mut self) -> u32 {
        let edge = self.unused;
        if edge as usize >= self.half_edges.len() {
            self.grow();
        }
        self.unused = (edge + 2).wrapping_add(self.half_edge(edge)[TARGET]);
        edge
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        let most = self.points.len() * HALF_EDGES_PER_VERTEX;
        self.half_edges.resize(most.min(self.half_edges.len() + GROWTH), [0; 3]);
    }

    /// Adds the half-edge `from` → `to` and its twin. Each goes counter-clockwise after the half-edge
    /// given for its end, or starts that end's ring.
    #[inline(always)]
    pub(crate) fn connect(&mut self, from: (u32, Option<u32>), to: (u32, Option<u32>)) -> u32 {
        let edge = self.allocate();
        self.attach(edge, from, to.0);
        self.attach(edge ^ 1, to, from.0);
        edge
    }

    /// Half of [`connect`](Self::connect).
    #[inline(always)]
    pub(crate) fn attach(&mut self, edge: u32, (origin, after): (u32, Option<u32>), target: u32) {
        if let Some(after) = after {
            let before = std::mem::replace(&mut self.half_edge(after)[CCW], edge);
            self.half_edge(before)[CW] = edge;
            *self.half_edge(edge) = [target, before, after];
        } else {
            *self.half_edge(edge) = [target, edge, edge];
            *self.first(origin) = edge;
        }
    }

    /// Deletes `edge`, which leaves `origin`, and its twin.
    #[inline(always)]
    pub(crate) fn delete(&mut self, edge: u32, origin: u32) {
        let target = self.detach(edge, origin);
        self.detach(edge ^ 1, target);
        let slot = edge & !1;
        self.half_edge(slot)[TARGET] = std::mem::replace(&mut self.unused, slot).wrapping_sub(slot + 2);
    }

    #[inline(always)]
    fn detach(&mut self, edge: u32, origin: u32) -> u32 {
        let [target, ccw, cw] = *self.half_edge(edge);
        self.half_edge(ccw)[CW] = cw;
        self.half_edge(cw)[CCW] = ccw;
        let first = self.first(origin);
        *first = select_unpredictable(*first == edge, ccw, *first);
        target
    }

    /// The targets around `vertex`, counter-clockwise.
    pub(crate) fn ring(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let first = self.firsts[vertex as usize];
        let next = move |&edge: &u32| Some(self.half_edges[edge as usize][CCW]).filter(|&next| next != first);
        let edges = std::iter::successors((first != NO_EDGE).then_some(first), next);
        edges.map(|edge| self.half_edges[edge as usize][TARGET])
    }

    /// The first targets around each of the vertices from `start` on, going round again where a ring is short,
    /// and its degree unless that is above `STRIDE`.
    #[inline(always)]
    pub(crate) fn ring_starts(&self, start: usize) -> ([[u32; STRIDE]; LANES], [Option<usize>; LANES]) {
        let firsts: [u32; LANES] =
            std::array::from_fn(|lane| *self.firsts.get(start + lane).unwrap_or(&NO_EDGE));
        let (mut edges, mut targets, mut returns) = (firsts, [[0; STRIDE]; LANES], [0u8; LANES]);
        for step in 0..STRIDE {
            for (edge, targets) in edges.iter_mut().zip(&mut targets) {
                [targets[step], *edge, _] = self.half_edges[*edge as usize];
            }
            (0..LANES).for_each(|lane| returns[lane] |= u8::from(edges[lane] == firsts[lane]) << step);
        }
        let degree =
            |lane: usize| returns[lane].trailing_zeros() as usize + usize::from(firsts[lane] != NO_EDGE);
        (targets, std::array::from_fn(|lane| (returns[lane] != 0).then_some(degree(lane))))
    }
}
