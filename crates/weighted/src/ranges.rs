//! Divide and conquer over the vertex numbers.
//!
//! Trees grow within the parts of a range first, and what they leave unmatched is tried in the whole. A
//! vertex with an edge out of its range gains no potential there, so the parts need not know of each other
//! and the duals stay feasible. The split depends on the vertex count alone, never on the threads.

use crate::Error;
use crate::forest::{Forest, Rules};
use crate::state::State;

/// No range is shorter. Short ones fit the cache better, but more trees hit their borders.
const SHORTEST_RANGE: usize = 2048;
/// Trees grow in the whole, in its halves, and then after every so many halvings. A tree that hits a border is
/// work lost, so each search should have far fewer borders than the last.
const HALVINGS_PER_SEARCH: u32 = 3;
/// Below this many vertices, handing work to another thread costs more than it saves.
const PARALLEL_FROM: usize = 16_384;

/// Runs two jobs on `vertices` vertices, in parallel if that pays.
pub(crate) fn join<A: Send, B: Send>(
    vertices: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if vertices >= PARALLEL_FROM { rayon::join(a, b) } else { (a(), b()) }
}

/// Matches all vertices, and moves no potential by more than `headroom`.
pub(crate) fn solve(rules: Rules, state: &mut State, headroom: i64) -> Result<(), Error> {
    solve_range(rules, state, 0, headroom).map(drop)
}

/// Returns the headroom that is left. `depth` counts the halvings that led to this range.
fn solve_range(rules: Rules, state: &mut State, depth: u32, mut headroom: i64) -> Result<i64, Error> {
    let count = state.range().len();
    if count >= 2 * SHORTEST_RANGE {
        let (mut low, mut high) = state.halves();
        let solve_half = |half| solve_range(rules, half, depth + 1, headroom);
        let (low, high) = join(count, || solve_half(&mut low), || solve_half(&mut high));
        headroom = low?.min(high?);
    }
    if depth > 0 && depth % HALVINGS_PER_SEARCH != 1 {
        return Ok(headroom);
    }
    for is_fractional in [true, false] {
        if is_fractional && !rules.is_fractional {
            continue;
        }
        let (time, outcome) = Forest::new(Rules { is_fractional, ..rules }, state).run(headroom);
        headroom -= time;
        match outcome {
            // Only the last search has all the roots, and so the whole barrier.
            Err(Error::NoPerfectMatching(_)) if depth > 0 || is_fractional => {}
            outcome => outcome?,
        }
    }
    Ok(headroom)
}
