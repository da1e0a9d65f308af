//! Sorts a tile along one axis, as integers that hold a point's number below some bits of its position.

use crate::internal::threads::PARALLEL_FROM;
use crate::internal::{FEWEST_FOR_RADIX, ROUGH_BITS, sort_roughly};
use crate::item::ordinal_position;
use planematch_predicates::Point;

/// A point's number within its tile, or its place in an order of the tile.
pub(crate) type Index = u16;

const INDEX_BITS: u32 = PARALLEL_FROM.next_power_of_two().ilog2();
const INDEX_MASK: u32 = (1 << INDEX_BITS) - 1;
const _: () = assert!(ROUGH_BITS + INDEX_BITS <= u32::BITS);

/// The points by one coordinate and then by the other.
pub(crate) struct Along {
    pub(crate) indices: Vec<Index>,
    /// The inverse of `indices`.
    pub(crate) ranks: Vec<Index>,
    pub(crate) has_duplicates: bool,
}

impl Along {
    /// Along x and along y.
    pub(crate) fn both(points: &[Point]) -> [Self; 2] {
        let all = || 0..points.len() as u32;
        if points.len() < FEWEST_FOR_RADIX {
            return [0, 1].map(|axis| Self::settle(points, axis, all().collect()));
        }
        let along_y = roughly_sorted(points, 1, all());
        if 2 * along_y.array_windows().filter(|[a, b]| are_tied(a, b)).count() < points.len() {
            return [
                Self::settle(points, 0, roughly_sorted(points, 0, all())),
                Self::settle(points, 1, along_y),
            ];
        }
        // The points lie in rows. The rough sort is stable, so one along the other axis puts most ties in order.
        let x =
            Self::settle(points, 0, roughly_sorted(points, 0, along_y.iter().map(|key| key & INDEX_MASK)));
        let along_y = roughly_sorted(points, 1, x.indices.iter().map(|&index| index.into()));
        [x, Self::settle(points, 1, along_y)]
    }

    /// From `keys` that are in order, but for their ties.
    fn settle(points: &[Point], axis: usize, mut keys: Vec<u32>) -> Self {
        let position = |key: u32| ordinal_position(points[(key & INDEX_MASK) as usize], axis);
        let unsorted = tied_runs(&mut keys)
            .filter(|run| !run.iter().map(|&key| position(key)).is_sorted_by(|a, b| a < b));
        let (mut ties, mut has_duplicates) = (Vec::from_iter(unsorted), false);
        // Each tie is settled by the bits of its positions from the first in which they differ.
        while let Some(run) = ties.pop() {
            let first = position(run[0]);
            let shared =
                run[1..].iter().fold(0, |differ, &key| differ | position(key) ^ first).leading_zeros();
            if shared == u128::BITS {
                has_duplicates = true;
                continue;
            }
            for key in run.iter_mut() {
                *key = (position(*key) << shared >> (u128::BITS - u32::BITS)) as u32 & !INDEX_MASK
                    | *key & INDEX_MASK;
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

fn are_tied(a: &u32, b: &u32) -> bool {
    a ^ b <= INDEX_MASK
}

fn tied_runs(keys: &mut [u32]) -> impl Iterator<Item = &mut [u32]> {
    keys.chunk_by_mut(are_tied).filter(|run| run.len() > 1)
}

/// A radix sort by the coordinate on an even scale. Rounding can tie coordinates, but never swaps them.
fn roughly_sorted(points: &[Point], axis: usize, indices: impl Iterator<Item = u32>) -> Vec<u32> {
    let (low, high) = points.iter().map(|point| point[axis]).fold((f64::MAX, f64::MIN), |(low, high), x| {
        (if x < low { x } else { low }, if x > high { x } else { high })
    });
    let scale = if high > low { f64::from((1 << ROUGH_BITS) - 1) / (high - low) } else { 0.0 };
    let key = |index: u32| (((points[index as usize][axis] - low) * scale) as u32) << INDEX_BITS | index;
    let mut keys: Vec<u32> = indices.map(key).collect();
    sort_roughly(&mut keys, |key| (key >> INDEX_BITS) as usize);
    keys
}
