//! The front door: a graph, and the state that one solve leaves to the next.

use crate::forest::Rules;
use crate::graph::{Edge, Graph};
use crate::state::Store;
use crate::{Duals, Error, Matching, NONE, ranges, start};

/// No potential passes this magnitude, so a slack added to the clock fits 64 bits.
const MAX_POTENTIAL: i64 = 1 << 60;

/// A weighted graph on the vertices `0..n`, and the search for its lightest perfect matching.
#[derive(Clone, Debug)]
pub struct Matcher {
    graph: Graph,
    /// Empty until the first solve, so that it never shares the memory with the first batch of edges.
    store: Store,
    duals: Duals,
    /// Added since the last solve.
    new_edges: Vec<Edge>,
}

impl Matcher {
    /// The greatest magnitude of a weight.
    pub const MAX_WEIGHT: i64 = 1 << 56;

    /// A graph without edges. Panics if `vertices` does not fit 32 bits.
    pub fn new(vertices: usize) -> Self {
        assert!(vertices < NONE as usize, "vertices are numbered in 32 bits");
        let store = Store::new(0);
        Self { graph: Graph::new(vertices), store, duals: Duals::zero(vertices), new_edges: Vec::new() }
    }

    /// Adds an edge, which the next solve takes into account.
    #[inline]
    pub fn add_edge(&mut self, u: u32, v: u32, weight: i64) -> Result<(), Error> {
        if u.max(v) as usize >= self.graph.vertex_count() {
            Err(Error::NoSuchVertex(u.max(v)))
        } else if u == v {
            Err(Error::Loop(u))
        } else if !(-Self::MAX_WEIGHT..=Self::MAX_WEIGHT).contains(&weight) {
            Err(Error::WeightOutOfRange(weight))
        } else {
            self.new_edges.push(Edge { ends: [u, v], weight });
            Ok(())
        }
    }

    /// Finds a perfect matching of the least weight, starting from what the last solve left.
    pub fn solve(&mut self) -> Result<Matching, Error> {
        self.solve_until(|| false)
    }

    /// As [`solve`](Self::solve), but ends with [`Error::Stopped`] soon after `should_stop` says so. It is
    /// asked often, and from any thread.
    pub fn solve_until(&mut self, should_stop: impl Fn() -> bool + Sync) -> Result<Matching, Error> {
        self.search(&should_stop)
    }

    /// The matching that the last solve reached, whether or not it is perfect.
    pub fn matching(&self) -> Matching {
        Matching::read(&self.store, &self.graph)
    }

    /// The duals that the last solve reached. They allow all edges added before it, unless it overflowed.
    pub fn duals(&self) -> &Duals {
        &self.duals
    }

    fn search(&mut self, should_stop: &(dyn Fn() -> bool + Sync)) -> Result<Matching, Error> {
        // A repair goes below the negative of a potential by at most the cost of an edge.
        if self.headroom() < 2 * Self::MAX_WEIGHT {
            return Err(Error::Overflow);
        }
        let is_fractional = !self.graph.has_edges();
        self.admit_new_edges();
        let headroom = self.headroom();
        let rules = Rules { graph: &self.graph, should_stop, is_fractional };
        let outcome = ranges::solve(rules, &mut self.store.state(), headroom);
        let (store, graph, duals) = (&self.store, &self.graph, &mut self.duals);
        let read_matching = || outcome.map(|()| Matching::read(store, graph));
        ranges::join(store.vertices.len(), read_matching, || duals.read(store)).0
    }

    /// How far any potential may yet move.
    fn headroom(&self) -> i64 {
        let vertices = &self.store.vertices;
        let potentials =
            vertices.iter().map(|vertex| vertex.above_leader + vertices[vertex.group as usize].level);
        MAX_POTENTIAL - potentials.map(i64::abs).max().unwrap_or(0)
    }

    fn admit_new_edges(&mut self) {
        let (edges, is_warm) = (std::mem::take(&mut self.new_edges), self.graph.has_edges());
        self.graph.extend(&edges);
        if !is_warm {
            drop(edges);
            self.store = Store::new(self.graph.vertex_count() as u32);
            return start::greedy(&self.graph, &mut self.store.state());
        }
        let (mut state, mut cycle) = (self.store.state(), Vec::new());
        for edge @ Edge { ends: [u, v], weight } in edges {
            state.join_rim(u);
            state.join_rim(v);
            if self.duals.doubled_load(u, v) > 2 * weight {
                start::repair(&self.graph, &mut state, edge, &mut cycle);
            }
        }
    }
}
