//! Step 2 and base case (b): a point w goes, with its k anchors and l leaves.
//!
//! An anchor v alone gives the pair (v, a) and wastes b. Each case saves enough of those b's, or of w's
//! leaves, to match four points in five. Every chord is a side of an empty convex polygon.

use super::shrinking::Ring;
use super::{Case, Matcher};

impl<Observer: FnMut(Case)> Matcher<'_, Observer> {
    /// Makes the move at `w` if it is a leaf of T'' (Step 2) or all of T'' (base case (b)).
    pub(super) fn step_two(&mut self, w: u32) {
        let ring = self.tree.neighbors(w);
        let anchors = ring.filter(|v| self.tree.is_anchor(v, w));
        let leaves = ring.filter(|x| self.tree.is_leaf(x));
        let onward = ring.filter(|y| !anchors.contains(&y) && !leaves.contains(&y));
        if anchors.is_empty() || onward.len() > 1 {
            return;
        }
        let case = if onward.is_empty() { Case::BaseB } else { Case::StepTwo };
        (self.observe)(case(anchors.len(), leaves.len()));
        self.match_hub(w, anchors, leaves);
        for &v in anchors.iter() {
            self.tree.two_leaves(v, w).into_iter().for_each(|leaf| self.remove(leaf));
        }
        anchors.iter().chain(leaves.iter()).chain([&w]).for_each(|&point| self.remove(point));
        if let [y] = *onward {
            self.revisit(y);
        }
    }

    fn match_hub(&mut self, w: u32, anchors: Ring, leaves: Ring) {
        // Leaves that a case does not name stay unmatched.
        let unused = match (anchors.len(), &*leaves) {
            (1, &[x1, x2, ..]) => self.one_anchor_and_two_leaves(w, anchors, [x1, x2]),
            (2, [_, _, _]) => {
                let x = self.match_two_of_three_leaves(w, leaves);
                self.anchors_and_one_leaf(w, anchors, x)
            }
            (2 | 3, &[x, ..]) => self.anchors_and_one_leaf(w, anchors, x),
            (4 | 5, _) => self.four_anchors(w, anchors),
            _ => anchors,
        };
        for (number, &v) in unused.iter().enumerate() {
            let [a, b] = self.tree.two_leaves(v, w);
            self.pairs.push([v, a]);
            if number == 0 {
                self.pairs.push([w, b]);
            }
        }
    }

    /// Case 1 with l ≥ 2. Like the other cases, it returns the anchors that it has not used.
    fn one_anchor_and_two_leaves(&mut self, w: u32, anchors: Ring, [x1, x2]: [u32; 2]) -> Ring {
        let v = anchors[0];
        let Some([x, other]) = [[x1, x2], [x2, x1]].into_iter().find(|&[x, _]| self.tree.is_close(v, w, x))
        else {
            (self.observe)(Case::FarLeaves);
            self.pairs.push([x1, x2]);
            return anchors;
        };
        let [a, b] = self.tree.two_leaves(v, w);
        if self.tree.is_narrow(v, w, x) {
            (self.observe)(Case::CloseLeafAfter);
            self.pairs.extend([[a, x], [v, b], [w, other]]);
        } else {
            (self.observe)(Case::CloseLeafBefore);
            self.pairs.extend([[b, x], [v, a], [w, other]]);
        }
        Ring::default()
    }

    /// Base case (b) with k = 2 and l = 3. Returns the third leaf.
    fn match_two_of_three_leaves(&mut self, w: u32, leaves: Ring) -> u32 {
        let ring = self.tree.neighbors(w);
        let pair = ring.cyclic_pairs().find(|pair| pair.iter().all(|x| leaves.contains(x)));
        let pair = pair.expect("two of three leaves among five neighbours are consecutive");
        self.pairs.push(pair);
        leaves.filter(|x| !pair.contains(&x))[0]
    }

    /// Cases 2 and 3 with a leaf x, which goes to the anchor just before it or the one just after.
    fn anchors_and_one_leaf(&mut self, w: u32, anchors: Ring, x: u32) -> Ring {
        let from_x = self.tree.neighbors(w).after(x).filter(|v| anchors.contains(&v));
        let (next, previous) = (from_x[0], from_x[from_x.len() - 1]);
        let [a, b] = self.tree.two_leaves(previous, w);
        if self.tree.is_narrow(a, w, x) {
            (self.observe)(Case::PreviousAnchor);
            self.pairs.extend([[a, x], [previous, b]]);
            anchors.after(previous)
        } else {
            (self.observe)(Case::NextAnchor);
            let [a, b] = self.tree.two_leaves(next, w);
            self.pairs.extend([[b, x], [next, a]]);
            anchors.after(next)
        }
    }

    /// Case 4: two consecutive anchors span a convex pentagon with w. A fifth anchor takes no part.
    ///
    /// The paper picks between two pentagons by an angle. The shortest chord of all is no longer than that one.
    fn four_anchors(&mut self, w: u32, anchors: Ring) -> Ring {
        (self.observe)(Case::Pentagon);
        let four: Ring = anchors[..4].iter().copied().collect();
        let ([v1, v2], [a1, b1], [a2, b2]) = four
            .cyclic_pairs()
            .map(|[v1, v2]| ([v1, v2], self.tree.two_leaves(v1, w), self.tree.two_leaves(v2, w)))
            .filter(|&(_, [a1, _], [_, b2])| self.tree.is_narrow(a1, w, b2))
            .min_by_key(|&(_, [a1, _], [_, b2])| self.tree.length([a1, b2]))
            .expect("of two opposite pentagons, one is convex");
        self.pairs.extend([[a1, b2], [v1, b1], [v2, a2]]);
        anchors.filter(|v| v != v1 && v != v2)
    }
}
