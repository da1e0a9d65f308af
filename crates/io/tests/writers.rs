//! Output, read back by the `csv`, `serde_json` and `roxmltree` crates.

mod common;

use common::*;
use planematch_io::{Dataset, OutputFormat, SavedResult, write_tree};
use proptest::prelude::*;
use serde_json::{Value, json};

fn pair_with_ids(a: &str, b: &str) -> Dataset {
    let feature =
        |id, x| json!({"type": "Feature", "id": id, "geometry": {"type": "Point", "coordinates": [x, 500]}});
    read(json!({"type": "FeatureCollection", "features": [feature(a, 0), feature(b, 2)]}).to_string())
}

fn records(text: &str, delimiter: u8) -> Vec<csv::StringRecord> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .delimiter(delimiter)
        .flexible(true)
        .from_reader(text.as_bytes())
        .records()
        .map(Result::unwrap)
        .collect()
}

fn features(text: &str) -> Value {
    serde_json::from_str::<Value>(&solved(&read(text), OutputFormat::GeoJson)).unwrap()["features"].take()
}

fn group<'a>(svg: &'a roxmltree::Document, id: &str) -> impl Iterator<Item = roxmltree::Node<'a, 'a>> {
    svg.descendants()
        .find(|node| node.attribute("id") == Some(id))
        .unwrap()
        .children()
        .filter(|node| node.is_element())
}

/// The positions in each `M...` stroke of a group.
fn strokes(svg: &roxmltree::Document, id: &str) -> Vec<Vec<f64>> {
    let numbers =
        |stroke: &str| stroke.trim_end_matches("h0").split([' ', 'L']).map(|x| x.parse().unwrap()).collect();
    group(svg, id)
        .filter_map(|path| path.attribute("d"))
        .flat_map(|d| d.split('M').skip(1).map(numbers))
        .collect()
}

proptest! {
    #[test]
    fn ids_stay_text_in_every_format(id in "[-=+@a1<>&\"',;\\\\ \t\r\n\u{1}\u{ffff}é]{1,8}") {
        let dataset = pair_with_ids(&id, "b");
        let table = solved(&dataset, OutputFormat::Csv);
        let rows = records(&table, b',');
        prop_assert_eq!((rows.len(), rows[0].len()), (1, 5));
        prop_assert_eq!(rows[0][3].replace('\'', ""), id.replace('\'', ""));
        for delimiter in *b",;\t" {
            for cell in records(&table, delimiter).iter().flatten().map(str::trim) {
                prop_assert!(!cell.starts_with(['=', '+', '-', '@']) || cell.parse::<i64>().is_ok(), "{cell:?}");
            }
        }

        let [result, map]: [Value; 2] =
            [OutputFormat::Json, OutputFormat::GeoJson].map(|format| solved(&dataset, format).parse().unwrap());
        prop_assert_eq!(&result["ids"], &json!([id, "b"]));
        prop_assert_eq!(&map["features"][0]["properties"]["a_id"], &json!(id));

        let picture = solved(&dataset, OutputFormat::Svg);
        let svg = roxmltree::Document::parse(&picture).unwrap();
        let label = group(&svg, "labels").next().unwrap();
        prop_assert_eq!(label.text().unwrap(), id.replace(['\t', '\r', '\n', '\u{1}', '\u{ffff}'], " "));
    }
}

#[test]
fn only_formulas_get_an_apostrophe() {
    let table = |a, b| solved(&pair_with_ids(a, b), OutputFormat::Csv);
    assert_eq!(table("=1+1", "-5"), "a,b,length,a_id,b_id\n0,1,2.0,'=1+1,-5\n");
    assert_eq!(table("x;-5", "-"), "a,b,length,a_id,b_id\n0,1,2.0,\"x;'-5\",'-\n");
    assert_eq!(table("a-b", "x, \"y\""), "a,b,length,a_id,b_id\n0,1,2.0,a-b,\"x, \"\"y\"\"\"\n");
}

#[test]
fn geojson_has_the_inputs_coordinates_and_the_unpaired_points() {
    let found = features("id,x,y\na,0.1,0\nfar,900,9\nb,0.1,4\n");
    let expected = json!([
        {"type": "Feature", "properties": {"a": 0, "b": 2, "length": 4.0, "a_id": "a", "b_id": "b"},
         "geometry": {"type": "LineString", "coordinates": [[0.1, 0.0], [0.1, 4.0]]}},
        {"type": "Feature", "properties": {"unmatched": 1, "id": "far"},
         "geometry": {"type": "Point", "coordinates": [900.0, 9.0]}},
    ]);
    assert_eq!(found, expected);
    assert_eq!(features("1,2")[0]["properties"], json!({"unmatched": 0}));
}

