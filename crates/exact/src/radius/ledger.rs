//! Accounts for every free point of a plane matching within a radius.
//!
//! Each free point is either matched, or accounted for by a *part*: a proof that so many points of its
//! footprint stay free. Parts with disjoint footprints add up, so components of the disk graph, and
//! knots far apart in one component, are proved apart. Parts that overlap are proved again as one.

use crate::branch::{Brancher, Verdict};
use crate::repair::{Goal, Limit, Repair, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_blossom::Mates;
use planematch_model::{Certificate, Node};

/// Branches for each free point in the first round. Each later round allows twice as many, so that one hard
/// point cannot keep the easy ones waiting.
const FIRST_ROUND: u64 = 32;

#[derive(Default)]
struct Part {
    nodes: Vec<Node>,
    footprint: Vec<u32>,
    deficiency: usize,
}

/// Trees that are stuck without any branch.
#[derive(Default)]
struct Closed {
    barrier: Vec<u32>,
    odd_sets: Vec<Vec<u32>>,
}

pub(super) struct Ledger<'r, 'a, G: Candidates, X: Conflicts> {
    repairer: &'r mut Repairer<'a, G>,
    brancher: Brancher<'a, G, X>,
    limit: Limit<Length<G>>,
    /// The free points, and some that have been matched since.
    free: Vec<u32>,
    /// So many stay free even if pairs may cross.
    always_free: usize,
    parts: Vec<Part>,
    /// The part whose footprint holds each point.
    owners: Vec<Option<u32>>,
}

impl<'r, 'a, G: Candidates, X: Conflicts> Ledger<'r, 'a, G, X> {
    pub(super) fn new(
        repairer: &'r mut Repairer<'a, G>,
        conflicts: &'a X,
        radius: Length<G>,
        always_free: usize,
    ) -> Self {
        let (graph, mates) = (repairer.graph, repairer.matcher.mates());
        let (brancher, free) =
            (Brancher::new(graph, conflicts, conflicts.index(mates)), mates.free().collect());
        let owners = vec![None; graph.point_count()];
        Self {
            repairer,
            brancher,
            limit: Limit::AtMost(radius),
            free,
            always_free,
            parts: Vec::new(),
            owners,
        }
    }

    fn mates(&self) -> &Mates {
        self.repairer.matcher.mates()
    }

    pub(super) fn settle_all(mut self) -> Certificate {
        let (mut branches, mut going) = (FIRST_ROUND, self.close_plain_trees());
        while going {
            let open = self.unaccounted();
            self.repairer.monitor.found((self.owners.len() - self.free.len()) / 2, None);
            // A single point beyond either bound is explained by parity.
            going = open.len() > 1
                && self.free.len() > self.always_free + 1
                && open.into_iter().all(|point| self.settle(point, branches));
            branches = branches.saturating_mul(2);
        }
        Certificate::new(
            None,
            self.parts.into_iter().filter(|part| part.deficiency > 0).map(|part| part.nodes).collect(),
        )
    }

    /// Gives each free point one try, and makes parts of those that are stuck without any branch. Later
    /// tries keep out of such trees, which would otherwise be searched once for each of their roots.
    /// Returns false if time ran out.
    fn close_plain_trees(&mut self) -> bool {
        let (mut groups, mut in_time): (Vec<Closed>, _) = (Vec::new(), true);
        let mut group_of = vec![0; self.owners.len()];
        self.brancher.bans.closed = vec![false; self.owners.len()];
        let goal = Goal::new(self.limit, 0);
        for root in self.free.clone() {
            if self.repairer.monitor.must_stop() {
                in_time = false;
                break;
            }
            let nearby = self.brancher.refute_nearby(self.repairer, &[root], &goal, FIRST_ROUND);
            if nearby.is_some_and(|proof| proof.nodes[0].is_branch()) {
                continue;
            }
            self.brancher.bans.lift_all();
            self.brancher.bans.closed_reached.clear();
            let before = self.mates().checkpoint();
            let repair = self.repairer.repair(&[root], &goal, &mut self.brancher.bans);
            let Repair::Stuck(trees) = repair else {
                in_time = !matches!(
                    self.brancher.follow_up(self.repairer, &[root], &goal, FIRST_ROUND, before, repair),
                    Verdict::Abandoned
                );
                self.repairer.matcher.mates_mut().commit();
                if in_time { continue } else { break }
            };
            let tree = self.repairer.matcher.barrier(&trees);
            let mut group = Closed {
                barrier: tree.vertices().to_vec(),
                odd_sets: tree.odd_sets().map(Iterator::collect).collect(),
            };
            let mut home = groups.len();
            groups.push(Closed::default());
            for &point in self.repairer.matcher.members(trees[0]) {
                (self.brancher.bans.closed[point as usize], group_of[point as usize]) = (true, home);
            }
            // The barrier vertices that this tree reaches belong to its proof too.
            for &reached in &self.brancher.bans.closed_reached {
                if group_of[reached as usize] != home {
                    let mut other = std::mem::take(&mut groups[group_of[reached as usize]]);
                    if other.odd_sets.len() > group.odd_sets.len() {
                        std::mem::swap(&mut other, &mut group);
                        home = group_of[reached as usize];
                    }
                    other.barrier.iter().for_each(|&point| group_of[point as usize] = home);
                    group.barrier.append(&mut other.barrier);
                    group.odd_sets.append(&mut other.odd_sets);
                }
            }
            groups[home] = group;
        }
        self.brancher.bans.closed = Vec::new();
        for Closed { barrier, odd_sets } in groups.into_iter().filter(|group| !group.odd_sets.is_empty()) {
            let (footprint, deficiency) = (odd_sets.concat(), odd_sets.len() - barrier.len());
            self.record(Part { nodes: vec![Node::leaf(barrier, odd_sets)], footprint, deficiency });
        }
        in_time
    }

    fn record(&mut self, part: Part) {
        part.footprint.iter().for_each(|&point| self.owners[point as usize] = Some(self.parts.len() as u32));
        self.parts.push(part);
    }

    /// The free points that no part accounts for.
    fn unaccounted(&mut self) -> Vec<u32> {
        self.free = self.mates().free().collect();
        let mut room: Vec<usize> = self.parts.iter().map(|part| part.deficiency).collect();
        let mut is_open = |point: u32| match self.owners[point as usize].map(|part| &mut room[part as usize])
        {
            Some(room @ 1..) => {
                *room -= 1;
                false
            }
            _ => true,
        };
        self.free.iter().copied().filter(|&point| is_open(point)).collect()
    }

    /// Tries to gain a pair from `root`, or to prove one more point free. Returns false if time ran out.
    fn settle(&mut self, root: u32, branches: u64) -> bool {
        let (mut roots, mut merged) = (vec![root], Vec::new());
        while self.mates().of(root).is_none() {
            if self.repairer.monitor.must_stop() {
                return false;
            }
            let goal = Goal::new(self.limit, roots.len() - 1);
            let verdict = match self.brancher.refute_nearby(self.repairer, &roots, &goal, branches) {
                Some(proof) => Verdict::Refuted(proof),
                None => self.brancher.attempt(self.repairer, &roots, &goal, branches),
            };
            self.repairer.matcher.mates_mut().commit();
            let Verdict::Refuted(mut proof) = verdict else { return !matches!(verdict, Verdict::Abandoned) };
            proof.footprint.sort_unstable();
            proof.footprint.dedup();
            let mut overlapped: Vec<u32> =
                proof.footprint.iter().filter_map(|&point| self.owners[point as usize]).collect();
            overlapped.sort_unstable();
            overlapped.dedup();
            overlapped.retain(|part| !merged.contains(part));
            if overlapped.is_empty() {
                for part in merged {
                    std::mem::take(&mut self.parts[part as usize])
                        .footprint
                        .iter()
                        .for_each(|&point| self.owners[point as usize] = None);
                }
                self.record(Part { nodes: proof.nodes, footprint: proof.footprint, deficiency: roots.len() });
                break;
            }
            for part in overlapped.iter().map(|&part| &self.parts[part as usize]) {
                let others =
                    part.footprint.iter().filter(|&&point| point != root && self.mates().of(point).is_none());
                let wanted = roots.len() + part.deficiency;
                roots.extend(others.take(part.deficiency));
                if roots.len() < wanted {
                    // The part has come to account for the root itself.
                    return true;
                }
            }
            merged.extend(overlapped);
        }
        true
    }
}
