//! Base case (a): T has at most six points, and all are matched but an odd one.

use super::{Case, Matcher};

impl<Observer: FnMut(Case)> Matcher<'_, Observer> {
    /// Finishes the tree that began as `points`.
    pub(super) fn base_case_a(&mut self, points: &[u32]) {
        (self.observe)(Case::BaseA(self.size));
        // No queue is needed any more, and a forest may have very many small trees: reuse the memory.
        let mut left = std::mem::take(&mut self.step_one_queue);
        left.clear();
        left.extend(points.iter().filter(|&&point| !self.tree.neighbors(point).is_empty()));
        if self.size % 2 == 1
            && let Some(&leaf) = left.iter().find(|&&point| self.tree.is_leaf(point))
        {
            self.remove(leaf);
        }
        while self.size > 1 {
            left.retain(|&point| !self.tree.neighbors(point).is_empty());
            self.small_move(&left);
        }
        self.step_one_queue = left;
    }

    fn small_move(&mut self, left: &[u32]) {
        let tree = &self.tree;
        let tail = left.iter().find_map(|&u| match *tree.neighbors(u) {
            [v] if tree.neighbors(v).len() <= 2 => Some([u, v]),
            _ => None,
        });
        if let Some(tail) = tail {
            (self.observe)(Case::Tail);
            return self.match_and_remove(tail);
        }
        let v1 = *left.iter().find(|&&v| !tree.is_leaf(v)).expect("a tree of four points has an inner one");
        match *tree.inner_neighbors(v1) {
            [v2] => self.double_star(v1, v2),
            _ => self.star(v1),
        }
    }

    fn star(&mut self, v: u32) {
        (self.observe)(Case::Star);
        let pair = self.tree.neighbors(v).cyclic_pairs().find(|&[a, b]| self.tree.is_narrow(a, v, b));
        self.match_and_remove(pair.expect("of three angles around a point, one is narrow"));
    }

    /// Two centres with two leaves each.
    fn double_star(&mut self, v1: u32, v2: u32) {
        if let Some([v, w]) = [[v1, v2], [v2, v1]].into_iter().find(|&[v, w]| !self.tree.is_anchor(v, w)) {
            (self.observe)(Case::DoubleStar);
            return self.match_and_remove(self.tree.two_leaves(v, w));
        }
        let ([a1, b1], [a2, b2]) = (self.tree.two_leaves(v1, v2), self.tree.two_leaves(v2, v1));
        let (case, pairs) = if self.tree.is_close(v1, v2, a2) {
            (Case::TwoAnchorsByA, [[a1, a2], [b1, v1], [b2, v2]])
        } else {
            (Case::TwoAnchorsByB, [[b1, b2], [a1, v1], [a2, v2]])
        };
        (self.observe)(case);
        pairs.into_iter().for_each(|pair| self.match_and_remove(pair));
    }
}
