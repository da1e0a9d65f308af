//! The descent through plane matchings, for when the best crossing one has left the Delaunay edges.

use super::{Descent, Fallback};
use crate::Phase;
use crate::exact::bound::Bound;
use crate::exact::branch::{Brancher, Verdict};
use crate::exact::search::{Goal, Limit};
use planematch_predicates::Length;

/// Branches for each point and limit while a crossing matching is made plane.
const UNTANGLING_BRANCHES: u64 = 64;
/// The limits for that, as factors on the bottleneck of the crossing matching.
const UNTANGLING_SLACK: [f64; 4] = [1.001, 1.01, 1.1, 2.0];

impl<'a> Descent<'a> {
    /// Drops the pairs that are no Delaunay edges, and matches their ends again without a crossing, with
    /// as little slack as a short search needs. Fails if that would not beat `to_beat`.
    fn untangle(&mut self, to_beat: Length) -> Option<Brancher<'a>> {
        let (graph, mut free) = (self.graph, Vec::new());
        let distance = self.longest().map_or(self.bound.distance, |[a, b]| graph.distance(a, b));
        let slack = UNTANGLING_SLACK.map(|factor| Length::of([[0.0; 2], [factor * distance, 0.0]]));
        let mut limits =
            [self.bottleneck()].into_iter().chain(slack).filter(|&limit| limit < to_beat).peekable();
        let mates = self.search.matcher.mates_mut();
        for &point in &self.rematched {
            if let Some(mate) = mates.of(point).filter(|&mate| !graph.is_delaunay([point, mate])) {
                mates.unpair(point);
                free.extend([point, mate]);
            }
        }
        let mut brancher = Brancher::new(graph, mates);
        while let Some(&point) = free.last() {
            if self.mates().of(point).is_some() || self.left_out.contains(&point) {
                free.pop();
                continue;
            }
            let (before, roots) = (self.mates().checkpoint(), [&[point][..], &self.left_out].concat());
            let goal = Goal::new(Limit::AtMost(*limits.peek()?), graph.points.len() % 2);
            match brancher.attempt(&mut self.search, &roots, &goal, UNTANGLING_BRANCHES) {
                Verdict::Matched { left_free } => self.accept(before, left_free),
                Verdict::Abandoned => return None,
                Verdict::Refuted(_) | Verdict::Undecided => _ = limits.next(),
            }
        }
        Some(brancher)
    }

    /// Makes the matching plane, or else goes back to `fallback`, and descends through plane matchings only.
    pub(crate) fn avoiding_crossings(&mut self, fallback: Fallback) {
        self.search.monitor.enter(Phase::Branching);
        let mut brancher = self.untangle(fallback.bottleneck).unwrap_or_else(|| {
            self.search.restart(fallback.mates);
            Brancher::new(self.graph, self.mates())
        });
        self.survey();
        while let Some(longest) = self.next_target(true) {
            let before = self.mates().checkpoint();
            self.search.matcher.mates_mut().unpair(longest[0]);
            let roots = [&longest[..], &self.left_out].concat();
            let goal = Goal::new(Limit::Below(self.graph.length(longest)), self.left_out.len());
            match brancher.decide(&mut self.search, &roots, &goal) {
                Verdict::Matched { left_free } => self.accept(before, left_free),
                verdict => {
                    self.search.matcher.mates_mut().roll_back(before);
                    if let Verdict::Refuted(proof) = verdict {
                        self.raise(Bound::new(self.graph, longest, proof.nodes));
                    }
                    break;
                }
            }
        }
        self.brancher = Some(brancher);
    }
}
