//! The triangulation against spade's, and against the empty-circle rule.

use planematch_delaunay::{PointSet, SpatialOrder, Triangulation};
use planematch_families::{Family, small_tied_set};
use planematch_predicates::{compare_directions, in_circle, orientation};
use proptest::prelude::*;
use spade::Triangulation as _;
use std::collections::HashSet;

fn check(triangulation: &Triangulation) {
    let points = triangulation.points().scaled();
    let at = |v: u32| points[v as usize];
    let key = |[a, b]: [[f64; 2]; 2]| if a < b { [a, b] } else { [b, a] }.map(|p| p.map(f64::to_bits));
    let ours: HashSet<_> = triangulation.edges().map(|edge| key(edge.map(at))).collect();

    let mut oracle = spade::DelaunayTriangulation::<spade::Point2<f64>>::new();
    points.iter().for_each(|&point| _ = oracle.insert(point.into()).unwrap());
    assert_eq!([ours.len(), triangulation.edges().count()], [oracle.num_undirected_edges(); 2]);
    for edge in oracle.undirected_edges() {
        let [a, b] = edge.positions().map(Into::into);
        let apexes = [edge.as_directed(), edge.as_directed().rev()].map(|side| side.opposite_position());
        let tied = matches!(apexes, [Some(c), Some(d)] if in_circle(a, b, c.into(), d.into()).is_eq());
        assert!(tied || ours.contains(&key([a, b])), "{a:?} {b:?} is missing");
    }

    for v in 0..points.len() as u32 {
        let (ring, first) = (triangulation.neighbors(v), triangulation.representative(v));
        assert!(first <= v && at(first) == at(v) && (first == v || ring.is_empty()));
        let corners = || (0..ring.len()).map(|i| [0, 1, 2].map(|step| at(ring[(i + step) % ring.len()])));
        let wraps = corners().filter(|&[a, b, _]| compare_directions(at(v), a, b).is_ge()).count();
        assert_eq!(wraps, ring.len().min(1), "the ring goes round once");
        for [a, b, c] in corners().filter(|&[a, b, _]| orientation(at(v), a, b).is_gt()) {
            assert!(ours.contains(&key([a, b])) && in_circle(at(v), a, b, c).is_le());
        }
    }
}

fn check_both_numberings(input: Vec<[f64; 2]>) {
    let points = PointSet::new(input).unwrap();
    check(&Triangulation::new(&points));
    check(&Triangulation::of_sorted(&SpatialOrder::new(&points)));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2500, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn small_sets_full_of_ties(seed: u64, size in 0..70usize) {
        check_both_numberings(small_tied_set(size, seed));
    }
}

#[test]
fn every_family() {
    Family::ALL.iter().for_each(|family| check_both_numberings(family.generate(1500, 1)));
}

#[test]
fn sets_large_enough_for_threads() {
    [Family::Uniform, Family::Holes]
        .iter()
        .for_each(|family| check_both_numberings(family.generate(17_000, 1)));
}

#[test]
fn piles_that_fill_whole_tiles() {
    for (positions, seed) in [(1, 1), (2, 2), (3, 3), (7, 4), (40, 5), (3000, 6)] {
        let mut points = Family::Uniform.generate(positions, seed).repeat(9000 / positions);
        points.extend(vec![points[0]; 9000]);
        check_both_numberings(points);
    }
}
