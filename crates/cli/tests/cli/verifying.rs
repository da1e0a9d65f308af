//! `verify` on stored results, which must hold for ever, and on spoiled copies of them.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const KNOT: &str = include_str!("../samples/knot.csv");
const BRANCHING: &str = include_str!("../samples/format-1-branching.json");
const WITHIN_RADIUS: &str = include_str!("../samples/format-1-radius.json");

/// The example of the format's documentation, which has no `input`.
const LINE: &str = "0,0\n1,0\n2,0\n5,0\n";
const BY_HAND: &str = r#"{"format": 1, "algorithm": "optimal", "points": 4,
  "bottleneck": 3.0, "total_length": 4.0, "lower_bound": 3.0, "optimal": true,
  "pairs": [[0, 1], [2, 3]], "unmatched": [],
  "certificate": {"bound_pair": [2, 3], "parts": [[{"leaf": {"barrier": [], "odd_sets": [[3], [0, 1, 2]]}}]]}}"#;

#[track_caller]
fn assert_false(points: &str, result: &str, fault: &str, spoil: impl FnOnce(&mut Value)) {
    let mut result = result.parse().unwrap();
    spoil(&mut result);
    let outcome = Sandbox::with_points(points).pipe(&result.to_string(), "verify points.csv -");
    outcome.ends(1, "invalid: standard input: ").ends(1, fault);
}

fn nodes(result: &mut Value) -> &mut Vec<Value> {
    result["certificate"]["parts"][0].as_array_mut().unwrap()
}

#[test]
fn stored_results_of_format_1_verify() {
    assert!(BRANCHING.contains("branch") && WITHIN_RADIUS.contains("upper_bound"));
    for (points, result) in [
        (LINE, BY_HAND),
        (KNOT, BRANCHING),
        (KNOT, WITHIN_RADIUS),
        (include_str!("../samples/buoys.geojson"), include_str!("../samples/format-1-lonlat.json")),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("result.json", result);
        sandbox.pipe(points, "verify - result.json").ends(0, "result      proved optimal");
    }
}

#[test]
fn a_false_matching_is_named() {
    let pairs = |pairs: Value| |result: &mut Value| result["pairs"] = pairs;
    assert_false("0,0\n1,1\n0,1\n1,0\n", BY_HAND, "crosses", |_| ());
    assert_false(LINE, BY_HAND, "passes through", pairs(json!([[0, 3], [1, 2]])));
    assert_false(LINE, BY_HAND, "point 1 is used twice", pairs(json!([[0, 1], [1, 2]])));
    assert_false(LINE, BY_HAND, "point 9 does not exist", pairs(json!([[0, 1], [2, 9]])));
    assert_false(LINE, BY_HAND, "point 0 is missing", pairs(json!([[2, 3]])));
    assert_false(LINE, BY_HAND, "a pair is missing", |result| {
        (result["pairs"], result["unmatched"]) = (json!([[2, 3]]), json!([0, 1]));
    });
}

#[test]
fn a_false_number_is_named() {
    for field in ["bottleneck", "total_length", "lower_bound"] {
        assert_false(LINE, BY_HAND, &format!("{field}: "), |result| result[field] = json!(3.5));
    }
    assert_false(LINE, BY_HAND, "optimal: ", |result| {
        (result["lower_bound"], result["certificate"]) = (json!(0), Value::Null);
    });
    assert_false(KNOT, WITHIN_RADIUS, "radius: ", |result| result["radius"] = json!(1));
    assert_false(KNOT, WITHIN_RADIUS, "upper_bound: ", |result| result["upper_bound"] = json!(1));
}

#[test]
fn a_spoiled_proof_is_named() {
    assert_false(LINE, BY_HAND, "even size", |result| {
        nodes(result)[0]["leaf"]["odd_sets"] = json!([[3], [0, 1]])
    });
    assert_false(LINE, BY_HAND, "certificate: ", |result| {
        nodes(result)[0]["leaf"]["odd_sets"] = json!([[3], [0]])
    });
    // A dropped branch.
    assert_false(KNOT, BRANCHING, "certificate: ", |result| drop(nodes(result).pop()));
    // Each leaf, without the bans that it leans on.
    let leaves =
        nodes(&mut BRANCHING.parse().unwrap()).clone().into_iter().filter(|node| node["leaf"].is_object());
    for leaf in leaves {
        assert_false(KNOT, BRANCHING, "certificate: part 0, node 0", |result| *nodes(result) = vec![leaf]);
    }
    assert_false(KNOT, BRANCHING, "cross", |result| {
        let branch = &mut nodes(result)[0]["branch"];
        branch["crossed_by"][0] = branch["pair"][0].clone();
    });
}

#[test]
fn another_point_set_is_named() {
    let moved = KNOT.replacen("132", "133", 1);
    for other in [&moved, LINE, &format!("{KNOT}5,5\n"), "id;lat;lon\na;1,5;2\n"] {
        assert_false(other, BRANCHING, "another point set", |_| ());
    }
    assert_false(KNOT, include_str!("../samples/format-1-lonlat.json"), "another point set", |_| ());
    let (result, _) = Sandbox::with_points("a,0,0\nb,1,1\n").solve("points.csv", "");
    assert_false("a,0,0\nc,1,1\n", &result.to_string(), "ids: point 1 is \"c\", not \"b\"", |_| ());
}

#[test]
fn the_same_points_serve_in_another_format() {
    let sandbox = Sandbox::new();
    sandbox.run("generate uniform 50 -o points.npy").done();
    sandbox.solve("points.npy", "");
    sandbox
        .pipe(&sandbox.run("generate uniform 50").out, "verify - result.json")
        .ends(0, "every claim holds");
}

#[test]
fn a_file_that_is_no_result_is_bad_input() {
    let sandbox = Sandbox::with_points(LINE);
    let tree = sandbox.run("mst points.csv --format json").done().out;
    let deep = format!("{{\"certificate\":{}", "[".repeat(1_000_000));
    for (text, cause) in [
        ("a,b,length\n", "not a JSON result"),
        (&BY_HAND[..90], "line 2"),
        ("{}", "missing field"),
        (&BY_HAND.replace("\"format\": 1", "\"format\": 3"), "unknown format 3"),
        (&BY_HAND.replace("\"format\": 1", r#""format": 1, "input": {"format": "dxf"}"#), "\"dxf\""),
        (&tree, "spanning tree"),
        (&deep, "not a valid result"),
    ] {
        sandbox.write("result.json", text);
        sandbox.run("verify points.csv result.json").ends(2, "error: result.json: ").ends(2, cause);
    }
}
