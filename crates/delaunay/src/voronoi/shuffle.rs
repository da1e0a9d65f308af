//! Random orders for the methods whose time, but never whose result, depends on one.

use planematch_predicates::Point;
use std::hash::{DefaultHasher, Hasher};

/// Shuffles `items` alike on every run. The seed is a hash of the items' `positions` in their order, so
/// arranging the input to suit one shuffle only brings about another.
pub fn shuffle(items: &mut [u32], positions: impl IntoIterator<Item = Point>) {
    let mut hasher = DefaultHasher::new();
    positions.into_iter().flatten().for_each(|x| hasher.write_u64(x.to_bits()));
    let mut rng = fastrand::Rng::with_seed(hasher.finish());
    (1..items.len()).for_each(|i| items.swap(i, rng.u32(..=i as u32) as usize));
}
