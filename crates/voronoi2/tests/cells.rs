//! Cells and adjacency against their definition in rational arithmetic, and polygons against the box.

mod common;

use common::{exact_wheels, families, nearest_three, seeded};
use num_rational::BigRational;
use planematch_families::{Family, small_tied_set};
use planematch_voronoi2::{Diagram, Point, PointSet};
use proptest::prelude::*;
use std::collections::BTreeSet;

type Pair = [u32; 2];

/// Slides a circle along the bisector of every two positions. Wherever at most one site is inside it,
/// compares the nearest two on either side of the bisector. Returns the ordered pairs of cells that differ.
fn adjacency_by_definition(sites: &[Point]) -> BTreeSet<[Pair; 2]> {
    let exact: Vec<_> = sites.iter().map(|p| p.map(|x| BigRational::from_float(x).unwrap())).collect();
    let all = || 0..sites.len() as u32;
    let at = |site: u32| all().filter(move |&other| sites[other as usize] == sites[site as usize]);
    let firsts: Vec<u32> = all().filter(|&site| at(site).next() == Some(site)).collect();
    let zero = BigRational::default();
    let mut adjacent = BTreeSet::new();
    for (q, r) in firsts.iter().flat_map(|&q| firsts.iter().map(move |&r| (q, r))).filter(|(q, r)| q < r) {
        // Site s is inside the circle with parameter t when (s - q)·(s - r) < t (r - q) × (s - q).
        let (mut inside, mut events) = (BTreeSet::new(), Vec::new());
        for s in all().filter(|&s| ![q, r].map(|end| sites[end as usize]).contains(&sites[s as usize])) {
            let [[qx, qy], [rx, ry], [x, y]] = [q, r, s].map(|site| &exact[site as usize]);
            let power = (x - qx) * (x - rx) + (y - qy) * (y - ry);
            let slope = (rx - qx) * (y - qy) - (ry - qy) * (x - qx);
            if slope < zero || (slope == zero && power < zero) {
                inside.insert(s);
            }
            if slope != zero {
                events.push((power / slope, s));
            }
        }
        events.sort();
        for group in [&[][..]].into_iter().chain(events.chunk_by(|a, b| a.0 == b.0)) {
            inside = &inside ^ &group.iter().map(|event| event.1).collect();
            let [one, other] = [[q, r], [r, q]].map(|[near, far]| {
                let order: Vec<u32> = inside.iter().copied().chain(at(near)).chain(at(far)).take(2).collect();
                [order[0].min(order[1]), order[0].max(order[1])]
            });
            if one != other {
                adjacent.extend([[one, other], [other, one]]);
            }
        }
    }
    adjacent
}

fn check_adjacency(sites: &[Point]) {
    let points = PointSet::new(sites).unwrap();
    let diagram = Diagram::new(&points);
    let expected = adjacency_by_definition(sites);
    let mut found: Vec<[Pair; 2]> = diagram
        .cells()
        .flat_map(|cell| cell.neighbors().map(move |other| [cell.sites(), other.sites()]))
        .collect();
    found.sort();
    assert_eq!(found, Vec::from_iter(expected.iter().copied()), "{sites:?}");

    let mut expected_cells: BTreeSet<Pair> = expected.iter().map(|cells| cells[0]).collect();
    if expected.is_empty() && sites.len() > 1 {
        expected_cells.insert([0, 1]);
    }
    let mut cells: Vec<Pair> = diagram.cells().map(|cell| cell.sites()).collect();
    cells.sort();
    assert_eq!(cells, Vec::from_iter(expected_cells.iter().copied()), "{sites:?}");
    for (a, b) in (0..=sites.len() as u32).flat_map(|b| (0..=b).map(move |a| (a, b))) {
        assert_eq!(diagram.cell([b, a]).is_some(), expected_cells.contains(&[a, b]), "{a}, {b} in {sites:?}");
    }
}

fn area(polygon: &[Point]) -> f64 {
    let Some(&[x, y]) = polygon.first() else { return 0.0 };
    polygon.windows(2).map(|s| (s[0][0] - x) * (s[1][1] - y) - (s[0][1] - y) * (s[1][0] - x)).sum::<f64>()
        / 2.0
}

