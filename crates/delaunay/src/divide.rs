//! Guibas and Stolfi's divide and conquer, along the splits of the k-d order.
//!
//! Cutting across the longer side keeps the seams short (Dwyer), and the two halves run in parallel.

use crate::chord::View;
use crate::mesh::{CCW, CW, DEGREE, FIRST, HALF_EDGES_PER_VERTEX, HalfEdge, Mesh, TARGET, Vertex};
use planematch_predicates::{Point, in_circle, orientation};
use planematch_spatial::internal::Lists;
use planematch_spatial::{SpatialOrder, halves, is_large, join};
use std::hint::select_unpredictable;
use std::ops::Range;

/// For each axis, the first and the last vertex by that coordinate and then the other.
type Extremes = [[u32; 2]; 2];

/// Triangulates points that are all distinct. Returns each one's neighbours, counter-clockwise.
pub(crate) fn triangulate(order: &SpatialOrder) -> Lists {
    let count = order.points().len();
    let mut half_edges = vec![[0; 3]; count * HALF_EDGES_PER_VERTEX];
    let mut vertices = vec![[0; 2]; count];
    if count >= 2 {
        let builder = Builder { order, points: order.points().scaled() };
        builder.build(&mut Mesh::new(&mut half_edges, &mut vertices, 0), 0..count);
    }
    let mut total = 0;
    let ends = vertices.iter().map(|vertex| {
        total += vertex[DEGREE];
        total
    });
    let starts: Vec<u32> = std::iter::once(0).chain(ends).collect();
    let mut targets = vec![0; total as usize];
    list_rings(&half_edges, &vertices, &starts, &mut targets);
    Lists::from_parts(starts, targets)
}

fn list_rings(half_edges: &[HalfEdge], vertices: &[Vertex], starts: &[u32], targets: &mut [u32]) {
    if is_large(vertices.len()) {
        let middle = vertices.len() / 2;
        let (left, right) = targets.split_at_mut((starts[middle] - starts[0]) as usize);
        join(
            vertices.len(),
            || list_rings(half_edges, &vertices[..middle], starts, left),
            || list_rings(half_edges, &vertices[middle..], &starts[middle..], right),
        );
        return;
    }
    for (vertex, start) in vertices.iter().zip(starts) {
        let mut edge = vertex[FIRST];
        for target in &mut targets[(start - starts[0]) as usize..][..vertex[DEGREE] as usize] {
            [*target, edge, _] = half_edges[edge as usize];
        }
    }
}

struct Builder<'a> {
    order: &'a SpatialOrder,
    points: &'a [Point],
}

