//! Makes a matching of starts and goals plane, by the rule of [`Surface::moves_conflict`].
//!
//! Two moves in conflict swap their goals, and a move over an unpaired point takes that point for its own end.
//! Each swap lowers the total length, or keeps it and lowers the sum of squares, so the swaps come to an end.

mod cuts;
mod index;

pub use index::Moves;

use super::Surface;
use std::ops::ControlFlow;

type Pair = [u32; 2];

/// Searches between two questions whether to stop.
const STEPS_PER_QUESTION: usize = 256;
/// After a stop, one swap for so many pairs is still made. More keeps more good matchings, and takes longer.
const PAIRS_PER_LATE_SWAP: usize = 4;

/// As many pairs, each with its start first, and plane among all points of the surface.
///
/// The total never grows, and no pair does if moves only ran over unpaired points. But a matching that is still
/// badly tangled once it `must_stop` is replaced by any plane one.
pub fn untangle(
    surface: &impl Surface,
    is_start: impl Fn(u32) -> bool,
    pairs: Vec<Pair>,
    must_stop: impl Fn() -> bool,
) -> Vec<Pair> {
    let (mut pairs, is_plane) = swap(surface, &is_start, pairs, |_| true, must_stop);
    if !is_plane {
        (pairs, _) = swap(surface, &is_start, cuts::pair_anew(surface, &pairs), |_| true, || false);
    }
    pairs
}

/// Makes only the swaps whose new moves are all allowed, so conflicts may be left.
pub fn loosen(
    surface: &impl Surface,
    is_start: impl Fn(u32) -> bool,
    pairs: Vec<Pair>,
    allows: impl Fn(Pair) -> bool,
    must_stop: impl Fn() -> bool,
) -> Vec<Pair> {
    swap(surface, is_start, pairs, allows, must_stop).0
}

/// Also tells whether the swaps came to their end.
fn swap(
    surface: &impl Surface,
    is_start: impl Fn(u32) -> bool,
    mut pairs: Vec<Pair>,
    allows: impl Fn(Pair) -> bool,
    must_stop: impl Fn() -> bool,
) -> (Vec<Pair>, bool) {
    let count = pairs.len();
    let mut is_paired = vec![false; surface.point_count()];
    pairs.as_flattened().iter().for_each(|&point| is_paired[point as usize] = true);
    pairs.extend((0..).zip(is_paired).filter(|&(_, is_paired)| !is_paired).map(|(point, _)| [point; 2]));
    let mut moves = Moves::new(surface, &pairs);
    // Of two slots in conflict, one is always open.
    let mut open: Vec<u32> = moves.slots().filter(|&slot| (slot as usize) < count).collect();
    let (mut is_late, mut late_swaps) = (false, STEPS_PER_QUESTION + count / PAIRS_PER_LATE_SWAP);
    for step in 0usize.. {
        let Some(slot) = open.pop_if(|_| late_swaps > 0) else { break };
        is_late = is_late || (step % STEPS_PER_QUESTION == 0 && must_stop());
        // A varied choice sorts a long convoy as quicksort would.
        let choice = (step as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        let found = moves.conflicts(pairs[slot as usize], choice as u32, |other| {
            let slots = [slot.min(other), slot.max(other)];
            let [[a, b], [c, d]] = slots.map(|slot| pairs[slot as usize]);
            let swapped = match c == d {
                false => [[a, d], [c, b]],
                true if is_start(c) => [[c, b], [a, a]],
                true => [[a, d], [b, b]],
            };
            match swapped.into_iter().all(&allows) {
                true => ControlFlow::Break((slots, swapped)),
                false => ControlFlow::Continue(()),
            }
        });
        let ControlFlow::Break((slots, swapped)) = found else { continue };
        for (slot, pair) in slots.into_iter().zip(swapped) {
            pairs[slot as usize] = pair;
            moves.set(slot, Some(pair));
            open.push(slot);
        }
        late_swaps -= usize::from(is_late);
    }
    pairs.truncate(count);
    (pairs, open.is_empty())
}
