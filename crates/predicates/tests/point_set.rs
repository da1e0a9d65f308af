//! Validation and scaling.

use planematch_predicates::{InputError, Length, PointSet};

#[test]
fn extreme_sets_are_scaled_without_loss() {
    for unit in [5e-324, 2f64.powi(-997), 1.0, 2f64.powi(996)] {
        let points = PointSet::new([[0.0, 0.0], [3.0 * unit, 4.0 * unit]]).unwrap();
        assert_eq!(points.point(1), [3.0 * unit, 4.0 * unit]);
        assert_eq!(points.distance([0, 1]), 5.0 * unit);
        let pair = Length::of(points.segment([0, 1]));
        assert_eq!(points.scaled_length(5.0 * unit), pair);
        assert!(points.scaled_length(5e-324) < pair && pair < points.scaled_length(f64::MAX));
        assert_eq!(points.length([0, 1]), Length::new(5.0 * unit));
        for (distance, is_within) in [(5.0 * unit, true), ((5.0 * unit).next_down(), false)] {
            let lengths = [Length::new(distance), points.scaled_length(distance)];
            assert_eq!(lengths.map(|length| points.is_within([0, 1], length)), [is_within; 2]);
        }
    }
}

#[test]
fn every_number_makes_a_length() {
    let rising = [0.0, 5e-324, 1e-200, 1.0, 1f64.next_up(), 1e200, f64::MAX, f64::INFINITY];
    assert!(rising.map(Length::new).is_sorted_by(|a, b| a < b));
    assert_eq!([-1.0, f64::NAN, f64::NEG_INFINITY].map(Length::new), [Length::of([[7.0; 2]; 2]); 3]);
    assert!(Length::of([[f64::MIN, 0.0], [f64::MAX; 2]]) < Length::new(f64::INFINITY));
}

#[test]
fn errors_name_the_odd_point_out() {
    let error = |x: f64| PointSet::new([[1.0, 2.0], [x, 3.0], [4.0, 5.0]]).unwrap_err();
    for x in [f64::NAN, f64::INFINITY, 1e300, -1e-300, f64::MAX] {
        assert_eq!(error(x).index(), Some(1), "{x}");
    }
    assert!(matches!(PointSet::new([[1e308, 0.0], [-1e308, 0.0]]), Err(InputError::TooLarge { .. })));
}

#[test]
fn tuples_and_integers_go_in() {
    assert_eq!(PointSet::new([(0, 0), (3, 4)]).unwrap().distance([0, 1]), 5.0);
    assert!(PointSet::new([[-0.0, 1.0]]).unwrap().point(0)[0].is_sign_positive());
}

#[cfg(all(feature = "geo-types", feature = "mint"))]
#[test]
fn foreign_points_go_in() {
    assert_eq!(PointSet::new([geo_types::Point::new(1.0, 2.0)]).unwrap().point(0), [1.0, 2.0]);
    assert_eq!(PointSet::new([mint::Point2 { x: 1f32, y: 2.0 }]).unwrap().point(0), [1.0, 2.0]);
}
