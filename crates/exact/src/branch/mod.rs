//! Decides whether a plane matching can take in some free points, by branching on crossings.
//!
//! A repair ignores crossings. When it leaves pairs e and f crossed, either e is not used or nothing crosses e.
//! Each case bans some pairs, frees their ends, and repairs again. The search ends in a matching without a
//! crossing, or in a tree of branches whose every leaf is a barrier.
//!
//! Between attempts the matching is plane. Within one, only pairs made since it began can be in a crossing.

mod bans;
mod nearby;
mod path;

pub(crate) use bans::Bans;
pub(crate) use nearby::Surroundings;
pub(crate) use path::Proof;

use crate::Pair;
use crate::repair::{Goal, Limit, Repair, Repairer, is_escape};
use crate::seams::{Candidates, ConflictIndex, Conflicts, Length, Space};
use bans::Side;
use ordered_float::OrderedFloat;
use path::Frame;
use planematch_blossom::internal::pairs_since;
use planematch_blossom::{Checkpoint, Mates, TreeId};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// Branches in the first attempt at a decision. Each restart allows half as many again. Fewer leave a bad early
/// choice sooner, and repeat more work.
const FIRST_ATTEMPT: u64 = 64;
/// Point numbers in a proof at which the search gives up, some gigabytes before memory does.
const LARGEST_PROOF: usize = 1 << 27;

pub(crate) enum Verdict<L> {
    /// The matching is plane, with at most the allowed points left free.
    Matched {
        left_free: Vec<u32>,
    },
    Refuted(Proof<L>),
    /// The branches or scans allowed were not enough.
    Undecided,
    /// Time or memory ran out.
    Abandoned,
}

pub(crate) struct Brancher<'a, G, X: Conflicts + 'a> {
    graph: &'a G,
    pub(crate) conflicts: &'a X,
    index: X::Index<'a>,
    pub(crate) bans: Bans<'a, X>,
    /// With this, a proof tells its shortest escape, up to the length of this pair.
    pub(crate) ceiling: Option<Pair>,
    /// How often a branch on each pair has been part of a refutation; at a crossing, the busier pair is chosen.
    activity: FxHashMap<Pair, u64>,
    rng: fastrand::Rng,
    largest_proof: usize,
}

impl<'a, G: Candidates, X: Conflicts> Brancher<'a, G, X> {
    pub(crate) fn new(graph: &'a G, conflicts: &'a X, mates: &Mates) -> Self {
        let index = conflicts.index(mates);
        let bans = Bans::new(conflicts, graph.space().piles());
        let (activity, rng) = (FxHashMap::default(), fastrand::Rng::with_seed(0));
        Self { graph, conflicts, index, bans, ceiling: None, activity, rng, largest_proof: LARGEST_PROOF }
    }

    /// Another like it, for a search of its own from `mates`.
    pub(crate) fn fork(&self, mates: &Mates) -> Self {
        Self { ceiling: self.ceiling, ..Self::new(self.graph, self.conflicts, mates) }
    }

