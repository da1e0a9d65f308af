//! `disk-third`: a plane matching with a third of the pairs of a maximum matching of the disk graph
//! (section 3.1 of the paper).

use crate::Outcome;
use crate::untangle::{Pair, mates_of, swaps, untangle};
use planematch_delaunay::Triangulation;
use planematch_predicates::{PointSet, Segment, compare_angle_to_60, dot_sign};

/// Starts from a maximum matching of the disk graph.
pub fn run(triangulation: &Triangulation, maximum: &[Pair]) -> Outcome {
    Outcome { pairs: plane_third(triangulation, maximum), certificate: None }
}

/// A plane matching with at least a third as many pairs as `pairs`, and none longer than the longest.
fn plane_third(triangulation: &Triangulation, pairs: &[Pair]) -> Vec<Pair> {
    let points = triangulation.points();
    let untangled = |pairs: &[Pair]| {
        let mut mates = mates_of(points.len(), pairs);
        untangle(triangulation, &mut mates, |first, second| swap_if_narrow(points, first, second));
        mates.pairs().collect::<Vec<_>>()
    };
    // Pairs that still meet are over 60 degrees apart, so they fall into different classes.
    let mut pairs = untangled(pairs);
    let class = |pair: Pair| direction_class(points.segment(pair));
    let mut sizes = [0usize; 3];
    pairs.iter().filter_map(|&pair| class(pair)).for_each(|class| sizes[class] += 1);
    let largest = (0..3).max_by_key(|&class| sizes[class]);
    pairs.retain(|&pair| class(pair).is_none() || class(pair) == largest);
    // A pair may pass through an end of one that was dropped. This shortens it, and changes nothing else.
    untangled(&pairs)
}

/// If two pairs meet at under 60 degrees, joins the ends on either side of that angle. The side of a triangle
/// opposite such an angle is not its longest, so the new pairs stay within the radius.
fn swap_if_narrow(points: &PointSet, first: Pair, second: Pair) -> Option<[Pair; 2]> {
    let (one, other) = (points.segment(first), points.segment(second));
    compare_angle_to_60(one, other)
        .is_le()
        .then(|| swaps(first, second)[usize::from(dot_sign(one, other).is_lt())])
}

/// Which of the ranges from 0, 60 and 120 degrees holds the direction. A pair of length zero fits all three.
fn direction_class(segment @ [a, b]: Segment) -> Option<usize> {
    if a == b {
        None
    } else if compare_angle_to_60(segment, [[0.0, 0.0], [1.0, 0.0]]).is_gt() {
        Some(1)
    } else if a[1] == b[1] || (a[0] < b[0]) == (a[1] < b[1]) {
        Some(0)
    } else {
        Some(2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::untangle::testing::{assert_plane, longest};
    use planematch_families::{Family, small_tied_set};

    /// Pairs the shuffled points as they come, which tangles them far more than a solver would.
    fn check_from_arbitrary_pairs(points: &PointSet, pair_count: usize) {
        let start: Vec<Pair> = (0..pair_count as u32).map(|i| [2 * i, 2 * i + 1]).collect();
        let pairs = plane_third(&Triangulation::new(points), &start);
        assert_plane(points, &pairs);
        assert!(3 * pairs.len() >= start.len(), "{points:?}");
        assert!(longest(points, &pairs) <= longest(points, &start), "{points:?}");
    }

    #[test]
    fn any_matching_keeps_a_third() {
        for seed in 0..10_000 {
            let points = PointSet::new(small_tied_set(40, seed)).unwrap();
            check_from_arbitrary_pairs(&points, points.len() / (2 + seed as usize % 2));
        }
        for family in Family::ALL {
            check_from_arbitrary_pairs(&PointSet::new(family.generate(301, 1)).unwrap(), 150);
        }
    }

    #[test]
    fn only_pairs_under_60_degrees_apart_swap() {
        // The first pair meets the others at 60.6 degrees, and they meet each other at 58.8.
        let points =
            PointSet::new([[-100, 0], [100, 0], [-49, -87], [49, 87], [49, -87], [-49, 87]]).unwrap();
        assert_eq!(swap_if_narrow(&points, [0, 1], [2, 3]), None);
        assert_eq!(swap_if_narrow(&points, [2, 3], [4, 5]), Some([[2, 4], [3, 5]]));
        assert_eq!(swap_if_narrow(&points, [2, 3], [5, 4]), Some([[2, 4], [3, 5]]));
    }
}
