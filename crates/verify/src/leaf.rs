//! One leaf of a certificate: no usable pair may leave an odd set, except into the barrier.
//!
//! The nodes of a k-d tree learn when all their points are in the barrier or in one odd set. A search from
//! that set skips them, so the pairs inside a set are never listed. Only nodes made of listed points are
//! touched, so a small leaf is cheap in a large input.
//!
//! With two sets a leaf is a Hall set. Its odd sets are single points of one set, and the tree holds the other.

use crate::Fault;
use crate::bans::Bans;
use crate::box_tree::{Bounds, BoxTree, Item};
use crate::fault::{check_exist, refuse, require};
use crate::view::{Ends, View};
use planematch_model::internal::Sets;
use std::cmp::Ordering;
use std::ops::Range;

/// The pairs that a certificate speaks of.
#[derive(Clone, Copy)]
pub(crate) enum Allowed<L> {
    ShorterThan(L),
    UpTo(L),
}

impl<L> Allowed<L> {
    #[inline]
    pub fn admits<const D: usize>(&self, points: &impl View<D, Length = L>, ends: Ends<D>) -> bool {
        self.takes(|limit| points.compare(ends, limit))
    }

    /// Whether it may admit a pair from the point at `from` to one in `bounds`.
    #[inline]
    pub fn may_reach<const D: usize>(
        &self,
        points: &impl View<D, Length = L>,
        from: [f64; D],
        bounds: &Bounds<D>,
    ) -> bool {
        self.takes(|limit| points.compare_nearest(from, bounds, limit))
    }

    #[inline]
    fn takes(&self, compare: impl FnOnce(&L) -> Ordering) -> bool {
        let (Self::ShorterThan(limit) | Self::UpTo(limit)) = self;
        let order = compare(limit);
        order.is_lt() || (order.is_eq() && matches!(self, Self::UpTo(_)))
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

pub(crate) struct LeafChecker<'a, V: View<D>, const D: usize> {
    points: &'a V,
    tree: BoxTree<D>,
    allowed: Allowed<V::Length>,
    points_block: bool,
    /// With two sets, the points that may be odd sets.
    counted: Option<Range<u32>>,
    /// By rank. Between leaves, all labels are `OTHER`.
    point_labels: Vec<Label>,
    node_labels: Vec<Label>,
}

impl<'a, V: View<D>, const D: usize> LeafChecker<'a, V, D> {
    /// `listed` has every point of the leaves to come. If `points_block`, a pair through one is unusable.
    pub fn new(
        points: &'a V,
        listed: impl Iterator<Item = u32>,
        allowed: Allowed<V::Length>,
        points_block: bool,
        counted: Option<Range<u32>>,
    ) -> Self {
        // Most proofs are local. A point beyond an allowed pair's reach can neither end one nor block it.
        let count = points.point_count() as u32;
        let positions = listed.filter(|&point| point < count).map(|point| points.at(point));
        let area = positions.map(Bounds::of_point).reduce(Bounds::union);
        let is_in_reach = |item: &Item<D>| {
            area.is_some_and(|area| {
                area.nearest_to(item.at) == item.at || allowed.may_reach(points, item.at, &area)
            })
        };
        let partners = (0..count).filter(|id| counted.as_ref().is_none_or(|counted| !counted.contains(id)));
        let items: Vec<Item<D>> =
            partners.map(|id| Item { at: points.at(id), id }).filter(is_in_reach).collect();
        let point_labels = vec![OTHER; items.len()];
        let tree = BoxTree::new(items, |item| Bounds::of_point(item.at));
        let node_labels = vec![OTHER; tree.node_limit()];
        Self { points, tree, allowed, points_block, counted, point_labels, node_labels }
    }

    /// Returns how many unmatched points the leaf proves. After a fault, the checker must not be used again.
    pub fn check(&mut self, barrier: &[u32], odd_sets: &Sets, bans: &Bans<D>) -> Result<usize, Fault> {
        let is_one_set = self.counted.is_none();
        let mut ranks = Vec::with_capacity(barrier.len() + odd_sets.members().len());
        self.check_sides(barrier, odd_sets)?;
        self.label_points(barrier, BARRIER, &mut ranks)?;
        for (set, label) in odd_sets.iter().zip(0..).filter(|_| is_one_set) {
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
        for &rank in ranks.iter().filter(|&&rank| self.point_labels[rank as usize] != BARRIER) {
            self.check_no_escape(self.tree.item(rank as usize), self.point_labels[rank as usize], bans)?;
        }
        for (&id, set) in odd_sets.members().iter().zip(0..).filter(|_| !is_one_set) {
            self.check_no_escape(Item { at: self.points.at(id), id }, set, bans)?;
        }
        ranks.iter().for_each(|&rank| self.point_labels[rank as usize] = OTHER);
        labelled_nodes.iter().for_each(|&node| self.node_labels[node] = OTHER);
        Ok(sets - blockers)
    }

    /// Checks that the leaf has the form of a Hall set, if there are two sets.
    fn check_sides(&self, barrier: &[u32], odd_sets: &Sets) -> Result<(), Fault> {
        let Some(counted) = &self.counted else { return Ok(()) };
        let is_single = |set: &[u32]| matches!(set, [point] if counted.contains(point));
        if let Some(set) = odd_sets.iter().position(|set| !is_single(set)) {
            refuse!("certificate", "odd set {set} is not a single point of the smaller set");
        } else if let Some(point) = barrier.iter().find(|point| counted.contains(point)) {
            refuse!("certificate", "point {point} of the barrier is in the smaller set");
        }
        let mut members = odd_sets.members().to_vec();
        members.sort_unstable();
        match members.windows(2).find(|two| two[0] == two[1]) {
            Some(two) => refuse!("certificate", "point {} is listed twice", two[0]),
            None => Ok(()),
        }
    }

    fn label_points(&mut self, points: &[u32], label: Label, ranks: &mut Vec<u32>) -> Result<(), Fault> {
        check_exist("certificate", points, self.points.point_count())?;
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

    fn check_no_escape(&self, from: Item<D>, set: Label, bans: &Bans<D>) -> Result<(), Fault> {
        let is_foreign = |label| label != set && label != BARRIER;
        let (points, allowed) = (self.points, &self.allowed);
        let is_usable = |to: Item<D>| {
            !(bans.forbid(points, [from, to]) || (self.points_block && self.is_blocked([from.at, to.at])))
        };
        let escape = self.tree.find(
            |node, bounds| {
                is_foreign(self.node_labels[node])
                    && allowed.may_reach(points, from.at, bounds)
                    // Within one set, a pile of coincident points is ruled out all at once.
                    && (bounds.low != bounds.high || self.counted.is_some() || is_usable(Item { at: bounds.low, ..from }))
            },
            |rank| {
                let to = self.tree.item(rank);
                is_foreign(self.point_labels[rank]) && allowed.admits(points, [from.at, to.at]) && is_usable(to)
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
    fn is_blocked(&self, segment: Ends<D>) -> bool {
        let enter = |_, bounds: &Bounds<D>| match bounds.low == bounds.high {
            true => self.points.passes_through(segment, bounds.low),
            false => self.points.may_meet(segment, bounds),
        };
        self.tree.find(enter, |rank| self.points.passes_through(segment, self.tree.item(rank).at)).is_some()
    }
}
