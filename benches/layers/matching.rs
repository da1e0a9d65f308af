//! The matchers, the drivers above them, and the checker.

use crate::harness::{USUAL, layer, sorted};
use criterion::Criterion;
use planematch::{Algorithm, Options, solve_with, verify};
use planematch_blossom::maximum_matching;
use planematch_delaunay::{Forest, SpanningTree, Triangulation};
use planematch_families::Family;
use planematch_predicates::PointSet;
use planematch_trees::{plane_matching, two_fifths_matching, two_step_matching};

pub fn tree_matchers(criterion: &mut Criterion) {
    let mut matcher = |name, pairs: fn(&Forest) -> Vec<[u32; 2]>| {
        layer(criterion, name, USUAL, |bencher, points| {
            let points = sorted(points);
            let tree = SpanningTree::new(&points);
            let forest = tree.even_forest();
            bencher.iter(|| pairs(&forest));
        });
    };
    matcher("tree-plane-matching", plane_matching);
    matcher("tree-two-step", |forest| two_step_matching(forest, &[]));
    matcher("tree-two-fifths", |forest| two_fifths_matching(forest).expect("the points are distinct"));
}

/// On the Delaunay edges up to the even forest's bound: the graph that the solver starts from.
pub fn blossom(criterion: &mut Criterion) {
    let families = [Family::Uniform, Family::Grid, Family::Holes, Family::Checkerboard];
    layer(criterion, "blossom", &families, |bencher, points| {
        let points = sorted(points);
        let triangulation = Triangulation::new(&points);
        let tree = SpanningTree::from_triangulation(&triangulation);
        let bound = tree.even_edges().last().map_or(0.0, |&edge| points.distance(edge));
        let edges: Vec<_> = triangulation.edges().filter(|&edge| points.distance(edge) <= bound).collect();
        bencher.iter(|| maximum_matching(points.len(), &edges));
    });
}

const HARD: &[Family] =
    &[Family::Outlier, Family::Piles, Family::Checkerboard, Family::Sticks, Family::Dotted];

pub fn drivers(criterion: &mut Criterion) {
    let mut driver = |name: &str, families: &[Family], algorithm, with_radius| {
        layer(criterion, &format!("driver-{name}"), families, |bencher, points| {
            let options = Options::default().algorithm(algorithm);
            let options = if with_radius { options.radius(typical_gap(points)) } else { options };
            bencher.iter(|| solve_with(points, &options).expect("the options fit"));
        });
    };
    for &algorithm in Algorithm::ALL {
        let families = if algorithm == Algorithm::Optimal { [USUAL, HARD].concat() } else { USUAL.to_vec() };
        let with_radius = matches!(algorithm, Algorithm::DiskTree | Algorithm::DiskThird);
        driver(algorithm.name(), &families, algorithm, with_radius);
    }
    driver("optimal-radius", USUAL, Algorithm::Optimal, true);
}

/// A radius that leaves components of many sizes: a little over the spanning tree's median edge.
fn typical_gap(points: &PointSet) -> f64 {
    let tree = SpanningTree::new(points);
    1.2 * points.distance(tree.edges()[tree.edges().len() / 2])
}

pub fn verifier(criterion: &mut Criterion) {
    layer(criterion, "verify", &[USUAL, HARD].concat(), |bencher, points| {
        let solution = solve_with(points, &Options::default()).expect("the options fit");
        bencher.iter(|| verify(points, &solution).expect("the solution is true"));
    });
}
