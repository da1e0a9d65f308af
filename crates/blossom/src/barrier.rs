//! The witness that a matching cannot grow.

/// Vertices whose removal leaves more odd components than there are of them (Tutte and Berge).
///
/// Every matching leaves at least `odd_sets - vertices` members of the odd sets unmatched.
#[derive(Clone, Debug)]
pub struct Barrier {
    pub(crate) vertices: Vec<u32>,
    /// Each outer vertex behind the base of its blossom, sorted.
    pub(crate) outer: Vec<(u32, u32)>,
}

impl Barrier {
    /// The vertices to remove.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    /// Disjoint sets of odd size. An edge that leaves one ends in [`vertices`](Self::vertices).
    pub fn odd_sets(&self) -> impl Iterator<Item = impl Iterator<Item = u32>> {
        self.outer.chunk_by(|a, b| a.0 == b.0).map(|set| set.iter().map(|&(_, vertex)| vertex))
    }
}
