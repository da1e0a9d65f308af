//! The *ascent* finds the least bottleneck of a listed graph from below. It serves where lengths almost tie, and a
//! descent would search most of the set for each of thousands of thresholds.
//!
//! Pairs above a *floor* are dropped, and trees grow from all free points along the edges up to it. When they are
//! stuck, the next longer edges are admitted and the same trees grow on, so no search is done twice. A barrier with
//! d free points too many needs d/2 escapes, so edges are admitted until there are that many. No threshold is thus
//! passed that could have been enough. On a lattice the first barrier comes from its colours.
//!
//! If the list holds every pair up to the last threshold, the trees that stick just below it are the proof. The
//! list stops short of the longest pair that the ascent started with: on a lattice, half of all edges tie with that.

mod listed;
mod near_pairs;

use crate::Pair;
use crate::bound::Bound;
use crate::bulk::{self, Colours};
use crate::repair::{Limit, Repairer};
use crate::seams::{Candidates, Length};
use listed::{Listed, Waiting};
use planematch_blossom::Matcher;
use planematch_spatial::internal::Lists;
use planematch_spatial::join;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(crate) enum Ascended<G: Candidates> {
    /// The matching leaves at most the allowance free, and may cross. There is a bound if it went above the floor with a
    /// proof. It `is_maximum` if its last threshold is known to allow no more pairs.
    Matched { bound: Option<Bound<G>>, is_maximum: bool },
    /// The matching that it started from meets this bound, and the present one is of no use.
    Unbeaten(Bound<G>),
    /// Time ran out, or the edges of an incomplete list did, and the matching is of no use.
    Interrupted,
}

/// Starts from a matching whose longest pair is the `ceiling`, and which leaves at most `allowance` points free.
pub(crate) fn ascend<G: Candidates>(
    repairer: &mut Repairer<G>,
    floor: Length<G>,
    ceiling: Pair,
    allowance: usize,
) -> Ascended<G> {
    let (graph, monitor) = (repairer.graph, repairer.monitor);
    let Some(low) = bulk::list(graph, &Limit::AtMost(floor), monitor) else { return Ascended::Interrupted };
    let dropped = graph.pairs_longer(repairer.matcher.mates(), floor);
    dropped.iter().for_each(|pair| repairer.matcher.mates_mut().unpair(pair[0]));
    if !repairer.plant_after_tiles(&low) {
        return Ascended::Interrupted;
    }
    // The search takes one thread, so the others list what it will need unless the floor pairs all points.
    let is_perfect = AtomicBool::new(false);
    let (colours, waiting) = join(
        graph.point_count(),
        || {
            let colours = grow_at_floor(repairer, &low, floor, allowance);
            is_perfect.store(repairer.matcher.tree_count() <= 1, Relaxed);
            colours
        },
        || {
            Waiting::list(graph, [floor, graph.length(ceiling)], &dropped, || {
                is_perfect.load(Relaxed) || monitor.must_stop()
            })
        },
    );
    match colours.zip(waiting) {
        _ if is_perfect.into_inner() => Ascended::Matched { bound: None, is_maximum: true },
        Some((colours, waiting)) => {
            let listed = Listed::new(graph, floor, low, waiting);
            Ascent { repairer, listed, ceiling, allowance }.climb(colours).unwrap_or(Ascended::Interrupted)
        }
        None => Ascended::Interrupted,
    }
}

/// Grows the trees along the `low` edges until they are stuck, unless it returns colours that leave more than the
/// `allowance` free. `None` if time ran out.
fn grow_at_floor<G: Candidates>(
    repairer: &mut Repairer<G>,
    low: &Lists,
    floor: Length<G>,
    allowance: usize,
) -> Option<Option<Colours>> {
    if !bulk::is_lattice(repairer.graph, &Limit::AtMost(floor), 0..low.len() as u32) {
        return repairer.grow_in_bulk(low, 1).then_some(None);
    }
    let colours = Colours::of(low);
    repairer.grow_then_flow(low, colours.deficiency.max(1), Some(&colours)).then_some(())?;
    if colours.deficiency > allowance {
        return Some(Some(colours));
    }
    repairer.grow_trees(low, 1, u64::MAX).then_some(None)
}

/// Its methods give `None` when time runs out.
struct Ascent<'r, 'a, G: Candidates> {
    repairer: &'r mut Repairer<'a, G>,
    listed: Listed<'a, G>,
    ceiling: Pair,
    allowance: usize,
}

impl<G: Candidates> Ascent<'_, '_, G> {
    /// How many points too many are free.
    fn surplus(&self) -> usize {
        self.repairer.matcher.tree_count().saturating_sub(self.allowance)
    }

    fn grow(&mut self, allowance: usize) -> Option<()> {
        self.repairer.grow_in_bulk(&self.listed, allowance).then_some(())
    }

    /// Admits edges until there is no surplus. The trees are stuck, unless `colours` give the first barrier.
    fn climb(mut self, colours: Option<Colours>) -> Option<Ascended<G>> {
        match colours {
            Some(colours) => {
                let escapes = (colours.deficiency - self.allowance).div_ceil(2);
                self.admit(escapes, |_, edge| colours.may_be_escape(edge))?
            }
            None => self.admit(0, leaves_blossom)?,
        }
        while let surplus @ 1.. = self.surplus() {
            if self.listed.waiting.is_empty() {
                return self.listed.waiting.is_complete.then(|| Ascended::Unbeaten(self.bound(self.ceiling)));
            }
            self.repairer.matcher.commit();
            self.admit(surplus.div_ceil(2), leaves_blossom)?;
        }
        self.grow(1)?;
        Some(Ascended::Matched { is_maximum: self.listed.waiting.is_complete, bound: self.prove() })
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
        let longest = longest?;
        self.repairer.plant(&roots);
        let bound = (self.grow(self.allowance).is_some() && self.surplus() > 0).then(|| self.bound(longest));
        self.repairer.matcher.mates_mut().roll_back(before);
        bound
    }

    /// What the trees prove, if no escape is shorter than `pair`.
    fn bound(&mut self, pair: Pair) -> Bound<G> {
        let trees = Vec::from_iter(self.repairer.matcher.trees());
        Bound::new(self.repairer.graph, pair, vec![self.repairer.leaf(&trees)])
    }

    /// Admits the next edges, up to the last of so many `escapes` and all that tie with it, and grows the trees.
    fn admit(&mut self, mut escapes: usize, is_escape: impl Fn(&mut Matcher, Pair) -> bool) -> Option<()> {
        let mut admitted = Vec::new();
        while let Some(edge) = self.listed.admit_next(escapes == 0) {
            escapes = escapes.saturating_sub(usize::from(is_escape(&mut self.repairer.matcher, edge)));
            admitted.push(edge);
            self.repairer.tick_unlimited().then_some(())?;
        }
        for [a, b] in admitted {
            self.repairer.matcher.offer(a, b);
            self.repairer.matcher.offer(b, a);
            self.repairer.tick_unlimited().then_some(())?;
        }
        self.grow(self.allowance)
    }
}

/// Whether `edge` is an escape from the barrier of all trees.
fn leaves_blossom(matcher: &mut Matcher, edge: Pair) -> bool {
    !edge.iter().any(|&end| matcher.is_inner(end)) && matcher.blossom(edge[0]) != matcher.blossom(edge[1])
}