/// Tries a box around the sites, a larger one and one that cuts through them.
fn check_polygons(sites: &[Point]) {
    let points = PointSet::new(sites).unwrap();
    let diagram = Diagram::new(&points);
    let low = [0, 1].map(|axis| sites.iter().map(|p| p[axis]).fold(f64::MAX, f64::min));
    let size = sites.iter().map(|p| (p[0] - low[0]).max(p[1] - low[1])).fold(1.0, f64::max);
    for (from, to) in [(0.0, 1.0), (-7.0, 9.0), (0.25, 0.6)] {
        let [min, max] = [from, to].map(|share| low.map(|x| x + share * size));
        let (whole, mut total) = ((max[0] - min[0]) * (max[1] - min[1]), 0.0);
        for cell in diagram.cells() {
            let polygon = cell.polygon(min, max);
            assert!(polygon.iter().all(|p| (0..2).all(|axis| (min[axis]..=max[axis]).contains(&p[axis]))));
            assert!(area(&polygon) > -1e-12 * whole, "{cell:?} runs clockwise in {sites:?}");
            total += area(&polygon);
            if sites.len() < 1000 && area(&polygon) > 1e-6 * whole {
                let middle =
                    [0, 1].map(|axis| polygon.iter().map(|p| p[axis]).sum::<f64>() / polygon.len() as f64);
                let nearest = nearest_three(sites, middle);
                assert!(cell.sites().iter().all(|site| nearest[..2].contains(site)), "{cell:?} in {sites:?}");
            }
        }
        assert!((total / whole - 1.0).abs() < 1e-9, "{total} of {whole} in {sites:?}");
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn adjacency_of_small_sets_full_of_ties(seed: u64) {
        check_adjacency(&small_tied_set(11, seed));
    }

    #[test]
    fn areas_of_small_sets_add_up(seed: u64) {
        let sites = small_tied_set(40, seed);
        if sites.len() > 1 {
            check_polygons(&sites);
        }
    }
}

#[test]
fn adjacency_at_hubs() {
    let rounded = [Family::Wheel, Family::LinePlusOne, Family::Parabola].map(|family| family.generate(28, 1));
    exact_wheels(65).iter().chain(&rounded).for_each(|sites| check_adjacency(sites));
}

#[test]
fn areas_of_every_family_add_up() {
    families(200).chain(exact_wheels(1105)).chain(families(17_000)).for_each(|sites| check_polygons(&sites));
}

#[test]
fn a_cell_with_very_many_sides() {
    let mut sites = Family::Wheel.generate(20_000, 1);
    let hub = sites.iter().position(|&site| site == [0.0, 0.0]).unwrap() as u32;
    sites.push([0.0, 0.0]);
    let points = PointSet::new(&sites).unwrap();
    let polygon = Diagram::new(&points).cell([hub, 20_000]).unwrap().polygon([-1, -1], [1, 1]);
    assert_eq!(polygon.len(), 19_999);
    assert!((area(&polygon) - std::f64::consts::FRAC_PI_4).abs() < 1e-7);
}

#[test]
fn neighbors_come_counter_clockwise() {
    for sites in [Family::Uniform, Family::Holes, Family::Wheel].map(|family| family.generate(300, 2)) {
        let points = PointSet::new(&sites).unwrap();
        for cell in Diagram::new(&points).cells() {
            let unshared = |a: Pair, b: Pair| sites[a[usize::from(b.contains(&a[0]))] as usize];
            let outward = |other: Pair| {
                let (near, far) = (unshared(cell.sites(), other), unshared(other, cell.sites()));
                (far[1] - near[1]).atan2(far[0] - near[0])
            };
            let angles: Vec<f64> = cell.neighbors().map(|other| outward(other.sites())).collect();
            let falls = angles.iter().zip(angles.iter().cycle().skip(1)).filter(|(a, b)| b < a).count();
            assert!(falls <= 1, "{cell:?}: {angles:?}");
        }
    }
}

#[test]
fn polygons_keep_their_precision_at_any_scale_and_in_any_box() {
    for (scale, reach) in [(1.0, 1e200), (2f64.powi(-900), 1.0), (2f64.powi(900), 1e300)] {
        let points = PointSet::new((0..16).map(|i| [i % 4, i / 4].map(|x| f64::from(x) * scale))).unwrap();
        let mut polygon = Diagram::new(&points).cell([5, 6]).unwrap().polygon([-reach; 2], [reach; 2]);
        polygon.sort_by(|a, b| a.partial_cmp(b).unwrap());
        assert_eq!(polygon, [[1.0, 1.0], [1.5, 0.5], [1.5, 1.5], [2.0, 1.0]].map(|p| p.map(|x| x * scale)));
    }
}

#[test]
fn a_box_without_area_or_bounds_gives_no_polygon() {
    let points = PointSet::new([[0, 0], [1, 0]]).unwrap();
    let diagram = Diagram::new(&points);
    let cell = diagram.cell([0, 1]).unwrap();
    assert_eq!(cell.polygon([0, 0], [1, 1]).len(), 4);
    for max in [[0.0, 1.0], [-1.0, -1.0], [f64::NAN, 1.0], [1.0, f64::INFINITY]] {
        assert!(cell.polygon([0, 0], max).is_empty());
    }
}
