//! Lists the pairs below a length, by walking the k-d tree against itself.

use crate::Pair;
use crate::seams::Space;
use planematch_spatial::internal::Cell;
use std::ops::Range;

/// A tile gives up beyond so many near pairs for each point. Twelve hold four rings of a square lattice. More
/// leave less to the descent, and fill memory where the set is dense.
const PAIRS_PER_POINT: usize = 12;

/// The pairs from `tile` to later points that are below `ceiling`. `None` if the tile is too crowded.
pub(super) fn of_tile<S: Space>(space: &S, tile: Range<usize>, ceiling: &S::Length) -> Option<Vec<Pair>> {
    let root = Cell::root(space.point_count());
    let mut home = root.clone();
    while let Some(child) = home.child_holding(tile.start as u32).filter(|_| home.points().len() > tile.len())
    {
        home = child;
    }
    let (reach, mut near, mut cells) = (space.reach_of(ceiling), Vec::new(), vec![[home, root]]);
    while let Some([ours, theirs]) = cells.pop() {
        if theirs.points().end <= ours.points().start
            || space.reach_between_cells(&ours, space, &theirs) > reach
        {
            continue;
        }
        match (ours.children(), theirs.children()) {
            (Some(halves), _) if ours.index <= theirs.index => {
                cells.extend(halves.map(|half| [half, theirs.clone()]))
            }
            (_, Some(halves)) => cells.extend(halves.map(|half| [ours.clone(), half])),
            _ => add_within(space, [&ours, &theirs], reach, &mut near),
        }
        if near.len() > PAIRS_PER_POINT * tile.len() {
            return None;
        }
    }
    near.retain(|&pair| space.compare(pair, ceiling).is_lt());
    Some(near)
}

fn add_within(space: &impl Space, [ours, theirs]: [&Cell; 2], reach: f64, near: &mut Vec<Pair>) {
    for from in ours.points() {
        let place = space.place(from);
        if space.reach_from_to_cell(&place, theirs) <= reach {
            // Writing every pair and keeping some spares a branch that cannot be predicted.
            let mut kept = near.len();
            near.resize(kept + theirs.points().len(), [0; 2]);
            for to in theirs.points() {
                near[kept] = [from, to];
                kept += usize::from((from < to) & (space.reach_from(&place, to) <= reach));
            }
            near.truncate(kept);
        }
    }
}
