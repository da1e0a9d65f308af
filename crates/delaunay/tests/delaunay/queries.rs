//! Nearest points, point location and Voronoi cells, against brute force.

use crate::{awkward_sets, delaunay, firsts};
use planematch_delaunay::{Length, Point};
use planematch_families::Family;
use planematch_predicates::orientation;
use rayon::prelude::*;

/// The points, midpoints, mirror images and centroids: inside, outside, and on many edges and bisectors.
fn queries(points: &[Point]) -> impl Iterator<Item = Point> {
    let mixes = [[1.0, 0.0, 0.0], [0.5, 0.5, 0.0], [2.0, -1.0, 0.0], [0.25, 0.25, 0.5], [0.875, 0.0, 0.125]];
    let mixed = move |start: usize| {
        let [a, b, c] = [0, 1, 2].map(|step| points[(start + step) % points.len()]);
        mixes.map(|[s, t, u]| [0, 1].map(|axis| s * a[axis] + t * b[axis] + u * c[axis]))
    };
    (0..points.len()).flat_map(mixed).chain([[0.0, 0.0], [1e300, -1e-300]])
}

fn nearest(points: &[Point], query: Point) -> Option<u32> {
    let key = |&point: &u32| (Length::of([query, points[point as usize]]), points[point as usize]);
    (0..points.len() as u32).min_by(|a, b| key(a).partial_cmp(&key(b)).unwrap())
}

#[test]
fn the_nearest_point_and_a_triangle_around_are_found() {
    for points in awkward_sets(500, 150) {
        let ours = delaunay(&points);
        for query in queries(&points) {
            assert_eq!(ours.nearest(query), nearest(&points, query), "{query:?} in {points:?}");
            let holds = |corners: [u32; 3]| {
                let [a, b, c] = corners.map(|corner| points[corner as usize]);
                [[a, b], [b, c], [c, a]].iter().all(|&[a, b]| orientation(a, b, query).is_ge())
            };
            match ours.locate(query) {
                Some(triangle) => assert!(holds(ours.triangle(triangle)), "{query:?} in {points:?}"),
                None => assert!(!ours.triangles().any(holds), "{query:?} in {points:?}"),
            }
        }
    }
}

#[test]
fn a_query_that_is_not_finite_has_no_answer() {
    let ours = delaunay(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]);
    for query in [[f64::NAN, 0.0], [0.0, f64::INFINITY]] {
        assert_eq!([ours.nearest(query), ours.locate(query)], [None; 2]);
    }
}

#[test]
fn the_first_queries_may_come_from_a_pool() {
    let points = Family::Uniform.generate(200_000, 1);
    let ours = delaunay(&points);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    pool.install(|| {
        (0..500).into_par_iter().for_each(|p| assert_eq!(ours.nearest(points[p as usize]), Some(p)))
    });
}

#[test]
fn voronoi_cells_share_out_the_box_by_nearness() {
    for points in awkward_sets(500, 100).filter(|points| !points.is_empty()) {
        let ours = delaunay(&points);
        let reach = points.as_flattened().iter().fold(1.0, |reach, x| x.abs().max(reach));
        let cell = |point: u32| ours.voronoi_cell(point, [-0.5 * reach, -reach], [1.5 * reach, reach]);
        let mut area = 0.0;
        for point in firsts(&points) {
            let corners = cell(point);
            for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                let distance = |[x, y]: Point| (x - a[0]).hypot(y - a[1]);
                let own = distance(points[point as usize]);
                assert!(points.iter().all(|&other| own <= distance(other) + 1e-9 * reach), "{points:?}");
                area += (a[0] * b[1] - a[1] * b[0]) / 2.0;
            }
        }
        assert!((area / (4.0 * reach * reach) - 1.0).abs() < 1e-9, "{points:?}");
        assert!((0..points.len() as u32).all(|point| cell(point) == cell(ours.representative(point))));
    }
}
