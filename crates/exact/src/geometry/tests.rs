//! The candidates keep the promises that the bounds and the descent rely on.

use super::*;
use crate::Pair;
use crate::seams::{Candidates, Space};
use planematch_families::{tied_coordinates, tied_places};
use planematch_model::internal::Monitor;
use planematch_predicates::{CoordinatePoints, GlobePoints, Metric};
use planematch_spatial::internal::{Coordinates, DisjointSets, Globe, Surface};

fn all_pairs(count: usize) -> impl Iterator<Item = Pair> {
    (0..count as u32).flat_map(|a| (0..a).map(move |b| [a, b]))
}

/// Kruskal's algorithm, from the given components on.
fn tree(space: &impl Space, mut components: DisjointSets, mut edges: Vec<Pair>) -> Vec<Pair> {
    edges.sort_by_key(|&edge| space.length(edge));
    edges.retain(|edge| {
        let roots = edge.map(|end| components.root(end));
        (roots[0] != roots[1]).then(|| components.join_roots(roots)).is_some()
    });
    edges
}

fn check_edges(graph: &impl Candidates, seed: u64) {
    let (space, count, mut spanning) = (graph.space(), graph.point_count(), Vec::new());
    for point in 0..count as u32 {
        assert!(
            graph.neighbors(point).iter().all(|&end| graph.neighbors(end).contains(&point)),
            "seed {seed}"
        );
        graph.spanning_edges(point, |edge| spanning.push(edge));
        if !space.piles().has_copies(point) {
            let least = (0..count as u32).filter(|&to| to != point).map(|to| graph.length([point, to])).min();
            assert!(graph.nearest(point).map(|to| graph.length([point, to])) == least, "seed {seed}");
        }
    }
    let known = spanning.get(seed as usize % 7).map_or(space.length_near(0.0), |&edge| graph.length(edge));
    let components = || {
        let mut components = DisjointSets::new(count);
        for edge in spanning.iter().filter(|&&edge| graph.length(edge) <= known) {
            let roots = edge.map(|end| components.root(end));
            (roots[0] != roots[1]).then(|| components.join_roots(roots));
        }
        components
    };
    let offered =
        [graph.missing_pairs(&mut components(), &Monitor::default()).unwrap(), spanning.clone()].concat();
    let [found, best] = [offered, all_pairs(count).collect()].map(|edges| tree(space, components(), edges));
    assert!(
        found.iter().map(|&edge| graph.length(edge)).eq(best.iter().map(|&edge| graph.length(edge))),
        "seed {seed}"
    );
}

#[test]
fn the_edges_on_the_globe_are_plane_and_bridge_every_pair() {
    for seed in 0..1200 {
        let (globe, _) =
            Globe::sort(&GlobePoints::new(tied_places([5, 12, 40][seed as usize / 9 % 3], seed)).unwrap());
        let rings = rings_on_globe(&globe);
        check_edges(&DelaunayEdges::new(&globe, &rings), seed);
        let (edges, others): (Vec<_>, Vec<_>) =
            all_pairs(rings.len()).partition(|&[a, b]| rings.of(a).contains(&b));
        assert_eq!(rings.items().len(), 2 * edges.len(), "seed {seed}");
        for &edge in &edges {
            assert!(
                !globe.is_blocked(edge) && edges.iter().all(|&other| !globe.crosses(edge, other)),
                "seed {seed}"
            );
        }
        for pair @ [a, b] in others.into_iter().filter(|_| !globe.piles().any()) {
            let is_in_cap =
                |via: u32| globe.reach([a, via]) + globe.reach([via, b]) <= globe.reach(pair) * (1.0 + 1e-12);
            assert!((0..rings.len() as u32).any(|via| !pair.contains(&via) && is_in_cap(via)), "seed {seed}");
        }
    }
}

#[test]
fn near_neighbours_are_completed_exactly() {
    for (seed, &metric) in (0..450).zip(Metric::ALL.iter().cycle()) {
        let (values, dimensions) = tied_coordinates(70, seed);
        let points = CoordinatePoints::new(values, dimensions, metric).unwrap();
        check_edges(&NearestEdges::new(&Coordinates::sort(&points).0), seed);
    }
}
