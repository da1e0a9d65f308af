//! Each space's searches and bounds against a look at all points.

use planematch_families::{small_tied_set, tied_coordinates, tied_places};
use planematch_predicates::{CoordinatePoints, GlobePoints, Metric, PointSet};
use planematch_spatial::internal::{Cell, Coordinates, Globe, Plane, Space, Surface, untangle};
use std::ops::ControlFlow;

fn cells(space: &impl Space) -> Vec<Cell> {
    let (mut cells, mut next) = (vec![Cell::root(space.point_count())], 0);
    while let Some(cell) = cells.get(next) {
        cells.extend(cell.children().into_iter().flatten());
        next += 1;
    }
    cells
}

fn check_space<S: Space>(space: &S, ids: &[u32], distance: impl Fn([u32; 2]) -> f64) {
    let points = 0..space.point_count() as u32;
    let (part, members) = space.subset(&Vec::from_iter(points.clone().filter(|point| point % 3 != 1)));
    let (neighbors, mut found) = (space.nearest_neighbors(3), Vec::new());
    for a in points.clone() {
        let first = points.clone().find(|&b| space.length([a, b]) == space.length_near(0.0));
        assert_eq!(Some(space.piles().position(a)), first);
        assert_eq!(space.reported_length([a, 0]), distance([ids[a as usize], ids[0]]));
        assert!(space.length([a, 0]) < space.length_near(f64::INFINITY));
        let thresholds =
            [0.0, space.distance([a, 0]), f64::INFINITY].map(|distance| space.length_near(distance));
        for length in thresholds.into_iter().chain([space.length([a, 0]), space.length([0, points.end - 1])])
        {
            assert!(
                points.clone().all(|b| space.compare([a, b], &length) == space.length([a, b]).cmp(&length))
            );
        }

        let mut reaches: Vec<f64> = members.iter().map(|&b| space.reach([a, b])).collect();
        reaches.sort_by(f64::total_cmp);
        part.nearest(&space.place(a), 4, &mut found);
        assert!(
            found.iter().map(|&(_, b)| space.reach([a, members[b as usize]])).eq(reaches.into_iter().take(4))
        );
        assert!(neighbors.of(a).len() == 3.min(points.len() - 1) && !neighbors.of(a).contains(&a));

        for cell in cells(space) {
            let least = space.reach_to_cell(a, &cell);
            assert!(cell.points().all(|b| least <= space.reach([a, b])));
            let length = space.length([a, (a + 1) % points.end]);
            let is_no_nearer = cell.points().all(|b| space.length([a, b]) >= length);
            assert!(is_no_nearer || !space.is_no_nearer(a, &cell, least, &length));
            let outside = points.clone().filter(|b| !cell.points().contains(b)).map(|b| space.reach([a, b]));
            let is_inside = cell.points().contains(&a);
            assert!(
                !is_inside
                    || outside.reduce(f64::min).is_none_or(|reach| !space.stays_in_cell(a, reach, &cell))
            );
        }
    }
    for (own, other) in
        cells(space).iter().flat_map(|own| cells(&part).into_iter().map(move |other| (own, other)))
    {
        let least = space.reach_between_cells(own, &part, &other);
        assert!(own.points().all(|a| other.points().all(|b| least <= part.reach_from(&space.place(a), b))));
    }
}

fn check_surface(surface: &impl Surface) {
    let count = surface.point_count() as u32;
    let order = surface.sweep_order();
    let pairs = order.as_chunks::<2>().0;
    for &pair in pairs {
        assert!((0..count).all(|point| !surface.passes_through(pair, point)));
        assert!(pairs.iter().all(|&other| !surface.crosses(pair, other)));
    }
    let far_end = |point: u32| (point + point % 5) % count;
    let boxes = surface.boxes_of(far_end);
    for pair in (0..count).map(|point| [point, (point + 1 + point * point % 7) % count]) {
        assert_eq!(surface.is_blocked(pair), (0..count).any(|point| surface.passes_through(pair, point)));
        let mut visited = Vec::new();
        let _ = surface.along(&boxes, pair, &mut |point| {
            visited.push(point);
            ControlFlow::<()>::Continue(())
        });
        assert!(
            (0..count)
                .all(|point| visited.contains(&point) || !surface.crosses(pair, [point, far_end(point)]))
        );
    }
}

#[test]
fn the_plane() {
    for seed in 0..60 {
        let points = PointSet::new(small_tied_set(70, seed)).unwrap();
        let (plane, ids) = Plane::sort(&points);
        check_space(&plane, &ids, |pair| points.distance(pair));
        check_surface(&plane);
    }
}

