//! Decides whether a plane matching can take in some free points, by branching on crossings.
//!
//! When a repair leaves pairs e and f crossed, either e is not used or nothing crosses e. A failure
//! rests only on the bans that border its stuck trees, so the search jumps back over all others.

use super::bans::{Bans, Side};
use super::crossings::Crossings;
use super::search::{Goal, Repair};
use super::{Graph, Pair, Search};
use ordered_float::OrderedFloat;
use planematch_blossom::{Checkpoint, Mates, TreeId};
use planematch_verify::Node;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Branches in the first attempt at a decision. Each restart allows half as many again.
const FIRST_ATTEMPT: u64 = 64;
/// The points that a tree takes in first are near its root.
const NEAR_POINTS: usize = 128;
/// Point numbers in a proof at which the search gives up, some gigabytes before memory does.
const LARGEST_PROOF: usize = 1 << 27;

/// A tree of branches in which every leaf leaves too many points free.
pub(super) struct Proof {
    pub(super) nodes: Vec<Node>,
    /// The members of all odd sets, with repeats.
    pub(super) footprint: Vec<u32>,
    /// The depths of the bans above that it rests on.
    rests_on: BTreeSet<usize>,
}

pub(super) enum Verdict {
    /// The matching is plane, with at most the allowed points left free.
    Matched {
        left_free: Vec<u32>,
    },
    Refuted(Proof),
    /// The branches allowed were not enough.
    Undecided,
    /// Time or memory ran out.
    Abandoned,
}

/// A branch on the path to the current node.
struct Frame {
    pair: Pair,
    crossed_by: Pair,
    side: Side,
    /// The refutation of the other side, once there is one.
    other_side: Option<Proof>,
    state: Checkpoint,
    free: Vec<u32>,
    /// The new pairs that were crossed at this node.
    crossed: Vec<Pair>,
}

pub(super) struct Brancher<'a> {
    graph: &'a Graph<'a>,
    crossings: Crossings<'a>,
    pub(super) bans: Bans<'a>,
    /// How often a branch on each pair has been part of a refutation; at a crossing, the busier pair is chosen.
    activity: FxHashMap<Pair, u64>,
    rng: fastrand::Rng,
}

impl<'a> Brancher<'a> {
    /// `mates` must be plane.
    pub(super) fn new(graph: &'a Graph<'a>, mates: &Mates) -> Self {
        let (crossings, bans) = (Crossings::new(graph, mates), Bans::new(graph));
        Self { graph, crossings, bans, activity: FxHashMap::default(), rng: fastrand::Rng::with_seed(0) }
    }

