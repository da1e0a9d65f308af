//! Two sets, the globe and more coordinates: from the files to every output and back.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use planematch_io::{
    Coordinates, Dataset, OutputFormat, ReadOptions, Remedy, SavedResult, Sphere, read_bytes, write_preview,
    write_solution,
};
use planematch_model::{Algorithm, Metric, Minimize, Solution};
use serde_json::{Value, json};

use crate::common::*;

const STARTS: &str = "name,lon,lat\nBern,7.45,46.95\nlost,NA,NA\nChur,9.53,46.85\n";
const GOALS: &str = "lat;lon;id\n;;none\n48,21;16,37;Wien\n47,07;15,44;Graz\n46,05;14,51;Ljubljana\n";

fn anywhere() -> ReadOptions {
    ReadOptions::default().sphere(Sphere::IfWide).skip_missing(true)
}

fn moves(starts: &str, goals: &str) -> Dataset {
    read_with(starts, &anywhere()).to(read_with(goals, &anywhere())).unwrap()
}

fn three() -> ReadOptions {
    ReadOptions::default().coordinate_columns(["x", "y", "z"])
}

/// A matching that may cross, and claims no bound.
fn matching(dataset: &Dataset, pairs: &[[u32; 2]], unmatched: [&[u32]; 2]) -> Solution {
    let lengths = pairs.iter().map(|&pair| dataset.all_points().distance(pair));
    let problem = dataset.all_points().problem().with_minimize(Minimize::Total).with_crossings(true);
    Solution::answering(problem, Algorithm::Optimal, pairs.into(), unmatched.map(Vec::from))
        .with_lengths(lengths.clone().fold(0.0, f64::max), lengths.sum())
}

fn written(dataset: &Dataset, solution: &Solution, format: OutputFormat) -> String {
    let mut out = Vec::new();
    write_solution(&mut out, dataset, solution, format).unwrap();
    String::from_utf8(out).unwrap()
}

fn as_json(dataset: &Dataset, solution: &Solution, format: OutputFormat) -> Value {
    serde_json::from_str(&written(dataset, solution, format)).unwrap()
}

/// The warnings, or the first objection.
fn verified(result: &Value, files: &[&str]) -> Result<String, String> {
    let check = || {
        let result = SavedResult::parse(result.to_string().as_bytes())?;
        let (mut dataset, mut warnings) =
            result.read_points_with_warnings(|options| read_bytes(files[0].as_bytes(), options))?;
        if let Some(goals) = files.get(1) {
            let more;
            (dataset, more) =
                result.read_goals_with_warnings(dataset, |options| read_bytes(goals.as_bytes(), options))?;
            warnings.extend(more);
        }
        result.verify(&dataset)?;
        Ok::<_, Box<dyn std::error::Error>>(warnings.join("\n"))
    };
    check().map_err(|error| error.to_string())
}

#[test]
fn two_sets_of_degrees_are_projected_as_one() {
    let dataset = moves(STARTS, GOALS);
    let whole = read("lon,lat\n7.45,46.95\n9.53,46.85\n16.37,48.21\n15.44,47.07\n14.51,46.05\n");
    assert_eq!([points(&dataset), points(dataset.goals().unwrap())].concat(), points(&whole));
    assert_eq!((dataset.centre(), dataset.distortion()), (whole.centre(), whole.distortion()));
    let metres: f64 = Geodesic::wgs84().inverse(46.95, 7.45, 48.21, 16.37);
    assert!((dataset.all_points().distance([0, 0]) / metres - 1.0).abs() < 1e-3);

    let degrees = ReadOptions::default().coordinates(Coordinates::LonLat);
    let array = |values: &[f64]| Dataset::from_coordinates(values.into(), 2, &degrees).unwrap();
    let arrays = array(&[7.45, 46.95, 9.53, 46.85]).to(array(&[16.37, 48.21, 15.44, 47.07, 14.51, 46.05]));
    assert_eq!(points(&arrays.unwrap()), points(&dataset));
}

