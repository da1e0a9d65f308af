//! The order is a permutation whose halves are separated.

use planematch_families::{Family, small_tied_set};
use planematch_predicates::PointSet;
use planematch_spatial::{SpatialOrder, halves};
use std::collections::HashSet;

#[test]
fn every_split_separates_and_duplicates_are_noticed() {
    let large = Family::ALL.iter().map(|family| family.generate(20_000, 1));
    // Only a set this large shares its first split between threads.
    let huge = Family::Piles.generate(600_001, 1);
    for input in (0..3000).map(|seed| small_tied_set(40, seed)).chain(large).chain([huge]) {
        let order = SpatialOrder::new(&PointSet::new(&input).unwrap());
        let sorted = order.points().scaled();
        assert_eq!(order.ids().iter().collect::<HashSet<_>>().len(), input.len());
        assert!(order.ids().iter().zip(sorted).all(|(&id, &point)| input[id as usize] == point));
        let positions: HashSet<_> = input.iter().map(|point| point.map(f64::to_bits)).collect();
        assert_eq!(order.has_duplicates(), positions.len() < input.len());
        let mut ranges = Vec::from_iter(std::iter::once(0..input.len()));
        while let Some(range) = ranges.pop() {
            if range.len() > 1 {
                let [left, right] = halves(&range);
                let axis = order.split_axis(right.start);
                let key = |i: usize| [sorted[i][axis], sorted[i][1 - axis]];
                let last = left.clone().map(key).reduce(|a, b| if a < b { b } else { a }).unwrap();
                assert!(right.clone().all(|i| last <= key(i)));
                ranges.extend([left, right]);
            }
        }
    }
}

#[test]
fn sorted_points_keep_their_units() {
    for unit in [5e-324, 1e-60, 1.0, 1e80, 1e300] {
        let points = PointSet::new([[9.0 * unit, 0.0], [0.0, unit], [4.0 * unit, 0.0]]).unwrap();
        let order = SpatialOrder::new(&points);
        assert_eq!(order.ids(), [1, 2, 0]);
        for (place, &id) in (0..).zip(order.ids()) {
            assert_eq!(order.points().point(place), points.point(id));
        }
        assert_eq!(order.points().distance([0, 1]), points.distance([1, 2]));
    }
}
