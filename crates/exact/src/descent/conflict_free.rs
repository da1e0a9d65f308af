//! The descent through plane matchings, for when the best crossing one has left the candidates.
//!
//! It first makes that matching plane, at little more than its bottleneck. Then it shortens the longest pair again
//! and again, by repairs that branch, until one is refuted. That refutation is the certificate.

use super::{Descent, Fallback};
use crate::bound::Bound;
use crate::branch::{Brancher, Verdict};
use crate::repair::{Goal, Limit};
use crate::seams::{Candidates, Conflicts, Length, Space};
use planematch_model::Phase;

/// Branches for each point and limit while a crossing matching is made plane. More reach a better start, but may
/// be spent on limits that no plane matching meets.
const UNTANGLING_BRANCHES: u64 = 64;
/// The limits for that, as factors on the bottleneck of the crossing matching. Finer steps leave the descent
/// less to undo, and fail more often.
const UNTANGLING_SLACK: [f64; 4] = [1.001, 1.01, 1.1, 2.0];

impl<'a, G: Candidates> Descent<'a, G> {
    /// The bottleneck, and the limits with slack that are below `to_beat`.
    pub(super) fn untangling_limits(&mut self, to_beat: Length<G>) -> Vec<Length<G>> {
        let graph = self.graph;
        let distance = self.longest().map_or(self.bound.distance(graph), |pair| graph.distance(pair));
        let slack = UNTANGLING_SLACK.map(|factor| graph.space().length_near(factor * distance));
        [self.bottleneck()].into_iter().chain(slack.into_iter().filter(|&limit| limit < to_beat)).collect()
    }

    /// Makes the matching plane by dropping pairs, and returns their ends.
    pub(super) fn drop_conflicts(&mut self, brancher: &mut Brancher<'a, G, impl Conflicts>) -> Vec<u32> {
        let (graph, mates) = (self.graph, self.repairer.matcher.mates_mut());
        let suspects = Vec::from_iter(
            self.rematched.iter().copied().filter(|&point| graph.has_other_pair(mates, point)),
        );
        brancher.drop_conflicts(mates, suspects)
    }

    /// Drops the pairs that are in a conflict, and matches their ends again without a crossing, with
    /// as little slack as a short search needs. Fails if that would not beat `to_beat`.
    fn untangle<X: Conflicts>(&mut self, conflicts: &'a X, to_beat: Length<G>) -> Option<Brancher<'a, G, X>> {
        let mut limits = self.untangling_limits(to_beat).into_iter().peekable();
        let mut brancher = Brancher::new(self.graph, conflicts, self.mates());
        let mut free = self.drop_conflicts(&mut brancher);
        // On planar formulas, spatial order fails early and leaves ten times as many long pairs to the descent.
        let (pairs, mut rng) = (free.as_chunks_mut::<2>().0, fastrand::Rng::with_seed(1));
        (1..pairs.len()).for_each(|last| pairs.swap(last, rng.u32(..=last as u32) as usize));
        while let Some(&point) = free.last() {
            if self.mates().of(point).is_some() || self.left_out.contains(&point) {
                free.pop();
                continue;
            }
            let (before, roots) = (self.mates().checkpoint(), [&[point][..], &self.left_out].concat());
            let goal = Goal::new(Limit::AtMost(*limits.peek()?), self.allowance);
            match brancher.attempt(&mut self.repairer, &roots, &goal, UNTANGLING_BRANCHES) {
                Verdict::Matched { left_free } => self.accept(before, left_free),
                Verdict::Abandoned => return None,
                Verdict::Refuted(_) | Verdict::Undecided => _ = limits.next(),
            }
        }
        Some(brancher)
    }

    /// Makes the matching plane, or else goes back to `fallback`, and descends through plane matchings only.
    pub(super) fn descend_without_conflicts<X: Conflicts>(
        &mut self,
        conflicts: &'a X,
        fallback: Fallback<G>,
    ) -> X::Index<'a> {
        self.monitor.enter(Phase::Branching);
        let mut brancher = self.untangle(conflicts, fallback.bottleneck).unwrap_or_else(|| {
            self.repairer.restart(fallback.mates);
            Brancher::new(self.graph, conflicts, self.mates())
        });
        self.survey();
        while let Some(longest) = self.next_target() {
            let before = self.mates().checkpoint();
            self.repairer.matcher.mates_mut().unpair(longest[0]);
            let roots = self.roots(&[longest]);
            let goal = Goal::new(Limit::Below(self.graph.length(longest)), self.allowance);
            match brancher.decide(&mut self.repairer, &roots, &goal) {
                Verdict::Matched { left_free } => self.accept(before, left_free),
                verdict => {
                    self.repairer.matcher.mates_mut().roll_back(before);
                    if let Verdict::Refuted(proof) = verdict {
                        self.raise(Bound::new(self.graph, longest, proof.nodes));
                    }
                    break;
                }
            }
        }
        brancher.into_index()
    }
}
