//! The sweep against the definition of a plane matching, tested pair by pair in integers.

mod common;

use common::{measured, sorted_pairs};
use fastrand::Rng;
use planematch_predicates::PointSet;
use planematch_verify::{Algorithm, verify};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Point = [i32; 2];

fn is_plane(points: &[Point], pairs: &[[u32; 2]]) -> bool {
    let side = |a: Point, b: Point, p: Point| {
        ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])).signum()
    };
    let between =
        |a: Point, b: Point, p: Point| (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]) < 0;
    let segments: Vec<_> = pairs.iter().map(|pair| pair.map(|point| points[point as usize])).collect();
    segments.iter().enumerate().all(|(index, &[a, b])| {
        points.iter().all(|&p| side(a, b, p) != 0 || !between(a, b, p))
            && segments[..index].iter().all(|&[c, d]| {
                let cross = side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
                !cross && (a == b || ([a, b] != [c, d] && [a, b] != [d, c]))
            })
    })
}

fn accepts(points: &PointSet, pairs: &[[u32; 2]]) -> bool {
    match verify(points, &measured(points, Algorithm::DiskTree, pairs.to_vec()).with_radius(1e9)) {
        Ok(()) => true,
        Err(fault) => {
            assert_eq!(fault.field(), "pairs", "{fault}");
            false
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Grows a plane matching by random pairs, so each refusal hangs on the one pair just added.
    #[test]
    fn agrees_on_each_pair_added(count in 0..70usize, width in 1..14, height in 1..14, seed: u64) {
        let mut rng = Rng::with_seed(seed);
        let grid: Vec<Point> = (0..count).map(|_| [rng.i32(0..width) - 5, rng.i32(0..height) - 5]).collect();
        let points = PointSet::new(&grid).unwrap();
        prop_assert!(accepts(&points, &sorted_pairs(&points)));

        let (mut free, mut pairs): (Vec<u32>, _) = ((0..count as u32).collect(), Vec::new());
        for _ in 0..count {
            rng.shuffle(&mut free);
            let Some(&pair) = free.last_chunk() else { break };
            pairs.push(pair);
            let plane = is_plane(&grid, &pairs);
            prop_assert_eq!(accepts(&points, &pairs), plane, "{:?} {:?}", grid, pairs);
            if plane {
                free.truncate(free.len() - 2);
            } else {
                pairs.pop();
            }
        }
    }

    #[test]
    fn agrees_on_matchings_with_many_faults(grid in prop::collection::vec([0..5, 0..5], 0..14)) {
        let pairs: Vec<_> = (0..grid.len() as u32 / 2).map(|i| [2 * i, 2 * i + 1]).collect();
        prop_assert_eq!(accepts(&PointSet::new(&grid).unwrap(), &pairs), is_plane(&grid, &pairs));
    }
}

#[test]
fn one_float_step_decides() {
    for (y, plane) in [(1f64.next_down(), false), (1.0, false), (1f64.next_up(), true)] {
        let points = PointSet::new([[0.0, 0.0], [3.0, 3.0], [1.0, y], [0.0, 3.0]]).unwrap();
        assert_eq!(accepts(&points, &[[0, 1], [2, 3]]), plane);
    }
}
