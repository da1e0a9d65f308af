//! Merges triangulations that are stored as *stars*: each vertex's neighbours, counter-clockwise. A merge changes
//! only vertices near its seam, so a vertex stays *frozen* in its star until the merge needs it, and is then
//! *thawed* into a ring of a mesh.
//!
//! An edge between a thawed vertex and a frozen one is in the ring of the first. Its twin *waits* in a chain
//! that starts at the frozen vertex's first half-edge. No such edge is ever deleted.

use crate::NONE;
use crate::merge::Extremes;
use crate::mesh::{Mesh, NO_EDGE};
use planematch_predicates::Point;
use planematch_spatial::internal::{Lists, threads};

pub(crate) struct Seams<'a> {
    mesh: Mesh<'a>,
    frozen: Frozen,
}

struct Frozen {
    /// A star may be padded with `NONE`.
    stars: Lists,
    /// `NO_EDGE` while a vertex is frozen. Later, its neighbours note here their waiting half-edge to it.
    notes: Vec<u32>,
    thawed: Vec<u32>,
}

impl<'a> Seams<'a> {
    pub(crate) fn new(points: &'a [Point], stars: Lists) -> Self {
        let frozen = Frozen { stars, notes: threads::filled(points.len(), NO_EDGE), thawed: Vec::new() };
        Self { mesh: Mesh::new(points), frozen }
    }

    /// Every padded star must be thawed before the end.
    pub(crate) fn thaw(&mut self, vertex: u32) {
        self.frozen.need(&mut self.mesh, vertex);
    }

    pub(crate) fn merge(&mut self, halves: [Extremes; 2], axis: usize) -> Extremes {
        self.mesh.merge(halves, axis, |mesh, vertex| self.frozen.need(mesh, vertex))
    }

    pub(crate) fn into_stars(self) -> Lists {
        let Frozen { mut stars, mut thawed, .. } = self.frozen;
        thawed.sort_unstable();
        let mut rings = Lists::default();
        thawed.iter().for_each(|&vertex| rings.push_list(self.mesh.ring(vertex)));
        stars.replace(&thawed, &rings);
        stars
    }
}

impl Frozen {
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
        for &neighbor in self.stars.of(vertex).iter().take_while(|&&neighbor| neighbor != NONE) {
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
