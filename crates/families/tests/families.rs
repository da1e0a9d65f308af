//! Sizes, seeds and names.

use planematch_families::{Family, TwoSetFamily};

#[test]
fn every_family_gives_the_count_asked_for_and_repeats_itself() {
    for &family in Family::ALL {
        assert_eq!(Family::from_name(family.name()), Some(family));
        for count in (0..40).chain([999, 2500]) {
            let points = family.generate(count, 7);
            assert_eq!(points.len(), count, "{family:?}");
            assert!(points.as_flattened().iter().all(|x| x.is_finite()));
            assert_eq!(points, family.generate(count, 7));
        }
        assert_ne!(family.generate(100, 1), family.generate(100, 2));
    }
}

#[test]
fn the_checkerboard_is_balanced_as_a_whole_but_not_by_halves() {
    let surplus = |points: &[[f64; 2]], below_x: f64| -> i32 {
        points
            .iter()
            .filter(|p| p[0] < below_x)
            .map(|[x, y]| if (x + y) % 2000.0 == 0.0 { -1 } else { 1 })
            .sum()
    };
    let points = Family::Checkerboard.generate(10_000, 3);
    assert_eq!(surplus(&points, f64::INFINITY), 0);
    assert_eq!(surplus(&points, 50_000.0), 52);
}

#[test]
fn the_smaller_of_two_sets_has_the_count_asked_for() {
    for &family in TwoSetFamily::ALL {
        assert_eq!(TwoSetFamily::from_name(family.name()), Some(family));
        for count in (0..40).chain([999, 2500]) {
            let sets = family.generate(count, 7);
            assert_eq!(sets[0].len().min(sets[1].len()), count, "{family:?}");
            assert!(sets.concat().as_flattened().iter().all(|x| x.is_finite()));
            assert_eq!(sets, family.generate(count, 7));
        }
        assert_ne!(family.generate(100, 1), family.generate(100, 2));
    }
}