impl Builder<'_> {
    #[inline(always)]
    fn at(&self, vertex: u32) -> Point {
        self.points[vertex as usize]
    }

    #[cold]
    #[inline(never)]
    fn is_above(&self, left: u32, right: u32, vertex: u32) -> bool {
        orientation(self.at(left), self.at(right), self.at(vertex)).is_gt()
    }

    #[cold]
    #[inline(never)]
    fn encircles(&self, left: u32, right: u32, above: u32, other: u32) -> bool {
        in_circle(self.at(left), self.at(right), self.at(above), self.at(other)).is_gt()
    }

    fn build(&self, mesh: &mut Mesh, range: Range<usize>) -> Extremes {
        if range.len() <= 3 {
            return self.build_smallest(mesh, range.start as u32, range.len() == 3);
        }
        let [left, right] = halves(&range);
        let axis = self.order.split_axis(right.start);
        let (left, right) = if is_large(range.len()) {
            let (left_mesh, right_mesh) = mesh.split(left.len());
            let part = |mut mesh: Mesh, range| (self.build(&mut mesh, range), mesh.into_spare_slots());
            let (left, right) = join(range.len(), || part(left_mesh, left), || part(right_mesh, right));
            mesh.take_back(left.1, right.1);
            (left.0, right.0)
        } else {
            (self.build(mesh, left), self.build(mesh, right))
        };
        self.merge(mesh, left[axis][1], right[axis][0]);
        self.union(left, right)
    }

    #[inline(always)]
    fn union(&self, left: Extremes, right: Extremes) -> Extremes {
        let mut both = left;
        for axis in 0..2 {
            let ([a, b], [c, d]) = (left[axis], right[axis]);
            both[axis] = [
                select_unpredictable(self.is_before(a, c, axis), a, c),
                select_unpredictable(self.is_before(b, d, axis), d, b),
            ];
        }
        both
    }

    #[inline(always)]
    fn is_before(&self, a: u32, b: u32, axis: usize) -> bool {
        let (a, b) = (self.at(a), self.at(b));
        (a[axis] < b[axis]) | ((a[axis] == b[axis]) & (a[1 - axis] < b[1 - axis]))
    }

    /// Two or three points, which the order has sorted along a line.
    fn build_smallest(&self, mesh: &mut Mesh, a: u32, has_third: bool) -> Extremes {
        let (b, c) = (a + 1, a + 2);
        let ab = mesh.connect((a, None), (b, None));
        let extremes = self.union([[a; 2]; 2], [[b; 2]; 2]);
        if !has_third {
            return extremes;
        }
        let bc = mesh.connect((b, Some(ab ^ 1)), (c, None));
        let turn = orientation(self.at(a), self.at(b), self.at(c));
        if turn.is_ne() {
            let ca = mesh.connect((c, Some(bc ^ 1)), (a, Some(ab)));
            let hull = select_unpredictable(turn.is_gt(), [ab, bc, ca], [ca ^ 1, ab ^ 1, bc ^ 1]);
            [a, b, c].into_iter().zip(hull).for_each(|(vertex, edge)| mesh.vertex(vertex)[FIRST] = edge);
        }
        self.union(extremes, [[c; 2]; 2])
    }

    /// Sews two triangulations together, given the vertex of each that is nearest the line between them.
    fn merge(&self, mesh: &mut Mesh, mut left: u32, mut right: u32) {
        let left_first = mesh.vertex(left)[FIRST];
        let (mut down_left, mut down_right) = (mesh.half_edge(left_first)[CW], mesh.vertex(right)[FIRST]);
        // Walk down both hulls to their common tangent.
        loop {
            let (next_left, next_right) =
                (mesh.half_edge(down_left)[TARGET], mesh.half_edge(down_right)[TARGET]);
            if orientation(self.at(left), self.at(next_left), self.at(right)).is_gt() {
                (left, down_left) = (next_left, mesh.half_edge(down_left ^ 1)[CW]);
            } else if orientation(self.at(right), self.at(next_right), self.at(left)).is_lt() {
                (right, down_right) = (next_right, mesh.half_edge(down_right ^ 1)[CCW]);
            } else {
                break;
            }
        }
        let up_right = mesh.half_edge(down_right)[CW];
        let mut base = mesh.connect((left, Some(down_left)), (right, Some(up_right)));
        mesh.vertex(left)[FIRST] = base;
        loop {
            let from_left = self.candidate::<CCW>(mesh, base, [left, right]);
            let from_right = self.candidate::<CW>(mesh, base ^ 1, [left, right]);
            let take_right = match (from_left, from_right) {
                (None, None) => break,
                (Some((_, a, view)), Some((_, b, other))) => {
                    view.encircles(other).unwrap_or_else(|| self.encircles(left, right, a, b))
                }
                (a, _) => a.is_none(),
            };
            if let (true, Some((edge, target, _))) = (take_right, from_right) {
                let after = mesh.half_edge(edge ^ 1)[CW];
                base = mesh.connect((left, Some(base)), (target, Some(after)));
                right = target;
            } else if let Some((edge, target, _)) = from_left {
                let after = mesh.half_edge(base ^ 1)[CW];
                base = mesh.connect((target, Some(edge ^ 1)), (right, Some(after)));
                left = target;
            }
        }
        mesh.vertex(right)[FIRST] = base ^ 1;
    }

    /// The half-edge and vertex that one end of the base offers for the next triangle above it.
    /// Edges that this shows not to be Delaunay are deleted.
    #[inline(always)]
    fn candidate<const TURN: usize>(
        &self,
        mesh: &mut Mesh,
        base: u32,
        [left, right]: [u32; 2],
    ) -> Option<(u32, u32, View)> {
        let ends = [self.at(left), self.at(right)];
        let mut edge = mesh.half_edge(base)[TURN];
        let mut target = mesh.half_edge(edge)[TARGET];
        let mut view = View::of(ends, self.at(target));
        if !view.is_above().unwrap_or_else(|| self.is_above(left, right, target)) {
            return None;
        }
        loop {
            let next = mesh.half_edge(edge)[TURN];
            let beyond = mesh.half_edge(next)[TARGET];
            let other = View::of(ends, self.at(beyond));
            if next == base
                || !view.encircles(other).unwrap_or_else(|| self.encircles(left, right, target, beyond))
            {
                return Some((edge, target, view));
            }
            mesh.delete(edge, if TURN == CCW { left } else { right });
            (edge, target, view) = (next, beyond, other);
        }
    }
}
