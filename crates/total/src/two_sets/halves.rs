//! A full matching in the time of a sort: cut both sets across their widest extent, and pair half with half.

use crate::Pair;
use planematch_spatial::internal::Space;

/// A cut follows the extent of about so many points of each set.
const SAMPLE: usize = 8;

/// Adds to `pairs` a column for each of `rows` that has none. There are no fewer columns than rows.
pub(super) fn complete(space: &impl Space, sets: [&[u32]; 2], mut pairs: Vec<Pair>) -> Vec<Pair> {
    let mut is_free = vec![true; space.point_count()];
    pairs.as_flattened().iter().for_each(|&point| is_free[point as usize] = false);
    let free = |set: &[u32]| {
        set.iter().filter(|&&point| is_free[point as usize]).map(|&point| (0.0, point)).collect()
    };
    let [mut rows, mut columns]: [Vec<_>; 2] = sets.map(free);
    halve(space, [&mut rows, &mut columns], &mut pairs);
    pairs
}

/// Each point comes with room for its coordinate.
fn halve(space: &impl Space, [rows, columns]: [&mut [(f64, u32)]; 2], pairs: &mut Vec<Pair>) {
    if rows.len() <= 1 {
        let with_nearest = |&(_, row): &(f64, u32)| {
            columns
                .iter()
                .map(|column| [row, column.1])
                .min_by(|&a, &b| space.reach(a).total_cmp(&space.reach(b)))
        };
        return pairs.extend(rows.first().and_then(with_nearest));
    }
    let extent = |axis| {
        let of_set = |set: &[(f64, u32)]| {
            let sample =
                set.iter().step_by(set.len().div_ceil(SAMPLE)).map(|point| space.coordinate(point.1, axis));
            let [low, high] = sample.fold([f64::MAX, f64::MIN], |[low, high], x| [low.min(x), high.max(x)]);
            high - low
        };
        (of_set(rows) + of_set(columns), axis)
    };
    let (_, axis) = (0..space.dimensions()).map(extent).fold((0.0, 0), |a, b| if b.0 > a.0 { b } else { a });
    let (half, count) = (rows.len() / 2, rows.len());
    let [(low_rows, high_rows), (low_columns, high_columns)] = [rows, columns].map(|set| {
        let middle = set.len() * half / count;
        set.iter_mut().for_each(|point| point.0 = space.coordinate(point.1, axis));
        set.select_nth_unstable_by(middle, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        set.split_at_mut(middle)
    });
    halve(space, [low_rows, low_columns], pairs);
    halve(space, [high_rows, high_columns], pairs);
}
