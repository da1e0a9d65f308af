//! A lower bound on the bottleneck, which is always the length of some pair, with its proof.
//!
//! Two bounds need no search: `isolation` is tried at once, and `components` if the descent grows costly.
//! All others come from repairs that get stuck.

mod components;
mod connect;
mod isolation;

pub(crate) use components::{Components, odd_components};
pub(crate) use isolation::from_isolated_points;

use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use planematch_model::{Certificate, Node};

/// Pairs shorter than `length` leave more points free than may be.
pub(crate) struct Bound<G: Candidates> {
    pub(crate) length: Length<G>,
    /// A pair of that length, unless the bound is the trivial one of zero.
    pub(crate) pair: Option<Pair>,
    parts: Vec<Vec<Node>>,
}

impl<G: Candidates> Bound<G> {
    pub(crate) fn new(graph: &G, pair: Pair, proof: Vec<Node>) -> Self {
        Self::of_parts(graph, pair, vec![proof])
    }

    pub(crate) fn of_parts(graph: &G, pair: Pair, parts: Vec<Vec<Node>>) -> Self {
        Self { length: graph.length(pair), pair: Some(pair), parts }
    }

    fn zero(graph: &G) -> Self {
        Self { length: graph.space().length_near(0.0), pair: None, parts: Vec::new() }
    }

    pub(crate) fn distance(&self, graph: &G) -> f64 {
        self.pair.map_or(0.0, |pair| graph.distance(pair))
    }

    pub(crate) fn into_certificate(self) -> Certificate {
        Certificate::new(self.pair, self.parts)
    }
}
