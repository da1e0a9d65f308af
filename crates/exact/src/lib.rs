//! The exact solver: the least bottleneck, or the most pairs within a radius, each with its proof.
//!
//! `docs/architecture.md` follows one point through these modules, in the order to read them:
//!
//! | Module | Job |
//! |---|---|
//! | `seams` | The three traits through which all that follows sees geometry |
//! | `geometry` | Their answers in each space; no other module knows a triangulation, a segment or an arc |
//! | `heuristic` | A first matching of low total length, and a last pass that shortens the result |
//! | `bound` | Lower bounds that need no search |
//! | `repair` | Alternating trees that match free points under a limit, or get stuck and give a barrier |
//! | `descent` | Lowers the bottleneck by repairs until it meets the bound |
//! | `branch` | Repairs that must avoid crossings |
//! | `radius` | The most pairs within a radius, from the same repairs and branches |
//!
//! This crate serves `planematch-bottleneck`, and its interface may change in any release. Use `planematch`.

mod ascent;
mod bound;
mod branch;
mod bulk;
mod descent;
mod geometry;
mod heuristic;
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
use planematch_predicates::Length;
use planematch_spatial::internal::{Coordinates, Globe, Plane, Space, Surface};
use seams::Candidates;

/// Two points, by their numbers in the spatial order.
type Pair = [u32; 2];

/// A full plane matching with the least bottleneck. Here and below, the points must be in spatial order.
#[doc(hidden)]
pub fn least_bottleneck(triangulation: &Triangulation, monitor: &Monitor) -> Outcome {
    in_plane(triangulation, None, false, monitor)
}

/// A full matching with the least bottleneck, whose pairs may cross.
#[doc(hidden)]
pub fn least_bottleneck_with_crossings(triangulation: &Triangulation, monitor: &Monitor) -> Outcome {
    in_plane(triangulation, None, true, monitor)
}

/// A largest plane matching within `radius`, which is in scaled units.
#[doc(hidden)]
pub fn most_pairs(triangulation: &Triangulation, radius: Length, monitor: &Monitor) -> Outcome {
    in_plane(triangulation, Some(radius), false, monitor)
}

/// A largest matching within `radius`, which is in scaled units, whose pairs may cross.
#[doc(hidden)]
pub fn most_pairs_with_crossings(
    triangulation: &Triangulation,
    radius: Length,
    monitor: &Monitor,
) -> Outcome {
    in_plane(triangulation, Some(radius), true, monitor)
}

fn in_plane(
    triangulation: &Triangulation,
    radius: Option<Length>,
    may_cross: bool,
    monitor: &Monitor,
) -> Outcome {
    let plane = Plane::new(triangulation.points(), triangulation.piles());
    on_surface(&DelaunayEdges::new(&plane, triangulation.rings()), radius, may_cross, monitor)
}

/// The least bottleneck of one set on the globe, or the most pairs within the problem's radius.
#[doc(hidden)]
pub fn on_globe(globe: &Globe, problem: Problem, monitor: &Monitor) -> Outcome {
    let rings = geometry::rings_on_globe(globe);
    let radius = problem.radius().map(|metres| globe.length_of_radius(metres));
    on_surface(&DelaunayEdges::new(globe, &rings), radius, problem.allows_crossings(), monitor)
}

/// The same with any coordinates and metric, where pairs may cross.
#[doc(hidden)]
pub fn with_coordinates(space: &Coordinates, problem: Problem, monitor: &Monitor) -> Outcome {
    let radius = problem.radius().map(|radius| space.length_of_radius(radius));
    with_crossings(&NearestEdges::new(space), radius, monitor)
}

fn on_surface<G>(graph: &G, radius: Option<seams::Length<G>>, may_cross: bool, monitor: &Monitor) -> Outcome
where
    G: Candidates<Space: Surface>,
{
    match radius {
        _ if may_cross => with_crossings(graph, radius, monitor),
        None => Descent::new(graph, monitor).solve(graph.space()),
        Some(radius) => radius::most_pairs(graph, graph.space(), radius, monitor),
    }
}

fn with_crossings<G: Candidates>(graph: &G, radius: Option<seams::Length<G>>, monitor: &Monitor) -> Outcome {
    match radius {
        None => Descent::new(graph, monitor).solve_with_crossings(),
        Some(radius) => radius::most_pairs_with_crossings(graph, radius, monitor),
    }
}
