//! What changes with two sets, whose goals are numbered after the starts. A *move* is a start and then a goal.

use crate::view::{Ends, View};
use std::ops::Range;

/// The points that a proof counts: the smaller set, or the starts if the sets are equally large.
pub(crate) fn counted(starts: usize, points: usize) -> Range<u32> {
    if 2 * starts <= points { 0..starts as u32 } else { starts as u32..points as u32 }
}

/// Whether two moves meet other than at an end of both, or as a convoy.
pub(crate) fn conflict<const D: usize>(points: &impl View<D>, first: Ends<D>, second: Ends<D>) -> bool {
    if points.crosses(first, second) {
        return true;
    }
    let inside = |outer: Ends<D>, other: Ends<D>| other.map(|end| points.passes_through(outer, end));
    match (inside(first, second), inside(second, first)) {
        ([false, false], [false, false]) => first[0] != first[1] && first == [second[1], second[0]],
        // One starts within the other, and goes on beyond it.
        ([true, false], [false, true]) | ([false, true], [true, false]) => false,
        ([true, false], [false, false]) | ([false, false], [true, false]) => first[1] != second[1],
        ([false, true], [false, false]) | ([false, false], [false, true]) => first[0] != second[0],
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_families::{small_tied_set, tied_places};
    use planematch_predicates::{GlobePoints, PointSet};

    /// Grows a plane matching by random moves, so each refusal hangs on the one just added. Counts the refusals,
    /// and the convoys that passed.
    fn compare<const D: usize>(points: &impl View<D>, seed: u64, seen: &mut [usize; 2]) {
        let (mut rng, count) = (fastrand::Rng::with_seed(seed), points.point_count() as u32);
        let mut moves: Vec<[u32; 2]> = Vec::new();
        for _ in 0..2 * count {
            let new = [rng.u32(..count), rng.u32(..count)];
            let is_free = moves.iter().all(|&old| !conflict(points, points.ends(old), points.ends(new)));
            let is_in_convoy = |&old: &[u32; 2]| {
                points.ends(new).iter().any(|&end| points.passes_through(points.ends(old), end))
            };
            seen[usize::from(is_free)] += usize::from(!is_free || moves.iter().any(is_in_convoy));
            moves.push(new);
            assert_eq!(points.check_plane(moves.iter().copied(), true).is_ok(), is_free, "seed {seed}");
            moves.pop_if(|_| !is_free);
        }
    }

    #[test]
    fn the_sweep_agrees_with_a_look_at_all_moves() {
        let (mut flat, mut round) = ([0; 2], [0; 2]);
        for seed in 0..1500 {
            compare(&PointSet::new(small_tied_set(16, seed)).unwrap(), seed, &mut flat);
        }
        for seed in 0..300 {
            compare(&GlobePoints::new(tied_places(12, seed)).unwrap(), seed, &mut round);
        }
        assert!([flat, round].as_flattened().iter().all(|&count| count > 50), "{flat:?} {round:?}");
    }
}
