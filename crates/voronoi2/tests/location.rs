//! Nearest sites against brute force.

mod common;

use common::{exact_wheels, families, nearest_three, seeded};
use planematch_families::{Family, small_tied_set};
use planematch_spatial::SpatialOrder;
use planematch_voronoi2::{Diagram, Locator, OwnedLocator, Point, PointSet, Triangulation};
use proptest::prelude::*;

fn check_queries(sites: &[Point], queries: impl IntoIterator<Item = Point>) {
    let points = PointSet::new(sites).unwrap();
    let diagram = Diagram::new(&points);
    let locator = Locator::new(&diagram);
    let owned = OwnedLocator::new(points.clone());
    assert!(
        owned
            .cells()
            .map(|cell| owned.cell(cell.sites()).unwrap().sites())
            .eq(diagram.cells().map(|cell| cell.sites()))
    );
    for query in queries {
        let expected = nearest_three(sites, query).first_chunk().copied();
        assert_eq!(locator.two_nearest(query), expected, "{query:?} in {sites:?}");
        let cell = expected.map(|pair| diagram.cell(pair).expect("the nearest two have a cell").sites());
        assert_eq!(locator.cell_at(query).map(|cell| cell.sites()), cell);
        assert_eq!(
            (owned.two_nearest(query), owned.cell_at(query).map(|cell| cell.sites())),
            (expected, cell)
        );
    }
}

/// The sites, and the corners and mid-sides of the cells. On lattices these are exact ties.
fn sites_edges_and_vertices(sites: &[Point]) -> Vec<Point> {
    let points = PointSet::new(sites).unwrap();
    let reach = sites.as_flattened().iter().fold(1.0, |reach, x| x.abs().max(reach)) * 4.0;
    let mut queries = sites.to_vec();
    for cell in Diagram::new(&points).cells() {
        let polygon = cell.polygon([-reach; 2], [reach; 2]);
        let [a, b] = cell.sites().map(|site| sites[site as usize]);
        let sides = polygon.iter().zip(polygon.iter().cycle().skip(1)).chain([(&a, &b)]);
        queries.extend(sides.flat_map(|(&a, &b)| [a, [a[0].midpoint(b[0]), a[1].midpoint(b[1])]]));
    }
    queries.sort_by(|a, b| a.partial_cmp(b).unwrap());
    queries.dedup();
    queries
}

fn check_nearest_other(sites: &[Point]) {
    let points = PointSet::new(sites).unwrap();
    let diagram = Diagram::new(&points);
    for p in 0..sites.len() as u32 {
        let nearest = nearest_three(sites, sites[p as usize]);
        for v in nearest.iter().copied().chain([p, 0, u32::MAX]) {
            let expected = nearest.iter().copied().find(|&site| site != p && site != v);
            assert_eq!(diagram.nearest_other(p, v), expected, "{p} without {v} in {sites:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn small_sets_full_of_ties(seed: u64) {
        let sites = small_tied_set(30, seed);
        check_queries(&sites, sites_edges_and_vertices(&sites));
        check_nearest_other(&sites);
    }
}

#[test]
fn every_family_and_exact_wheels() {
    for sites in families(150).chain(exact_wheels(1105)) {
        check_queries(&sites, sites_edges_and_vertices(&sites));
        check_nearest_other(&sites);
    }
}

#[test]
fn exact_ties_around_a_hub() {
    for sites in exact_wheels(65) {
        check_queries(
            &sites,
            (-70..=70).flat_map(|x| (-70..=70).map(move |y| [x, y].map(|x| f64::from(x) / 2.0))),
        );
    }
}

#[test]
fn exact_voronoi_vertices_of_a_hub() {
    // The hub, (x, 1) and (x + 1, 1) have the circumcentre (x + 1/2, (1 - x - x²) / 2).
    for sign in [1.0, -1.0] {
        let columns = || (-40..40).map(f64::from);
        let sites: Vec<Point> = columns().map(|x| [x, sign]).chain([[0.0, 0.0]]).collect();
        let queries: Vec<Point> = columns().map(|x| [x + 0.5, sign * (1.0 - x - x * x) / 2.0]).collect();
        check_queries(&sites, queries.iter().copied());
        let turned = |points: &[Point]| points.iter().map(|&[x, y]| [y, x]).collect::<Vec<_>>();
        check_queries(&turned(&sites), turned(&queries));
    }
}

#[test]
fn sets_built_in_parallel() {
    for family in [Family::Uniform, Family::Holes, Family::Wheel] {
        let sites = family.generate(17_000, 3);
        check_queries(&sites, sites[..40].iter().flat_map(|&[x, y]| [[x, y], [0.4 * y, 0.4 * x]]));
    }
}

#[test]
fn extreme_magnitudes() {
    for scale in [1e-300, 1.0, 1e300] {
        let sites: Vec<Point> =
            Family::Wheel.generate(40, 1).iter().map(|p| p.map(|x| (x + 2.0) * scale)).collect();
        let values = [0.0, -0.0, 5e-324, 1.0, f64::MAX, f64::MIN, 2.0 * scale, 2.4 * scale];
        check_queries(&sites, values.iter().flat_map(|&x| values.map(|y| [x, y])));
        check_nearest_other(&sites);
    }
}

#[test]
fn a_query_that_is_not_finite_has_no_answer() {
    let points = PointSet::new([[0, 0], [1, 0], [0, 1]]).unwrap();
    let diagram = Diagram::new(&points);
    for query in [[f64::NAN, 0.0], [0.0, f64::INFINITY]] {
        assert_eq!(Locator::new(&diagram).two_nearest(query), None);
    }
}

#[test]
fn sorted_sites_keep_their_units() {
    for unit in [-1000, -200, 0, 266, 1000].map(|exponent| 2f64.powi(exponent)) {
        let at = |x: f64, y: f64| [x * unit, y * unit];
        let order = SpatialOrder::new(&PointSet::new([at(8.0, 0.0), at(0.0, 0.0), at(2.0, 0.0)]).unwrap());
        let diagram = Diagram::from_triangulation(&Triangulation::of_sorted(&order));
        let locator = Locator::new(&diagram);
        assert_eq!(
            [4.0, 4f64.next_up()].map(|x| locator.two_nearest(at(x, 1.0))),
            [Some([1, 0]), Some([1, 2])]
        );
        assert!(diagram.cell([0, 1]).unwrap().polygon(at(0.0, 0.0), at(9.0, 9.0)).contains(&at(4.0, 9.0)));
    }
}

#[test]
#[should_panic = "out of bounds"]
fn nearest_other_panics_without_such_a_site() {
    Diagram::new(&PointSet::new([[0, 0], [1, 0]]).unwrap()).nearest_other(2, 0);
}
