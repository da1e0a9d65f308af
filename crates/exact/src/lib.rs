//! The exact solver: the least bottleneck, or the most pairs within a radius, each with its proof.
//!
//! `docs/architecture.md` follows one point through these modules, and explains their words.
//!
//! | Module | Job |
//! |---|---|
//! | `seams` | The three traits through which all that follows sees geometry |
//! | `geometry` | Their answers in each space; no other module knows a triangulation, a segment or an arc |
//! | `heuristic` | A first matching of low total length, and a last pass that shortens the result |
//! | `bound` | Lower bounds that need no search |
//! | `repair` | Alternating trees that match free points under a limit, or get stuck and give a barrier |
//! | `descent` | Lowers the bottleneck by repairs until it meets the bound |
//! | `ascent`, `bulk` | The same from below and on listed edges, where lengths almost tie |
//! | `branch` | Repairs that must avoid crossings |
//! | `ledger` | Many free points, each matched or proved free on its own; the climb to a bottleneck that leaves them out |
//! | `radius` | The most pairs within a radius, from the same repairs, branches and ledger |
//! | `two_sets` | Starts and goals, which need no blossoms and have no sparse candidates: see `docs/two-sets.md` |
//!
//! This crate serves `planematch-bottleneck`, and its interface may change in any release. Use `planematch`.

mod ascent;
mod bound;
mod branch;
mod bulk;
mod descent;
mod geometry;
mod heuristic;
mod ledger;
mod radius;
mod repair;
mod seams;
#[doc(hidden)]
pub mod two_sets;

use descent::Descent;
use geometry::{DelaunayEdges, NearestEdges};
use planematch_delaunay::Triangulation;
use planematch_model::Problem;
use planematch_model::internal::{Monitor, Outcome};
use planematch_spatial::internal::{Coordinates, Globe, Plane, Space, Surface};
use seams::Candidates;

/// Two points, by their numbers in the spatial order.
type Pair = [u32; 2];

/// The least bottleneck of one set in the plane, or the most pairs within the problem's radius. Here and below,
/// the points must be in spatial order.
#[doc(hidden)]
pub fn in_plane(triangulation: &Triangulation, problem: Problem, monitor: &Monitor) -> Outcome {
    let plane = Plane::new(triangulation.points(), triangulation.piles());
    on_surface(&DelaunayEdges::new(&plane, triangulation.rings()), problem, monitor)
}

/// The same on the globe.
#[doc(hidden)]
pub fn on_globe(globe: &Globe, problem: Problem, monitor: &Monitor) -> Outcome {
    on_surface(&DelaunayEdges::new(globe, &geometry::rings_on_globe(globe)), problem, monitor)
}

/// The same with any coordinates and metric, where pairs may cross.
#[doc(hidden)]
pub fn with_coordinates(space: &Coordinates, problem: Problem, monitor: &Monitor) -> Outcome {
    with_crossings(&NearestEdges::new(space), problem, monitor)
}

fn on_surface(graph: &impl Candidates<Space: Surface>, problem: Problem, monitor: &Monitor) -> Outcome {
    let surface = graph.space();
    match problem.radius() {
        _ if problem.allows_crossings() => with_crossings(graph, problem, monitor),
        None => Descent::new(graph, problem.leave_out(), monitor).solve(surface),
        Some(radius) => radius::most_pairs(graph, surface, surface.length_of_radius(radius), monitor),
    }
}

fn with_crossings(graph: &impl Candidates, problem: Problem, monitor: &Monitor) -> Outcome {
    match problem.radius() {
        None => Descent::new(graph, problem.leave_out(), monitor).solve_with_crossings(),
        Some(radius) => {
            radius::most_pairs_with_crossings(graph, graph.space().length_of_radius(radius), monitor)
        }
    }
}
