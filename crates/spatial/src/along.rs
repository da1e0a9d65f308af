//! Sorts a tile along one axis, as integers that hold a point's number below some bits of its position.

use crate::internal::threads::PARALLEL_FROM;
use crate::internal::{FEWEST_FOR_RADIX, ROUGH_BITS, sort_roughly};
use crate::item::ordinal_position;
use planematch_predicates::Point;

/// A point's number within its tile, or its place in an order of the tile.
pub(crate) type Index = u16;

const INDEX_BITS: u32 = PARALLEL_FROM.next_power_of_two().ilog2();
const INDEX_MASK: u64 = (1 << INDEX_BITS) - 1;

/// The points by one coordinate and then by the other.
pub(crate) struct Along {
    pub(crate) indices: Vec<Index>,
    /// The inverse of `indices`.
    pub(crate) ranks: Vec<Index>,
    pub(crate) has_duplicates: bool,
}

impl Along {
    pub(crate) fn new(points: &[Point], axis: usize) -> Self {
        let mut keys = if points.len() < FEWEST_FOR_RADIX {
            (0..points.len() as u64).collect()
        } else {
            roughly_sorted(points, axis)
        };
        let (mut ties, mut has_duplicates) = (Vec::from_iter(tied_runs(&mut keys)), false);
        // Each tie is settled by the bits of its positions from the first in which they differ.
        while let Some(run) = ties.pop() {
            let position = |key: u64| ordinal_position(points[(key & INDEX_MASK) as usize], axis);
            let first = position(run[0]);
            let shared =
                run[1..].iter().fold(0, |differ, &key| differ | position(key) ^ first).leading_zeros();
            if shared == u128::BITS {
                has_duplicates = true;
                continue;
            }
            for key in run.iter_mut() {
                *key = (position(*key) << shared >> 64) as u64 & !INDEX_MASK | *key & INDEX_MASK;
            }
            if let [a, b] = run {
                (*a, *b) = ((*a).min(*b), (*a).max(*b));
            } else {
                run.sort_unstable();
                ties.extend(tied_runs(run));
            }
        }
        let indices: Vec<Index> = keys.iter().map(|key| (key & INDEX_MASK) as Index).collect();
        let mut ranks = vec![0; indices.len()];
        (0..).zip(&indices).for_each(|(rank, &index)| ranks[usize::from(index)] = rank);
        Self { indices, ranks, has_duplicates }
    }
}

fn tied_runs(keys: &mut [u64]) -> impl Iterator<Item = &mut [u64]> {
    keys.chunk_by_mut(|a, b| a ^ b <= INDEX_MASK).filter(|run| run.len() > 1)
}

/// A radix sort by the coordinate on an even scale. Rounding can tie coordinates, but never swaps them.
fn roughly_sorted(points: &[Point], axis: usize) -> Vec<u64> {
    let coordinates = || points.iter().map(|point| point[axis]);
    let (low, high) = coordinates().fold((f64::MAX, f64::MIN), |(low, high), x| {
        (if x < low { x } else { low }, if x > high { x } else { high })
    });
    let scale = if high > low { f64::from((1 << ROUGH_BITS) - 1) / (high - low) } else { 0.0 };
    let key = |(index, x): (u64, f64)| u64::from(((x - low) * scale) as u32) << INDEX_BITS | index;
    let mut keys: Vec<u64> = (0..).zip(coordinates()).map(key).collect();
    sort_roughly(&mut keys, |key| (key >> INDEX_BITS) as usize);
    keys
}
