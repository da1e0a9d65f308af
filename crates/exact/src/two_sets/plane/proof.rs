//! A proof about a window, with the moves that it takes to be banned.
//!
//! A proof is put together from its last step backwards, and a ban that nothing later needs is left out. If that
//! leaves no need for the move on which the search branched, the branch is left out too.

use super::matcher::HallSet;
use super::window::{Index, MoveSet, Window};
use planematch_model::Node;
use planematch_spatial::internal::Surface;

pub(super) enum Step {
    /// First the move is banned, and then it is made.
    Branch(Index),
    Leaf(HallSet),
}

pub(super) struct Proof {
    /// In preorder.
    steps: Vec<Step>,
    /// The moves that it takes to be banned. A leaf leaves this empty, since its Hall set tells.
    needs: MoveSet,
    /// The points that it lists.
    pub(super) size: usize,
}

/// A move, and the proof that it cannot be made.
pub(super) type Ban = (Index, Proof);

impl Proof {
    pub(super) fn leaf(hall_set: HallSet) -> Self {
        let size = hall_set.rows.len() + hall_set.columns.len();
        Self { steps: vec![Step::Leaf(hall_set)], needs: MoveSet::default(), size }
    }

    pub(super) fn needs<S: Surface>(&self, window: &Window<S>) -> MoveSet {
        let [Step::Leaf(HallSet { rows, columns })] = &self.steps[..] else { return self.needs.clone() };
        let (mut needs, mut is_outside) = (window.no_moves(), vec![true; window.columns.len()]);
        columns.iter().for_each(|&column| is_outside[usize::from(column)] = false);
        for index in rows.iter().flat_map(|&row| window.moves_of(row)) {
            needs.set(index, is_outside[usize::from(window.moves[usize::from(index)][1])]);
        }
        needs
    }

    /// The same without the need for `bans`, which were made in this order.
    pub(super) fn after<S: Surface>(mut self, window: &Window<S>, bans: Vec<Ban>, work: &mut usize) -> Self {
        let (mut needs, mut branches) = (self.needs(window), Vec::new());
        for (index, proof) in bans.into_iter().rev() {
            if needs.contains(index) {
                let mut more = proof.needs(window);
                more.combine(&window.rivals[usize::from(index)], |more, rivals| more & !rivals);
                needs.combine(&more, |needs, more| needs | more);
                needs.set(index, false);
                *work += 4 + proof.size / 2 + proof.steps.len() / 8;
                self.size += proof.size + 4;
                self.steps.extend(proof.steps);
                branches.push(Step::Branch(index));
            }
        }
        branches.reverse();
        branches.extend(self.steps);
        Self { steps: branches, needs, size: self.size }
    }

    /// As a part of a certificate.
    pub(super) fn nodes<S: Surface>(&self, window: &Window<S>) -> Vec<Node> {
        let (sides, all) = (window.sides(), MoveSet(vec![!0; window.no_moves().0.len()]));
        let points = |index: Index| sides.turned(window.points(index));
        let node = |step: &Step| match step {
            &Step::Branch(index) => {
                Node::branch(points(index), points(window.crossing(index, &all).unwrap_or(index)))
            }
            Step::Leaf(HallSet { rows, columns }) => sides.leaf(
                rows.iter().map(|&row| window.rows[usize::from(row)]),
                columns.iter().map(|&column| window.columns[usize::from(column)]),
            ),
        };
        self.steps.iter().map(node).collect()
    }
}
