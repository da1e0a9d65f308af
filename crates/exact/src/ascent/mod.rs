//! The *ascent* finds the least bottleneck of a listed graph from below. It serves where lengths almost tie, and a
//! descent would search most of the set for each of thousands of thresholds.
//!
//! Pairs above a *floor* are dropped, and trees grow from all free points along the edges up to it. When they are
//! stuck, the next longer edges are admitted and the same trees grow on, so no search is done twice. A barrier with
//! d free points too many needs d/2 escapes, so edges are admitted until there are that many. No threshold is thus
//! passed that could have been enough. On a lattice the first barrier comes from its `colours`.
//!
//! If the list holds every pair up to the last threshold, the trees that stick just below it are the proof.

mod colours;
mod listed;
mod near_pairs;

use crate::Pair;
use crate::bound::Bound;
use crate::bulk;
use crate::repair::{Limit, Repairer};
use crate::seams::{Candidates, Length};
use colours::Colours;
use listed::{Listed, Waiting};
use planematch_blossom::Matcher;
use planematch_spatial::join;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(crate) enum Ascended<G: Candidates> {
    /// The matching leaves at most the allowance free, and may cross. There is a bound if it went above the floor with a proof.
    Matched(Option<Bound<G>>),
    /// Time or the listed edges ran out, and the matching is of no use.
    Interrupted,
}

/// Starts from a matching whose longest pair is the upper end of `range`, and which leaves at most `allowance` points free.
pub(crate) fn ascend<G: Candidates>(
    repairer: &mut Repairer<G>,
    range @ [floor, _]: [Length<G>; 2],
    allowance: usize,
) -> Ascended<G> {
    let (graph, monitor) = (repairer.graph, repairer.monitor);
    let Some(low) = bulk::list(graph, &Limit::AtMost(floor), monitor) else { return Ascended::Interrupted };
    let dropped = graph.pairs_longer(repairer.matcher.mates(), floor);
    dropped.iter().for_each(|pair| repairer.matcher.mates_mut().unpair(pair[0]));
    if !repairer.plant_after_tiles(&low) {
        return Ascended::Interrupted;
    }
    // The search takes one thread, so the others list what it will need unless the floor is enough.
    let is_enough = AtomicBool::new(false);
    let ((colours, is_in_time), waiting) = join(
        graph.point_count(),
        || {
            let is_lattice = bulk::is_lattice(graph, &Limit::AtMost(floor), 0..graph.point_count() as u32);
            let colours =
                is_lattice.then(|| Colours::of(&low)).filter(|colours| colours.deficiency > allowance);
            let is_in_time = colours.is_some() || repairer.grow_in_bulk(&low, allowance);
            is_enough.store(repairer.matcher.tree_count() <= allowance, Relaxed);
            (colours, is_in_time)
        },
        || Waiting::list(graph, range, &dropped, || is_enough.load(Relaxed) || monitor.must_stop()),
    );
    match waiting {
        _ if is_enough.into_inner() => Ascended::Matched(None),
        Some(waiting) if is_in_time => {
            Ascent { repairer, listed: Listed::new(graph, floor, low, waiting), allowance }.climb(colours)
        }
        _ => Ascended::Interrupted,
    }
}

struct Ascent<'r, 'a, G: Candidates> {
    repairer: &'r mut Repairer<'a, G>,
    listed: Listed<'a, G>,
    allowance: usize,
}

impl<G: Candidates> Ascent<'_, '_, G> {
    /// How many points too many are free.
    fn surplus(&self) -> usize {
        self.repairer.matcher.tree_count().saturating_sub(self.allowance)
    }

    /// Admits edges until there is no surplus. The trees are stuck, unless `colours` give the first barrier.
    fn climb(mut self, mut colours: Option<Colours>) -> Ascended<G> {
        while self.surplus() > 0 {
            self.repairer.matcher.commit();
            let is_admitted = match colours.take() {
                Some(colours) => {
                    self.admit(colours.deficiency - self.allowance, |_, edge| colours.may_be_escape(edge))
                }
                None => self.admit(self.surplus(), leaves_blossom),
            };
            if !(is_admitted && self.repairer.grow_in_bulk(&self.listed, self.allowance)) {
                return Ascended::Interrupted;
            }
        }
        Ascended::Matched(self.prove())
    }

    /// The proof that the climb went no higher than it had to.
    fn prove(mut self) -> Option<Bound<G>> {
        self.listed.waiting.is_complete.then_some(())?;
        let mut roots = self.repairer.still_free();
        let mates = self.repairer.matcher.mates_mut();
        let (before, mut longest) = (mates.checkpoint(), None);
        while let Some([a, b]) = self.listed.withdraw_tie() {
            if mates.of(a) == Some(b) {
                mates.unpair(a);
                roots.extend([a, b]);
                longest = Some([a, b]);
            }
        }
        self.repairer.plant(&roots);
        let is_stuck = self.repairer.grow_in_bulk(&self.listed, self.allowance) && self.surplus() > 0;
        let trees: Vec<_> = self.repairer.matcher.trees().collect();
        let bound = longest
            .filter(|_| is_stuck)
            .map(|pair| Bound::new(self.repairer.graph, pair, vec![self.repairer.leaf(&trees)]));
        self.repairer.matcher.mates_mut().roll_back(before);
        bound
    }

    /// Admits the next edges, up to the last escape that a barrier with this `surplus` needs. Returns false if edges or time ran out.
    fn admit(&mut self, surplus: usize, is_escape: impl Fn(&mut Matcher, Pair) -> bool) -> bool {
        let (mut escapes, mut admitted) = (surplus.div_ceil(2), Vec::new());
        while let Some(edge) = self.listed.admit_next(escapes == 0) {
            escapes = escapes.saturating_sub(usize::from(is_escape(&mut self.repairer.matcher, edge)));
            admitted.push(edge);
            if !self.repairer.tick_unlimited() {
                return false;
            }
        }
        let offer = |&[a, b]: &Pair| {
            self.repairer.matcher.offer(a, b);
            self.repairer.matcher.offer(b, a);
            self.repairer.tick_unlimited()
        };
        !admitted.is_empty() && admitted.iter().all(offer)
    }
}

/// Whether `edge` is an escape from the barrier of all trees.
fn leaves_blossom(matcher: &mut Matcher, edge: Pair) -> bool {
    !edge.iter().any(|&end| matcher.is_inner(end)) && matcher.blossom(edge[0]) != matcher.blossom(edge[1])
}
