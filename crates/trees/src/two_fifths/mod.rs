//! The 2n/5 matcher (section 4.2).
//!
//! The names are the paper's. T is the tree that is left, T' is T without its leaves, and T'' is T' without
//! its leaves. An *anchor* v is a leaf of T' whose neighbours are, clockwise, w and two leaves a and b, with
//! at least half a turn from a to b. T' and T'' are not stored: whether a point is a leaf of either shows
//! within three edges of it.

mod base_case;
mod shrinking;
mod step_one;
mod step_two;
#[cfg(test)]
mod tests;

use planematch_delaunay::Forest;
use shrinking::ShrinkingForest;
use std::fmt;

/// Two points share a position, so the angles that [`two_fifths_matching`] works with do not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CoincidentPoints([u32; 2]);

impl CoincidentPoints {
    /// The numbers of the two points.
    pub fn pair(&self) -> [u32; 2] {
        self.0
    }
}

impl fmt::Display for CoincidentPoints {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "points {} and {} coincide, but must be distinct", self.0[0], self.0[1])
    }
}

impl std::error::Error for CoincidentPoints {}

/// A plane matching with at least 2n/5 pairs in each tree of an even number n of points, and at least
/// 2(n − 1)/5 in an odd one. No pair is longer than √2 + √3 times the longest edge of its tree.
///
/// On the [even forest](planematch_delaunay::SpanningTree::even_forest), that edge is no longer than the
/// longest pair of any full matching.
///
/// # Errors
///
/// If the forest has an edge of length 0.
pub fn two_fifths_matching(forest: &Forest) -> Result<Vec<[u32; 2]>, CoincidentPoints> {
    match forest.edges().first().map(|&edge| (edge, forest.points().segment(edge))) {
        Some((edge, [a, b])) if a == b => Err(CoincidentPoints(edge)),
        _ => Ok(Matcher::run(forest, |_| {})),
    }
}

/// A branch of the algorithm. The matcher announces each one it takes, so that tests can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Case {
    /// Step 1, at a point with k leaves.
    StepOne(usize),
    /// Step 2, at a point with k anchors and l leaves.
    StepTwo(usize, usize),
    /// Base case (a), on t points.
    BaseA(usize),
    /// Base case (b), with k anchors and l leaves.
    BaseB(usize, usize),
    /// Case 1 (i), by the side of the anchor that the leaf is on, and Case 1 (ii).
    CloseLeafAfter,
    CloseLeafBefore,
    FarLeaves,
    /// Cases 2 and 3, by the anchor that takes the leaf.
    PreviousAnchor,
    NextAnchor,
    /// Case 4.
    Pentagon,
    /// The moves of base case (a).
    Tail,
    Star,
    DoubleStar,
    TwoAnchorsByA,
    TwoAnchorsByB,
}

struct Matcher<'a, Observer> {
    tree: ShrinkingForest<'a>,
    /// The number of points in T.
    size: usize,
    pairs: Vec<[u32; 2]>,
    /// Includes every leaf of T' that is no anchor.
    step_one_queue: Vec<u32>,
    /// Includes every leaf of T'', once the other queue is empty.
    step_two_queue: Vec<u32>,
    observe: Observer,
}

impl<'a, Observer: FnMut(Case)> Matcher<'a, Observer> {
    fn run(forest: &Forest<'a>, observe: Observer) -> Vec<[u32; 2]> {
        let mut matcher = Self {
            tree: ShrinkingForest::new(forest),
            size: 0,
            pairs: Vec::with_capacity(forest.points().len() / 2),
            step_one_queue: Vec::new(),
            step_two_queue: Vec::new(),
            observe,
        };
        forest.trees().for_each(|points| matcher.match_tree(points));
        matcher.pairs
    }

    fn match_tree(&mut self, points: &[u32]) {
        self.size = points.len();
        self.step_one_queue.clear();
        self.step_one_queue.extend(points);
        self.step_two_queue.clear();
        while self.size > 6 {
            if let Some(v) = self.step_one_queue.pop() {
                self.step_one(v);
            } else {
                let w = self.step_two_queue.pop().expect("T'' has a leaf when all leaves of T' are anchors");
                self.step_two(w);
            }
        }
        if self.size > 0 {
            self.base_case_a(points);
        }
    }

    /// Takes a leaf, or the last point, out of T.
    fn remove(&mut self, point: u32) {
        self.tree.remove(point);
        self.size -= 1;
    }

    fn match_and_remove(&mut self, pair: [u32; 2]) {
        self.pairs.push(pair);
        pair.into_iter().for_each(|point| self.remove(point));
    }

    /// Queues the one point whose role may have changed because `point` lost neighbours.
    fn revisit(&mut self, point: u32) {
        let changed = if let [neighbor] = *self.tree.neighbors(point) { neighbor } else { point };
        self.step_one_queue.push(changed);
        self.step_two_queue.push(changed);
    }
}
