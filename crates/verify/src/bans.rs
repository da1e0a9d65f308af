//! What the branches above a leaf forbid, indexed by place so that a deep tree costs no more per pair.

use crate::box_tree::{Bounds, BoxTree, Item};
use crate::view::{Ends, View};

/// What one side of a branch forbids.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ban {
    /// Pairs that join the positions of the branch's pair.
    Joining,
    /// Pairs that properly cross the branch's pair.
    Crossing,
}

/// The pairs of all branches of a part, numbered in preorder, each with the ban now in force.
pub(crate) struct Bans<const D: usize> {
    segments: Vec<Ends<D>>,
    bans: Vec<Option<Ban>>,
    tree: BoxTree<D>,
    /// For each node of the tree, the number of bans in force below it.
    in_force: Vec<u32>,
}

impl<const D: usize> Bans<D> {
    pub fn new(points: &impl View<D>, segments: Vec<Ends<D>>) -> Self {
        let middles = segments.iter().map(|[a, b]| std::array::from_fn(|axis| a[axis].midpoint(b[axis])));
        let items = middles.zip(0..).map(|(at, id)| Item { at, id }).collect();
        let tree = BoxTree::new(items, |item| points.span(segments[item.id as usize]));
        Self { bans: vec![None; segments.len()], in_force: vec![0; tree.node_limit()], segments, tree }
    }

    pub fn get(&self, branch: u32) -> Option<Ban> {
        self.bans[branch as usize]
    }

    pub fn set(&mut self, branch: u32, ban: Option<Ban>) {
        let before = std::mem::replace(&mut self.bans[branch as usize], ban);
        let mut node = self.tree.bucket_of(self.tree.rank_of(branch));
        while node > 0 {
            self.in_force[node] =
                self.in_force[node] + u32::from(ban.is_some()) - u32::from(before.is_some());
            node /= 2;
        }
    }

    pub fn forbid(&self, points: &impl View<D>, [a, b]: Ends<D>) -> bool {
        let forbids = |rank| {
            let branch = self.tree.item(rank).id as usize;
            let segment = self.segments[branch];
            self.bans[branch].is_some_and(|ban| match ban {
                Ban::Joining => segment == [a, b] || segment == [b, a],
                Ban::Crossing => points.crosses(segment, [a, b]),
            })
        };
        let enter = |node, bounds: &Bounds<D>| self.in_force[node] > 0 && points.may_meet([a, b], bounds);
        self.tree.find(enter, forbids).is_some()
    }
}
