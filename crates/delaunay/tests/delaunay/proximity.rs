//! The Gabriel and relative neighbourhood graphs against their definitions.

use crate::{awkward_sets, delaunay, firsts};
use planematch_delaunay::{Length, Point};
use planematch_families::Family;
use planematch_predicates::dot_sign;

fn pairs_without(points: &[Point], spoils: impl Fn([Point; 2], Point) -> bool) -> Vec<[u32; 2]> {
    let sites = firsts(points);
    let pairs = sites.iter().flat_map(|&a| sites.iter().filter(move |&&b| a < b).map(move |&b| [a, b]));
    let is_clear = |pair: &[u32; 2]| {
        let ends = pair.map(|end| points[end as usize]);
        !points.iter().any(|&other| !ends.contains(&other) && spoils(ends, other))
    };
    pairs.filter(is_clear).collect()
}

fn sorted(edges: impl Iterator<Item = [u32; 2]>) -> Vec<[u32; 2]> {
    let mut edges: Vec<_> = edges.collect();
    edges.sort();
    edges
}

/// Two dotted lines with a few points between, which are in the lunes of rungs far from them.
fn ladder(rungs: usize, seed: u64) -> Vec<Point> {
    let rails = Family::Uniform.generate(2 * rungs, seed).into_iter().zip([0.0, 1.0].into_iter().cycle());
    let between = Family::Uniform.generate(seed as usize % 4, !seed);
    rails.map(|([x, y], rail)| [x, rail + 0.01 * y]).chain(between).map(|[x, y]| [2.0 * x, y]).collect()
}

#[test]
fn both_graphs_meet_their_definitions() {
    let others = (0..300).flat_map(|seed| [ladder(15, seed), Family::Uniform.generate(30, seed)]);
    for points in awkward_sets(2000, 150).chain(others) {
        let ours = delaunay(&points);
        let in_circle = |[a, b]: [Point; 2], other| dot_sign([other, a], [other, b]).is_le();
        assert_eq!(sorted(ours.gabriel_edges()), pairs_without(&points, in_circle), "{points:?}");
        let in_lune =
            |ends: [Point; 2], other| ends.iter().all(|&end| Length::of([end, other]) < Length::of(ends));
        assert_eq!(sorted(ours.relative_neighborhood_edges()), pairs_without(&points, in_lune), "{points:?}");
    }
}

#[test]
fn each_spoke_of_a_spiral_is_ruled_out_by_thousands() {
    let turn = |step: u32| f64::from(step) / 30_000.0;
    let rim =
        (0..30_000).map(turn).map(|t| [(3.0 * t).cos(), (3.0 * t).sin()].map(|x| x * (1.0 + t / 100.0)));
    let ours = delaunay(&Vec::from_iter([[0.0, 0.0]].into_iter().chain(rim)));
    assert!(sorted(ours.relative_neighborhood_edges()).into_iter().eq((0..30_000).map(|p| [p, p + 1])));
}