#[test]
fn unlike_sets_are_refused_by_name() {
    let crs = |code: u32| {
        json!({"type": "Point", "coordinates": [1, 2], "crs": {"properties": {"code": code}}}).to_string()
    };
    for (starts, goals, cause, remedies) in [
        ("lon,lat\n1,2\n", "x,y\n1,2\n", "in degrees, but the goals are planar", &[Remedy::LonLat][..]),
        ("x,y\n1000,2\n", "lon,lat\n1,2\n", "planar, but the goals are in degrees", &[]),
        ("1mm,2mm\n", "1mil,2mil\n", "in mm, but the goals are in mil", &[]),
        (&crs(2056), &crs(3857), "system \"3857\"", &[]),
    ] {
        let error = read(starts).to(read(goals)).unwrap_err();
        assert!(error.to_string().contains(cause) && error.remedies() == remedies, "{error:?}");
    }
    assert!(read("").to(read("lon,lat\n1,2\n")).unwrap().centre().is_some());
}

#[test]
fn degrees_go_to_the_globe_when_wide_or_asked() {
    let is_on_sphere = |dataset: Dataset| dataset.all_points().problem().is_on_sphere();
    let (east, west) = ("lon,lat\n60,50\n60,-50\n", "lon,lat\n-60,0\n180,0\n");
    let world = format!("{east}-60,0\n180,0\n");
    assert!(is_on_sphere(read_with(&world, &anywhere())) && is_on_sphere(moves(east, west)));
    assert!(!is_on_sphere(read_with(east, &anywhere())));
    assert!(is_on_sphere(read_with("0 0\n1 1\n", &ReadOptions::default().sphere(Sphere::Always))));
    assert_refused(&world, None, "beyond a hemisphere");
    assert!(read(east).to(read(west)).unwrap_err().to_string().contains("beyond a hemisphere"));

    let dataset = read_with(&world, &anywhere());
    let result = as_json(&dataset, &matching(&dataset, &[[0, 1], [2, 3]], [&[], &[]]), OutputFormat::Json);
    assert_eq!(verified(&result, &[&world]), Ok(String::new()));
    assert!(dataset.with_metric(Metric::Manhattan).is_err());
}

#[test]
fn every_table_gives_more_coordinates() {
    for text in [
        "z,name,x,y\n3,a,1,2\n15,b,4,6\n",
        "x;y;z\n1;2;3,0\n4;6;15,0\n",
        "x y z\n1mm 2mm 3mm\n4mm 6mm 15mm\n",
        r#"[{"x":1,"y":2,"z":3},{"z":15,"y":6,"x":4}]"#,
    ] {
        let dataset = read_with(text, &three());
        assert_eq!((dataset.all_points().distance([0, 1]), dataset.notes()), (13.0, &[][..]), "{text}");
        assert_eq!(dataset.columns(), Some("columns \"x\", \"y\" and \"z\""));
        let dataset = dataset.with_metric(Metric::Manhattan).unwrap();
        let result = as_json(&dataset, &matching(&dataset, &[[0, 1]], [&[], &[]]), OutputFormat::Json);
        assert_eq!(result["bottleneck"], 19.0);
        assert!(verified(&result, &[text]).unwrap().contains("the result has columns"));
        assert!(verified(&result, &[&text.replace("15", "16")]).unwrap_err().contains("fingerprint"));
    }
    assert_eq!(read("z,name,x,y\n3,a,1,2\n").remedies(0), [Remedy::Columns([3, 4, 1])]);
    assert_eq!(
        read_with("x,y,z\n1,2,3\n1,2,4\n1,2,3\n", &three()).notes()[0],
        "1 point coincides with an earlier one"
    );
    assert_eq!(read_with("x,y,z\n1,2,NA\n1,2,4\n", &three().skip_missing(true)).number(0), 1);

    for (text, columns, cause) in [
        ("lon,lat,z\n1,2,3\n", "lon,lat,z", "cannot be two of 3"),
        ("x,y,z\n1,2,3\n1,2\n", "x,y,z", "line 3"),
        ("x (m),y (m),z (ft)\n1,2,3\n", "1,2,3", "mix the units m and ft"),
        ("x,y,z\n1,2,3\n", "x,y,1", "column 1 is given twice"),
        ("x,y,z\n1,2,3\n", "x", "2 to 8 coordinates, not 1"),
    ] {
        let error =
            read_bytes(text.as_bytes(), &ReadOptions::default().coordinate_columns(columns.split(',')));
        assert!(error.unwrap_err().to_string().contains(cause), "{cause}");
    }
}

