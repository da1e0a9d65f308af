//! Maximum matching in a graph given as a list of edges.

use crate::{Barrier, Matcher, Mates, Step};

/// A largest matching, and the proof that there is no larger.
#[derive(Clone, Debug)]
pub struct MaximumMatching {
    pairs: Vec<[u32; 2]>,
    barrier: Barrier,
}

impl MaximumMatching {
    /// The matched pairs, sorted, each with its lower vertex first.
    pub fn pairs(&self) -> &[[u32; 2]] {
        &self.pairs
    }

    /// A barrier that accounts for every unmatched vertex.
    pub fn barrier(&self) -> &Barrier {
        &self.barrier
    }
}

/// A maximum matching of the vertices `0..vertex_count`. Loops and repeated edges are harmless.
///
/// # Panics
/// If an edge names a vertex that does not exist.
pub fn maximum_matching(vertex_count: usize, edges: &[[u32; 2]]) -> MaximumMatching {
    let mut starts = vec![0; vertex_count + 1];
    edges.as_flattened().iter().for_each(|&vertex| starts[..vertex_count][vertex as usize] += 1);
    (0..vertex_count).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
    let mut neighbors = vec![0; 2 * edges.len()];
    for [from, to] in edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
        starts[from as usize] -= 1;
        neighbors[starts[from as usize]] = to;
    }

    let mut greedy = vec![Mates::FREE; vertex_count];
    for &[a, b] in edges {
        if a != b && greedy[a as usize] == Mates::FREE && greedy[b as usize] == Mates::FREE {
            (greedy[a as usize], greedy[b as usize]) = (b, a);
        }
    }
    let mut matcher = Matcher::new(Mates::from_vec(greedy));
    (0..vertex_count as u32).for_each(|vertex| matcher.plant(vertex));
    while let Some(step) = matcher.step() {
        if let Step::Scan(from) = step {
            for &to in &neighbors[starts[from as usize]..starts[from as usize + 1]] {
                matcher.offer(from, to);
            }
        }
    }
    let stuck: Vec<_> = matcher.trees().collect();
    MaximumMatching { barrier: matcher.barrier(&stuck), pairs: matcher.mates().pairs().collect() }
}
