//! The ways to end without a perfect matching.

use crate::Matcher;
use crate::state::State;

/// Why an edge was refused, or a solve gave no perfect matching. The matcher stays usable.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An end of the edge is not below the number of vertices.
    #[error("there is no vertex {0}")]
    NoSuchVertex(u32),
    /// Both ends of the edge are this vertex.
    #[error("an edge joins vertex {0} to itself")]
    Loop(u32),
    /// The weight's magnitude is above [`Matcher::MAX_WEIGHT`].
    #[error("the weight {0} is beyond ±{max}", max = Matcher::MAX_WEIGHT)]
    WeightOutOfRange(i64),
    /// The graph has no perfect matching. [`Matcher::matching`] is then as large as any.
    #[error("no perfect matching exists: at least {} vertices stay unmatched", .0.unmatched())]
    NoPerfectMatching(Barrier),
    /// The caller asked to stop.
    #[error("stopped before the matching was perfect")]
    Stopped,
    /// A dual could pass 2⁶⁰. That takes alternating paths whose weights add up to about as much.
    #[error("the duals outgrew 64 bits: scale the weights down")]
    Overflow,
}

/// Tutte's proof that no matching is perfect: vertices whose removal leaves more odd components than their number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Barrier {
    vertices: Vec<u32>,
    odd_components: Vec<Vec<u32>>,
}

impl Barrier {
    /// Reads the barrier off trees that cannot grow.
    pub(crate) fn of_stuck_trees(state: &State) -> Self {
        let with_rate = |rate| state.range().filter(move |&v| state.vertices[v].rate == rate);
        let odd_components = with_rate(1).map(|group| state.members(group).collect()).collect();
        Self { vertices: with_rate(-1).collect(), odd_components }
    }

    /// The vertices to remove.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    /// Disjoint sets of odd size. Every edge that leaves one ends in [`vertices`](Self::vertices).
    pub fn odd_components(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.odd_components.iter().map(Vec::as_slice)
    }

    /// How many vertices a largest matching leaves out.
    pub fn unmatched(&self) -> usize {
        self.odd_components.len() - self.vertices.len()
    }
}
