//! Proved lower bounds on the bottleneck.

use super::{Graph, Pair};
use planematch_blossom::Mates;
use planematch_predicates::Length;
use planematch_spatial::{halves, is_large, join};
use planematch_verify::{Certificate, Node};
use std::ops::Range;

/// No full matching has only pairs shorter than `length`.
pub(super) struct Bound {
    pub(super) length: Length,
    pub(super) distance: f64,
    proof: Option<(Pair, Vec<Node>)>,
}

/// A point's distance to its nearest neighbour, and the two of them.
type Isolation = Option<(Length, Pair)>;

impl Bound {
    pub(super) fn new(graph: &Graph, pair: Pair, proof: Vec<Node>) -> Self {
        Self {
            length: graph.length(pair),
            distance: graph.distance(pair[0], pair[1]),
            proof: Some((pair, proof)),
        }
    }

    /// The most isolated point must reach its nearest neighbour; in an odd set, one of the two most
    /// isolated must.
    pub(super) fn from_isolated_points(graph: &Graph, mates: &Mates) -> Self {
        let needed = 1 + graph.points.len() % 2;
        let isolated = most_isolated(graph, mates, 0..graph.points.len());
        match isolated[needed - 1] {
            Some((_, pair)) => {
                let singletons = isolated[..needed].iter().flatten().map(|(_, [point, _])| [*point]);
                Self::new(graph, pair, vec![Node::leaf(Vec::new(), singletons)])
            }
            None => Self { length: Length::of([[0.0; 2]; 2]), distance: 0.0, proof: None },
        }
    }

    pub(super) fn into_certificate(self) -> Certificate {
        let (pair, part) = self.proof.unzip();
        Certificate::new(pair, part.into_iter().collect())
    }
}

/// The two most isolated points of a range, the more isolated first.
fn most_isolated(graph: &Graph, mates: &Mates, range: Range<usize>) -> [Isolation; 2] {
    let mut top = [None; 2];
    let keep = |top: &mut [Isolation; 2], new: Isolation| {
        if let Some(rank) =
            top.iter().position(|old| new.map(|(length, _)| length) > old.map(|(length, _)| length))
        {
            top[1] = top[0];
            top[rank] = new;
        }
    };
    if is_large(range.len()) {
        let [left, right] = halves(&range);
        let (left, right) =
            join(range.len(), || most_isolated(graph, mates, left), || most_isolated(graph, mates, right));
        left.into_iter().chain(right).for_each(|isolation| keep(&mut top, isolation));
        return top;
    }
    for point in (range.start as u32..range.end as u32).filter(|&point| !graph.has_copies(point)) {
        // A point is no more isolated than its mate is far.
        if top[1]
            .zip(mates.of(point))
            .is_some_and(|((second, _), mate)| graph.length([point, mate]) <= second)
        {
            continue;
        }
        let nearest = graph.neighbors(point).iter().copied().min_by_key(|&to| graph.length([point, to]));
        keep(&mut top, nearest.map(|to| (graph.length([point, to]), [point, to])));
    }
    top
}
