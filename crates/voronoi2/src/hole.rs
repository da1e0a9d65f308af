//! The Delaunay triangulation of the hole that deleting a site p would leave.
//!
//! It is dual to the way the second nearest site divides p's ordinary Voronoi cell, so the cells {p, q}
//! and {p, r} are adjacent exactly when qr is one of its edges and no diagonal of a cocircular face.
//!
//! Inversion about p keeps circles and makes the ring convex, with a vertex at infinity if p is a corner
//! of the hull. So Chew's algorithm for convex polygons applies, in expected linear time: take the vertices
//! off in random order, then put them back and flip. No point has to be inverted for it, since the
//! in-circle determinant of vertices in ring order already has the right sign.

use planematch_delaunay::internal::shuffle;
use planematch_predicates::{Point, in_circle, orientation};
use planematch_spatial::internal::Lists;
use std::cmp::Ordering;

/// Stands for no edge.
const NONE: u32 = u32::MAX;

/// Up to this many vertices, even the worst order of insertion is quick.
const UNSHUFFLED: usize = 16;

/// Working space, reused from site to site. Vertices are places in the ring; one more is at infinity.
#[derive(Default)]
pub(crate) struct Hole {
    positions: Vec<Point>,
    vertices: Vec<Vertex>,
    order: Vec<u32>,
    /// The twin of half-edge `e` is `e ^ 1`.
    edges: Vec<HalfEdge>,
    suspects: Vec<u32>,
    saw_tie: bool,
}

#[derive(Clone, Copy)]
struct Vertex {
    before: u32,
    after: u32,
    /// The half-edge that leaves along the polygon's boundary.
    boundary: u32,
}

#[derive(Clone, Copy)]
struct HalfEdge {
    origin: u32,
    /// The next half-edge of the triangle on the left, or `NONE` outside the polygon.
    next: u32,
}

impl Hole {
    /// Writes a list for each member of `ring`: the members that an edge of the hole joins it to,
    /// counter-clockwise, apart from the two beside it in the slice.
    pub(crate) fn push_chords(&mut self, points: &[Point], site: u32, ring: &[u32], chords: &mut Lists) {
        let count = ring.len() as u32;
        if count < 3 {
            for _ in ring {
                chords.end_list();
            }
            return;
        }
        self.positions.clear();
        self.positions.extend(ring.iter().map(|&member| points[member as usize]));
        let (first, last) = (self.positions[0], self.positions[ring.len() - 1]);
        let is_corner = orientation(points[site as usize], last, first).is_lt();
        self.triangulate(count + u32::from(is_corner));
        for vertex in 0..count {
            let mut edge = self.vertices[vertex as usize].boundary;
            loop {
                let end = self.origin(edge ^ 1);
                if end < count && end.abs_diff(vertex) > 1 && !(self.saw_tie && self.is_degenerate(edge)) {
                    chords.push(ring[end as usize]);
                }
                match self.next(edge) {
                    NONE => break,
                    next => edge = self.next(next) ^ 1,
                }
            }
            chords.end_list();
        }
    }

    fn triangulate(&mut self, count: u32) {
        self.order.clear();
        self.order.extend(0..count);
        self.vertices.clear();
        // In ring order, each vertex goes in between the one before it and the first.
        self.vertices.extend((0..count).map(|v| Vertex {
            before: v.wrapping_sub(1),
            after: 0,
            boundary: NONE,
        }));
        if count as usize > UNSHUFFLED {
            self.take_off_at_random(count);
        }
        self.edges.clear();
        self.saw_tie = false;
        let (a, b) = (self.order[0], self.order[1]);
        self.edges.extend([a, b].map(|origin| HalfEdge { origin, next: NONE }));
        self.vertices[a as usize].boundary = 0;
        self.vertices[b as usize].boundary = 1;
        for index in 2..self.order.len() {
            self.insert(self.order[index]);
        }
    }

    /// Leaves each vertex with the two that were beside it when it was taken off.
    fn take_off_at_random(&mut self, count: u32) {
        shuffle(&mut self.order, self.positions.iter().copied());
        for (v, vertex) in (0..).zip(&mut self.vertices) {
            (vertex.before, vertex.after) = ((v + count - 1) % count, (v + 1) % count);
        }
        for &v in self.order[2..].iter().rev() {
            let Vertex { before, after, .. } = self.vertices[v as usize];
            self.vertices[before as usize].after = after;
            self.vertices[after as usize].before = before;
        }
    }

    fn insert(&mut self, v: u32) {
        let Vertex { before, after, .. } = self.vertices[v as usize];
        let base = self.vertices[before as usize].boundary;
        let (to_v, from_v) = (self.edges.len() as u32, self.edges.len() as u32 + 2);
        self.edges.extend(
            [(before, from_v), (v, NONE), (v, base ^ 1), (after, NONE)]
                .map(|(origin, next)| HalfEdge { origin, next }),
        );
        self.edges[base as usize ^ 1].next = to_v;
        self.vertices[before as usize].boundary = to_v;
        self.vertices[v as usize].boundary = from_v;
        self.suspects.push(base);
        while let Some(ab) = self.suspects.pop() {
            if self.next(ab) == NONE {
                continue;
            }
            let (bc, av) = (self.next(ab), self.next(ab ^ 1));
            let (ca, vb) = (self.next(bc), self.next(av));
            let c = self.origin(ca);
            match self.in_circle([self.origin(av), v, self.origin(bc), c]) {
                Ordering::Less => {}
                Ordering::Equal => self.saw_tie = true,
                Ordering::Greater => {
                    self.edges[ab as usize] = HalfEdge { origin: v, next: ca };
                    self.edges[ab as usize ^ 1] = HalfEdge { origin: c, next: vb };
                    for (edge, next) in [(av, ab), (ca, av), (vb, bc), (bc, ab ^ 1)] {
                        self.edges[edge as usize].next = next;
                    }
                    self.suspects.extend([ca ^ 1, bc ^ 1]);
                }
            }
        }
    }

    fn is_degenerate(&self, edge: u32) -> bool {
        let apex = |edge: u32| self.origin(self.next(edge) ^ 1);
        self.next(edge) != NONE
            && self.next(edge ^ 1) != NONE
            && self.in_circle([self.origin(edge), apex(edge ^ 1), self.origin(edge ^ 1), apex(edge)]).is_eq()
    }

    #[inline]
    fn in_circle(&self, vertices: [u32; 4]) -> Ordering {
        match vertices.map(|vertex| self.positions.get(vertex as usize)) {
            [Some(&a), Some(&b), Some(&c), Some(&d)] => in_circle(a, b, c, d),
            // Infinity is outside a counter-clockwise circle, and each swap of arguments turns the sign.
            [Some(&a), Some(&b), Some(&c), None] | [Some(&a), None, Some(&b), Some(&c)] => {
                orientation(a, c, b)
            }
            [Some(&a), Some(&b), None, Some(&c)] | [None, Some(&a), Some(&b), Some(&c)] => {
                orientation(a, b, c)
            }
            _ => unreachable!("only one vertex is at infinity"),
        }
    }

    #[inline]
    fn origin(&self, edge: u32) -> u32 {
        self.edges[edge as usize].origin
    }

    #[inline]
    fn next(&self, edge: u32) -> u32 {
        self.edges[edge as usize].next
    }
}
