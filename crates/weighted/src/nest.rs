//! Making and opening blossoms.
//!
//! A blossom takes over the leader and the lists of its largest child, so both steps touch only the
//! vertices of the other children. Building or peeling a whole nest moves a vertex O(log n) times, however
//! deep the nest is. Neither step changes a potential.

use crate::graph::Graph;
use crate::state::{Blossom, Link, NO_LINK, Shape, State};

/// The children of a blossom in order, each with its edge to the next.
pub(crate) type Cycle = Vec<(u32, Link)>;

impl State<'_> {
    /// Makes an odd cycle of groups, all of rate 0, into one group. The caller sets its mate.
    pub(crate) fn merge(&mut self, cycle: &mut Cycle) -> u32 {
        let largest = (0..cycle.len()).max_by_key(|&at| self.groups[cycle[at].0].shape.size);
        cycle.rotate_left(largest.expect("a cycle has children"));
        let ((leader, link), blossom) = (cycle[0], cycle[1].0);
        let (floor, heir) = (self.vertices[leader].level, self.groups[leader].shape);
        self.blossoms[blossom] = Blossom { floor, heir, link };
        let mut shape = Shape { blossom, ..heir };
        for &(child, link) in &cycle[1..] {
            let Shape { size, last, span: [low, high], .. } = self.groups[child].shape;
            self.groups[child].link = link;
            let (shift, mut member) = (self.vertices[child].level - floor, child);
            for _ in 0..size {
                self.vertices[member].group = leader;
                self.vertices[member].above_leader += shift;
                member = self.lists[member].next_member;
            }
            self.lists[shape.last].next_member = child;
            let span = [shape.span[0].min(low), shape.span[1].max(high)];
            shape = Shape { blossom, size: shape.size + size, last, span };
            self.splice_rims(leader, child);
        }
        self.groups[leader].shape = shape;
        leader
    }

    /// Opens a blossom of dual 0 and rate 0. The child that holds the vertex `base` takes over its mate and
    /// comes first in `cycle`. The others are matched along the cycle.
    pub(crate) fn open(&mut self, graph: &Graph, leader: u32, base: u32, cycle: &mut Cycle) {
        let (shape, mate) = (self.groups[leader].shape, self.groups[leader].mate);
        let Blossom { floor, heir, link } = self.blossoms[shape.blossom];
        self.groups[leader].shape = heir;
        cycle.clear();
        cycle.push((leader, link));
        let mut member = shape.blossom;
        let mut left = shape.size - heir.size;
        while left > 0 {
            let child = member;
            let (shift, size) = (self.vertices[child].level - floor, self.groups[child].shape.size);
            cycle.push((child, self.groups[child].link));
            for _ in 0..size {
                self.leave_rim(member);
                self.vertices[member].group = child;
                self.vertices[member].above_leader -= shift;
                self.join_rim(member);
                member = self.lists[member].next_member;
            }
            left -= size;
        }
        if heir.size > 1 {
            self.expose_heir(graph, leader, shape.blossom, shape.size - heir.size);
        }
        let first = cycle.iter().position(|&(child, _)| child == self.group(base));
        cycle.rotate_left(first.expect("the base is in the blossom"));
        self.groups[cycle[0].0].mate = mate;
        cycle.iter().skip(1).step_by(2).for_each(|&(_, link)| self.pair(link));
    }

    /// Puts back on the heir's rim the neighbours of the `count` members that left it, from `member` on.
    fn expose_heir(&mut self, graph: &Graph, heir: u32, mut member: u32, count: u32) {
        for _ in 0..count {
            for arc in graph.arcs(member) {
                if self.vertices.get(arc.to).is_some_and(|vertex| vertex.group == heir) {
                    self.join_rim(arc.to);
                }
            }
            member = self.lists[member].next_member;
        }
    }

    #[inline]
    pub(crate) fn join_rim(&mut self, vertex: u32) {
        if self.lists[vertex].rim == NO_LINK {
            self.lists[vertex].rim = [vertex; 2];
            self.splice_rims(self.group(vertex), vertex);
        }
    }

    #[inline]
    pub(crate) fn leave_rim(&mut self, vertex: u32) {
        let rim @ [before, after] = std::mem::replace(&mut self.lists[vertex].rim, NO_LINK);
        if rim != NO_LINK {
            self.lists[before].rim[1] = after;
            self.lists[after].rim[0] = before;
        }
    }

    #[inline]
    fn splice_rims(&mut self, first: u32, second: u32) {
        let [first_end, second_end] = [self.lists[first].rim[0], self.lists[second].rim[0]];
        self.lists[first_end].rim[1] = second;
        self.lists[second].rim[0] = first_end;
        self.lists[second_end].rim[1] = first;
        self.lists[first].rim[0] = second_end;
    }
}