    pub(super) fn into_crossings(self) -> Crossings<'a> {
        self.crossings
    }

    /// Attempts with ever more branches until there is a verdict. Restarts undo early bad choices.
    pub(super) fn decide(&mut self, search: &mut Search, roots: &[u32], goal: &Goal) -> Verdict {
        let mut branches = FIRST_ATTEMPT;
        loop {
            match self.attempt(search, roots, goal, branches) {
                Verdict::Undecided => branches += branches / 2,
                verdict => return verdict,
            }
        }
    }

    /// Searches with at most `branches` branches. Only a match changes the matching.
    pub(super) fn attempt(
        &mut self,
        search: &mut Search,
        roots: &[u32],
        goal: &Goal,
        branches: u64,
    ) -> Verdict {
        let origin = search.matcher.mates().checkpoint();
        self.bans.lift_all();
        let repair = search.repair(roots, goal, &mut self.bans);
        self.follow_up(search, roots, goal, branches, origin, repair)
    }

    /// Looks for a refutation close to the roots, and leaves the matching as it is.
    ///
    /// A root caught in a knot shows its crossing only once its path has an end, and the next free point
    /// may be half the set away. So the pairs a little way out are freed to serve as ends. A refutation
    /// holds whatever matching it was found from.
    pub(super) fn refute_nearby(
        &mut self,
        search: &mut Search,
        roots: &[u32],
        goal: &Goal,
        branches: u64,
    ) -> Option<Proof> {
        let origin = search.matcher.mates().checkpoint();
        let nearby_work = (2 * NEAR_POINTS * roots.len()) as u64;
        self.bans.lift_all();
        let survey = Goal { work_limit: search.work + nearby_work, ..*goal };
        let mut proof = None;
        if let Repair::Interrupted = search.repair(roots, &survey, &mut self.bans) {
            let trees = search.matcher.trees().map(|tree| search.matcher.members(tree));
            let ends: Vec<u32> =
                trees.flat_map(|members| members.iter().skip(NEAR_POINTS)).copied().collect();
            ends.into_iter().for_each(|point| search.matcher.mates_mut().unpair(point));
            let work_limit = search.work.saturating_add(nearby_work.saturating_mul(branches));
            if let Verdict::Refuted(found) =
                self.attempt(search, roots, &Goal { work_limit, ..*goal }, branches)
            {
                proof = Some(found);
            }
        }
        search.matcher.mates_mut().roll_back(origin);
        proof
    }

    /// The rest of an [attempt](Self::attempt), whose `repair` without bans began at `origin`.
    pub(super) fn follow_up(
        &mut self,
        search: &mut Search,
        roots: &[u32],
        goal: &Goal,
        mut branches: u64,
        origin: Checkpoint,
        mut repair: Repair,
    ) -> Verdict {
        let mut path: Vec<Frame> = Vec::new();
        let verdict = loop {
            match repair {
                Repair::Interrupted => break Verdict::Abandoned,
                Repair::Done => {
                    let left_free = search.still_free();
                    let (since, suspects) =
                        path.last().map_or((origin, &[][..]), |frame| (frame.state, &frame.crossed));
                    let Some(mut frame) =
                        self.find_branch(search.matcher.mates_mut(), roots, since, suspects)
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
                    let proof = self.leaf(search, &trees);
                    if let Some(verdict) = self.jump_back(&mut path, proof) {
                        break verdict;
                    }
                }
            }
            let free = self.enter(search.matcher.mates_mut(), &path);
            repair = search.repair(&free, goal, &mut self.bans);
        };
        search.matcher.mates_mut().roll_back(origin);
        verdict
    }

    /// Imposes the last ban of `path`, and returns the points that are then free.
    fn enter(&mut self, mates: &mut Mates, path: &[Frame]) -> Vec<u32> {
        let frame = &path[path.len() - 1];
        mates.roll_back(frame.state);
        self.bans.set(path.len() - 1, frame.pair, frame.side);
        let banned = match frame.side {
            Side::Unused => smallvec::smallvec![frame.pair],
            Side::Uncrossed => self.crossings.conflicts(mates.as_slice(), frame.pair),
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
    ) -> Option<Frame> {
        let mut pairs: Vec<Pair> = mates
            .changed_since(since)
            .filter_map(|a| mates.of(a).filter(|&b| a < b).map(|b| [a, b]))
            .collect();
        pairs.iter().for_each(|&pair| self.crossings.add(pair));
        pairs.extend(suspects);
        pairs.sort_unstable();
        pairs.dedup();
        let mut conflicts = Vec::new();
        for pair in pairs {
            if mates.of(pair[0]) != Some(pair[1]) {
                continue;
            }
            let others = self.crossings.conflicts(mates.as_slice(), pair);
            match others.iter().find(|&&other| self.graph.positions(other) == self.graph.positions(pair)) {
                Some(&double) => {
                    self.graph.undoubled(pair, double).into_iter().for_each(|[a, b]| mates.pair(a, b))
                }
                None => conflicts.extend(others.into_iter().map(|other| [pair, other])),
            }
        }
        conflicts.retain(|conflict| conflict.iter().all(|&[a, b]| mates.of(a) == Some(b)));
        let mut crossed: Vec<Pair> = conflicts.iter().map(|conflict| conflict[0]).collect();
        crossed.dedup();
        // What holds a root back is most often next to it, while a long path crosses much on its way.
        let choices = conflicts.into_iter().flat_map(|[new, old]| {
            let distances = roots.iter().map(|&root| self.graph.distance(root, new[0]));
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

    fn leaf(&mut self, search: &mut Search, trees: &[TreeId]) -> Proof {
        let matcher = &mut search.matcher;
        let borders = self.bans.refused.iter().filter(|&&(pair, _)| Search::is_escape(matcher, trees, pair));
        let rests_on = borders.map(|&(_, depth)| depth).collect();
        let members = trees.iter().flat_map(|&tree| matcher.members(tree));
        let footprint = members.copied().filter(|&point| !matcher.is_inner(point)).collect();
        Proof { nodes: vec![search.leaf(trees)], footprint, rests_on }
    }

    /// Climbs to the nearest branch that `proof` rests on and that has a side left, and turns to that side.
    fn jump_back(&mut self, path: &mut Vec<Frame>, mut proof: Proof) -> Option<Verdict> {
        while let Some(depth) = proof.rests_on.pop_last() {
            path.truncate(depth + 1);
            let frame = &mut path[depth];
            let Some(other) = frame.other_side.take() else {
                (frame.side, frame.other_side) = (frame.side.other(), Some(proof));
                let size = |frame: &Frame| frame.other_side.as_ref().map_or(0, |proof| proof.footprint.len());
                return (path.iter().map(size).sum::<usize>() > LARGEST_PROOF).then_some(Verdict::Abandoned);
            };
            *self.activity.entry(frame.pair).or_default() += 1;
            let (mut unused, mut uncrossed) =
                if frame.side == Side::Unused { (proof, other) } else { (other, proof) };
            unused.nodes.insert(0, Node::branch(frame.pair, frame.crossed_by));
            unused.nodes.append(&mut uncrossed.nodes);
            unused.footprint.append(&mut uncrossed.footprint);
            unused.rests_on.append(&mut uncrossed.rests_on);
            proof = unused;
        }
        Some(Verdict::Refuted(proof))
    }
}
