//! `grid`: a full plane matching within 2√10 of the best crossing one.
//!
//! A reconstruction of the algorithm of Abu-Affash, Carmi, Katz and Trabelsi. `docs/grid.md` defines the
//! terms and argues each step.

mod cells;
mod corners;
#[cfg(test)]
mod tests;

use crate::Outcome;
use crate::untangle::{Pair, mates_of, shortest, swaps, untangle};
use cells::Grid;
use planematch_delaunay::Triangulation;

/// Starts from a best crossing matching, and keeps its proof.
pub fn run(triangulation: &Triangulation, crossing: Outcome) -> Outcome {
    let Outcome { pairs, certificate } = crossing;
    Outcome { pairs: make_plane(triangulation, pairs), certificate }
}

/// A plane matching with as many pairs as `pairs`, and at most 2√10 times their bottleneck.
fn make_plane(triangulation: &Triangulation, pairs: Vec<Pair>) -> Vec<Pair> {
    let points = triangulation.points();
    // Pairs of length zero are plane as they are.
    let Some(grid) = Grid::new(points, &pairs) else { return pairs };
    let mut mates = mates_of(points.len(), &pairs);
    corners::settle_diagonals(&grid, &mut mates);
    untangle(triangulation, &mut mates, |first, second| {
        let legal =
            swaps(first, second).into_iter().filter(|pairs| pairs.iter().all(|&pair| grid.is_legal(pair)));
        Some(shortest(points, legal).expect("pairs that meet have a legal swap"))
    });
    mates.pairs().collect()
}
