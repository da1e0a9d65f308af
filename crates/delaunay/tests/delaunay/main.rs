//! The tests of the crate, in one binary.

mod fingerprints;
mod proximity;
mod queries;
mod scales;
mod spanning_tree;
mod triangles;
mod triangulation;

use planematch_delaunay::{Delaunay, Point, PointSet};
use planematch_families::{Family, small_tied_set};

fn delaunay(points: &[Point]) -> Delaunay {
    Delaunay::new(PointSet::new(points).unwrap())
}

/// The lowest-numbered point at each position.
fn firsts(points: &[Point]) -> Vec<u32> {
    (0..points.len()).filter(|&p| !points[..p].contains(&points[p])).map(|p| p as u32).collect()
}

/// Small sets full of ties, every family, and exact circles with hubs inside and on the hull.
fn awkward_sets(tied_sets: u64, family_size: usize) -> impl Iterator<Item = Vec<Point>> {
    let square = (-65..=65).flat_map(|x| (-65..=65).map(move |y| [x, y].map(f64::from)));
    let circle: Vec<Point> = square.filter(|[x, y]| x * x + y * y == 65.0 * 65.0).collect();
    let half: Vec<Point> = circle.iter().copied().filter(|point| point[1] >= 0.0).collect();
    let rings: Vec<Point> = circle.iter().flat_map(|&point| [point, point.map(|x| 2.0 * x)]).collect();
    let hubs: [&[Point]; 4] = [&[], &[[0.0; 2]; 2], &[[7.0, -20.0]], &[[0.0, 0.0], [0.0, 1.0]]];
    let wheels = [circle, half, rings].into_iter().flat_map(move |rim| hubs.map(|hub| [&rim, hub].concat()));
    let families = Family::ALL.iter().map(move |family| family.generate(family_size, 4));
    (0..tied_sets).map(|seed| small_tied_set(40, seed)).chain(families).chain(wheels)
}
