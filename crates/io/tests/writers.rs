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
        ("359,0\n1,2", "LineString", json!([[-1.0, 0.0], [1.0, 2.0]])),
        ("8.5,47.3\n9,46", "LineString", json!([[8.5, 47.3], [9.0, 46.0]])),
    ] {
        let geometry = &features(&format!("lon,lat\n{rows}"))[0]["geometry"];
        assert_eq!(*geometry, json!({"type": kind, "coordinates": coordinates}));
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
