//! The spaces behind the seams. In the plane and on the globe the candidates are Delaunay edges, and crossings are
//! the conflicts. Elsewhere the candidates are nearest neighbours, and nothing conflicts.

mod copies;
mod crossings;
mod delaunay;
mod gabriel;
mod globe;
mod nearest;
mod outside;
#[cfg(test)]
mod tests;

pub(crate) use delaunay::DelaunayEdges;
pub(crate) use globe::rings_on_globe;
pub(crate) use nearest::NearestEdges;