#[test]
fn geojson_is_cut_at_the_date_line() {
    for (rows, kind, coordinates) in [
        (
            "179,10\n-177,14",
            "MultiLineString",
            json!([[[179.0, 10.0], [180.0, 11.0]], [[-180.0, 11.0], [-177.0, 14.0]]]),
        ),
        (
            "-179,0\n179,2",
            "MultiLineString",
            json!([[[-179.0, 0.0], [-180.0, 1.0]], [[180.0, 1.0], [179.0, 2.0]]]),
        ),
        ("180,0\n-179,2", "LineString", json!([[-180.0, 0.0], [-179.0, 2.0]])),
        ("179,0\n-180,2", "LineString", json!([[179.0, 0.0], [180.0, 2.0]])),
        (
            "179.5,0\n180.5,2",
            "MultiLineString",
            json!([[[179.5, 0.0], [180.0, 1.0]], [[-180.0, 1.0], [-179.5, 2.0]]]),
        ),
        (
            "200,0\n-190,2",
            "MultiLineString",
            json!([[[-160.0, 0.0], [-180.0, 4.0 / 3.0]], [[180.0, 4.0 / 3.0], [170.0, 2.0]]]),
        ),
        ("200,0\n210,2", "LineString", json!([[-160.0, 0.0], [-150.0, 2.0]])),
        ("-180,0\n180,2", "LineString", json!([[180.0, 0.0], [180.0, 2.0]])),
        ("359,0\n1,2", "LineString", json!([[-1.0, 0.0], [1.0, 2.0]])),
        ("8.5,47.3\n9,46", "LineString", json!([[8.5, 47.3], [9.0, 46.0]])),
    ] {
        let geometry = &features(&format!("lon,lat\n{rows}"))[0]["geometry"];
        assert_eq!(*geometry, json!({"type": kind, "coordinates": coordinates}));
    }
    assert_eq!(features("lon,lat\n200,5")[0]["geometry"]["coordinates"], json!([-160.0, 5.0]));
    assert_eq!(features("x,y\n200,5")[0]["geometry"]["coordinates"], json!([200.0, 5.0]));
}

#[test]
fn lengths_are_rounded_for_people() {
    let (globe, plane) = (read("lon,lat\n1,2"), read("1,2"));
    for (length, projected, planar) in [
        (1_564_123.4, "1,564 km", "1,564,123"),
        (123_456_789.0, "123,457 km", "123,456,789"),
        (12_345.678, "12.35 km", "12,345.68"),
        (999.96, "1 km", "999.96"),
        (0.25, "0.25 m", "0.25"),
        (0.0, "0 m", "0"),
        (3e-300, "3e-300 m", "3e-300"),
    ] {
        assert_eq!([globe.display_length(length), plane.display_length(length)], [projected, planar]);
    }
}

#[test]
fn svg_shows_everything_inside_the_page_with_y_up() {
    for scale in [1.0, 1e300, 1e-300] {
        let rows = [[0.0, 0.0], [0.0, 1.0], [8.0, 0.0], [8.0, 2.0], [4.0, 8.0]];
        let text: String = rows.iter().map(|[x, y]| format!("{:e},{:e}\n", x * scale, y * scale)).collect();
        let picture = solved(&read(text), OutputFormat::Svg);
        let svg = roxmltree::Document::parse(&picture).unwrap();
        assert_eq!(strokes(&svg, "pairs"), [[32.0, 968.0, 32.0, 851.0], [968.0, 968.0, 968.0, 734.0]]);
        assert_eq!(strokes(&svg, "longest"), [[968.0, 968.0, 968.0, 734.0]]);
        assert_eq!(strokes(&svg, "unpaired"), [[500.0, 32.0]]);
        assert_eq!(strokes(&svg, "points").len(), 5);
        let headline = group(&svg, "caption").next().unwrap().text();
        assert_eq!(headline, Some("5 points, 2 pairs, 1 unpaired: proved optimal"));
    }
}

