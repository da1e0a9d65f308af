//! `verify` on stored results of format 2, which must hold for ever, and on spoiled copies of them.

use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/format-2");

/// Each result, its points, and a place in it that shows the kind of its proof.
const STORED: &[(&str, &[&str], &str)] = &[
    ("total", &["hamlets.csv"], "/certificate/duals/set_values/1"),
    ("squares", &["hamlets.csv"], "/sum_of_squares"),
    ("longest-then-total", &["../knot.csv"], "/certificate/parts/0/0/branch"),
    ("leave-out", &["hamlets.csv"], "/certificate/parts/0/0/leaf"),
    ("crossing-radius", &["../knot.csv"], "/upper_bound"),
    ("manhattan", &["hamlets.csv"], "/certificate/bound_pair/0"),
    ("globe", &["world.csv"], "/certificate/bound_pair/0"),
    ("globe-total", &["world.csv"], "/certificate/duals"),
    ("two-sets", &["starts.csv", "goals.csv"], "/certificate/parts/0/0/branch"),
    ("two-sets-crossing", &["starts.csv", "goals.csv"], "/certificate/parts/0/0/leaf"),
    ("two-sets-radius", &["goals.csv", "starts.csv"], "/certificate/parts/0/0"),
    ("two-sets-total", &["starts.csv", "goals.csv"], "/certificate/duals"),
];

fn verified(name: &str, spoil: impl FnOnce(&mut Value)) -> Outcome {
    let read = |file: &str| std::fs::read_to_string(format!("{SAMPLES}/{file}")).unwrap();
    let (_, files, mark) = STORED.iter().find(|(stored, ..)| *stored == name).unwrap();
    let mut result: Value = read(&format!("{name}.json")).parse().unwrap();
    assert!(result["format"] == 2 && result.pointer(mark).is_some(), "{name}");
    spoil(&mut result);
    let sandbox = Sandbox::with_points(&read(files[0]));
    let goals =
        files.get(1).map(|goals| sandbox.write("goals.csv", read(goals))).map_or("", |()| "--to goals.csv");
    sandbox.pipe(&result.to_string(), &format!("verify points.csv - {goals}"))
}

#[test]
fn stored_results_verify() {
    for (name, ..) in STORED {
        verified(name, |_| ()).ends(0, "every claim holds");
    }
}

#[test]
fn the_example_of_the_documentation_verifies() {
    let result = r#"{"format": 2, "algorithm": "optimal", "points": 4,
      "problem": {"two_sets": false, "minimize": "total", "allow_crossings": false, "leave_out": 0,
                  "sphere": false, "dimensions": 2, "metric": "euclidean"},
      "bottleneck": 3.0, "total_length": 4.0, "lower_bound": 3.75, "optimal": false,
      "pairs": [[0, 1], [2, 3]], "unmatched": [],
      "certificate": {"bound_pair": null, "parts": [], "duals":
        {"exponent": -3, "point_values": [4, 3, 4, 19], "point_sets": [], "set_values": [], "set_parents": []}}}"#;
    let sandbox = Sandbox::with_points("0,0\n1,0\n2,0\n5,0\n");
    sandbox.pipe(result, "verify points.csv -").ends(0, "not proved optimal; lower bound 3.75, gap 6.67%");
    let claimed = result.replace(r#""optimal": false"#, r#""optimal": true"#);
    sandbox.pipe(&claimed, "verify points.csv -").ends(1, "is not within a relative 1e-9");
}

#[test]
fn a_spoiled_field_is_named() {
    for (name, place, value, fault) in [
        ("total", "/certificate/duals/point_values/0", json!(1u64 << 59), "above 0"),
        ("total", "/certificate/duals/set_values/0", json!(i64::MAX), "more than 2^60"),
        ("total", "/certificate/duals/exponent", json!(i32::MAX), "has a load of"),
        ("total", "/certificate/duals/point_sets/0", Value::Null, "which is not odd"),
        ("total", "/certificate", Value::Null, "but the certificate proves 0.0"),
        ("total", "/certificate/bound_pair", json!([0, 1]), "a proof of something other than total"),
        ("total", "/lower_bound", json!(1e3), "lower_bound: 1000.0 is claimed"),
        ("total", "/lower_bound", json!(1.0), "optimal: it is claimed"),
        ("total", "/algorithm", json!("sweep"), "format 2 has only optimal"),
        ("total", "/problem/leave_out", json!(2), "problem: leave_out goes with"),
        ("total", "/problem/minimize", json!("squares"), "sum_of_squares: it must be there"),
        ("total", "/problem/metric", json!("chebyshev"), "is claimed, but the l"),
        ("squares", "/sum_of_squares", json!(1.0), "the squared lengths add up to"),
        (
            "longest-then-total",
            "/total_lower_bound",
            json!(1e9),
            "total_lower_bound: 1000000000.0 is claimed",
        ),
        ("longest-then-total", "/problem/allow_crossings", json!(true), "a branch proves nothing"),
        ("longest-then-total", "/certificate/parts", json!([]), "does not rule out a full matching"),
        ("leave-out", "/problem/leave_out", json!(1), "a pair is missing"),
        ("leave-out", "/problem/leave_out", json!(9), "does not rule out 1 pairs"),
        ("crossing-radius", "/problem/allow_crossings", json!(false), "crosses"),
        ("manhattan", "/problem/dimensions", json!(2), "but the input is one set of 3 manhattan coordinates"),
        ("globe", "/bottleneck", json!(1.0), "bottleneck: 1.0 is claimed"),
        ("two-sets", "/goals", json!(4), "goals: the result is for another point set"),
        ("two-sets", "/pairs/0/1", json!(4), "goal 4 is listed, but it is in the pair [0, 4]"),
        ("two-sets", "/pairs/0/0", json!(1), "point 1 is used twice"),
        ("two-sets", "/unmatched_goals", json!([]), "goal 4 is missing"),
        ("two-sets-crossing", "/problem/allow_crossings", json!(false), "(goal 0 counts as point 4)"),
        ("two-sets-crossing", "/problem/leave_out", json!(3), "does not rule out"),
        ("two-sets-radius", "/upper_bound", json!(0), "the certificate leaves room for"),
        ("two-sets-total", "/certificate/duals/point_values/8", json!(1), "may stay unpaired"),
    ] {
        verified(name, |result| *result.pointer_mut(place).expect(place) = value).ends(1, fault);
    }
    verified("total", |result| result["problem"]["weights"] = json!(true)).ends(2, "unknown field `weights`");
    verified("total", |result| result["format"] = json!(1)).ends(2, "format 1 has no field `problem`");
}

#[test]
fn sums_that_underflow_prove_nothing() {
    for (unit, minimize, cause) in [(1e-200, "squares", "range of numbers"), (5e-324, "total", "too small")] {
        let rows = [0.0, 1.0, 10.0, 11.0].map(|x| format!("{:e},0\n", x * unit));
        let sandbox = Sandbox::with_points(&rows.concat());
        let (mut result, _) = sandbox.solve("points.csv", "--minimize total");
        assert_eq!(result["optimal"], minimize == "squares");
        if minimize == "squares" {
            (result["certificate"], result["sum_of_squares"], result["lower_bound"]) =
                (Value::Null, json!(0), json!(0));
        }
        (result["problem"]["minimize"], result["optimal"]) = (json!(minimize), json!(true));
        sandbox.write("forged.json", result.to_string());
        sandbox.run("verify points.csv forged.json").ends(1, cause);
    }
}
