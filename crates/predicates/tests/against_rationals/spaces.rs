//! The globe as rational points in space, and the metrics.

use super::{Q, int, sign};
use planematch_predicates::internal::{MetricLength, globe};
use planematch_predicates::{CoordinatePoints, GlobePoints, InputError, Metric, Point};
use proptest::prelude::*;

type Vector = [Q; 3];

fn on_sphere(image: Point) -> Vector {
    let [u, v] = image.map(|x| Q::from_float(x).unwrap());
    let squared = &u * &u + &v * &v;
    [int(2) * u, int(2) * v, int(1) - &squared].map(|x| x / (int(1) + &squared))
}

fn dot(a: &Vector, b: &Vector) -> Q {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

/// Whether `direction` is a sum of positive multiples of the ends.
fn is_inside([a, b]: [&Vector; 2], direction: &Vector) -> bool {
    let normal = cross(a, b);
    sign(dot(&normal, direction)).is_eq()
        && [cross(a, direction), cross(direction, b)].iter().all(|turn| sign(dot(turn, &normal)).is_gt())
}

fn four_places() -> impl Strategy<Value = [Point; 4]> {
    let node = |step: f64| (-4..5, -2..3).prop_map(move |(x, y)| [x, y].map(|k| f64::from(k) * step));
    prop_oneof![
        prop::array::uniform4(node(45.0)),
        prop::array::uniform4(node(45.0).prop_map(|[x, y]| [if x < 0.0 { 180.0 } else { 0.0 }, y])),
        prop::array::uniform4(node(10.0).prop_map(|[x, _]| [x, 0.0])),
        prop::array::uniform4(node(0.25).prop_map(|[x, y]| [x + 100.0, y - 89.5])),
        prop::array::uniform4(node(1e-13).prop_map(|[x, y]| [x + 20.0, y + 30.0])),
        prop::array::uniform4([-180.0..180.0, -90.0..90.0]),
    ]
}

fn four_vectors() -> impl Strategy<Value = (Vec<f64>, usize)> {
    let units = prop::sample::select(vec![(1.0, 0.0), (0.1, 0.0), (0.1, 1e15), (1e-300, 0.0), (1e200, 0.0)]);
    let nudges = prop_oneof![Just([0; 32]), prop::array::uniform32(-1..2)];
    (2..9usize, prop::array::uniform32(-2..2), nudges, units).prop_map(
        |(dimensions, nodes, nudges, (unit, shift))| {
            let values = nodes.into_iter().zip(nudges).map(|(node, nudge)| {
                let x: f64 = (f64::from(node) + 0.5) * unit + shift;
                [x.next_down(), x, x.next_up()][(nudge + 1) as usize]
            });
            (values.take(4 * dimensions).collect(), dimensions)
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn arcs(places in four_places()) {
        let points = GlobePoints::new(places).unwrap();
        let images @ [a, b, c, d] = [0, 1, 2, 3].map(|point| points.images().point(point));
        let [p, q, r, s] = &images.map(on_sphere);
        prop_assert!(dot(p, q) > int(-1));
        let longer = dot(r, s).cmp(&dot(p, q));
        let [first, second] = [[a, b], [c, d]].map(globe::ArcLength::of);
        prop_assert_eq!([first.cmp(&second), second.cmp(&first).reverse()], [longer; 2]);
        prop_assert!(longer.is_gt() || globe::squared_chord([a, b]) <= second.squared_ceiling());
        let normal = cross(p, q);
        prop_assert_eq!([globe::orientation(a, b, c), globe::orientation(b, c, a)], [sign(dot(&normal, r)); 2]);
        prop_assert_eq!(globe::passes_through([a, b], c), is_inside([p, q], r));
        let meeting = cross(&normal, &cross(r, s));
        let crosses = [meeting.clone().map(|x| -x), meeting].iter().any(|at| is_inside([p, q], at) && is_inside([r, s], at));
        prop_assert_eq!([globe::arcs_cross([a, b], [c, d]), globe::arcs_cross([d, c], [a, b])], [crosses; 2]);
    }

    #[test]
    fn metres_and_ways(places in four_places(), share in 0.0..1.0) {
        let metres = |places: [Point; 2]| {
            let [a, b] = places.map(|place| place.map(f64::to_radians));
            let ((sin_a, cos_a), (sin_b, cos_b), (sin, cos)) = (a[1].sin_cos(), b[1].sin_cos(), (b[0] - a[0]).sin_cos());
            GlobePoints::RADIUS * (cos_b * sin).hypot(cos_a * sin_b - sin_a * cos_b * cos).atan2(sin_a * sin_b + cos_a * cos_b * cos)
        };
        let points = GlobePoints::new(places).unwrap();
        let (whole, middle) = (points.distance([0, 1]), points.along([0, 1], share));
        prop_assert!((whole - metres([places[0], places[1]])).abs() < 3e-8);
        prop_assert!((metres([places[0], middle]) - share * whole).abs() < 1e-6);
        prop_assert!((metres([middle, places[1]]) - (1.0 - share) * whole).abs() < 1e-6);
        let arc = points.images().scaled_segment([0, 1]);
        let [below, above] = [whole * (1.0 - 1e-14), whole * (1.0 + 1e-14)].map(globe::ArcLength::of_metres);
        prop_assert!((below..=above).contains(&globe::ArcLength::of(arc)));
        prop_assert!((whole * (1.0 - 1e-7)..=whole * (1.0 + 1e-15)).contains(&globe::metres_at_least(globe::squared_chord(arc))));
    }

    #[test]
    fn metrics((values, dimensions) in four_vectors(), metric in prop::sample::select(Metric::ALL)) {
        let points = CoordinatePoints::new(values.clone(), dimensions, metric).unwrap();
        prop_assert_eq!(points.point(1), &values[dimensions..2 * dimensions]);
        let measure = |differences: Vec<Q>| -> Q {
            let sizes = differences.into_iter().map(|x| x.clone().max(-x));
            match metric {
                Metric::Euclidean => sizes.map(|x| &x * &x).sum(),
                Metric::Manhattan => sizes.sum(),
                _ => sizes.max().unwrap(),
            }
        };
        let exact = |x: f64| Q::from_float(x).unwrap();
        let size = |[a, b]: [u32; 2]| measure(points.point(a).into_iter().zip(points.point(b)).map(|(a, b)| exact(a) - exact(b)).collect());
        let length = MetricLength::of(&points, [0, 1]);
        for other in [[2, 3], [1, 2], [1, 0], [3, 3]] {
            let expected = size([0, 1]).cmp(&size(other));
            prop_assert_eq!(length.cmp(&MetricLength::of(&points, other)), expected);
            prop_assert_eq!(length.compare_with(metric, other.map(|point| points.scaled(point))), expected);
        }
        let distance = points.distance([0, 1]);
        for radius in [0.0, 5e-324, distance.next_down().max(0.0), distance, distance.next_up(), f64::MAX] {
            let expected = size([0, 1]).cmp(&measure(vec![exact(radius)]));
            prop_assert_eq!(length.cmp(&MetricLength::of_radius(&points, radius)), expected);
        }
    }
}

#[test]
fn every_spelling_of_a_place_is_one_position() {
    let spellings = [
        [[0.0, 90.0], [-123.4, 90.0]],
        [[0.0, -90.0], [77.0, -90.0]],
        [[180.0, 12.3], [-180.0, 12.3]],
        [[315.0, -0.0], [-45.0, 0.0]],
        [[-360.0, 5.0], [360.0, 5.0]],
    ];
    for places in spellings {
        assert_eq!(GlobePoints::new(places).unwrap().distance([0, 1]), 0.0, "{places:?}");
    }
}

#[test]
fn faulty_points_are_refused() {
    for place in [[0.0, 90.1], [-360.5, 0.0], [f64::NAN, 0.0], [0.0, f64::INFINITY]] {
        assert_eq!(GlobePoints::new([[0.0; 2], place]).unwrap_err().index(), Some(1));
    }
    let new = |values: &[f64], dimensions| {
        CoordinatePoints::new(values.to_vec(), dimensions, Metric::Manhattan).unwrap_err()
    };
    for dimensions in [0, 1, 4, 9] {
        assert!(matches!(new(&[1.0; 9], dimensions), InputError::Dimensions { .. }));
    }
    assert_eq!(new(&[1.0, 1.0, 1.0, 1.0, 1.0, f64::NAN], 3).index(), Some(1));
    assert_eq!(new(&[1.0, 1.0, 1.0, 1.0, 1.0, 1e-200], 3).index(), Some(1));
}

/// Stored results rest on these bits. They come from following `docs/spaces.md` in Python.
#[test]
fn places_are_fixed_as_documented() {
    let places = [[12.5, 41.9], [-200.25, -33.3], [90.0, 0.0], [7.0, -90.0], [33.0, 89.999_999_9]];
    let images = [
        [0.43569625035500403, 0.09659153323724651],
        [-1.7387736147872233, 0.6414674527796662],
        [0.0, 1.0000000000000002],
        [1.8446744073709556e19, 0.0],
        [7.318780940448674e-10, 4.752871915481016e-10],
    ];
    assert_eq!(GlobePoints::new(places).unwrap().images().scaled(), images);
}
