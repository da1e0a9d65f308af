//! The pairs that a descent has yet to shorten, longest first.
//!
//! Where lengths nearly tie they are half the matching, and few are ever asked for. So only the longest are kept in
//! order, with their exact lengths, and the rest wait as they came.

use crate::Pair;
use crate::seams::{Candidates, Length, Space};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// About so many are put in order at first, and so many times as many at each refill. More order pairs for nothing, and
/// fewer pass over the rest more often.
const FIRST_BATCH: usize = 1024;
const BATCH_GROWTH: usize = 8;
/// A batch ends at this rank in a sample. A higher one hits its size better, and takes a larger sample.
const SAMPLE_RANK: usize = 16;

pub(super) struct LongPairs<'a, G: Candidates> {
    graph: &'a G,
    longest: BinaryHeap<(Length<G>, Reverse<Pair>)>,
    rest: Vec<Pair>,
    /// The pairs in order are at least this long, and the rest are shorter.
    border: Length<G>,
    batch: usize,
}

impl<'a, G: Candidates> LongPairs<'a, G> {
    pub(super) fn new(graph: &'a G, pairs: Vec<Pair>) -> Self {
        let border = graph.space().length_near(0.0);
        let mut queue = Self { graph, longest: BinaryHeap::new(), rest: pairs, border, batch: FIRST_BATCH };
        queue.refill();
        queue
    }

    pub(super) fn push(&mut self, pair: Pair) {
        match self.graph.space().compare(pair, &self.border).is_ge() {
            true => self.longest.push((self.graph.length(pair), Reverse(pair))),
            false => self.rest.push(pair),
        }
    }

    pub(super) fn peek(&mut self) -> Option<(Length<G>, Pair)> {
        if self.longest.is_empty() && !self.rest.is_empty() {
            self.refill();
        }
        self.longest.peek().map(|&(length, Reverse(pair))| (length, pair))
    }

    /// Removes what [`peek`](Self::peek) gave.
    pub(super) fn pop(&mut self) {
        self.longest.pop();
    }

    /// In any order.
    pub(super) fn iter(&self) -> impl Iterator<Item = Pair> {
        self.longest.iter().map(|&(_, Reverse(pair))| pair).chain(self.rest.iter().copied())
    }

    pub(super) fn clear(&mut self) {
        *self = Self::new(self.graph, Vec::new());
    }

    /// Whether more than `count` are longer than `length`.
    pub(super) fn has_more_above(&self, count: usize, length: Length<G>) -> bool {
        self.iter().filter(|&pair| self.graph.space().compare(pair, &length).is_gt()).nth(count).is_some()
    }

    fn refill(&mut self) {
        let (graph, space) = (self.graph, self.graph.space());
        let sample = self.rest.iter().step_by(self.batch / SAMPLE_RANK);
        let mut sample = Vec::from_iter(sample.map(|&pair| Reverse(graph.length(pair))));
        self.border = match sample.len() > SAMPLE_RANK {
            true => sample.select_nth_unstable(SAMPLE_RANK).1.0,
            false => space.length_near(0.0),
        };
        let batch = self.rest.extract_if(.., |&mut pair| space.compare(pair, &self.border).is_ge());
        self.longest = batch.map(|pair| (graph.length(pair), Reverse(pair))).collect();
        self.batch *= if self.rest.is_empty() { 1 } else { BATCH_GROWTH };
    }
}
