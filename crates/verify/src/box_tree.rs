//! A static k-d tree with a bounding box at each node, for points or segments.

use std::array::from_fn;
use std::ops::Range;

const BUCKET_SIZE: usize = 12;

/// An axis-parallel box, its border included.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<const D: usize> {
    pub low: [f64; D],
    pub high: [f64; D],
}

impl<const D: usize> Bounds<D> {
    const EMPTY: Self = Self { low: [f64::INFINITY; D], high: [f64::NEG_INFINITY; D] };

    pub fn of_point(point: [f64; D]) -> Self {
        Self { low: point, high: point }
    }

    pub fn of_segment([a, b]: [[f64; D]; 2]) -> Self {
        Self::of_point(a).union(Self::of_point(b))
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            low: from_fn(|axis| min(self.low[axis], other.low[axis])),
            high: from_fn(|axis| max(self.high[axis], other.high[axis])),
        }
    }

    /// The position in the box that is nearest to `point`. No rounding is involved.
    pub fn nearest_to(self, point: [f64; D]) -> [f64; D] {
        from_fn(|axis| min(max(point[axis], self.low[axis]), self.high[axis]))
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        (0..D).all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }
}

// Unlike `f64::min` and `f64::max`, these spend nothing on NaN.
fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// An item's number, and the position by which it is sorted into the tree.
#[derive(Clone, Copy)]
pub(crate) struct Item<const D: usize> {
    pub at: [f64; D],
    pub id: u32,
}

/// A complete binary tree: node 1 is the root, and node i has the children 2i and 2i + 1. The nodes of a
/// level share the items evenly, and those of the last level are the *buckets*. An item's *rank* is its place
/// in that order.
pub(crate) struct BoxTree<const D: usize> {
    items: Vec<Item<D>>,
    ranks: Vec<u32>,
    boxes: Vec<Bounds<D>>,
    depth: u32,
}

impl<const D: usize> BoxTree<D> {
    /// `items` come by ascending number. `extent` gives the box of an item.
    pub fn new(items: Vec<Item<D>>, extent: impl Fn(&Item<D>) -> Bounds<D>) -> Self {
        let id_limit = items.last().map_or(0, |item| item.id as usize + 1);
        let buckets = items.len().div_ceil(BUCKET_SIZE).next_power_of_two();
        let (ranks, boxes) = (vec![0; id_limit], vec![Bounds::EMPTY; 2 * buckets]);
        let mut tree = Self { items, ranks, boxes, depth: buckets.ilog2() };
        tree.build(1, &extent);
        for (item, rank) in tree.items.iter().zip(0..) {
            tree.ranks[item.id as usize] = rank;
        }
        tree
    }

    fn build(&mut self, node: usize, extent: &impl Fn(&Item<D>) -> Bounds<D>) {
        let ranks = self.ranks_in(node);
        if self.is_bucket(node) {
            self.boxes[node] = self.items[ranks].iter().map(extent).fold(Bounds::EMPTY, Bounds::union);
            return;
        }
        let half = self.ranks_in(2 * node).len();
        let items = &mut self.items[ranks];
        let Bounds { low, high } =
            items.iter().map(|item| Bounds::of_point(item.at)).fold(Bounds::EMPTY, Bounds::union);
        let extent_along = |axis: &usize| high[*axis] - low[*axis];
        let axis = (0..D).rev().max_by(|a, b| extent_along(a).total_cmp(&extent_along(b))).unwrap_or(0);
        items.select_nth_unstable_by(half, |a, b| a.at[axis].total_cmp(&b.at[axis]));
        self.build(2 * node, extent);
        self.build(2 * node + 1, extent);
        self.boxes[node] = self.boxes[2 * node].union(self.boxes[2 * node + 1]);
    }

    /// One more than the highest node number.
    pub fn node_limit(&self) -> usize {
        self.boxes.len()
    }

    fn is_bucket(&self, node: usize) -> bool {
        node >> self.depth != 0
    }

    pub fn item(&self, rank: usize) -> Item<D> {
        self.items[rank]
    }

    pub fn rank_of(&self, id: u32) -> usize {
        self.ranks[id as usize] as usize
    }

    pub fn ranks_in(&self, node: usize) -> Range<usize> {
        let level = node.ilog2();
        let start =
            |node: usize| (((node - (1 << level)) as u64 * self.items.len() as u64) >> level) as usize;
        start(node)..start(node + 1)
    }

    pub fn bucket_of(&self, rank: usize) -> usize {
        (1 << self.depth) + ((((rank as u64 + 1) << self.depth) - 1) / self.items.len() as u64) as usize
    }

    /// The lowest rank that `accept` takes, among the items whose nodes all pass `enter`.
    pub fn find(
        &self,
        enter: impl Fn(usize, &Bounds<D>) -> bool,
        accept: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut node = if self.items.is_empty() { return None } else { 1 };
        loop {
            if enter(node, &self.boxes[node]) {
                if !self.is_bucket(node) {
                    node *= 2;
                    continue;
                }
                if let Some(rank) = self.ranks_in(node).find(|&rank| accept(rank)) {
                    return Some(rank);
                }
            }
            // Climb while this is a second child, then step to the sibling.
            node >>= node.trailing_ones();
            if node == 0 {
                return None;
            }
            node += 1;
        }
    }
}
