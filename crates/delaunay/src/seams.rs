//! Merges triangulations that are stored as stars. A merge changes only vertices near its seam, so a vertex stays
//! *frozen* in its star until the merge needs it, and is then *thawed* into a ring of a mesh.
//!
//! An edge between a thawed vertex and a frozen one is in the ring of the first. Its twin *waits* in a chain
//! that starts at the frozen vertex's first half-edge. No such edge is ever deleted.

use crate::NONE;
use crate::merge::Extremes;
use crate::mesh::{Mesh, NO_EDGE};
use crate::stars::Stars;
use planematch_predicates::Point;
use planematch_spatial::internal::threads;

pub(crate) struct Seams<'a, 's> {
    mesh: Mesh<'a>,
    frozen: Frozen<'a, 's>,
}

struct Frozen<'a, 's> {
    stars: &'a mut Stars<'s>,
    /// `NO_EDGE` while a vertex is frozen. Later, its neighbours note here their waiting half-edge to it.
    notes: Vec<u32>,
    thawed: Vec<u32>,
}

impl<'a, 's> Seams<'a, 's> {
    /// Seams that `are_sparse` touch few pages of memory, so the others are left unmapped.
    pub(crate) fn new(points: &'a [Point], stars: &'a mut Stars<'s>, are_sparse: bool) -> Self {
        let blank =
            || if are_sparse { vec![NO_EDGE; points.len()] } else { threads::filled(points.len(), NO_EDGE) };
        Self {
            mesh: Mesh::sparse(points, blank()),
            frozen: Frozen { stars, notes: blank(), thawed: Vec::new() },
        }
    }

    /// Every padded star must be thawed before the end.
    pub(crate) fn thaw(&mut self, vertex: u32) {
        self.frozen.need(&mut self.mesh, vertex);
    }

    pub(crate) fn merge(&mut self, halves: [Extremes; 2], axis: usize) -> Extremes {
        self.mesh.merge(halves, axis, |mesh, vertex| self.frozen.need(mesh, vertex))
    }

    pub(crate) fn freeze(self) {
        let Frozen { stars, mut thawed, .. } = self.frozen;
        thawed.sort_unstable();
        stars.replace(&thawed, |vertex| self.mesh.ring(vertex));
    }
}

impl Frozen<'_, '_> {
    #[inline(always)]
    fn need(&mut self, mesh: &mut Mesh, vertex: u32) {
        if self.notes[vertex as usize] == NO_EDGE {
            self.thaw(mesh, vertex);
        }
    }

    #[inline(never)]
    fn thaw(&mut self, mesh: &mut Mesh, vertex: u32) {
        let mut waiting = *mesh.first(vertex);
        while waiting != NO_EDGE {
            let [neighbor, next, _] = *mesh.half_edge(waiting);
            self.notes[neighbor as usize] = waiting;
            waiting = next;
        }
        let mut previous = None;
        for neighbor in self.stars.of(vertex) {
            let edge = match self.notes[neighbor as usize] {
                NO_EDGE => edge_to_frozen(mesh, vertex, neighbor),
                waiting => waiting,
            };
            mesh.attach(edge, (vertex, previous.replace(edge)), neighbor);
        }
        self.notes[vertex as usize] = NONE;
        self.thawed.push(vertex);
    }
}

/// A new half-edge whose twin waits at `to`.
fn edge_to_frozen(mesh: &mut Mesh, from: u32, to: u32) -> u32 {
    let edge = mesh.allocate();
    *mesh.half_edge(edge ^ 1) = [from, std::mem::replace(mesh.first(to), edge ^ 1), NO_EDGE];
    edge
}