#[test]
fn each_side_keeps_its_numbers_and_ids() {
    let dataset = moves(STARTS, GOALS);
    let solution = matching(&dataset, &[[0, 2], [1, 0]], [&[], &[1]]);
    let csv = written(&dataset, &solution, OutputFormat::Csv);
    let rows: Vec<Vec<_>> = csv.lines().map(|row| row.split(',').collect()).collect();
    assert_eq!([&rows[1][..2], &rows[1][3..]].concat(), ["0", "3", "Bern", "Ljubljana"]);
    assert_eq!([&rows[2][..2], &rows[2][3..]].concat(), ["2", "1", "Chur", "Wien"]);

    let features = &as_json(&dataset, &solution, OutputFormat::GeoJson)["features"];
    assert_eq!(features[1]["geometry"]["coordinates"], json!([[9.53, 46.85], [16.37, 48.21]]));
    assert_eq!(features[2]["properties"], json!({"unmatched_goal": 2, "id": "Graz"}));

    let result = as_json(&dataset, &solution, OutputFormat::Json);
    assert_eq!((&result["pairs"], &result["unmatched_goals"]), (&json!([[0, 3], [2, 1]]), &json!([2])));
    assert!(verified(&result, &[STARTS, GOALS]).is_ok());

    let svg = written(&dataset, &solution, OutputFormat::Svg);
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let strokes = |id: &str| {
        let layer = svg.descendants().find(|node| node.attribute("id") == Some(id)).unwrap();
        layer.children().filter_map(|path| path.attribute("d")).collect::<String>().matches('M').count()
    };
    // Each move is a line and an arrowhead.
    assert_eq!(["starts", "goals", "unpaired-goals", "pairs"].map(strokes), [2, 3, 1, 4]);
    assert!(write_solution(Vec::new(), &read("1,2\n3,4\n"), &solution, OutputFormat::Csv).is_err());
}

#[test]
fn a_forged_record_of_the_goals_is_caught() {
    let files = ["lon,lat\n7,46\n", "id,lon,lat,u,v\nWien,16,48,8,46\n"];
    let result_of =
        |dataset: Dataset| as_json(&dataset, &matching(&dataset, &[[0, 0]], [&[], &[]]), OutputFormat::Json);
    let honest = result_of(moves(files[0], files[1]));
    assert_eq!(verified(&honest, &files), Ok(String::new()));
    assert!(verified(&honest, &files[..1]).unwrap_err().starts_with("goals:"));
    assert!(verified(&honest, &[files[1], files[0]]).is_err());
    for (field, value, cause) in [
        ("/goal_ids/0", json!("Graz"), "goal_ids: point 0 is \"Wien\""),
        ("/goal_input/fingerprint", json!("0"), "goal_input: "),
        ("/goal_input/centre", json!([0, 0]), "differ in their `centre`"),
        ("/problem/sphere", json!(true), "on the globe, but `input` is in a plane"),
        ("/problem/dimensions", json!(3), "problem"),
    ] {
        let mut result = honest.clone();
        *result.pointer_mut(field).unwrap() = value;
        let objection = verified(&result, &files).unwrap_err();
        assert!(objection.contains(cause), "{field}: {objection}");
    }

    let other_columns = ReadOptions::default().columns("u", "v").coordinates(Coordinates::LonLat);
    let nearer = result_of(read(files[0]).to(read_with(files[1], &other_columns)).unwrap());
    assert!(verified(&nearer, &files).unwrap().contains("the result has columns \"u\""));

    // Both ends at one place have the length 0 about any centre.
    let mut moved = result_of(moves(files[0], files[0]));
    ["input", "goal_input"].iter().for_each(|field| moved[field]["centre"] = json!([20, 20]));
    assert!(
        verified(&moved, &[files[0]; 2]).unwrap().contains("about (20, 20); the two files by themselves")
    );
}

