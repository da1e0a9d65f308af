//! Two sets: every point of the smaller, a *row*, pairs with a point of the larger, a *column*.
//!
//! | Module | Job |
//! |---|---|
//! | `level` | The sets and ever smaller samples of them, each with its k-d tree |
//! | `halves` | A quick full matching, for a start and for a stop |
//! | `search` | An auction on each level, started from the duals of the one before |
//! | `pricing` | The columns that are cheapest for a row, through the k-d tree |
//! | `slopes` | The bound that makes that search short when moves are long |

mod halves;
mod level;
mod pricing;
mod search;
mod slopes;

use crate::costs::Costs;
use crate::{Answer, Cost, Task};
use planematch_model::internal::{Duals, Monitor};
use planematch_spatial::internal::{Space, Surface, loosen, untangle};

/// A full matching of the least total cost, each pair with its start first. Moves may cross.
///
/// The space may hold further points. They take no part, and their duals are 0.
pub fn two_sets<S: Space>(space: &S, starts: &[u32], goals: &[u32], task: Task, monitor: &Monitor) -> Answer {
    let [rows, columns] = if starts.len() <= goals.len() { [starts, goals] } else { [goals, starts] };
    if rows.is_empty() {
        return Answer { pairs: Vec::new(), duals: Duals::new(0, vec![0; space.point_count()]) };
    }
    let mut answer = search::run(space, [rows, columns], task, monitor);
    let is_start = membership(space, starts);
    answer.pairs.iter_mut().filter(|pair| !is_start(pair[0])).for_each(|pair| pair.reverse());
    answer
}

/// The same, and for lengths plane, also after a stop. With a limit, conflicts stay that no swap within it undoes.
pub fn two_sets_plane(
    surface: &impl Surface,
    starts: &[u32],
    goals: &[u32],
    task: Task,
    monitor: &Monitor,
) -> Answer {
    let Answer { pairs, duals } = two_sets(surface, starts, goals, task, monitor);
    let (is_start, must_stop) = (membership(surface, starts), || monitor.must_stop());
    let costs = Costs::new(surface, &task);
    let pairs = match (task.cost, task.within) {
        (Cost::Squared, _) => pairs,
        (Cost::Length, None) => untangle(surface, is_start, pairs, must_stop),
        (Cost::Length, Some(_)) => loosen(surface, is_start, pairs, |pair| costs.allows(pair), must_stop),
    };
    Answer { pairs, duals }
}

fn membership(space: &impl Space, members: &[u32]) -> impl Fn(u32) -> bool {
    let mut is_member = vec![false; space.point_count()];
    members.iter().for_each(|&point| is_member[point as usize] = true);
    move |point| is_member[point as usize]
}
