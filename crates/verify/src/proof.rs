//! The walk over the trees of a certificate, on an explicit stack.

use crate::bans::{Ban, Bans};
use crate::fault::{check_exist, require};
use crate::leaf::{Allowed, LeafChecker};
use crate::view::View;
use crate::{Fault, Node, moves};
use planematch_model::internal::{Step, step};

/// Returns how many points every matching of allowed pairs leaves unmatched, by the parts given. With
/// `plane`, only plane matchings count. With a number of `starts`, only points of the smaller set do.
pub(crate) fn check<V: View<D>, const D: usize>(
    points: &V,
    parts: &[Vec<Node>],
    allowed: Allowed<V::Length>,
    plane: bool,
    starts: Option<usize>,
) -> Result<usize, Fault> {
    if parts.is_empty() {
        return Ok(0);
    }
    let listed = parts.iter().flatten().flat_map(|node| match step(node) {
        Step::Leaf { barrier, odd_sets } => [&barrier[..], odd_sets.members()],
        Step::Branch { .. } => [&[][..]; 2],
    });
    let counted = starts.map(|starts| moves::counted(starts, points.point_count()));
    // A move may pass through a point, in a convoy.
    let points_block = plane && starts.is_none();
    let leaves = LeafChecker::new(points, listed.flatten().copied(), allowed, points_block, counted);
    let mut walk = Walk { points, plane, starts, leaves, owners: vec![None; points.point_count()] };
    parts.iter().zip(0..).map(|(nodes, part)| walk.check_part(part, nodes)).sum()
}

struct Walk<'a, V: View<D>, const D: usize> {
    points: &'a V,
    plane: bool,
    starts: Option<usize>,
    leaves: LeafChecker<'a, V, D>,
    /// For each point, the part that has it in an odd set.
    owners: Vec<Option<u32>>,
}

impl<V: View<D>, const D: usize> Walk<'_, V, D> {
    fn check_part(&mut self, part: u32, nodes: &[Node]) -> Result<usize, Fault> {
        check_shape(part, nodes)?;
        let at = |index: usize| move |fault: Fault| fault.at(format_args!("part {part}, node {index}"));
        let mut pairs = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            if let Step::Branch { pair, crossed_by } = *step(node) {
                self.check_branch(pair, crossed_by).map_err(at(index))?;
                pairs.push(pair);
            }
        }

        let mut bans = Bans::new(self.points, pairs, self.starts.is_some());
        let (mut path, mut branches_seen, mut least) = (Vec::new(), 0, usize::MAX);
        for (index, node) in nodes.iter().enumerate() {
            let Step::Leaf { barrier, odd_sets } = step(node) else {
                bans.set(branches_seen, Some(Ban::Joining));
                path.push(branches_seen);
                branches_seen += 1;
                continue;
            };
            least = least.min(self.leaves.check(barrier, odd_sets, &bans).map_err(at(index))?);
            self.take_ownership(part, odd_sets.members()).map_err(at(index))?;
            while let Some(finished) = path.pop_if(|branch| bans.get(*branch) == Some(Ban::Crossing)) {
                bans.set(finished, None);
            }
            if let Some(&branch) = path.last() {
                bans.set(branch, Some(Ban::Crossing));
            }
        }
        Ok(least)
    }

    fn check_branch(&self, pair: [u32; 2], crossed_by: [u32; 2]) -> Result<(), Fault> {
        require!(self.plane, "certificate", "a branch proves nothing about matchings that may cross");
        check_exist("certificate", [pair, crossed_by].as_flattened(), self.points.point_count())?;
        if let Some(starts) = self.starts {
            for pair @ [start, goal] in [pair, crossed_by] {
                let is_move = (start as usize) < starts && starts <= goal as usize;
                require!(is_move, "certificate", "the pair {pair:?} is not a start and then a goal");
            }
        }
        let [first, second] = [pair, crossed_by].map(|pair| self.points.ends(pair));
        require!(
            self.points.crosses(first, second)
                || (self.starts.is_some() && moves::conflict(self.points, first, second)),
            "certificate",
            "the pair {crossed_by:?} does not {} the branch's pair {pair:?}",
            if self.starts.is_some() { "conflict with" } else { "cross" }
        );
        Ok(())
    }

    fn take_ownership(&mut self, part: u32, points: &[u32]) -> Result<(), Fault> {
        for &point in points {
            let owner = *self.owners[point as usize].get_or_insert(part);
            require!(owner == part, "certificate", "point {point} is also in an odd set of part {owner}");
        }
        Ok(())
    }
}

/// Checks that the nodes are one whole binary tree in preorder.
fn check_shape(part: u32, nodes: &[Node]) -> Result<(), Fault> {
    let mut open_subtrees = 1usize;
    for (index, node) in nodes.iter().enumerate() {
        require!(open_subtrees > 0, "certificate", "part {part}, node {index}: no branch leads to this node");
        open_subtrees = if node.is_branch() { open_subtrees + 1 } else { open_subtrees - 1 };
    }
    require!(!nodes.is_empty(), "certificate", "part {part} is empty");
    require!(open_subtrees == 0, "certificate", "part {part} ends before each branch has both of its cases");
    Ok(())
}
