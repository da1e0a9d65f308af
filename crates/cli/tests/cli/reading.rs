//! The reading flags, and the advice that names them.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{Sandbox, number, pair_count};

const FLAT: &str = "x,y\n1234,5\n1200,7\n";
const DEGREES: &str = "lon,lat\n8.541,47.377\n7.447,46.948\n";

/// The numbers and the length of each pair.
fn pairs(csv: &str) -> Vec<Vec<&str>> {
    csv.lines().map(|row| row.split(',').take(3).collect()).collect()
}

#[test]
fn the_flags_that_a_message_suggests_give_the_right_result() {
    for (file, condition, clean) in [
        ("X,Y\n8.541,47.377\n7.447,46.948\n", "if x is the longitude", DEGREES),
        ("47.377 8.541\n46.948 7.447\n", "if column 2 is the longitude", DEGREES),
        ("# lat lon\n47.377,8.541\n46.948,7.447\n", "if column 2 is the longitude", DEGREES),
        ("x,y,lat,lon\n1,2,47.377,8.541\n3,4,46.948,7.447\n", "if column 4 is the longitude", DEGREES),
        ("47.377°,8.541°\n46.948°,7.447°\n", "if column 2 is the longitude", DEGREES),
        ("at\n\"(8.541, 47.377)\"\n\"(7.447, 46.948)\"\n", "if the longitude comes first", DEGREES),
        ("lon,lat\n1234,5\n1200,7\n", "if the numbers are not degrees", FLAT),
        ("x;y\n1,234;5\n1,200;7\n", "if the decimal mark is a point", FLAT),
        ("x;y\n1.234;5\n1.200;7\n", "if the decimal mark is a comma", FLAT),
        ("Report,\n1234,5\n1200,7\n", "if line 1 holds no point", FLAT),
        ("x,y\n1234,5\n1200,7\nNULL,\n", "to leave out such rows", FLAT),
        ("id,x,y\n#1,1234,5\n#2,1200,7\n", "if they are rows", FLAT),
        ("id,x,y\n#1,0,0\na,1234,5\nb,1200,7\n", "if such lines are comments", FLAT),
    ] {
        let sandbox = Sandbox::with_points(file);
        let message = sandbox.run("solve points.csv -q").err;
        let advice = message.split_once(&format!("{condition}, use ")).expect(&message).1;
        let flags = advice.split([';', '\n']).next().unwrap();
        let followed = sandbox.run(&format!("solve points.csv {flags}")).done().out;
        assert_eq!(pairs(&followed), pairs(&sandbox.pipe(clean, "solve -").done().out), "{file}");
    }
    let heights = Sandbox::with_points("z,y,x\n0,0,0\n12,4,3\n");
    assert!(heights.run("solve points.csv").done().err.contains("use --columns 3,2,1"));
    assert_eq!(pairs(&heights.run("solve points.csv --columns 3,2,1").done().out)[1], ["0", "1", "13.0"]);
    heights.run("solve points.csv --to points.csv --allow-crossings").ends(0, "it must suit both");
    for file in ["x,y\n1,2\n3,4,5\n", "<?xml version=\"1.0\"?>\n<a>\n1 2\n</a>\n"] {
        assert!(!Sandbox::new().pipe(file, "solve -").ends(2, "error").err.contains("--"));
    }
}

#[test]
fn a_radius_may_have_a_unit() {
    let sandbox = Sandbox::with_points(DEGREES);
    sandbox.write("board.csv", "x,y\n0mm,0mm\n0mm,2.54mm\n");
    for (file, radius, expected, count) in [
        ("points.csv", "96000", 96_000.0, 1),
        ("points.csv", "95000m", 95_000.0, 0),
        ("points.csv", "1.1km", 1100.0, 0),
        ("points.csv", "60MI", 96_560.64, 1),
        ("board.csv", "100mil", 2.54, 1),
    ] {
        let (result, _) = sandbox.solve(file, &format!("--radius {radius}"));
        assert_eq!((number(&result, "radius"), pair_count(&result)), (expected, count));
    }
    sandbox.run("solve points.csv --radius 5km --planar").ends(2, "names no unit");
    sandbox.run("solve points.csv --radius -5km").ends(2, "zero or more");
    sandbox.run("solve points.csv --radius 5leagues").ends(2, "m, km or mi");
}

/// `files/expected.tsv`, beside the corpus, has a row for each file: its name, flags, the file with the same
/// result or `(exit N)`, and a text each that standard error and the output hold.
#[test]
#[ignore = "needs PLANEMATCH_CORPUS"]
fn every_kind_of_real_file_gives_what_is_expected() {
    let corpus = PathBuf::from(std::env::var_os("PLANEMATCH_CORPUS").expect("PLANEMATCH_CORPUS is not set"));
    let (folder, sandbox) = (corpus.join("../files"), Sandbox::new());
    let solve = |file: &str, flags: &str| {
        sandbox.write(file, fs::read(folder.join(file)).unwrap());
        sandbox.run(&format!("solve {file} {flags}"))
    };
    for row in fs::read_to_string(folder.join("expected.tsv")).unwrap().lines().skip(1) {
        let [file, flags, same, told, written] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row: {row}")
        };
        let status = same.strip_prefix("(exit ").map(|status| status[..1].parse().unwrap());
        let out = solve(file, flags).ends(status.unwrap_or(0), told).out;
        assert!(out.contains(written), "{file}: {out}");
        if status.is_none() {
            assert_eq!(pairs(&out), pairs(&solve(same, "").done().out), "{file}");
            sandbox.solve(file, flags);
        }
    }
}

#[test]
fn repeats_are_noted_for_each_file_wherever_the_result_goes() {
    let sandbox = Sandbox::with_points("x,y\n1,1\n1,1\n2,5\n3,7\n");
    sandbox.write("goals.csv", "x,y\n4,4\n4,4\n4,4\n9,9\n");
    let of_points = "note: points.csv: 1 point coincides with an earlier one\n";
    let of_both = format!("{of_points}note: goals.csv: 2 points coincide with earlier ones\n");
    for (args, notes) in [
        ("solve points.csv", of_points),
        ("mst points.csv -o tree.csv --threads 1", of_points),
        ("solve points.csv --to goals.csv --allow-crossings -o pairs.csv", &of_both),
    ] {
        assert_eq!(sandbox.run(&format!("{args} -q")).done().err, notes, "{args}");
    }
}
