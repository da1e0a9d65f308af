//! The exact solver: the least bottleneck, or the most pairs within a radius, each with its proof.
//!
//! `docs/architecture.md` follows one point through these modules, in the order to read them:
//!
//! | Module | Job |
//! |---|---|
//! | `seams` | The three traits through which all that follows sees geometry |
//! | `plane` | Their answers for the Euclidean plane; no other module knows a triangulation or a segment |
//! | `heuristic` | A first matching of low total length, and a last pass that shortens the result |
//! | `bound` | Lower bounds that need no search |
//! | `repair` | Alternating trees that match free points under a limit, or get stuck and give a barrier |
//! | `descent` | Lowers the bottleneck by repairs until it meets the bound |
//! | `branch` | Repairs that must avoid crossings |
//! | `radius` | The most pairs within a radius, from the same repairs and branches |
//!
//! This crate serves `planematch-bottleneck`, and its interface may change in any release. Use `planematch`.

mod bound;
mod branch;
mod descent;
mod heuristic;
mod piles;
mod plane;
mod radius;
mod repair;
mod seams;

use descent::Descent;
use plane::{DelaunayEdges, Plane};
use planematch_delaunay::Triangulation;
use planematch_model::internal::{Monitor, Outcome};
use planematch_predicates::Length;

/// Two points, by their numbers in the spatial order.
type Pair = [u32; 2];

/// A full plane matching with the least bottleneck. Here and below, the points must be in spatial order.
#[doc(hidden)]
pub fn least_bottleneck(triangulation: &Triangulation, monitor: &Monitor) -> Outcome {
    let plane = Plane::new(triangulation);
    Descent::new(&DelaunayEdges::new(&plane), monitor).solve(&plane)
}

/// A full matching with the least bottleneck, whose pairs may cross.
#[doc(hidden)]
pub fn least_bottleneck_with_crossings(triangulation: &Triangulation, monitor: &Monitor) -> Outcome {
    Descent::new(&DelaunayEdges::new(&Plane::new(triangulation)), monitor).solve_with_crossings()
}

/// A largest plane matching within `radius`, which is in scaled units.
#[doc(hidden)]
pub fn most_pairs(triangulation: &Triangulation, radius: Length, monitor: &Monitor) -> Outcome {
    let plane = Plane::new(triangulation);
    radius::most_pairs(&DelaunayEdges::new(&plane), &plane, radius, monitor)
}

/// A largest matching within `radius`, which is in scaled units, whose pairs may cross.
#[doc(hidden)]
pub fn most_pairs_with_crossings(
    triangulation: &Triangulation,
    radius: Length,
    monitor: &Monitor,
) -> Outcome {
    radius::most_pairs_with_crossings(&DelaunayEdges::new(&Plane::new(triangulation)), radius, monitor)
}
