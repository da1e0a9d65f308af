//! Site sets and brute force that the tests share.
#![allow(dead_code, reason = "each test file uses a part")]

use planematch_families::Family;
use planematch_predicates::{Point, compare_lengths, compare_positions};
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() }
}

/// The first three sites by the tie rule, found by sorting.
pub fn nearest_three(sites: &[Point], query: Point) -> Vec<u32> {
    let order = |&a: &u32, &b: &u32| {
        let (p, q) = (sites[a as usize], sites[b as usize]);
        compare_lengths([query, p], [query, q]).then(compare_positions(p, q)).then(a.cmp(&b))
    };
    let mut best = Vec::new();
    for site in 0..sites.len() as u32 {
        best.push(site);
        best.sort_by(order);
        best.truncate(3);
    }
    best
}

/// All integer points at distance `radius` from the origin: 36 for 65, and 108 for 1105.
pub fn exact_circle(radius: i64) -> Vec<Point> {
    let mut points = Vec::new();
    for x in -radius..=radius {
        let y = (radius * radius - x * x).isqrt();
        if x * x + y * y == radius * radius {
            points.extend([y, -y].map(|y| [x as f64, y as f64]));
        }
    }
    points.dedup();
    points
}

/// Exactly cocircular sites around a hub that is inside the hull, on a side of it and at a corner.
pub fn exact_wheels(radius: i64) -> Vec<Vec<Point>> {
    let wheel = |hub: &[Point], keep: fn(&Point) -> bool| {
        exact_circle(radius).into_iter().filter(keep).chain(hub.iter().copied()).collect()
    };
    vec![
        wheel(&[], |_| true),
        wheel(&[[0.0, 0.0]], |_| true),
        wheel(&[[0.0, 0.0], [0.0, 0.0]], |_| true),
        wheel(&[[7.0, -20.0]], |_| true),
        wheel(&[[-1.0, 0.0], [1.0, 0.0]], |_| true),
        wheel(&[[0.0, 0.0]], |p| p[1] >= 0.0),
        wheel(&[[0.0, 0.0]], |p| p[1] > 0.0),
    ]
}

pub fn families(count: usize) -> impl Iterator<Item = Vec<Point>> {
    Family::ALL.iter().map(move |family| family.generate(count, 5))
}
