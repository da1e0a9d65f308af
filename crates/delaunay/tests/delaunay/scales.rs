//! Lengths and coordinates are in the input's units at every scale, and wrong numbers panic.

use planematch_delaunay::*;
use std::panic::{RefUnwindSafe, catch_unwind};

/// Powers of two, which keep ties. All but the middle one make the set scale itself.
fn units() -> [f64; 5] {
    [-1000, -200, 0, 266, 1000].map(|exponent| 2f64.powi(exponent))
}

/// The tree's edges are 1, 2 and 8 units long.
fn points(unit: f64) -> PointSet {
    PointSet::new([[0.0, 0.0], [1.0, 0.0], [9.0, 0.0], [9.0, 2.0], [9.0, 2.0]].map(|p| p.map(|x| x * unit)))
        .unwrap()
}

#[test]
fn one_tiny_coordinate_leaves_the_units_alone() {
    let order =
        SpatialOrder::new(&PointSet::new([[1e-50, 0.0], [1.0, 0.0], [9.0, 0.0], [9.0, 2.0]]).unwrap());
    let tree = SpanningTree::from_triangulation(&Triangulation::of_sorted(&order));
    assert_eq!(tree.forest_within(2.5).trees().len(), 2);
}

#[test]
fn trees_are_cut_in_the_units_of_the_input() {
    for unit in units() {
        let points = points(unit);
        let (order, owned) = (SpatialOrder::new(&points), OwnedSpanningTree::new(points.clone()));
        let sorted = SpanningTree::from_triangulation(&Triangulation::of_sorted(&order));
        let cuts = [(-1.0, 1), (f64::NAN, 1), (1.0, 2), (2f64.next_down(), 2), (2.0, 3), (f64::INFINITY, 4)];
        for tree in [SpanningTree::new(&points), sorted] {
            for (distance, count) in cuts.map(|(units, count)| (units * unit, count)) {
                let scaled = tree.points().scaled_length(distance);
                for length in [Length::new(distance), scaled] {
                    assert_eq!([tree.edges_up_to(length).len(), owned.edges_up_to(length).len()], [count; 2]);
                }
                assert_eq!(tree.edges_up_to_scaled(scaled).len(), count);
                for forest in [tree.forest_within(distance), owned.forest_within(distance)] {
                    assert_eq!(forest.edges().len(), count);
                }
            }
            assert_eq!(tree.edges_up_to(Length::of([[0.0, 0.0], [unit, unit]])).len(), 2);
            for (count, (&edge, units)) in (1..).zip(tree.edges().iter().zip([0.0, 1.0, 2.0, 8.0])) {
                let set = tree.points();
                assert_eq!(set.distance(edge), units * unit);
                assert_eq!(tree.edges_up_to(set.length(edge)).len(), count);
                assert_eq!(tree.edges_up_to_scaled(Length::of(set.scaled_segment(edge))).len(), count);
            }
        }
    }
}

#[test]
fn queries_and_cells_are_in_the_units_of_the_input() {
    for unit in units() {
        let (ours, at) = (Delaunay::new(points(unit)), |x: f64, y: f64| [x * unit, y * unit]);
        assert_eq!([5.0, 5f64.next_up()].map(|x| ours.nearest(at(x, 0.0))), [Some(1), Some(2)]);
        assert!(ours.triangle(ours.locate(at(8.0, 1.0)).unwrap()).contains(&2));
        assert_eq!(ours.locate(at(9f64.next_up(), 1.0)), None);
        let cell = ours.voronoi_cell(0, at(-1.0, -1.0), at(3.0, 1.0));
        let corners = [at(-1.0, -1.0), at(0.5, -1.0), at(0.5, 1.0), at(-1.0, 1.0)];
        assert!(cell.len() == 4 && corners.iter().all(|corner| cell.contains(corner)), "{cell:?}");
    }
}

#[test]
fn numbers_out_of_range_panic() {
    for coordinates in [[[0, 0], [1, 0], [0, 1], [1, 1]], [[0, 0], [1, 0], [0, 1], [0, 1]]] {
        let points = PointSet::new(coordinates).unwrap();
        let (graph, tree) = (Triangulation::new(&points), SpanningTree::new(&points));
        let (ours, forest, order) =
            (Delaunay::new(points.clone()), tree.forest(), SpatialOrder::new(&points));
        let calls: [&(dyn Fn(u32) + RefUnwindSafe); 15] = [
            &|p| _ = points.point(p),
            &|p| _ = points.segment([0, p]),
            &|p| _ = points.distance([p, 0]),
            &|p| _ = points.length([p, 0]),
            &|p| _ = points.is_within([p, 0], Length::new(1.0)),
            &|p| _ = order.split_axis(p as usize),
            &|p| _ = graph.neighbors(p),
            &|p| _ = graph.representative(p),
            &|p| _ = forest.neighbors(p),
            &|p| _ = forest.tree_of(p),
            &|p| _ = forest.parent(p),
            &|p| _ = ours.representative(p),
            &|p| _ = ours.voronoi_cell(p, [0, 0], [1, 1]),
            &|t| _ = ours.triangle(t),
            &|t| _ = ours.triangle_neighbors(t),
        ];
        for (index, call) in calls.into_iter().enumerate() {
            call(0);
            assert!(
                [4, 99, u32::MAX].iter().all(|&number| catch_unwind(|| call(number)).is_err()),
                "{index}"
            );
        }
    }
}