#[test]
fn the_scale_bar_is_a_round_length_at_the_scale_of_the_points() {
    for (text, label, share) in [
        ("0,0\n30,0", "5 in the file's own unit", 5.0 / 30.0),
        ("0,0\n0,1e-299", "2e-300 in the file's own unit", 0.2),
        ("0,0\n0,8e300", "1e300 in the file's own unit", 0.125),
        ("lon,lat\n0,0\n1,0", "20 km", 20.0 / 111.3195),
        ("lon,lat\n0,0\n100,0", "2,000 km at the centre of the projection", 20.0 / 111.3195),
    ] {
        let picture = solved(&read(text), OutputFormat::Svg);
        let svg = roxmltree::Document::parse(&picture).unwrap();
        let [bar, words] = group(&svg, "scale").collect::<Vec<_>>()[..] else { panic!("{picture}") };
        let width: f64 = bar.attribute("d").unwrap().split(['h', 'v']).nth(2).unwrap().parse().unwrap();
        assert_eq!(words.text(), Some(label));
        assert!((width - 936.0 * share).abs() < 0.01, "{label}: {width}");
    }
    assert!(!solved(&read("1,1\n1,1"), OutputFormat::Svg).contains(r#"id="scale""#));
}

#[test]
fn labels_cover_no_point_and_no_label_and_are_counted_if_left_out() {
    for (spread, all_fit) in [(900, true), (300, true), (1, false)] {
        let crowd =
            (0..58).map(|at| format!("{},{},{}\n", 70_000 + at, at * 577 % spread, at * at * 31 % spread));
        let text = String::from("id,x,y\n80000,-50,-50\n80001,950,950\n") + &crowd.collect::<String>();
        let picture = solved(&read(text), OutputFormat::Svg);
        let svg = roxmltree::Document::parse(&picture).unwrap();
        // Five digits of a wide font. Each box is its left, top, right and bottom.
        let width = 5.0 * 0.636 * 13.0;
        let of_label = |label: roxmltree::Node| {
            let [x, y] = ["x", "y"].map(|name| label.attribute(name).unwrap().parse::<f64>().unwrap());
            let anchor =
                ["start", "middle", "end"].iter().position(|&it| label.attribute("text-anchor") == Some(it));
            let left = x - anchor.unwrap() as f64 * width / 2.0;
            [left, y - 11.0, left + width, y + 3.0]
        };
        let labels: Vec<_> = group(&svg, "labels").map(of_label).collect();
        let dots: Vec<_> = strokes(&svg, "points")
            .iter()
            .map(|at| [at[0] - 4.0, at[1] - 4.0, at[0] + 4.0, at[1] + 4.0])
            .collect();
        for (at, a) in labels.iter().enumerate() {
            let is_apart = |b: &[f64; 4]| a[2] <= b[0] || b[2] <= a[0] || a[3] <= b[1] || b[3] <= a[1];
            assert!(labels[..at].iter().chain(&dots).all(is_apart), "{a:?} at {spread}");
            assert!(a.iter().all(|side| (0.0..=1000.0).contains(side)), "{a:?} at {spread}");
        }
        assert_eq!(labels.len() == 60, all_fit, "{spread}");
        assert_eq!(picture.contains(&format!("no room for {} label", 60 - labels.len())), !all_fit);
    }
}

#[test]
fn every_format_holds_every_edge_of_sets_from_empty_to_large() {
    for count in [0, 1, 2, 70_000] {
        let dataset = read((0..count).map(|at| format!("{},7\n", at / 2)).collect::<String>());
        let edges: Vec<[u32; 2]> = (1..count).map(|at| [at - 1, at]).collect();
        let written = |format| {
            let mut out = Vec::new();
            write_tree(&mut out, &dataset, &edges, format).unwrap();
            String::from_utf8(out).unwrap()
        };
        let rows = records(&written(OutputFormat::Csv), b',');
        assert!(
            rows.iter().map(|row| [0, 1].map(|at| row[at].parse::<u32>().unwrap())).eq(edges.iter().copied())
        );
        assert_eq!(written(OutputFormat::Json).parse::<Value>().unwrap()["pairs"], json!(edges));
        let map: Value = written(OutputFormat::GeoJson).parse().unwrap();
        assert_eq!(map["features"].as_array().unwrap().len(), edges.len());
        let picture = written(OutputFormat::Svg);
        assert_eq!(strokes(&roxmltree::Document::parse(&picture).unwrap(), "pairs").len(), edges.len());
        assert!(!picture.contains("NaN"));
    }
}

#[test]
fn results_use_the_files_numbers_after_a_null_geometry() {
    let dataset =
        read(r#"{"type":"Feature","geometry":null} {"type":"MultiPoint","coordinates":[[0,500],[3,504]]}"#);
    assert_eq!(solved(&dataset, OutputFormat::Csv), "a,b,length\n1,2,5.0\n");
    let text = solved(&dataset, OutputFormat::Json);
    let check = |text: &str| {
        SavedResult::parse(text.as_bytes()).unwrap().verify(&dataset).map_err(|claim| claim.to_string())
    };
    assert_eq!(check(&text), Ok(()));
    assert!(check(&text.replace("[[1,2]]", "[[0,1]]")).unwrap_err().contains("no point with the number 0"));
    assert!(check(&text.replace("\"skipped\":[0]", "\"skipped\":[2]")).unwrap_err().contains("skipped"));
    let unsigned = text.replace("\"fingerprint\"", "\"unknown\"");
    assert_eq!(check(&unsigned), Ok(()));
    assert!(check(&unsigned.replace("\"skipped\":[0]", "\"skipped\":[2]")).unwrap_err().contains("skipped"));
}
