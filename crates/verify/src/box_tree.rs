//! A static k-d tree with a bounding box at each node, for points or segments.

use planematch_predicates::{Point, Segment, orientation};
use std::ops::Range;

const BUCKET_SIZE: usize = 12;

/// An axis-parallel box, its border included.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    pub fn of_point(point: Point) -> Self {
        Self { low: point, high: point }
    }

    pub fn of_segment([a, b]: Segment) -> Self {
        Self::of_point(a).union(Self::of_point(b))
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| min(self.low[axis], other.low[axis])),
            high: [0, 1].map(|axis| max(self.high[axis], other.high[axis])),
        }
    }

    /// The position in the box that is nearest to `point`. No rounding is involved.
    pub fn nearest_to(self, point: Point) -> Point {
        [0, 1].map(|axis| min(max(point[axis], self.low[axis]), self.high[axis]))
    }

    /// Whether the segment, ends included, touches the box.
    pub fn meets(self, [a, b]: Segment) -> bool {
        let (Self { low, high }, span) = (self, Self::of_segment([a, b]));
        if (0..2).any(|axis| high[axis] < span.low[axis] || span.high[axis] < low[axis]) {
            return false;
        }
        // The two corners that lie farthest to either side of the line.
        let rises = (a[0] < b[0]) == (a[1] < b[1]);
        let corners = if rises { [[low[0], high[1]], [high[0], low[1]]] } else { [low, high] };
        let [first, second] = corners.map(|corner| orientation(a, b, corner));
        first != second || first.is_eq()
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
pub(crate) struct Item {
    pub at: Point,
    pub id: u32,
}

/// A complete binary tree: node 1 is the root, and node i has the children 2i and 2i + 1. The nodes of a
/// level share the items evenly, and those of the last level are the *buckets*. An item's *rank* is its place
/// in that order.
pub(crate) struct BoxTree {
    items: Vec<Item>,
    ranks: Vec<u32>,
    boxes: Vec<Bounds>,
    depth: u32,
}

impl BoxTree {
    /// `items` come by ascending number. `extent` gives the box of an item.
    pub fn new(items: Vec<Item>, extent: impl Fn(&Item) -> Bounds) -> Self {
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

    fn build(&mut self, node: usize, extent: &impl Fn(&Item) -> Bounds) {
        let ranks = self.ranks_in(node);
        if self.is_bucket(node) {
            self.boxes[node] = self.items[ranks].iter().map(extent).fold(Bounds::EMPTY, Bounds::union);
            return;
        }
        let half = self.ranks_in(2 * node).len();
        let items = &mut self.items[ranks];
        let Bounds { low, high } =
            items.iter().map(|item| Bounds::of_point(item.at)).fold(Bounds::EMPTY, Bounds::union);
        if high[0] - low[0] >= high[1] - low[1] {
            items.select_nth_unstable_by(half, |a, b| a.at[0].total_cmp(&b.at[0]));
        } else {
            items.select_nth_unstable_by(half, |a, b| a.at[1].total_cmp(&b.at[1]));
        }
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

    pub fn item(&self, rank: usize) -> Item {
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
        enter: impl Fn(usize, Bounds) -> bool,
        accept: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut node = if self.items.is_empty() { return None } else { 1 };
        loop {
            if enter(node, self.boxes[node]) {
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
