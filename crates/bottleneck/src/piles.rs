//! Coincident points, for an algorithm that needs distinct ones.
//!
//! Each pile is paired within itself, which leaves one *single* of an odd pile and nothing of an even one.
//! A pair of singles that passes over an even pile is split there.

use planematch_delaunay::Triangulation;
use planematch_predicates::{Point, PointSet, Segment, compare_positions, orientation, passes_through};
use planematch_spatial::{SpatialOrder, halves};
use std::ops::Range;

pub(crate) struct Piles<'a> {
    points: &'a PointSet,
    singles: Vec<u32>,
    /// One pair from each even pile.
    spares: Vec<[u32; 2]>,
    other_pairs: Vec<[u32; 2]>,
}

impl<'a> Piles<'a> {
    pub(crate) fn pair_up(triangulation: &Triangulation<'a>) -> Self {
        let points = triangulation.points();
        // By representative: the point that waits for a partner, and the latest pair.
        let mut piles = vec![(None, None); points.len()];
        let (mut singles, mut spares, mut other_pairs) = (Vec::new(), Vec::new(), Vec::new());
        for point in 0..points.len() as u32 {
            let (waiting, latest) = &mut piles[triangulation.representative(point) as usize];
            other_pairs.extend(latest.take());
            match waiting.take() {
                Some(partner) => *latest = Some([partner, point]),
                None => *waiting = Some(point),
            }
        }
        for (waiting, latest) in piles {
            singles.extend(waiting);
            spares.extend(latest);
        }
        Self { points, singles, spares, other_pairs }
    }

    /// The points that are left, all distinct.
    pub(crate) fn singles(&self) -> PointSet {
        self.subset(self.singles.iter().copied())
    }

    /// Turns a plane matching of [`singles`](Self::singles), in their numbering, into one of all points.
    pub(crate) fn complete(self, single_pairs: &[[u32; 2]]) -> Vec<[u32; 2]> {
        let even_piles = BoxTree::new(&self.subset(self.spares.iter().map(|spare| spare[0])));
        let at = |point: u32| self.points.scaled()[point as usize];
        let (mut pairs, mut is_split) = (self.other_pairs, vec![false; self.spares.len()]);
        let mut passed = Vec::new();
        for pair in single_pairs {
            let mut ends = pair.map(|single| self.singles[single as usize]);
            ends.sort_by(|&a, &b| compare_positions(at(a), at(b)));
            even_piles.find_passed(ends.map(at), 0..is_split.len(), &mut passed);
            passed.sort_by(|&a, &b| compare_positions(at(self.spares[a][0]), at(self.spares[b][0])));
            let [mut from, end] = ends;
            for spare in passed.drain(..) {
                is_split[spare] = true;
                let [arrival, departure] = self.spares[spare];
                pairs.push([std::mem::replace(&mut from, departure), arrival]);
            }
            pairs.push([from, end]);
        }
        pairs.extend(
            self.spares.iter().zip(is_split).filter(|(_, is_split)| !is_split).map(|(&spare, _)| spare),
        );
        pairs
    }

    fn subset(&self, members: impl Iterator<Item = u32>) -> PointSet {
        PointSet::new(members.map(|point| self.points.scaled()[point as usize])).expect("part of a valid set")
    }
}

/// Points in k-d order, with the bounding box of each range kept at its middle.
struct BoxTree {
    order: SpatialOrder,
    boxes: Vec<[Point; 2]>,
}

impl BoxTree {
    fn new(points: &PointSet) -> Self {
        let mut tree = Self { order: SpatialOrder::new(points), boxes: vec![[[0.0; 2]; 2]; points.len()] };
        if !points.is_empty() {
            tree.measure(0..points.len());
        }
        tree
    }

    fn measure(&mut self, range: Range<usize>) -> [Point; 2] {
        if range.len() == 1 {
            return [self.order.points().scaled()[range.start]; 2];
        }
        let [left, right] = halves(&range);
        let middle = right.start;
        self.boxes[middle] = enclose(self.measure(left), self.measure(right));
        self.boxes[middle]
    }

    /// Lists the points of `range` that `segment` passes through.
    fn find_passed(&self, segment: Segment, range: Range<usize>, found: &mut Vec<usize>) {
        if range.len() <= 1 {
            let passed = range.filter(|&index| passes_through(segment, self.order.points().scaled()[index]));
            return found.extend(passed.map(|index| self.order.ids()[index] as usize));
        }
        let [left, right] = halves(&range);
        if meets_box(segment, self.boxes[right.start]) {
            self.find_passed(segment, left, found);
            self.find_passed(segment, right, found);
        }
    }
}

fn enclose([low, high]: [Point; 2], [other_low, other_high]: [Point; 2]) -> [Point; 2] {
    [[0, 1].map(|axis| low[axis].min(other_low[axis])), [0, 1].map(|axis| high[axis].max(other_high[axis]))]
}

fn meets_box([a, b]: Segment, [low, high]: [Point; 2]) -> bool {
    let overlaps = |axis: usize| a[axis].min(b[axis]) <= high[axis] && low[axis] <= a[axis].max(b[axis]);
    overlaps(0) && overlaps(1) && {
        let sides = [low, high, [low[0], high[1]], [high[0], low[1]]].map(|corner| orientation(a, b, corner));
        sides.iter().any(|side| side.is_le()) && sides.iter().any(|side| side.is_ge())
    }
}
