//! Every predicate against big rationals, on ties and near-ties at every scale.

mod spaces;

use num_rational::BigRational as Q;
use planematch_predicates::*;
use proptest::prelude::*;
use std::cmp::Ordering;

fn vector(a: Point, b: Point) -> [Q; 2] {
    [0, 1].map(|i| Q::from_float(b[i]).unwrap() - Q::from_float(a[i]).unwrap())
}

fn dot(u: &[Q; 2], v: &[Q; 2]) -> Q {
    &u[0] * &v[0] + &u[1] * &v[1]
}

fn cross(u: &[Q; 2], v: &[Q; 2]) -> Q {
    &u[0] * &v[1] - &u[1] * &v[0]
}

fn int(n: i32) -> Q {
    Q::from_integer(n.into())
}

fn sign(q: Q) -> Ordering {
    q.cmp(&int(0))
}

fn inside(a: Point, b: Point, c: Point, d: Point) -> Ordering {
    let [u, v, w] = [a, b, c].map(|p| vector(d, p));
    sign(dot(&u, &u) * cross(&v, &w) + dot(&v, &v) * cross(&w, &u) + dot(&w, &w) * cross(&u, &v))
}

fn four_points() -> impl Strategy<Value = [Point; 4]> {
    let circle = [[3., 4.], [4., 3.], [5., 0.], [-3., 4.], [0., -5.], [0., 0.], [-4., -3.]];
    let lattice = || [-2..3, -2..3].prop_map(|p: [i32; 2]| p.map(f64::from));
    let shape = prop_oneof![
        prop::array::uniform4(lattice()),
        prop::array::uniform4(prop::sample::select(circle.to_vec())),
        prop::array::uniform4(
            (0..12).prop_map(|i| <[f64; 2]>::from((f64::from(i) * std::f64::consts::FRAC_PI_6).sin_cos()))
        ),
        prop::array::uniform4((-9.0..9.0).prop_map(|t: f64| [t, 3.0 * t])),
        prop::array::uniform4(
            (lattice(), -4..4).prop_map(|(p, e)| p.map(|x| x * 1e70f64.powi(e).min(1e100)))
        ),
    ];
    let scale =
        prop::sample::select(vec![1.0, 1.0, 1.0, 0.1, 1e-30, 1e-80, 1e-160, 1e-320, 1e77, 1e154, 1e200]);
    let shift = prop::sample::select(vec![0.0, 0.0, 0.3, 1e15]);
    let nudges = prop_oneof![Just([0; 8]), prop::array::uniform8(-1..2)];
    (shape, scale, shift, nudges).prop_map(|(mut points, scale, shift, nudges)| {
        for (x, nudge) in points.as_flattened_mut().iter_mut().zip(nudges) {
            let moved: f64 = (*x + shift) * scale;
            *x = [moved.next_down(), moved, moved.next_up()][(nudge + 1) as usize];
        }
        points
    })
}

/// Whole numbers keep the determinant exact only while they are small.
#[test]
fn whole_points_of_one_circle_tie_at_every_size() {
    for (size, shift) in
        (1..50).flat_map(|power| [(1.5f64.powi(power).round(), 0.0), (1.4f64.powi(power).round(), 1e14)])
    {
        let [a, b, c, d] =
            [[63., 16.], [-33., 56.], [-25., -60.], [39., -52.]].map(|p| p.map(|x| x * size + shift));
        assert_eq!(in_circle(a, b, c, d), Ordering::Equal, "{size}");
        assert_eq!(
            [-1.0, 1.0].map(|step| in_circle(a, b, c, [d[0] + step, d[1]])),
            [Ordering::Greater, Ordering::Less]
        );
    }
}

/// Their differences are rounded, and the least nudge is far below what twice the precision resolves.
#[test]
fn corners_of_a_symmetric_trapezoid_tie() {
    for step in 1..400 {
        let [x, z, w] = [1.0, 2.0, 3.0].map(|phase| (f64::from(step) * phase).sin().abs() + 1e-3);
        let y = -(0.8f64.powi(step));
        let [a, b, c] = [[x, y], [z, w], [-z, w]];
        let found = [y.next_down(), y, y.next_up()].map(|y| in_circle(a, b, c, [-x, y]));
        let expected = [y.next_down(), y, y.next_up()].map(|y| inside(a, b, c, [-x, y]));
        assert_eq!((found, expected[1]), (expected, Ordering::Equal), "{step}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1200, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn degree_two_signs([a, b, c, d] in four_points()) {
        let (ab, ac, cd) = (vector(a, b), vector(a, c), vector(c, d));
        let turn = sign(cross(&ab, &ac));
        prop_assert_eq!([orientation(a, b, c), orientation(b, c, a), orientation(b, a, c).reverse()], [turn; 3]);
        let angle = sign(dot(&ab, &cd));
        prop_assert_eq!([dot_sign([a, b], [c, d]), dot_sign([c, d], [b, a]).reverse()], [angle; 2]);
        let longer = dot(&ab, &ab).cmp(&dot(&cd, &cd));
        prop_assert_eq!([compare_lengths([a, b], [c, d]), compare_lengths([d, c], [a, b]).reverse()], [longer; 2]);
        prop_assert!(longer.is_gt() || squared_distance(a, b) <= Length::of([c, d]).squared_ceiling());
    }

    #[test]
    fn degree_four_signs([a, b, c, d] in four_points()) {
        let [u, v, w] = [a, b, c].map(|p| vector(d, p));
        prop_assert_eq!([in_circle(a, b, c, d), in_circle(a, b, d, c).reverse()], [inside(a, b, c, d); 2]);
        let wide = (dot(&u, &u) * dot(&v, &v)).cmp(&(int(4) * dot(&u, &v) * dot(&u, &v)));
        prop_assert_eq!(compare_angle_to_60([d, a], [b, d]), wide);
        if a != d && b != d {
            let first = (dot(&v, &w) / dot(&v, &v)).cmp(&(dot(&u, &w) / dot(&u, &u)));
            prop_assert_eq!(compare_circles_toward(d, c, a, b), first);
        }
    }

    #[test]
    fn segments([a, b, c, d] in four_points()) {
        let (ab, ac, cd) = (vector(a, b), vector(a, c), vector(c, d));
        let on = |[p, q]: Segment, z: Point, strictly: bool| {
            let (u, v) = (vector(z, p), vector(z, q));
            sign(cross(&u, &v)).is_eq() && if strictly { sign(dot(&u, &v)).is_lt() } else { sign(dot(&u, &v)).is_le() }
        };
        let within = |t: Q| int(0) < t && t < int(1);
        let area = cross(&ab, &cd);
        let crosses = area != int(0) && within(cross(&ac, &cd) / &area) && within(cross(&ac, &ab) / &area);
        let touches = on([a, b], c, false) || on([a, b], d, false) || on([c, d], a, false) || on([c, d], b, false);
        prop_assert_eq!([segments_cross([a, b], [c, d]), segments_cross([d, c], [a, b])], [crosses; 2]);
        prop_assert_eq!(segments_meet([a, b], [c, d]), crosses || touches);
        prop_assert_eq!(passes_through([a, b], c), on([a, b], c, true));
    }
}

#[test]
fn directions_run_counter_clockwise() {
    let ring = [[0., 0.], [1., -9.], [1., 0.], [0., 1.], [-1., 1.], [-1., 0.], [-1., -9.], [0., -1.]];
    for (i, &a) in ring.iter().enumerate() {
        for (j, &b) in ring.iter().enumerate() {
            assert_eq!(compare_directions([0., 0.], a, b.map(|x| 3.0 * x)), i.cmp(&j));
        }
    }
}
