//! GeoJSON input, and the projection against Vincenty's geodesic distances.

use planematch_io::{Coordinates, ReadOptions};
use proptest::prelude::*;

use crate::common::*;

fn feature(members: &str, geometry: &str) -> String {
    format!(r#"{{"type":"Feature",{members}"geometry":{geometry}}}"#)
}

fn point(position: &str) -> String {
    format!(r#"{{"coordinates":{position},"type":"Point"}}"#)
}

fn collection(features: &[String]) -> String {
    format!("{{\"bbox\":[0,0,9,9],\"type\":\"FeatureCollection\",\"features\":[\n{}]}}", features.join(",\n"))
}

#[test]
fn collections_features_and_bare_geometries_agree() {
    let many = r#"{"type":"MultiPoint","coordinates":[[8.5,47.25],[9,46,1200]]}"#;
    let each = [feature("", &point("[8.5,47.25]")), feature(r#""properties":null,"#, &point("[9,46]"))];
    let expected = points(&read("lat,lng\n47.25,8.5\n46,9\n"));
    for text in [many.into(), format!("\u{feff}{}", feature("", many)), collection(&each), each.join("\n")] {
        let dataset = read(&text);
        assert_eq!(points(&dataset), expected, "{text}");
        assert_result_verifies(&text, &dataset);
    }
    assert!(read(collection(&[])).points().is_empty());
}

#[test]
fn null_geometries_are_reported_and_keep_their_numbers() {
    let text = collection(&[
        feature(r#""id":"none","#, "null"),
        feature(r#""id":12345678901234567890,"properties":{"code":"p"},"#, &point("[1,1]")),
        feature("", "null"),
        feature(r#""properties":{"Name":"caf\u00e9","code":"q"},"#, &point("[1,2]")),
    ]);
    let dataset = read(&text);
    assert_eq!(ids(&dataset), ["12345678901234567890", "café"]);
    assert_eq!([0, 1].map(|index| dataset.number(index)), [1, 3]);
    assert!(dataset.notes()[0].contains("2 features with a null or empty geometry, the first on line 2"));
    assert_result_verifies(&text, &dataset);
    assert_eq!(ids(&read_with(&text, &ReadOptions::default().id("code"))), ["p", "q"]);
}

#[test]
fn projected_coordinates_are_planar() {
    let crs =
        r#"{"type":"Point","crs":{"type":"name","properties":{"name":"EPSG:3857"}},"coordinates":[5,6]}"#;
    for (text, expected) in [(point("[500000,4649776.1]"), [500000.0, 4649776.1]), (crs.into(), [5.0, 6.0])] {
        let dataset = read(text);
        assert_eq!((points(&dataset), dataset.centre()), (vec![expected], None));
        assert!(dataset.notes()[0].contains("planar"));
    }
}

#[test]
fn bad_geojson_is_refused() {
    let second = |geometry: &str| collection(&[feature("", &point("[0,0]")), feature("", geometry)]);
    assert_refused(second(r#"{"type":"Polygon","coordinates":[]}"#), Some(3), "only Point and MultiPoint");
    assert_refused(second(&point("[1]")), Some(3), "two numbers");
    assert_refused(second(&point(r#"["one",2]"#)), Some(3), "is not a number");
    assert_refused(second(&point("[1e999,2]")), Some(3), "supported range");
    assert_refused(second(&point("[NaN,2]")), None, "at line 3");
    assert_refused(second(&"[".repeat(100_000)), Some(3), "limit of 128 levels");
    assert_refused(r#"{"points":[]}"#, Some(1), "not GeoJSON");
}

#[test]
fn a_set_beyond_a_hemisphere_needs_planar() {
    let text = "lon,lat\n0,-20\n120,-20\n-120,-20\n0,90\n";
    assert_refused(text, None, "hemisphere");
    let planar = read_with(text, &ReadOptions::default().coordinates(Coordinates::Planar));
    assert_eq!(points(&planar)[1], [120.0, -20.0]);
}

#[test]
fn every_spelling_of_a_place_is_one_point() {
    let found = points(&read("lon,lat\n180,80\n-180,80\n190,70\n-170,70\n0,90\n77,90\n"));
    assert!(found.chunks(2).all(|pair| pair[0] == pair[1]) && found[0] != found[2]);
}

/// Vincenty's iteration on WGS 84 (Survey Review 23, 1975), good to a millimetre short of the antipodes.
fn geodesic(from: Point, to: Point) -> f64 {
    let (a, f) = (6_378_137.0, 1.0 / 298.257_223_563);
    let b = a * (1.0 - f);
    let [(sin1, cos1), (sin2, cos2)] =
        [from, to].map(|end| ((1.0 - f) * end[1].to_radians().tan()).atan().sin_cos());
    let difference = (to[0] - from[0]).to_radians();
    let (mut lambda, mut distance) = (difference, 0.0);
    for _ in 0..30 {
        let sin = (cos2 * lambda.sin()).hypot(cos1 * sin2 - sin1 * cos2 * lambda.cos());
        let cos = sin1 * sin2 + cos1 * cos2 * lambda.cos();
        let (arc, sin_azimuth) = (sin.atan2(cos), cos1 * cos2 * lambda.sin() / sin);
        let cos_squared = 1.0 - sin_azimuth * sin_azimuth;
        let mid = cos - 2.0 * sin1 * sin2 / cos_squared;
        let c = f / 16.0 * cos_squared * (4.0 + f * (4.0 - 3.0 * cos_squared));
        lambda = difference
            + (1.0 - c) * f * sin_azimuth * (arc + c * sin * (mid + c * cos * (2.0 * mid * mid - 1.0)));
        let u = cos_squared * (a * a - b * b) / (b * b);
        let scale = 1.0 + u / 16384.0 * (4096.0 + u * (-768.0 + u * (320.0 - 175.0 * u)));
        let k = u / 1024.0 * (256.0 + u * (-128.0 + u * (74.0 - 47.0 * u)));
        let third = k / 6.0 * mid * (4.0 * sin * sin - 3.0) * (4.0 * mid * mid - 3.0);
        distance = b * scale * (arc - k * sin * (mid + k / 4.0 * (cos * (2.0 * mid * mid - 1.0) - third)));
    }
    distance
}

/// Points in a region, and the most distortion that a well-centred projection of it has.
fn regions() -> impl Strategy<Value = (Vec<Point>, f64)> {
    let region = |longitudes: std::ops::Range<f64>, latitudes: std::ops::Range<f64>, distortion: f64| {
        let place = (longitudes, latitudes).prop_map(|(x, y)| [if x > 180.0 { x - 360.0 } else { x }, y]);
        (prop::collection::vec(place, 2..12), Just(distortion))
    };
    prop_oneof![
        region(178.0..182.0, -19.0..-15.0, 0.0005),
        region(-180.0..180.0, 87.0..90.0, 0.0005),
        region(-180.0..180.0, -90.0..-87.0, 0.0005),
        region(8.5..8.6, 47.3..47.4, 1e-6),
        region(120.0..240.0, -40.0..40.0, 0.3),
    ]
}

proptest! {
    #[test]
    fn lengths_are_within_the_stated_distortion((places, most) in regions()) {
        let text = format!(r#"{{"type":"MultiPoint","coordinates":{places:?}}}"#);
        let dataset = read(&text);
        let distortion = dataset.distortion().unwrap();
        prop_assert!(distortion <= most, "{distortion}");
        for (b, &to) in (0..).zip(&places) {
            for (a, &from) in (0..b).zip(&places) {
                let (projected, exact) = (dataset.points().distance([a, b]), geodesic(from, to));
                let allowed = exact - 0.002..exact * (1.0 + 1.001 * distortion) + 0.002;
                prop_assert!(allowed.contains(&projected), "{projected} for {exact}");
            }
        }
        assert_result_verifies(&text, &dataset);
    }
}
