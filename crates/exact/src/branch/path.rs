//! The path from the root of the search to its current node, and the proofs that grow along it.
//!
//! A failure rests only on the bans that border its stuck trees. So the search jumps back over all other
//! branches, and they leave no trace in the proof.

use super::bans::Side;
use crate::Pair;
use planematch_blossom::Checkpoint;
use planematch_model::Node;
use std::collections::BTreeSet;

/// A tree of branches in which every leaf leaves too many points free.
pub(crate) struct Proof<L> {
    pub(crate) nodes: Vec<Node>,
    /// The members of all odd sets, with repeats.
    pub(crate) footprint: Vec<u32>,
    /// The shortest escape of any leaf beyond the limit, if the brancher has a ceiling.
    pub(crate) escape: Option<(L, Pair)>,
    /// The depths of the bans above that it rests on.
    pub(super) rests_on: BTreeSet<usize>,
}

/// A branch on the path.
pub(super) struct Frame<L> {
    pub(super) pair: Pair,
    pub(super) crossed_by: Pair,
    /// The side that is being searched.
    pub(super) side: Side,
    /// The refutation of the other side, once there is one.
    pub(super) other_side: Option<Proof<L>>,
    /// The matching at this node, and the points that it leaves free.
    pub(super) state: Checkpoint,
    pub(super) free: Vec<u32>,
    /// The new pairs that were crossed at this node. Those not branched on may still be, further down.
    pub(super) crossed: Vec<Pair>,
}

/// Climbs to the nearest branch that `proof` rests on and that has a side left, and turns to that side.
/// Returns the whole proof if there is no such branch. `refuted` hears of each branch whose two sides failed.
pub(super) fn jump_back<L: Ord>(
    path: &mut Vec<Frame<L>>,
    mut proof: Proof<L>,
    mut refuted: impl FnMut(Pair),
) -> Option<Proof<L>> {
    while let Some(depth) = proof.rests_on.pop_last() {
        path.truncate(depth + 1);
        let frame = &mut path[depth];
        let Some(other) = frame.other_side.take() else {
            (frame.side, frame.other_side) = (frame.side.other(), Some(proof));
            return None;
        };
        refuted(frame.pair);
        let (mut unused, mut uncrossed) =
            if frame.side == Side::Unused { (proof, other) } else { (other, proof) };
        unused.nodes.insert(0, Node::branch(frame.pair, frame.crossed_by));
        unused.nodes.append(&mut uncrossed.nodes);
        unused.footprint.append(&mut uncrossed.footprint);
        unused.rests_on.append(&mut uncrossed.rests_on);
        unused.escape = unused.escape.min(uncrossed.escape);
        proof = unused;
    }
    Some(proof)
}

/// The point numbers in the unfinished proofs.
pub(super) fn proof_size<L>(path: &[Frame<L>]) -> usize {
    path.iter().filter_map(|frame| frame.other_side.as_ref()).map(|proof| proof.footprint.len()).sum()
}
