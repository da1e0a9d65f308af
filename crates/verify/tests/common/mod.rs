//! Builders that the test files share.

use planematch_predicates::{PointSet, compare_positions};
use planematch_verify::{Algorithm, Solution};

/// The pairs with their true lengths and unmatched points.
pub fn measured(points: &PointSet, algorithm: Algorithm, pairs: Vec<[u32; 2]>) -> Solution {
    let mut free = vec![true; points.len()];
    pairs.as_flattened().iter().for_each(|&point| free[point as usize] = false);
    let unmatched = (0..points.len() as u32).filter(|&point| free[point as usize]).collect();
    let lengths = || pairs.iter().map(|&pair| points.distance(pair));
    let (bottleneck, total) = (lengths().fold(0.0, f64::max), lengths().sum());
    Solution::new(algorithm, pairs, unmatched).with_lengths(bottleneck, total)
}

/// A full plane matching: neighbours in the order of x, then y.
pub fn sorted_pairs(points: &PointSet) -> Vec<[u32; 2]> {
    let mut order: Vec<u32> = (0..points.len() as u32).collect();
    order.sort_by(|&a, &b| compare_positions(points.point(a), points.point(b)));
    order.as_chunks().0.to_vec()
}
