//! One set: weighted blossoms on candidate pairs, priced against all others.
//!
//! Each entry point gives a full matching of the least cost. For lengths without a limit it is plane, also after a
//! stop. The points must be in spatial order.

mod candidates;
mod certificate;
mod instance;
mod peaks;
mod pricing;
mod search;

use crate::{Answer, Cost, Pair, Task};
use instance::Instance;
use planematch_delaunay::Triangulation;
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{Coordinates, Globe, Lists, Plane, Surface};

/// In the plane.
pub fn one_set(triangulation: &Triangulation, task: Task, monitor: &Monitor) -> Answer {
    let plane = Plane::new(triangulation.points(), triangulation.piles());
    let is_edge = |[a, b]: Pair| triangulation.neighbors(a).contains(&b);
    on_surface(&plane, triangulation.rings(), is_edge, task, monitor)
}

/// On the globe.
pub fn on_globe(globe: &Globe, task: Task, monitor: &Monitor) -> Answer {
    on_surface(globe, Triangulation::of_sorted(globe.images()).rings(), |_| false, task, monitor)
}

/// With any coordinates and metric, where pairs may cross.
pub fn with_coordinates(space: &Coordinates, task: Task, monitor: &Monitor) -> Answer {
    search::run(&Instance::new(space, &candidates::near_neighbors(space), &task), monitor)
}

/// Pairs that are `safe` have no conflicts with each other.
fn on_surface(
    surface: &impl Surface,
    neighbors: &Lists,
    is_safe: impl Fn(Pair) -> bool,
    task: Task,
    monitor: &Monitor,
) -> Answer {
    let instance = Instance::new(surface, neighbors, &task);
    let mut answer = search::run(&instance, monitor);
    if task.cost == Cost::Length {
        answer.pairs = planematch_paper::uncrossed(surface, &answer.pairs, is_safe, instance.costs.limit);
    }
    answer
}
