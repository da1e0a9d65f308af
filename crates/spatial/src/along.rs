//! Sorts points along one axis, as integers that hold a point's number below some bits of its position.

use crate::{is_large, join};
use planematch_predicates::Point;

/// The points by one coordinate and then by the other.
pub(crate) struct Along {
    pub(crate) ids: Vec<u32>,
    /// The inverse of `ids`.
    pub(crate) ranks: Vec<u32>,
    pub(crate) has_duplicates: bool,
}

impl Along {
    pub(crate) fn new(points: &[Point], axis: usize) -> Self {
        let id_mask = points.len().next_power_of_two() as u64 - 1;
        let mut keys: Vec<u64> = (0..points.len() as u64).collect();
        let mut ties: Vec<&mut [u64]> = Some(&mut keys[..]).filter(|all| all.len() > 1).into_iter().collect();
        // Each round settles the ties of the last by the next bits of the position.
        for skipped in (0..u128::BITS).step_by(id_mask.leading_zeros() as usize) {
            for key in ties.iter_mut().flat_map(|run| run.iter_mut()) {
                let point = points[(*key & id_mask) as usize];
                let position = u128::from(ordinal(point[axis])) << 64 | u128::from(ordinal(point[1 - axis]));
                *key = (position << skipped >> 64) as u64 & !id_mask | *key & id_mask;
            }
            for run in std::mem::take(&mut ties) {
                // The other axis is being sorted at the same time.
                sort_in_parts(run, if is_large(run.len()) { rayon::current_num_threads() / 2 } else { 1 });
                ties.extend(run.chunk_by_mut(|a, b| a ^ b <= id_mask).filter(|run| run.len() > 1));
            }
        }
        let has_duplicates = !ties.is_empty();
        let ids: Vec<u32> = keys.iter().map(|key| (key & id_mask) as u32).collect();
        drop(keys);
        let mut ranks = vec![0; ids.len()];
        (0..).zip(&ids).for_each(|(rank, &id)| ranks[id as usize] = rank);
        Self { ids, ranks, has_duplicates }
    }
}

/// The standard sort is much quicker on integers than rayon's.
#[inline]
fn sort_in_parts(keys: &mut [u64], parts: usize) {
    let count = keys.len();
    if let [a, b] = keys {
        (*a, *b) = ((*a).min(*b), (*a).max(*b));
    } else if parts < 2 || !is_large(count) {
        keys.sort_unstable();
    } else {
        let (low, _, high) = keys.select_nth_unstable(count / 2);
        join(count, || sort_in_parts(low, parts / 2), || sort_in_parts(high, parts / 2));
    }
}

/// The float's place in the order of all floats.
#[inline(always)]
fn ordinal(x: f64) -> u64 {
    x.to_bits() ^ ((x.to_bits() as i64 >> 63) as u64 | 1 << 63)
}
