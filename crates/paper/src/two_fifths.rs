//! `two-fifths` (section 4.2): the 2n/5 matcher on the even forest.

use crate::integer::integer;
use crate::piles::Piles;
use crate::{Outcome, even_forest};
use num_bigint::BigInt;
use planematch_delaunay::{SpanningTree, Triangulation};
use planematch_predicates::{Length, PointSet, Segment};
use planematch_trees::two_fifths_matching;

/// The pairs, and the even forest's bound.
pub fn run(triangulation: &Triangulation) -> Outcome {
    let tree = SpanningTree::from_triangulation(triangulation);
    let match_distinct =
        |tree: &SpanningTree| two_fifths_matching(&tree.even_forest()).expect("the points are distinct");
    let pairs = if triangulation.has_duplicates() {
        let piles = Piles::pair_up(triangulation);
        let single_pairs = match_distinct(&SpanningTree::new(&piles.singles()));
        let mut pairs = piles.complete(&single_pairs);
        if let Some(&bound) = tree.even_edges().last() {
            drop_long_pairs(triangulation.points(), &mut pairs, bound);
        }
        pairs
    } else {
        match_distinct(&tree)
    };
    Outcome { pairs, certificate: even_forest::certificate(&tree) }
}

/// The singles can lie far apart where piles link them. So pairs beyond √2 + √3 times the bound go, longest
/// first, while 2n/5 remain.
fn drop_long_pairs(points: &PointSet, pairs: &mut Vec<[u32; 2]>, bound: [u32; 2]) {
    let length = |pair: [u32; 2]| Length::of(points.segment(pair));
    let mut long: Vec<_> = pairs.extract_if(.., |&mut pair| length(pair) > length(bound)).collect();
    long.sort_by_key(|&pair| length(pair));
    let allowed = long.partition_point(|&pair| is_within_factor(points.segment(pair), points.segment(bound)));
    let needed = (4 * (points.len() / 2)).div_ceil(5).saturating_sub(pairs.len());
    pairs.extend(long.into_iter().take(allowed.max(needed)));
}

/// Compares the squares, since (√2 + √3)² = 5 + √24.
fn is_within_factor(segment: Segment, bound: Segment) -> bool {
    let squared = |[a, b]: Segment| (0..2).map(|axis| (integer(a[axis]) - integer(b[axis])).pow(2)).sum();
    let [segment, bound]: [BigInt; 2] = [segment, bound].map(squared);
    let excess = segment - 5u32 * &bound;
    excess <= BigInt::ZERO || excess.pow(2) <= 24u32 * bound.pow(2)
}

#[cfg(test)]
#[test]
fn the_longest_go_first_and_two_fifths_stay() {
    let kept = |heights: [f64; 10]| {
        let ends = (0..).zip(heights).flat_map(|(x, height)| [[f64::from(x), 0.0], [f64::from(x), height]]);
        let points = PointSet::new(ends).unwrap();
        let mut pairs = (0..10).map(|at| [2 * at, 2 * at + 1]).collect();
        drop_long_pairs(&points, &mut pairs, [0, 2]);
        (pairs.len(), pairs.iter().map(|&pair| points.distance(pair)).fold(0.0, f64::max))
    };
    assert_eq!(kept([3.147, 3.146, 2.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0]), (9, 3.146));
    assert_eq!(kept([6.0, 4.0, 7.0, 5.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0]), (8, 5.0));
}
