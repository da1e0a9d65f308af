//! `verify` says which problem and which numbers of the file a result is about.

use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox};

const TABLE: &str = "id,x,y,u,v,blank\na,0,0,1,1,\nb,4,0,1,2,\nc,0,3,7,7,\nd,4,2,7,8,\n";
const WITH_NULL: &str =
    r#"{"type":"Feature","geometry":null} {"type":"MultiPoint","coordinates":[[0,500],[3,504]]}"#;

/// Solves `solved` with `flags`, edits the result, and has it verified against `checked`.
fn verify(solved: &str, flags: &str, checked: &str, edit: impl FnOnce(&mut Value)) -> Outcome {
    let sandbox = Sandbox::with_points(checked);
    let mut result =
        sandbox.pipe(solved, &format!("solve - --format json {flags}")).done().out.parse().unwrap();
    edit(&mut result);
    sandbox.pipe(&result.to_string(), "verify points.csv -")
}

fn edited(file: &str, edit: impl FnOnce(&mut Value)) -> Outcome {
    verify(file, "", file, edit)
}

#[test]
fn both_summaries_open_with_the_problem_and_the_reading() {
    let shortest = "optimal means the longest pair is as short as possible";
    for (flags, problem) in [
        ("", format!("pair all points; no pairs may cross; {shortest}")),
        ("-a crossing", format!("pair all points; pairs may cross; {shortest}")),
        (
            "--radius 12.5",
            "pair points within a radius of 12.5; no pairs may cross; optimal means the most pairs".into(),
        ),
    ] {
        let start = format!(
            "problem     {problem}\npoints      4, from columns \"x\" and \"y\"\n\
             coordinates planar, in the file's own unit\n"
        );
        let solved = Sandbox::new().pipe(TABLE, &format!("solve - {flags}"));
        for summary in [solved.done().err, verify(TABLE, flags, TABLE, |_| ()).done().err] {
            assert!(summary.starts_with(&start) && !summary.contains("warning"), "{summary}");
        }
    }
    verify(TABLE, "--radius 2.99999999", TABLE, |_| ()).ends(0, "radius of 2.99999999;");
    edited(WITH_NULL, |_| ()).ends(0, "points      2; 1 row left out\n");
}

#[test]
fn a_reading_that_the_file_does_not_give_by_itself_gets_a_warning() {
    for (file, flags, taken, own) in [
        (TABLE, "--skip-lines 99", "0 points", "4 points"),
        (TABLE, "--skip-lines 3 --x 2 --y 3", "3 rows left out", "0 rows left out"),
        (TABLE, "--x u --y v", r#"columns "u" and "v""#, r#"columns "x" and "y""#),
        (TABLE, "--id u", r#"point 0 with the id "1""#, r#"point 0 with the id "a""#),
        ("0,0\n0,2\n", "--lonlat", "degrees, projected about (0, 1)", "planar coordinates"),
        ("lon,lat\n0,0\n0,2\n", "--planar", "planar coordinates", "degrees, projected about (0, 1)"),
        ("0;0\n1.234;5\n", "--decimal comma", "point 1 at (1234.0, 5.0)", "point 1 at (1.234, 5.0)"),
    ] {
        let warning =
            format!("warning: points.csv: the result has {taken}; the file by itself gives {own}\n");
        verify(file, flags, file, |_| ())
            .ends(0, &warning)
            .ends(0, "every claim holds, subject to the warning");
    }
    let wide = "1,2,3\n4,5,6\n";
    verify(wide, "--x 1 --y 3", wide, |_| ()).ends(0, "the file by itself is refused: line 1");
    let moved = |result: &mut Value| result["input"]["centre"] = json!([50, 0]);
    edited("lon,lat\n1,2\n", moved).ends(0, "the result has degrees, projected about (50, 0); the file");
}

#[test]
fn no_points_are_not_called_paired_or_optimal() {
    let sandbox = Sandbox::with_points("x,y\n");
    let solved = sandbox.run("solve points.csv -o result.json").ends(0, "warning     there are no points");
    let verified = sandbox.run("verify points.csv result.json").ends(0, "nothing to pair");
    assert!([solved, verified].iter().all(|run| !run.err.contains("paired") && !run.err.contains("proved")));
    sandbox.run("verify points.csv result.json -q").ends(0, "warning: points.csv: no points were read");
}

#[test]
fn ids_that_the_file_does_not_confirm_are_false() {
    let forged = |file: &str, input: Value| {
        edited(file, |result| {
            input.as_object().unwrap().iter().for_each(|(name, value)| result["input"][name] = value.clone());
            result["ids"] = json!(["w", "x", "y", "z"]);
        })
    };
    let bare = "0,0\n4,0\n0,3\n4,2\n";
    for (file, input) in [
        (TABLE, json!({"header": false, "skip_lines": 1, "id": null})),
        (TABLE, json!({"id": "blank"})),
        (bare, json!({})),
        (bare, json!({"delimiter": "pipe"})),
        (bare, json!({"format": "npy"})),
    ] {
        forged(file, input).ends(1, r#"ids: point 0 has no id, not "w""#);
    }
    forged(TABLE, json!({"format": "geojson"})).ends(1, r#"ids: point 0 is "a", not "w""#);
}

#[test]
fn another_layout_needs_the_fingerprint_and_gets_a_warning() {
    let map = r#"{"type":"MultiPoint","coordinates":[[0,0],[4,0],[0,3],[4,2]]}"#;
    let ignored = "warning: points.csv: the layout that the result records is not this file's";
    verify(TABLE, "", map, |_| ()).ends(0, ignored).ends(0, "the result's ids are not checked");
    edited(TABLE, |result| result["input"]["columns"] = json!(["u", "v"])).ends(0, ignored);
    edited(TABLE, |result| result["input"] = json!({"columns": ["p", "q"]})).ends(2, "\"p\"");
}

#[test]
fn the_record_is_read_as_the_format_page_says() {
    edited(WITH_NULL, |result| result["input"] = json!({"skipped": []})).ends(1, "`skipped` does not list");
    edited(WITH_NULL, |result| result["input"] = json!({})).done();
    edited(WITH_NULL, |result| result["certificate"]["bound_pair"] = json!([0, 1]))
        .ends(1, "certificate: the file has no point with the number 0");
    edited(TABLE, |result| result["input"] = json!([])).ends(2, "`input` is not an object");
    for field in ["input", "ids", "radius", "upper_bound"] {
        edited(TABLE, |result| result[field] = Value::Null).done();
    }
    let in_capitals = |result: &mut Value| result["input"]["fingerprint"] = json!("2D5C4951A98E42D8");
    edited(TABLE, in_capitals).ends(0, "every claim holds\n");
}
