//! What the branches above a leaf forbid, indexed by place so that a deep tree costs no more per pair.

use crate::box_tree::{Bounds, BoxTree, Item};
use crate::moves;
use crate::view::{Ends, View};
use std::collections::HashMap;

/// What one side of a branch forbids.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ban {
    /// Pairs that join the positions of the branch's pair. With two sets, that move alone.
    Joining,
    /// Pairs that properly cross the branch's pair. With two sets, the moves that cannot be made beside it.
    Crossing,
}

/// The pairs of all branches of a part, numbered in preorder, each with the ban now in force.
pub(crate) struct Bans<const D: usize> {
    pairs: Vec<[u32; 2]>,
    segments: Vec<Ends<D>>,
    bans: Vec<Option<Ban>>,
    tree: BoxTree<D>,
    /// For each node of the tree, the number of bans in force below it.
    in_force: Vec<u32>,
    /// With two sets, how many branches ban each single move. These bans are not in the tree.
    banned_moves: Option<HashMap<[u32; 2], u32>>,
}

impl<const D: usize> Bans<D> {
    pub fn new(points: &impl View<D>, pairs: Vec<[u32; 2]>, has_goals: bool) -> Self {
        let segments: Vec<Ends<D>> = pairs.iter().map(|&pair| points.ends(pair)).collect();
        let middles = segments.iter().map(|[a, b]| std::array::from_fn(|axis| a[axis].midpoint(b[axis])));
        let items = middles.zip(0..).map(|(at, id)| Item { at, id }).collect();
        let tree = BoxTree::new(items, |item| points.span(segments[item.id as usize]));
        Self {
            bans: vec![None; segments.len()],
            in_force: vec![0; tree.node_limit()],
            pairs,
            segments,
            tree,
            banned_moves: has_goals.then(HashMap::new),
        }
    }

    pub fn get(&self, branch: u32) -> Option<Ban> {
        self.bans[branch as usize]
    }

    pub fn set(&mut self, branch: u32, ban: Option<Ban>) {
        let before = std::mem::replace(&mut self.bans[branch as usize], ban);
        let change = |count: &mut u32, counts: &dyn Fn(Ban) -> bool| {
            *count = *count + u32::from(ban.is_some_and(counts)) - u32::from(before.is_some_and(counts));
        };
        if let Some(moves) = &mut self.banned_moves {
            change(moves.entry(self.pairs[branch as usize]).or_default(), &|ban| ban == Ban::Joining);
        }
        let mut node = self.tree.bucket_of(self.tree.rank_of(branch));
        while node > 0 {
            change(&mut self.in_force[node], &|ban| ban == Ban::Crossing || self.banned_moves.is_none());
            node /= 2;
        }
    }

    pub fn forbid(&self, points: &impl View<D>, [from, to]: [Item<D>; 2]) -> bool {
        let [start, goal] = if from.id < to.id { [from, to] } else { [to, from] };
        let (pair, [a, b]) = ([start.id, goal.id], [start.at, goal.at]);
        if self.banned_moves.as_ref().is_some_and(|moves| moves.get(&pair).is_some_and(|&count| count > 0)) {
            return true;
        }
        let forbids = |rank| {
            let branch = self.tree.item(rank).id as usize;
            let (made, segment) = (self.pairs[branch], self.segments[branch]);
            self.bans[branch].is_some_and(|ban| match ban {
                _ if self.banned_moves.is_some() => {
                    let shares_one_point = (made[0] == pair[0]) != (made[1] == pair[1]);
                    ban == Ban::Crossing && (shares_one_point || moves::conflict(points, segment, [a, b]))
                }
                Ban::Joining => segment == [a, b] || segment == [b, a],
                Ban::Crossing => points.crosses(segment, [a, b]),
            })
        };
        let enter = |node, bounds: &Bounds<D>| self.in_force[node] > 0 && points.may_meet([a, b], bounds);
        self.tree.find(enter, forbids).is_some()
    }
}
