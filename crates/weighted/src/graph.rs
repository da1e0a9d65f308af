//! Adjacency lists in one array, which grows in place by batches of edges.

/// An edge, as the caller gave it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) ends: [u32; 2],
    pub(crate) weight: i64,
}

/// An edge seen from one end. Its cost is twice its weight, which keeps the duals whole.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
pub(crate) struct Arc {
    pub(crate) to: u32,
    pub(crate) cost: i64,
}

#[derive(Clone, Debug)]
pub(crate) struct Graph {
    starts: Vec<usize>,
    arcs: Vec<Arc>,
}

impl Graph {
    pub(crate) fn new(vertices: usize) -> Self {
        Self { starts: vec![0; vertices + 1], arcs: Vec::new() }
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn has_edges(&self) -> bool {
        !self.arcs.is_empty()
    }

    #[inline(always)]
    pub(crate) fn arcs(&self, vertex: u32) -> &[Arc] {
        &self.arcs[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }

    /// The costs of the edges between two vertices.
    #[inline]
    pub(crate) fn costs(&self, u: u32, v: u32) -> impl Iterator<Item = i64> {
        let [from, to] = if self.arcs(u).len() <= self.arcs(v).len() { [u, v] } else { [v, u] };
        self.arcs(from).iter().filter(move |arc| arc.to == to).map(|arc| arc.cost)
    }

    pub(crate) fn extend(&mut self, edges: &[Edge]) {
        let mut gains = vec![0; self.vertex_count()];
        edges.iter().flat_map(|edge| edge.ends).for_each(|end| gains[end as usize] += 1);
        let mut shift = 2 * edges.len();
        self.arcs.reserve_exact(shift);
        self.arcs.resize(self.arcs.len() + shift, Arc::default());
        // From the back, each list moves up and leaves room behind itself.
        for (vertex, gain) in gains.iter().enumerate().rev() {
            let old = self.starts[vertex]..self.starts[vertex + 1];
            self.starts[vertex + 1] += shift;
            shift -= gain;
            self.arcs.copy_within(old.clone(), old.start + shift);
        }
        for &Edge { ends: [u, v], weight } in edges {
            for (from, to) in [(u as usize, v), (v as usize, u)] {
                self.arcs[self.starts[from + 1] - gains[from]] = Arc { to, cost: 2 * weight };
                gains[from] -= 1;
            }
        }
    }
}
