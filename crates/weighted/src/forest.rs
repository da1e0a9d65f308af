//! Alternating trees that grow side by side from all unmatched groups of a range, under one clock.
//!
//! As time passes, groups at an even depth gain potential and those at an odd depth lose it. An edge that
//! turns tight extends a tree, closes a blossom, or matches two roots, whose trees then dissolve. A blossom
//! whose dual runs out opens. A tree that would reach out of the range dissolves too, and waits for a wider one.
//!
//! Invariant: every edge that is losing slack has an end that is due no later than the edge turns tight, and
//! the leader of a blossom at an odd depth is due no later than its dual is 0. A visit that comes early only
//! books the next, so nothing is ever taken out of the queue. All potentials at an even depth have the parity
//! of the clock, so edges turn tight at whole times.

mod trees;

use crate::graph::Graph;
use crate::nest::Cycle;
use crate::queue::Queue;
use crate::state::{NEVER, State};
use crate::{Barrier, Error, NONE};

/// Visits between two questions to the caller: a fraction of a millisecond.
const VISITS_PER_POLL: u32 = 2048;
/// A vertex with more edges lets its neighbours watch them, or it would scan them all for each.
const HUB_DEGREE: usize = 32;

/// What a search may do.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) should_stop: &'a (dyn Fn() -> bool + Sync),
    /// A tree ends at its first odd cycle, which is left unmatched. That solves the fractional problem,
    /// which matches nearly all vertices and nests no blossoms.
    pub(crate) is_fractional: bool,
}

pub(crate) struct Forest<'a, 'b> {
    rules: Rules<'a>,
    state: &'a mut State<'b>,
    queue: Queue,
    /// For each tree, the groups that are or once were in it.
    trees: Vec<Vec<u32>>,
    growing: usize,
    cycle: Cycle,
}

impl<'a, 'b> Forest<'a, 'b> {
    pub(crate) fn new(rules: Rules<'a>, state: &'a mut State<'b>) -> Self {
        Self { rules, state, queue: Queue::new(), trees: Vec::new(), growing: 0, cycle: Vec::new() }
    }

    /// Grows trees until none is left, for at most `time_limit`. Returns the time it took.
    /// Trees that are stuck make a barrier, which holds if they were all there is to match.
    pub(crate) fn run(&mut self, time_limit: i64) -> (i64, Result<(), Error>) {
        let outcome = self.search(time_limit);
        (0..self.trees.len() as u32).for_each(|tree| self.dissolve(tree));
        self.queue.vertices().for_each(|vertex| self.state.vertices[vertex].due = NEVER);
        (self.queue.now(), outcome)
    }

    fn search(&mut self, time_limit: i64) -> Result<(), Error> {
        let roots = self.state.range().filter(|&vertex| self.is_root(vertex));
        let (early, mut late): (Vec<u32>, Vec<u32>) =
            roots.partition(|&root| self.state.potential(root, 0) % 2 == 0);
        early.into_iter().for_each(|root| self.plant(root));
        if let Some(&root) = late.first() {
            self.book(root, 1);
        }
        let mut until_poll = 0;
        while self.growing > 0 || !late.is_empty() {
            if until_poll == 0 {
                if (self.rules.should_stop)() {
                    return Err(Error::Stopped);
                }
                until_poll = VISITS_PER_POLL;
            }
            until_poll -= 1;
            let Some(vertex) = self.queue.pop() else {
                if self.queue.is_empty() {
                    return Err(Error::NoPerfectMatching(Barrier::of_stuck_trees(self.state)));
                } else if !self.queue.advance(time_limit) {
                    return Err(Error::Overflow);
                }
                late.drain(..).for_each(|root| self.plant(root));
                continue;
            };
            if self.state.vertices[vertex].due != self.queue.now() {
                continue;
            }
            self.visit(vertex);
        }
        Ok(())
    }

    /// Acts on the tight edges of `vertex`, and books its next visit.
    #[inline]
    fn visit(&mut self, vertex: u32) {
        let now = self.queue.now();
        self.state.vertices[vertex].due = NEVER;
        let mut group = self.state.group(vertex);
        let rate = self.state.vertices[group].rate;
        if rate < 0 {
            if vertex == group {
                match self.state.blossom_dual(group, now) {
                    Some(0) => self.expand(group),
                    Some(dual) => self.book(group, now + dual),
                    None => {}
                }
            }
            return;
        }
        let (potential, arcs) = (self.state.potential(vertex, now), self.rules.graph.arcs(vertex));
        let (mut next, mut is_on_rim) = (NEVER, vertex == group);
        for arc in arcs {
            let vertices = &self.state.vertices;
            let Some((other, leader)) = vertices.get(arc.to).and_then(|v| Some((v, vertices.get(v.group)?)))
            else {
                if rate > 0 {
                    self.dissolve(self.state.groups[group].tree);
                    return self.book(vertex, now);
                }
                is_on_rim = true;
                continue;
            };
            let is_outside = other.group != group;
            is_on_rim |= is_outside;
            let closing = rate + leader.rate;
            let slack =
                arc.cost - potential - other.above_leader - leader.level - i64::from(leader.rate) * now;
            let is_closing = is_outside & (closing > 0);
            debug_assert!(!is_outside || (slack >= 0 && (closing < 2 || slack % 2 == 0)));
            let time =
                std::hint::select_unpredictable(is_closing, now + (slack >> (closing >> 1 & 1)), NEVER);
            if time == now {
                self.use_edge(if rate > 0 { [vertex, arc.to] } else { [arc.to, vertex] });
                group = self.state.group(vertex);
                if rate == 0 || self.state.vertices[group].rate != rate {
                    return self.book(vertex, now);
                }
            } else if arcs.len() > HUB_DEGREE && self.rules.graph.arcs(arc.to).len() < arcs.len() {
                self.book(arc.to, time);
            } else {
                next = next.min(time);
            }
        }
        if is_on_rim {
            self.book(vertex, next);
        } else {
            self.state.leave_rim(vertex);
        }
    }

    #[inline(always)]
    fn book(&mut self, vertex: u32, time: i64) {
        let due = &mut self.state.vertices[vertex].due;
        if time < *due {
            *due = time;
            self.queue.push(time, vertex);
        }
    }

    /// Called when the rate of a group rises, so that its edges lose slack faster.
    #[inline]
    fn wake(&mut self, group: u32) {
        let mut vertex = group;
        loop {
            self.book(vertex, self.queue.now());
            vertex = self.state.lists[vertex].rim[1];
            debug_assert_ne!(vertex, NONE);
            if vertex == group {
                return;
            }
        }
    }
}