#[test]
fn geojson_follows_each_arc_and_never_crosses_the_date_line() {
    let radians = |[longitude, latitude]: Point| [longitude, latitude].map(f64::to_radians);
    let angle = |a: Point, b: Point| {
        let ([x1, y1], [x2, y2]) = (radians(a), radians(b));
        let haversine =
            ((y2 - y1) / 2.0).sin().powi(2) + y1.cos() * y2.cos() * ((x2 - x1) / 2.0).sin().powi(2);
        2.0 * haversine.sqrt().min(1.0).asin()
    };
    let on_sphere = ReadOptions::default().sphere(Sphere::Always);
    let places = [-180.0, -100.0, 0.0, 80.0, 179.5, 180.0, 300.0]
        .map(|longitude| [-90.0, -35.0, 0.0, 35.0, 89.5, 90.0].map(|latitude| [longitude, latitude]))
        .concat();
    for (at, &a) in places.iter().enumerate() {
        for &b in &places[at % 3..].iter().step_by(3).copied().collect::<Vec<_>>() {
            let dataset = Dataset::from_coordinates([a, b].concat(), 2, &on_sphere).unwrap();
            let map = as_json(&dataset, &matching(&dataset, &[[0, 1]], [&[], &[]]), OutputFormat::GeoJson);
            let geometry = &map["features"][0]["geometry"];
            let pieces = match geometry["type"].as_str().unwrap() {
                "LineString" => json!([geometry["coordinates"]]),
                _ => geometry["coordinates"].clone(),
            };
            let pieces: Vec<Vec<Point>> = serde_json::from_value(pieces).unwrap();
            let line = pieces.concat();
            assert!(angle(line[0], a) + angle(line[line.len() - 1], b) < 1e-9, "{a:?} {b:?}");
            // Only the arc itself is as short as the arc.
            let length: f64 = line.windows(2).map(|step| angle(step[0], step[1])).sum();
            assert!((length - angle(a, b)).abs() < 2e-6, "{a:?} {b:?}: {length}");
            for &[[x1, y1], [x2, y2]] in pieces.iter().flat_map(|piece| piece.array_windows()) {
                let is_small = (x1 - x2).abs().max((y1 - y2).abs()) <= 1.0 || y1.abs() > 89.999;
                assert!(is_small && x1.abs().max(x2.abs()) <= 180.0, "{a:?} {b:?}: {x1} {y1} to {x2} {y2}");
            }
            assert!(pieces.iter().all(|piece| piece.len() > 1), "{a:?} {b:?}");
        }
    }
}

#[test]
fn a_preview_is_small_and_says_what_it_shows() {
    let values = (0..40_000).flat_map(|at| [at % 200, at / 200, at % 7].map(f64::from)).collect();
    let dataset = Dataset::from_coordinates(values, 3, &ReadOptions::default()).unwrap();
    let pairs: Vec<_> = (0..20_000).map(|at| [2 * at, 2 * at + 1]).collect();
    let mut svg = Vec::new();
    write_preview(&mut svg, &dataset, &matching(&dataset, &pairs, [&[], &[]])).unwrap();
    let svg = String::from_utf8(svg).unwrap();
    assert!(svg.len() < 200_000 && roxmltree::Document::parse(&svg).is_ok());
    assert!(svg.contains("of the 40000 points are shown") && svg.contains("first two of 3 coordinates"));
}
