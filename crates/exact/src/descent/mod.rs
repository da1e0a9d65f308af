//! Lowers the bottleneck of a full matching until it meets the bound: drop the longest pairs, and repair with
//! shorter ones. A repair that succeeds lowers the bottleneck, and one that gets stuck raises the bound.
//!
//! `with_crossings` does that as if pairs could cross, which is nearly always enough. If it has left the
//! candidates, `conflict_free` follows, or `leaving_out` if many points may stay free. Between any two repairs the
//! matching is full and the bound is proved, and a plane matching is at hand for a time limit to return.

mod conflict_free;
mod leaving_out;
mod long_pairs;
mod pace;
mod with_crossings;

use crate::Pair;
use crate::bound::{self, Bound};
use crate::heuristic::{first_matching, shorten};
use crate::repair::Repairer;
use crate::seams::{Candidates, ConflictIndex, Conflicts, Length, NoConflicts, Space};
use long_pairs::LongPairs;
use planematch_blossom::internal::{into_vec, pairs, pairs_since};
use planematch_blossom::{Checkpoint, Mates};
use planematch_model::Phase;
use planematch_model::internal::{Monitor, Outcome};
use planematch_spatial::join;

/// A full plane matching to come back to.
struct Fallback<G: Candidates> {
    mates: Mates,
    bottleneck: Length<G>,
}

pub(crate) struct Descent<'a, G: Candidates> {
    graph: &'a G,
    monitor: &'a Monitor<'a>,
    /// Holds the matching.
    repairer: Repairer<'a, G>,
    /// The last matching known to be plane, unless that is the present one.
    fallback: Option<Fallback<G>>,
    /// Whether a matching that crosses is a valid answer.
    allows_crossings: bool,
    /// How many points may stay free. To spare words, a matching with no more is called *full*.
    allowance: usize,
    /// The points that do.
    left_out: Vec<u32>,
    /// So many points stay free within the bound even if pairs may cross, if an ascent has shown that.
    fewest_free: Option<usize>,
    bound: Bound<G>,
    /// The pairs longer than the bound, and stale entries.
    too_long: LongPairs<'a, G>,
    /// Points whose mates were chosen with no eye on total length. All other pairs are candidates.
    rematched: Vec<u32>,
}

impl<'a, G: Candidates> Descent<'a, G> {
    /// Starts from a short matching of candidates, which is full and plane.
    pub(crate) fn new(graph: &'a G, leave_out: usize, monitor: &'a Monitor<'a>) -> Self {
        let (mates, links) = first_matching(graph);
        let mut repairer = Repairer::new(graph, monitor, mates, links);
        let origin = repairer.matcher.mates().checkpoint();
        // Free points come in twos.
        let count = graph.point_count();
        let allowance = count - 2 * count.saturating_sub(leave_out).div_ceil(2).min(count / 2);
        let started_on_candidates = repairer.fill_with_candidates(allowance);
        let mates = repairer.matcher.mates_mut();
        if !started_on_candidates {
            graph.last_resort().into_iter().for_each(|[a, b]| mates.pair(a, b));
        }
        let (bound, long_pairs) = bound::from_isolated_points(graph, &repairer.links, mates, allowance);
        let rematched = mates.changed_since(origin).collect();
        let (fallback, allows_crossings, left_out, fewest_free) = Default::default();
        let mut descent = Self {
            graph,
            monitor,
            repairer,
            fallback,
            allows_crossings,
            allowance,
            left_out,
            fewest_free,
            bound,
            too_long: LongPairs::new(graph, Vec::new()),
            rematched,
        };
        descent.announce_bound();
        descent.take_stock(long_pairs);
        descent.leave_out_longest();
        if !started_on_candidates {
            descent.fallback =
                Some(Fallback { bottleneck: descent.bottleneck(), mates: descent.mates().clone() });
        }
        descent
    }

    pub(crate) fn solve(mut self, conflicts: &'a impl Conflicts) -> Outcome {
        if self.allowance > 1
            && let Some(index) = self.climb(conflicts)
        {
            return self.finish(index);
        }
        self.descend_with_crossings();
        if self.allowance > 1 && !(self.is_filled() && self.is_plane()) {
            let index = self.descend_leaving_out(conflicts);
            return self.finish(index);
        }
        match self.fallback.take() {
            None => self.finish(NoConflicts),
            Some(fallback) => {
                let index = self.descend_without_conflicts(conflicts, fallback);
                self.finish(index)
            }
        }
    }

