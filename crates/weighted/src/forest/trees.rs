//! The steps that change the trees: plant, grow, shrink, expand, augment and dissolve.
//!
//! A group at an even depth finds its parent through its mate, one at an odd depth through its link, and a
//! root has no mate. Each step wakes the groups whose rate it raises.

use super::Forest;
use crate::NONE;
use crate::state::{Link, NO_LINK};

fn reversed([u, v]: Link) -> Link {
    [v, u]
}

impl Forest<'_, '_> {
    pub(super) fn is_root(&self, vertex: u32) -> bool {
        let state = &self.state;
        !state.is_matched(vertex)
            && state.group(vertex) == vertex
            && state.vertices[vertex].rate == 0
            && state.owns_group_of(vertex)
            && !(self.rules.is_fractional && state.groups[vertex].shape.size > 1)
    }

    /// Starts a tree at `root`, unless another tree has taken it by now.
    pub(super) fn plant(&mut self, root: u32) {
        if self.is_root(root) {
            self.trees.push(Vec::new());
            self.growing += 1;
            self.enter_even(root, self.trees.len() as u32 - 1);
        }
    }

    /// Acts on a tight edge from an even depth to another group, which is not at an odd depth.
    pub(super) fn use_edge(&mut self, edge @ [from, to]: Link) {
        let (tree, other) = (self.state.groups[self.state.group(from)].tree, self.state.group(to));
        let (other_tree, mate) = (self.state.groups[other].tree, self.state.groups[other].mate[1]);
        let is_in_tree = self.state.vertices[other].rate > 0;
        if is_in_tree && other_tree == tree {
            self.shrink(edge, tree);
        } else if is_in_tree || mate == NONE {
            self.flip_to_root(edge);
            self.flip_to_root([to, from]);
            self.dissolve(tree);
            if is_in_tree {
                self.dissolve(other_tree);
            }
        } else if self.state.owns_group_of(to) && self.state.owns_group_of(mate) {
            self.enter_odd(other, tree, [to, from]);
            self.enter_even(self.state.group(mate), tree);
        } else {
            self.dissolve(tree);
        }
    }

    #[inline]
    fn enter(&mut self, group: u32, tree: u32, rate: i8) {
        self.state.set_rate(group, rate, self.queue.now());
        self.state.groups[group].tree = tree;
        self.trees[tree as usize].push(group);
    }

    #[inline]
    fn enter_even(&mut self, group: u32, tree: u32) {
        self.enter(group, tree, 1);
        self.wake(group);
    }

    #[inline]
    fn enter_odd(&mut self, group: u32, tree: u32, to_parent: Link) {
        self.enter(group, tree, -1);
        self.state.groups[group].link = to_parent;
        if let Some(dual) = self.state.blossom_dual(group, self.queue.now()) {
            self.book(group, self.queue.now() + dual);
        }
    }

    /// Gives the group at the start of `edge` that edge as its mate, and flips the path to its root.
    fn flip_to_root(&mut self, mut edge: Link) {
        loop {
            let group = self.state.group(edge[0]);
            let [_, parent] = std::mem::replace(&mut self.state.groups[group].mate, edge);
            if parent == NONE {
                return;
            }
            let parent = self.state.group(parent);
            let link = self.state.groups[parent].link;
            self.state.groups[parent].mate = link;
            edge = reversed(link);
        }
    }

    pub(super) fn dissolve(&mut self, tree: u32) {
        let groups = std::mem::take(&mut self.trees[tree as usize]);
        self.growing -= usize::from(!groups.is_empty());
        for group in groups {
            let rate = self.state.vertices[group].rate;
            if rate != 0 && self.state.groups[group].tree == tree {
                self.state.set_rate(group, 0, self.queue.now());
                if rate < 0 && self.growing > 0 {
                    self.wake(group);
                }
            }
        }
    }

    /// The edge from a group of a tree to its parent.
    #[inline]
    fn edge_up(&self, group: u32) -> Link {
        let record = &self.state.groups[group];
        if self.state.vertices[group].rate > 0 { record.mate } else { record.link }
    }

    #[inline]
    fn parent(&self, group: u32) -> Option<u32> {
        let [_, above] = self.edge_up(group);
        (above != NONE).then(|| self.state.group(above))
    }

    /// Climbs from both groups in turn, so that it costs no more than twice the cycle.
    fn common_ancestor(&mut self, groups: [u32; 2]) -> u32 {
        let [mut this, mut other] = groups.map(Some);
        let ancestor = loop {
            if let Some(group) = this {
                if std::mem::replace(&mut self.state.vertices[group].is_marked, true) {
                    break group;
                }
                this = self.parent(group);
            }
            std::mem::swap(&mut this, &mut other);
        };
        for mut climber in groups.map(Some) {
            while let Some(group) = climber.filter(|&group| self.state.vertices[group].is_marked) {
                self.state.vertices[group].is_marked = false;
                climber = self.parent(group);
            }
        }
        ancestor
    }

    fn shrink(&mut self, edge: Link, tree: u32) {
        let [mut left, mut right] = edge.map(|end| self.state.group(end));
        let (base, now) = (self.common_ancestor([left, right]), self.queue.now());
        let mut cycle = std::mem::take(&mut self.cycle);
        cycle.clear();
        cycle.push((left, edge));
        while left != base {
            let up = self.edge_up(left);
            left = self.state.group(up[1]);
            cycle.push((left, reversed(up)));
        }
        cycle.reverse();
        while right != base {
            let up = self.edge_up(right);
            cycle.push((right, up));
            right = self.state.group(up[1]);
        }
        for &(child, _) in &cycle {
            if self.state.vertices[child].rate < 0 {
                self.wake(child);
            }
            self.state.set_rate(child, 0, now);
        }
        let mate = self.state.groups[base].mate;
        let blossom = self.state.merge(&mut cycle);
        self.state.groups[blossom].mate = mate;
        self.state.set_rate(blossom, 1, now);
        self.cycle = cycle;
        if self.rules.is_fractional {
            self.flip_to_root([blossom, NONE]);
            self.state.groups[blossom].mate = NO_LINK;
            self.dissolve(tree);
        }
    }

    /// Opens a blossom at an odd depth. The even way round its cycle stays in the tree.
    pub(super) fn expand(&mut self, group: u32) {
        let record = self.state.groups[group];
        let mut cycle = std::mem::take(&mut self.cycle);
        self.state.set_rate(group, 0, self.queue.now());
        self.state.open(self.rules.graph, group, record.mate[0], &mut cycle);
        let entry = cycle.iter().position(|&(child, _)| child == self.state.group(record.link[0]));
        let (mut at, count) = (entry.expect("the link starts in the blossom"), cycle.len());
        let (is_forward, mut to_parent) = (at % 2 == 1, record.link);
        let off_path = if is_forward { 1..at } else { at + 1..count };
        while at != 0 {
            self.enter_odd(cycle[at].0, record.tree, to_parent);
            let even = if is_forward { at + 1 } else { at - 1 };
            self.enter_even(cycle[even].0, record.tree);
            at = if is_forward { (even + 1) % count } else { even - 1 };
            to_parent = if is_forward { reversed(cycle[even].1) } else { cycle[at].1 };
        }
        self.enter_odd(cycle[0].0, record.tree, to_parent);
        cycle[off_path].iter().for_each(|&(child, _)| self.wake(child));
        self.cycle = cycle;
    }
}