    pub(crate) fn into_index(self) -> X::Index<'a> {
        self.index
    }

    /// Must be told of each pair that was made without it, unless that is a suspect of a conflict.
    pub(crate) fn add(&mut self, pair: Pair) {
        self.index.add(pair);
    }

    /// A point of `pair`, and of each matched pair in its way.
    pub(crate) fn with_rivals(&self, mates: &Mates, pair: Pair) -> impl Iterator<Item = u32> + use<G, X> {
        self.index.conflicts(mates.as_slice(), pair).into_iter().chain([pair]).map(|[point, _]| point)
    }

    /// Makes the matching plane by dropping pairs, and returns their ends. Each conflict must have a pair of one of
    /// the `suspects` in it.
    pub(crate) fn drop_conflicts(
        &mut self,
        mates: &mut Mates,
        suspects: impl IntoIterator<Item = u32>,
    ) -> Vec<u32> {
        let pair_of = |a: u32| mates.of(a).map(|b| [a.min(b), a.max(b)]);
        let mut pairs = Vec::from_iter(suspects.into_iter().filter_map(pair_of));
        pairs.sort_unstable();
        pairs.dedup();
        pairs.iter().for_each(|&pair| self.index.add(pair));
        pairs.retain(|&pair| {
            let is_blocked = !self.graph.contains(pair) && self.conflicts.is_blocked(pair, &[]);
            let is_tangled = is_blocked || !self.index.conflicts(mates.as_slice(), pair).is_empty();
            is_tangled.then(|| mates.unpair(pair[0])).is_some()
        });
        pairs.into_flattened()
    }

    /// Attempts with ever more branches until there is a verdict. Restarts undo early bad choices.
    pub(crate) fn decide(
        &mut self,
        repairer: &mut Repairer<G>,
        roots: &[u32],
        goal: &Goal<Length<G>>,
    ) -> Verdict<Length<G>> {
        let mut branches = FIRST_ATTEMPT;
        loop {
            match self.attempt(repairer, roots, goal, branches) {
                Verdict::Undecided => branches += branches / 2,
                verdict => return verdict,
            }
        }
    }

    /// Searches with at most `branches` branches. Only a match changes the matching.
    pub(crate) fn attempt(
        &mut self,
        repairer: &mut Repairer<G>,
        roots: &[u32],
        goal: &Goal<Length<G>>,
        mut branches: u64,
    ) -> Verdict<Length<G>> {
        let origin = repairer.matcher.mates().checkpoint();
        self.bans.lift_all();
        let mut repair = repairer.repair(roots, goal, &mut self.bans);
        let mut path: Vec<Frame<_>> = Vec::new();
        let verdict = loop {
            match repair {
                Repair::Interrupted if repairer.work > goal.work_limit => break Verdict::Undecided,
                Repair::Interrupted => break Verdict::Abandoned,
                Repair::Done => {
                    let left_free = repairer.still_free();
                    let (since, suspects) =
                        path.last().map_or((origin, &[][..]), |frame| (frame.state, &frame.crossed));
                    let Some(mut frame) =
                        self.find_branch(repairer.matcher.mates_mut(), roots, since, suspects)
                    else {
                        return Verdict::Matched { left_free };
                    };
                    if branches == 0 {
                        break Verdict::Undecided;
                    }
                    (branches, frame.free) = (branches - 1, left_free);
                    path.push(frame);
                }
                Repair::Stuck(trees) => {
                    let proof = self.leaf(repairer, &trees, &goal.limit);
                    let refuted = |pair| *self.activity.entry(pair).or_default() += 1;
                    if let Some(whole) = path::jump_back(&mut path, proof, refuted) {
                        break Verdict::Refuted(whole);
                    } else if path::proof_size(&path) > self.largest_proof {
                        break Verdict::Abandoned;
                    }
                }
            }
            let free = self.enter(repairer.matcher.mates_mut(), &path);
            repair = repairer.repair(&free, goal, &mut self.bans);
        };
        repairer.matcher.mates_mut().roll_back(origin);
        verdict
    }

    /// Imposes the last ban of `path`, and returns the points that are then free.
    fn enter(&mut self, mates: &mut Mates, path: &[Frame<Length<G>>]) -> Vec<u32> {
        let frame = &path[path.len() - 1];
        mates.roll_back(frame.state);
        self.bans.set(path.len() - 1, frame.pair, frame.side);
        let banned = match frame.side {
            Side::Unused => smallvec::smallvec![frame.pair],
            Side::Uncrossed => self.index.conflicts(mates.as_slice(), frame.pair),
        };
        banned.iter().for_each(|pair| mates.unpair(pair[0]));
        [banned.as_flattened(), &frame.free].concat()
    }

    /// The crossing to branch on, among `suspects` and the pairs matched `since`.
    fn find_branch(
        &mut self,
        mates: &mut Mates,
        roots: &[u32],
        since: Checkpoint,
        suspects: &[Pair],
    ) -> Option<Frame<Length<G>>> {
        let mut pairs = Vec::from_iter(pairs_since(mates, since));
        pairs.iter().for_each(|&pair| self.index.add(pair));
        pairs.extend(suspects);
        pairs.sort_unstable();
        pairs.dedup();
        let (piles, mut conflicts) = (self.graph.space().piles(), Vec::new());
        for pair in pairs {
            if mates.of(pair[0]) != Some(pair[1]) {
                continue;
            }
            let others = self.index.conflicts(mates.as_slice(), pair);
            match others.iter().find(|&&other| piles.positions(other) == piles.positions(pair)) {
                Some(&double) => {
                    piles.undoubled(pair, double).into_iter().for_each(|[a, b]| mates.pair(a, b))
                }
                None => conflicts.extend(others.into_iter().map(|other| [pair, other])),
            }
        }
        conflicts.retain(|conflict| conflict.iter().all(|&[a, b]| mates.of(a) == Some(b)));
        let mut crossed: Vec<Pair> = conflicts.iter().map(|conflict| conflict[0]).collect();
        crossed.dedup();
        // What holds a root back is most often next to it, while a long path crosses much on its way.
        let choices = conflicts.into_iter().flat_map(|[new, old]| {
            let distances = roots.iter().map(|&root| self.graph.distance([root, new[0]]));
            let nearness = Reverse(distances.map(OrderedFloat).min());
            [(nearness, [new, old]), (nearness, [old, new])]
        });
        let (_, [pair, crossed_by]) = choices.max_by_key(|(nearness, [pair, _])| {
            (*nearness, self.activity.get(pair).copied(), self.rng.u32(..))
        })?;
        let side = if self.rng.bool() { Side::Uncrossed } else { Side::Unused };
        Some(Frame {
            pair,
            crossed_by,
            side,
            other_side: None,
            state: mates.checkpoint(),
            free: Vec::new(),
            crossed,
        })
    }

    /// The proof that stuck `trees` give, and the bans that turned an escape from them away.
    fn leaf(
        &mut self,
        repairer: &mut Repairer<G>,
        trees: &[TreeId],
        limit: &Limit<Length<G>>,
    ) -> Proof<Length<G>> {
        let matcher = &mut repairer.matcher;
        let borders = self.bans.refused.iter().filter(|&&(pair, _)| is_escape(matcher, trees, pair));
        let rests_on = borders.map(|&(_, depth)| depth).collect();
        let members = trees.iter().flat_map(|&tree| matcher.members(tree));
        let footprint = members.copied().filter(|&point| !matcher.is_inner(point)).collect();
        let escape = self.ceiling.map(|best| repairer.shortest_escape(trees, limit, self.conflicts, best));
        let escape = escape.map(|pair| (self.graph.length(pair), pair));
        Proof { nodes: vec![repairer.leaf(trees)], footprint, escape, rests_on }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::DelaunayEdges;
    use crate::heuristic::first_matching;
    use planematch_delaunay::{PointSet, Triangulation};
    use planematch_families::small_knot;
    use planematch_model::internal::Monitor;
    use planematch_spatial::internal::Plane;

    #[test]
    fn a_proof_that_outgrows_its_limit_is_abandoned_and_the_matching_restored() {
        let mut abandoned = 0;
        for seed in 0..200 {
            let points = PointSet::new(small_knot(seed)).unwrap();
            let (triangulation, monitor) = (Triangulation::new(&points), Monitor::default());
            let optimum = crate::in_plane(&triangulation, Default::default(), &monitor)
                .certificate
                .unwrap()
                .bound_pair();
            let plane = Plane::new(&points, triangulation.piles());
            let graph = DelaunayEdges::new(&plane, triangulation.rings());
            let goal = Goal::new(Limit::Below(graph.length(optimum.unwrap())), points.len() % 2);
            let (none, all) = (Mates::new(points.len()), Vec::from_iter(0..points.len() as u32));
            let [roomy, tight] = [LARGEST_PROOF, 0].map(|largest_proof| {
                let mut repairer = Repairer::new(&graph, &monitor, none.clone(), first_matching(&graph).1);
                let mut brancher = Brancher { largest_proof, ..Brancher::new(&graph, &plane, &none) };
                let verdict = brancher.decide(&mut repairer, &all, &goal);
                assert_eq!(repairer.matcher.mates().pairs().count(), 0);
                verdict
            });
            let Verdict::Refuted(proof) = roomy else { panic!("seed {seed} beats its optimum") };
            if proof.nodes[0].is_branch() {
                assert!(matches!(tight, Verdict::Abandoned), "seed {seed}");
                abandoned += 1;
            }
        }
        assert!(abandoned > 10, "only {abandoned} proofs branched");
    }
}