    pub(crate) fn solve_with_crossings(mut self) -> Outcome {
        self.allows_crossings = true;
        if self.allowance <= 1 {
            self.descend_with_crossings();
        } else if self.climb(&NoConflicts).is_none() {
            self.descend_with_crossings();
            self.fill_with_crossings();
        }
        self.finish(NoConflicts)
    }

    fn is_plane(&self) -> bool {
        self.fallback.is_none()
    }

    /// The points that are free once `dropped` have been.
    fn roots(&self, dropped: &[Pair]) -> Vec<u32> {
        [dropped.as_flattened(), &self.left_out].concat()
    }

    fn mates(&self) -> &Mates {
        self.repairer.matcher.mates()
    }

    /// Takes stock of a whole new matching.
    fn survey(&mut self) {
        self.take_stock(self.graph.pairs_longer(self.mates(), self.bound.length));
    }

    /// The same, if the pairs that are `too_long` are known.
    fn take_stock(&mut self, too_long: Vec<Pair>) {
        self.repairer.matcher.mates_mut().commit();
        self.left_out = self.mates().free().collect();
        self.too_long = LongPairs::new(self.graph, too_long);
    }

    fn note_changes_from(&mut self, before: &Mates) {
        let mates = self.repairer.matcher.mates();
        let is_new = |&point: &u32| mates.of(point) > Some(point) && mates.of(point) != before.of(point);
        self.rematched.extend((0..self.graph.point_count() as u32).filter(is_new));
    }

    /// The longest pair, unless the matching meets the bound.
    fn longest(&mut self) -> Option<Pair> {
        while let Some((length, [a, b])) = self.too_long.peek() {
            if length <= self.bound.length {
                self.too_long.clear();
            } else if self.mates().of(a) == Some(b) {
                return Some([a, b]);
            } else {
                self.too_long.pop();
            }
        }
        None
    }

    fn bottleneck(&mut self) -> Length<G> {
        self.longest().map_or(self.bound.length, |pair| self.graph.length(pair))
    }

    /// The longest pair, while there is both need and time to shorten it.
    fn next_target(&mut self) -> Option<Pair> {
        let longest = self.longest();
        if self.allows_crossings || self.is_plane() {
            let bottleneck = self.reported(longest.or(self.bound.pair));
            self.monitor.found((self.graph.point_count() - self.left_out.len()) / 2, Some(bottleneck));
        }
        longest.filter(|_| !self.monitor.must_stop())
    }

    /// Keeps the changes since `before`.
    fn accept(&mut self, before: Checkpoint, left_out: Vec<u32>) {
        let mates = self.repairer.matcher.mates_mut();
        for pair in pairs_since(mates, before) {
            if self.graph.space().compare(pair, &self.bound.length).is_gt() {
                self.too_long.push(pair);
            }
            self.rematched.push(pair[0]);
        }
        mates.commit();
        self.left_out = left_out;
    }

    fn raise(&mut self, bound: Bound<G>) {
        (self.bound, self.fewest_free) = (bound, None);
        self.announce_bound();
    }

    fn announce_bound(&self) {
        self.monitor.proved(self.reported(self.bound.pair));
    }

    fn reported(&self, pair: Option<Pair>) -> f64 {
        pair.map_or(0.0, |pair| self.graph.space().reported_length(pair))
    }

    /// Shortens what the descent disturbed, within the bottleneck reached.
    fn finish(mut self, index: impl ConflictIndex) -> Outcome {
        self.monitor.enter(Phase::Finishing);
        let bottleneck = self.bottleneck();
        let (mates, links) = self.repairer.into_parts();
        let mut mates = into_vec(mates);
        // Shortening may lower a bottleneck by chance, and a run that stopped later could then look worse.
        if bottleneck == self.bound.length {
            shorten(self.graph, &links, &mut mates, &self.rematched, bottleneck, index);
        }
        let (pairs, ()) = join(mates.len(), || pairs(&mates), || drop(links));
        let pairs = self.graph.space().piles().without_doubles(pairs);
        Outcome { pairs, certificate: Some(self.bound.into_certificate()) }
    }
}
