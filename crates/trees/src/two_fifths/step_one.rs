//! Step 1: a leaf of T' that is no anchor gives a pair and wastes no point.

use super::{Case, Matcher};

impl<Observer: FnMut(Case)> Matcher<'_, Observer> {
    /// Makes one move at `v` if it is such a leaf.
    pub(super) fn step_one(&mut self, v: u32) {
        let [w] = *self.tree.inner_neighbors(v) else { return };
        let leaves = self.tree.neighbors(v).after(w);
        if let [u] = *leaves {
            (self.observe)(Case::StepOne(1));
            self.match_and_remove([u, v]);
            self.revisit(w);
        } else if let Some(&[a, b]) = leaves.array_windows().find(|&&[a, b]| self.tree.is_narrow(a, v, b)) {
            (self.observe)(Case::StepOne(leaves.len()));
            self.match_and_remove([a, b]);
            self.revisit(v);
        } else if leaves.len() == 2 {
            // v is an anchor.
            self.step_two_queue.push(w);
        }
    }
}
