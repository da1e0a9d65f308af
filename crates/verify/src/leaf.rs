//! One leaf of a certificate: no usable pair may leave an odd set, except into the barrier.
//!
//! The nodes of a k-d tree learn when all their points are in the barrier or in one odd set. A search from
//! that set skips them, so the pairs inside a set are never listed. Only nodes made of listed points are
//! touched, so a small leaf is cheap in a large input.

use crate::Fault;
use crate::bans::Bans;
use crate::box_tree::{Bounds, BoxTree, Item};
use crate::fault::{check_exist, refuse, require};
use planematch_model::internal::Sets;
use planematch_predicates::{Length, PointSet, Segment, passes_through};

/// The pairs that a certificate speaks of.
#[derive(Clone, Copy)]
pub(crate) enum Allowed {
    ShorterThan(Length),
    UpTo(Length),
}

impl Allowed {
    #[inline]
    fn admits(&self, segment: Segment) -> bool {
        match self {
            Self::ShorterThan(bound) => Length::of(segment) < *bound,
            Self::UpTo(radius) => Length::of(segment) <= *radius,
        }
    }
}

/// The number of a point's odd set, or one of the two constants. A node has the label that all its points
/// outside the barrier share.
type Label = u32;
/// A point that the leaf does not list, or a node whose points share no label.
const OTHER: Label = Label::MAX;
const BARRIER: Label = Label::MAX - 1;

fn shared(a: Label, b: Label) -> Label {
    match (a, b) {
        (BARRIER, label) | (label, BARRIER) => label,
        _ if a == b => a,
        _ => OTHER,
    }
}

pub(crate) struct LeafChecker {
    point_count: usize,
    tree: BoxTree,
    allowed: Allowed,
    plane: bool,
    /// By rank. Between leaves, all labels are `OTHER`.
    point_labels: Vec<Label>,
    node_labels: Vec<Label>,
}

impl LeafChecker {
    /// `listed` has every point of the leaves to come. `plane` says whether a pair through a point is unusable.
    pub fn new(points: &PointSet, listed: impl Iterator<Item = u32>, allowed: Allowed, plane: bool) -> Self {
        // Most proofs are local. A point beyond an allowed pair's reach can neither end one nor block it.
        let positions = listed.filter_map(|point| points.scaled().get(point as usize).copied());
        let area = positions.map(Bounds::of_point).reduce(Bounds::union);
        let is_in_reach = |item: &Item| {
            area.map(|area| area.nearest_to(item.at))
                .is_some_and(|nearest| nearest == item.at || allowed.admits([nearest, item.at]))
        };
        let items: Vec<Item> =
            points.scaled().iter().zip(0..).map(|(&at, id)| Item { at, id }).filter(is_in_reach).collect();
        let point_labels = vec![OTHER; items.len()];
        let tree = BoxTree::new(items, |item: &Item| Bounds::of_point(item.at));
        let node_labels = vec![OTHER; tree.node_limit()];
        Self { point_count: points.len(), tree, allowed, plane, point_labels, node_labels }
    }

    /// Returns how many unmatched points the leaf proves. After a fault, the checker must not be used again.
    pub fn check(&mut self, barrier: &[u32], odd_sets: &Sets, bans: &Bans) -> Result<usize, Fault> {
        let mut ranks = Vec::with_capacity(barrier.len() + odd_sets.members().len());
        self.label_points(barrier, BARRIER, &mut ranks)?;
        for (set, label) in odd_sets.iter().zip(0..) {
            require!(set.len() % 2 == 1, "certificate", "odd set {label} has an even size, {}", set.len());
            self.label_points(set, label, &mut ranks)?;
        }
        let (sets, blockers) = (odd_sets.iter().len(), barrier.len());
        require!(
            sets > blockers,
            "certificate",
            "{sets} odd sets against a barrier of {blockers} prove nothing"
        );

        // In the tree's order, one search finds the memory of the last still in cache.
        ranks.sort_unstable();
        let labelled_nodes = self.label_nodes(&ranks);
        for &rank in &ranks {
            self.check_no_escape(rank as usize, bans)?;
        }
        ranks.iter().for_each(|&rank| self.point_labels[rank as usize] = OTHER);
        labelled_nodes.iter().for_each(|&node| self.node_labels[node] = OTHER);
        Ok(sets - blockers)
    }

    fn label_points(&mut self, points: &[u32], label: Label, ranks: &mut Vec<u32>) -> Result<(), Fault> {
        check_exist("certificate", points, self.point_count)?;
        for &point in points {
            let rank = self.tree.rank_of(point);
            require!(self.point_labels[rank] == OTHER, "certificate", "point {point} is listed twice");
            self.point_labels[rank] = label;
            ranks.push(rank as u32);
        }
        Ok(())
    }

    /// Labels the nodes above the sorted `ranks`, and returns those that got a label.
    fn label_nodes(&mut self, ranks: &[u32]) -> Vec<usize> {
        let mut labelled = Vec::new();
        let mut bucket = 0..0;
        for &rank in ranks {
            if bucket.contains(&(rank as usize)) {
                continue;
            }
            let mut node = self.tree.bucket_of(rank as usize);
            bucket = self.tree.ranks_in(node);
            let mut label = self.point_labels[bucket.clone()].iter().copied().fold(BARRIER, shared);
            // Node 0 stands in as the root's sibling, and never has a label.
            while label != OTHER {
                self.node_labels[node] = label;
                labelled.push(node);
                label = shared(label, self.node_labels[node ^ 1]);
                node /= 2;
            }
        }
        labelled
    }

    fn check_no_escape(&self, rank: usize, bans: &Bans) -> Result<(), Fault> {
        let (from, set) = (self.tree.item(rank), self.point_labels[rank]);
        if set == BARRIER {
            return Ok(());
        }
        let is_foreign = |label| label != set && label != BARRIER;
        let is_usable = |to| !(bans.forbid([from.at, to]) || (self.plane && self.is_blocked([from.at, to])));
        let escape = self.tree.find(
            |node, bounds| {
                is_foreign(self.node_labels[node])
                    && self.allowed.admits([from.at, bounds.nearest_to(from.at)])
                    // A pile of coincident points is ruled out all at once.
                    && (bounds.low != bounds.high || is_usable(bounds.low))
            },
            |rank| {
                let to = self.tree.item(rank).at;
                is_foreign(self.point_labels[rank]) && self.allowed.admits([from.at, to]) && is_usable(to)
            },
        );
        if let Some(rank) = escape {
            let pair = [from.id, self.tree.item(rank).id];
            refuse!(
                "certificate",
                "the pair {pair:?} leaves odd set {set}: it is short enough, does not end in the barrier, \
                 and no branch above bans it"
            );
        }
        Ok(())
    }

    /// Whether the segment passes through a point.
    fn is_blocked(&self, segment: Segment) -> bool {
        let enter = |_, bounds: Bounds| match bounds.low == bounds.high {
            true => passes_through(segment, bounds.low),
            false => bounds.meets(segment),
        };
        self.tree.find(enter, |rank| passes_through(segment, self.tree.item(rank).at)).is_some()
    }
}
