//! The spanning tree and its forests against Prim's algorithm on all pairs.

use planematch_delaunay::{Forest, Length, OwnedSpanningTree, PointSet, SpanningTree, Triangulation};
use planematch_families::{Family, small_tied_set};
use planematch_predicates::compare_directions;
use planematch_spatial::internal::DisjointSets;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn length(points: &PointSet, edge: [u32; 2]) -> Length {
    Length::of(points.segment(edge))
}

/// The sorted edge lengths, which all minimum spanning trees share.
fn prim(points: &PointSet) -> Vec<Length> {
    let mut outside: Vec<_> = (1..points.len() as u32).map(|p| (length(points, [0, p]), p)).collect();
    let mut lengths = Vec::new();
    while let Some(nearest) = (0..outside.len()).min_by_key(|&at| outside[at].0) {
        let (reach, point) = outside.swap_remove(nearest);
        lengths.push(reach);
        outside.iter_mut().for_each(|(reach, p)| *reach = length(points, [point, *p]).min(*reach));
    }
    lengths.sort();
    lengths
}

fn check_structure(forest: &Forest) {
    let (at, count) = (forest.points().scaled(), forest.points().len());
    assert_eq!(forest.trees().len() + forest.edges().len(), count);
    let (mut seen, mut edges) = (vec![false; count], Vec::new());
    for (number, tree) in forest.trees().enumerate() {
        assert_eq!(tree.iter().min(), tree.first());
        for &p in tree {
            assert_eq!(forest.tree_of(p), number);
            let ring = forest.neighbors(p);
            let earlier: Vec<u32> = ring.iter().copied().filter(|&q| seen[q as usize]).collect();
            assert_eq!(earlier, Vec::from_iter(forest.parent(p)));
            assert_eq!(earlier.is_empty(), p == tree[0]);
            assert!(!std::mem::replace(&mut seen[p as usize], true));
            let has_copy = ring.iter().any(|&q| at[q as usize] == at[p as usize]);
            assert!(ring.len() <= if has_copy { 4 } else { 5 });
            let direction =
                |&a: &u32, &b: &u32| compare_directions(at[p as usize], at[a as usize], at[b as usize]);
            assert!(ring.is_sorted_by(|a, b| direction(a, b).is_le()));
            edges.extend(ring.iter().filter(|&&q| p < q).map(|&q| [p, q]));
        }
    }
    let mut expected = forest.edges().to_vec();
    edges.sort();
    expected.sort();
    assert_eq!(edges, expected);
}

fn check(coordinates: &[[f64; 2]]) {
    let points = PointSet::new(coordinates).unwrap();
    let (triangulation, expected) = (Triangulation::new(&points), prim(&points));
    let (borrowed, owned) = (SpanningTree::new(&points), OwnedSpanningTree::new(points.clone()));
    assert_eq!(
        [owned.forest().edges(), owned.even_forest().edges()],
        [borrowed.edges(), borrowed.even_edges()]
    );
    assert_eq!(owned.forest_of_shortest(3).edges(), borrowed.forest_of_shortest(3).edges());
    for tree in [borrowed, SpanningTree::from_triangulation(&triangulation)] {
        assert!(tree.edges().iter().map(|&edge| length(&points, edge)).eq(expected.iter().copied()));
        check_structure(&tree.forest());
        check_structure(&tree.even_forest());
        let odd_trees = |forest: Forest| forest.trees().filter(|tree| tree.len() % 2 == 1).count();
        assert_eq!(odd_trees(tree.even_forest()), points.len() % 2);
        if let Some(fewer) = tree.even_edges().len().checked_sub(1) {
            assert!(odd_trees(tree.forest_of_shortest(fewer)) > 1);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn tied_sets_get_a_minimum_tree(seed: u64) {
        check(&small_tied_set(40, seed));
    }

    #[test]
    fn a_forest_joins_exactly_the_close_pairs(seed: u64, distance in 0..6u8) {
        let points = PointSet::new(small_tied_set(16, seed)).unwrap();
        let (tree, limit) = (SpanningTree::new(&points), points.scaled_length(distance.into()));
        let forest = tree.forest_within(distance.into());
        check_structure(&forest);
        prop_assert!(forest.edges().iter().all(|&edge| length(&points, edge) <= limit));
        for (p, q) in (0..points.len() as u32).flat_map(|p| (0..p).map(move |q| (p, q))) {
            prop_assert!(length(&points, [p, q]) > limit || forest.tree_of(p) == forest.tree_of(q));
        }
    }
}

#[test]
fn every_family_gets_a_minimum_tree() {
    for family in Family::ALL {
        [0, 1, 2, 3, 97, 1000].into_iter().for_each(|count| check(&family.generate(count, 5)));
    }
}

#[test]
fn copies_of_a_five_star_centre_share_its_edges() {
    for copies in 1..5 {
        let mut points = vec![[100.0, 0.0], [31.0, 95.0], [-81.0, 59.0], [-81.0, -59.0], [31.0, -95.0]];
        points.extend(vec![[0.0, 0.0]; copies]);
        check(&points);
    }
}

#[test]
fn wheels_far_apart_each_get_their_shortest_spoke() {
    let wheel = Family::Wheel.generate(400, 1);
    check(
        &[0.0, 5.0, 11.0]
            .map(|shift| wheel.iter().map(|[x, y]| [x + shift, *y]).collect::<Vec<_>>())
            .concat(),
    );
}

#[test]
fn threads_change_nothing() {
    for family in [Family::Uniform, Family::Grid, Family::Hexagonal, Family::Wheel, Family::Piles] {
        let points = PointSet::new(family.generate(40_000, 2)).unwrap();
        let [one, many] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| SpanningTree::new(&points))
        });
        assert_eq!(one.edges(), many.edges());
        assert_eq!(many.forest().trees().len(), 1);
        assert!(many.edges().is_sorted_by_key(|&edge| length(&points, edge)));
    }
}

/// Lengths here tie or differ in their last bits, and there are several batches of them.
#[test]
fn batches_give_the_tree_of_one_exact_sort() {
    for family in [Family::Uniform, Family::Hexagonal, Family::Bumps, Family::Circle] {
        let points = PointSet::new(family.generate(70_000, 4)).unwrap();
        let triangulation = Triangulation::new(&points);
        let mut edges = Vec::from_iter(triangulation.edges());
        edges.sort_by_cached_key(|&edge| (length(&points, edge), edge));
        let mut trees = DisjointSets::new(points.len());
        edges.retain(|&edge| trees.join(edge));
        assert!(SpanningTree::from_triangulation(&triangulation).edges() == edges, "{family:?}");
    }
}

#[test]
fn the_parallel_path_gets_a_minimum_tree() {
    let points = PointSet::new(Family::Sticks.generate(16_400, 3)).unwrap();
    assert!(SpanningTree::new(&points).edges().iter().map(|&edge| length(&points, edge)).eq(prim(&points)));
}
