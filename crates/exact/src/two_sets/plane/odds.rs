//! Chooses the move to branch on, by how likely each move is in a matching drawn at random.
//!
//! The chances are estimated by scaling rows and columns in turn (Sinkhorn). Banning a likely move rules out many
//! matchings, and so does making one with likely moves in its way.

use super::window::{Index, MoveSet, Window};
use planematch_spatial::internal::Surface;

/// Scalings for each choice, from where the last left off. More gives truer chances.
const SCALINGS: usize = 8;
/// Keeps all quotients finite.
const TINY: f64 = 1e-100;

pub(super) struct Odds {
    /// How much each column draws rows. Its chance to stay free counts as 1.
    weights: Vec<f64>,
}

impl Odds {
    pub(super) fn new(columns: usize) -> Self {
        Self { weights: vec![1.0; columns] }
    }

    /// None if no two `live` moves conflict. Their rivals must be prepared.
    pub(super) fn choose<S: Surface>(
        &mut self,
        window: &Window<S>,
        live: &MoveSet,
        steps: &mut usize,
    ) -> Option<Index> {
        let dead = MoveSet(live.0.iter().map(|word| !word).collect());
        let moves: Vec<Index> = live.members(&dead, window.all()).collect();
        let ends = |index: Index| window.moves[usize::from(index)].map(usize::from);
        let mut chances = vec![0.0; window.moves.len()];
        for _ in 0..SCALINGS {
            let mut demands = vec![1.0; self.weights.len()];
            for of_row in moves.chunk_by(|&a, &b| ends(a)[0] == ends(b)[0]) {
                let share = 1.0 / of_row.iter().map(|&index| self.weights[ends(index)[1]]).sum::<f64>();
                for &index in of_row {
                    chances[usize::from(index)] = share * self.weights[ends(index)[1]];
                    demands[ends(index)[1]] += share;
                }
            }
            self.weights = demands.iter().map(|demand| demand.recip().max(TINY)).collect();
        }
        let (mut best, mut looks) = ((0.0, None), 0);
        for &index in &moves {
            let rivals =
                window.rivals[usize::from(index)].members(&dead, window.all()).inspect(|_| looks += 1);
            let in_the_way =
                rivals.filter(|&other| (0..2).all(|side| ends(other)[side] != ends(index)[side]));
            let score = chances[usize::from(index)]
                * in_the_way.map(|other| chances[usize::from(other)]).sum::<f64>();
            if score > best.0 {
                best = (score, Some(index));
            }
        }
        *steps += moves.len() * (1 + live.0.len() / 64) + looks / 24;
        best.1
    }
}