/// From some size on, squared lengths that differ by one are rounded to the same number.
#[test]
fn whole_points_whose_squares_are_just_exact_or_just_not() {
    for far in (23..29).map(|exponent| f64::from(1 << exponent)) {
        let corners = [
            [-far, -far],
            [far, -far],
            [far, far],
            [far, 1.0 - far],
            [far - 2.0, far],
            [far - 1.0, far - 1.0],
        ];
        let points = PointSet::new(corners).unwrap();
        let (plane, _) = Plane::sort(&points);
        let pairs = Vec::from_iter((0..6).flat_map(|a| (0..6).map(move |b| [a, b])));
        let square = |pair| {
            let [a, b] = plane.segment(pair);
            (0..2).map(|axis| ((a[axis] - b[axis]) as i128).pow(2)).sum::<i128>()
        };
        for (&pair, &other) in pairs.iter().flat_map(|pair| pairs.iter().map(move |other| (pair, other))) {
            assert_eq!(plane.compare(pair, &plane.length(other)), square(pair).cmp(&square(other)), "{far}");
        }
    }
}

#[test]
fn the_globe() {
    for seed in 0..600 {
        let points = GlobePoints::new(tied_places(if seed % 4 == 0 { 90 } else { 8 }, seed)).unwrap();
        let (globe, ids) = Globe::sort(&points);
        check_space(&globe, &ids, |pair| points.distance(pair));
        check_surface(&globe);
    }
}

#[test]
fn more_coordinates() {
    for (seed, &metric) in (0..240).zip(Metric::ALL.iter().cycle()) {
        let (values, dimensions) = tied_coordinates(90, seed);
        let points = CoordinatePoints::new(values, dimensions, metric).unwrap();
        let (space, ids) = Coordinates::sort(&points);
        check_space(&space, &ids, |pair| points.distance(pair));
    }
}

/// Pairs every third point with the next, so that a third of them is in the way.
fn check_untangling(surface: &impl Surface, must_stop: bool) {
    let count = surface.point_count() as u32 / 3;
    let pairs: Vec<[u32; 2]> = (0..count).map(|i| [3 * i, 3 * (i * 7919 % count) + 1]).collect();
    let is_start = |point: u32| point.is_multiple_of(3) || point % 6 == 2;
    let plane = untangle(surface, is_start, pairs.clone(), || must_stop);
    assert_eq!(plane.len(), pairs.len());
    assert!(plane.iter().all(|&[start, goal]| is_start(start) && !is_start(goal)));
    let total = |pairs: &[[u32; 2]]| pairs.iter().map(|&pair| surface.distance(pair)).sum::<f64>();
    assert!(must_stop || total(&plane) <= total(&pairs) * (1.0 + 1e-12));

    let unpaired = (0..surface.point_count() as u32).filter(|point| !plane.as_flattened().contains(point));
    let all: Vec<[u32; 2]> = plane.iter().copied().chain(unpaired.map(|point| [point; 2])).collect();
    assert_eq!(all.len() + plane.len(), surface.point_count());
    assert!(plane.iter().all(|&a| all.iter().all(|&b| !surface.moves_conflict(a, b))));
}

#[test]
fn untangled_moves_are_plane_and_no_longer_in_all() {
    for seed in 0..600 {
        let (most, must_stop) = if seed % 20 == 0 { (2000, true) } else { (90, false) };
        check_untangling(&Plane::sort(&PointSet::new(small_tied_set(most, seed)).unwrap()).0, must_stop);
        if seed % 3 == 0 {
            let places = GlobePoints::new(tied_places(most / 2, seed)).unwrap();
            check_untangling(&Globe::sort(&places).0, must_stop);
        }
    }
}

#[test]
fn near_neighbours_in_eight_dimensions_are_almost_the_nearest() {
    let values = planematch_families::Family::Uniform.generate(4 * 3_000, 1).into_flattened();
    let points = CoordinatePoints::new(values, 8, Metric::Manhattan).unwrap();
    let (space, _) = Coordinates::sort(&points);
    let [near, nearest] = [space.near_neighbors(5), space.nearest_neighbors(5)].map(|lists| {
        let pairs = (0..).zip(lists.iter()).flat_map(|(a, ends)| ends.iter().map(move |&b| [a, b]));
        pairs.map(|pair| space.distance(pair)).sum::<f64>()
    });
    assert!(nearest < near && near < 1.1 * nearest, "{near} against {nearest}");
}
