//! Half-edges in rings around their origins, for one range of points.

use std::ops::Range;

/// A half-edge's target, and the next half-edges counter-clockwise and clockwise around its origin.
/// Half-edges `e` and `e ^ 1` are twins. Plain arrays let the allocator hand out zeroed pages.
pub(crate) type HalfEdge = [u32; 3];
pub(crate) const TARGET: usize = 0;
pub(crate) const CCW: usize = 1;
pub(crate) const CW: usize = 2;

/// One half-edge out of a vertex, and its degree. At a corner of the hull, that half-edge follows the
/// hull counter-clockwise.
pub(crate) type Vertex = [u32; 2];
pub(crate) const FIRST: usize = 0;
pub(crate) const DEGREE: usize = 1;

/// A plane graph has fewer than three edges per vertex, so a range never needs another's slots.
pub(crate) const HALF_EDGES_PER_VERTEX: usize = 6;

/// The part of the mesh that belongs to the vertices from `start` on. All numbers are global.
pub(crate) struct Mesh<'a> {
    half_edges: &'a mut [HalfEdge],
    vertices: &'a mut [Vertex],
    start: u32,
    first_slot: u32,
    /// Slots of deleted edges.
    free: Vec<u32>,
    /// Slots never used.
    fresh: Range<u32>,
}

impl<'a> Mesh<'a> {
    /// A part without edges.
    pub(crate) fn new(half_edges: &'a mut [HalfEdge], vertices: &'a mut [Vertex], start: usize) -> Self {
        let first_slot = (start * HALF_EDGES_PER_VERTEX) as u32;
        let fresh = first_slot..first_slot + half_edges.len() as u32;
        Self { half_edges, vertices, start: start as u32, first_slot, free: Vec::new(), fresh }
    }

    /// Lends the first `count` vertices and the rest to two threads. The part must have no edges yet.
    pub(crate) fn split(&mut self, count: usize) -> (Mesh<'_>, Mesh<'_>) {
        self.fresh = 0..0;
        let (left_edges, right_edges) = self.half_edges.split_at_mut(count * HALF_EDGES_PER_VERTEX);
        let (left, right) = self.vertices.split_at_mut(count);
        let start = self.start as usize;
        (Mesh::new(left_edges, left, start), Mesh::new(right_edges, right, start + count))
    }

    /// Ends a loan, and gives the slots that it left unused.
    pub(crate) fn into_spare_slots(mut self) -> Vec<u32> {
        self.free.extend(self.fresh.step_by(2));
        self.free
    }

    pub(crate) fn take_back(&mut self, mut slots: Vec<u32>, more: Vec<u32>) {
        slots.extend(more);
        self.free = slots;
    }

    #[inline(always)]
    pub(crate) fn half_edge(&mut self, edge: u32) -> &mut HalfEdge {
        &mut self.half_edges[edge.wrapping_sub(self.first_slot) as usize]
    }

    #[inline(always)]
    pub(crate) fn vertex(&mut self, vertex: u32) -> &mut Vertex {
        &mut self.vertices[vertex.wrapping_sub(self.start) as usize]
    }

    #[inline(always)]
    fn allocate(&mut self) -> u32 {
        self.free.pop().unwrap_or_else(|| {
            self.fresh.start += 2;
            self.fresh.start - 2
        })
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

    #[inline(always)]
    fn attach(&mut self, edge: u32, (origin, after): (u32, Option<u32>), target: u32) {
        if let Some(after) = after {
            let before = std::mem::replace(&mut self.half_edge(after)[CCW], edge);
            self.half_edge(before)[CW] = edge;
            *self.half_edge(edge) = [target, before, after];
            self.vertex(origin)[DEGREE] += 1;
        } else {
            *self.half_edge(edge) = [target, edge, edge];
            *self.vertex(origin) = [edge, 1];
        }
    }

    /// Deletes `edge`, which leaves `origin`, and its twin.
    #[inline(always)]
    pub(crate) fn delete(&mut self, edge: u32, origin: u32) {
        let target = self.detach(edge, origin);
        self.detach(edge ^ 1, target);
        self.free.push(edge & !1);
    }

    #[inline(always)]
    fn detach(&mut self, edge: u32, origin: u32) -> u32 {
        let [target, ccw, cw] = *self.half_edge(edge);
        self.half_edge(ccw)[CW] = cw;
        self.half_edge(cw)[CCW] = ccw;
        let vertex = self.vertex(origin);
        *vertex =
            [std::hint::select_unpredictable(vertex[FIRST] == edge, ccw, vertex[FIRST]), vertex[DEGREE] - 1];
        target
    }
}
