//! What was released keeps working: every flag and value, and the result files. The lists here are
//! spelled out, so that they cannot shrink with the product.

use std::fs;
use std::path::Path;

use planematch_io::{OutputFormat, SavedResult, read_path, write_solution};
use serde_json::Value;

use crate::sandbox::Sandbox;

const POINTS: &str = "id,x,y\na,0,0\nb,4,0\nc,0,3\nd,4,2\n";
const PAIRS: &str = "a,b,length,a_id,b_id\n0,2,3.0,a,c\n1,3,2.0,b,d\n";
const TREE: &str = "a,b,length,a_id,b_id\n1,3,2.0,b,d\n0,2,3.0,a,c\n0,1,4.0,a,b\n";

/// `samples/released` has inputs, and as `INPUT.CASE.json` what a released command wrote for them.
#[test]
fn stored_results_verify_and_open_whole() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/released");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let results: Vec<_> = paths.filter(|path| path.extension().is_some_and(|it| it == "json")).collect();
    assert!(results.len() >= 20);
    for path in results {
        let (input, text) = (path.with_extension("").with_extension(""), fs::read_to_string(&path).unwrap());
        let sandbox = Sandbox::new();
        sandbox.write("points", fs::read(&input).unwrap());
        let outcome = sandbox.pipe(&text, "verify points -");
        assert!(outcome.status == Some(0) && !outcome.err.contains("is ignored"), "{path:?}: {outcome:?}");

        let result = SavedResult::parse(text.as_bytes()).unwrap();
        let dataset = result.read_points(|options| read_path(&input, options)).unwrap();
        let mut again = Vec::new();
        write_solution(&mut again, &dataset, result.solution(), OutputFormat::Json).unwrap();
        let [stored, again]: [Value; 2] =
            [text.as_bytes(), &again].map(|it| serde_json::from_slice(it).unwrap());
        // The writer takes indices, which after a skipped entry are not the stored numbers.
        if stored["input"]["skipped"].is_null() {
            let mut fields = stored.as_object().unwrap().iter();
            let lost =
                fields.find(|&(name, value)| name != "input" && name != "ids" && again[name] != *value);
            assert_eq!(lost, None, "{path:?}");
        }
    }
}

#[test]
fn flags_that_read() {
    let sandbox = Sandbox::new();
    let [tab, semicolon, pipe, space] = ["\t", ";", "|", " "].map(|mark| POINTS.replace(',', mark));
    let features = [("a", 0, 0), ("b", 4, 0), ("c", 0, 3), ("d", 4, 2)].map(|(tag, x, y)| {
        let geometry = format!(r#"{{"type":"Point","coordinates":[{x},{y}]}}"#);
        format!(r#"{{"type":"Feature","properties":{{"tag":"{tag}"}},"geometry":{geometry}}}"#)
    });
    for (text, flags) in [
        (POINTS, "--input-format csv --encoding utf-8 --delimiter comma --decimal point --header"),
        (&tab, "--delimiter tab --encoding windows-1252"),
        (&pipe, "--delimiter pipe"),
        (&space, "--delimiter space"),
        (&semicolon.replace('4', "4,000"), "--delimiter semicolon --decimal comma"),
        (&POINTS.replace("id,x,y", "y,p,x"), "--x p --y 3 --id y"),
        (&POINTS.replace("x,y", "lon,lat"), "--planar"),
        (&POINTS.replace("id,x,y", "e,9,9"), "--skip-lines 1 --no-header"),
        (&format!("{POINTS}e,,\n"), "--skip-missing"),
        (&format!("{POINTS}#e,1,1\n"), "--comments"),
        (&features.join("\n"), "--input-format geojson --id tag --planar"),
    ] {
        sandbox.write("points", text);
        for (command, expected) in [("solve", PAIRS), ("mst", TREE)] {
            assert_eq!(sandbox.run(&format!("{command} points {flags}")).done().out, expected, "{flags}");
        }
    }
    sandbox.run("generate line 2 -o two.npy").done();
    sandbox
        .write("two.tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF\n");
    sandbox.write("two.csv", "#a,0,0\nb,1,0\n");
    for (args, row) in [
        ("two.npy --input-format npy", "\n0,1,"),
        ("two.tsp --input-format tsplib", "\n0,1,5.0,1,2\n"),
        ("two.csv --no-comments --lonlat", "\n0,1,111319.49"),
    ] {
        for command in ["solve", "mst"] {
            assert!(sandbox.run(&format!("{command} {args}")).done().out.contains(row), "{command} {args}");
        }
    }
}

#[test]
fn flags_that_solve_and_write() {
    let sandbox = Sandbox::with_points(POINTS);
    for name in
        "optimal crossing two-fifths fifth fifth-via-crossing grid sweep disk-tree disk-third".split(' ')
    {
        let radius = if name.starts_with("disk") { "--radius 3.5" } else { "" };
        assert_eq!(sandbox.solve("points.csv", &format!("-a {name} {radius}")).0["algorithm"], name);
    }
    for flags in ["--algorithm optimal --radius 3", "--time-limit 0 -o -", "--time-limit 9.5", "--threads 3"]
    {
        assert_eq!(sandbox.pipe(POINTS, &format!("solve - {flags}")).done().out, PAIRS, "{flags}");
    }
    for command in ["solve points.csv", "mst points.csv"] {
        for (format, start) in [("csv", "a,b,"), ("json", "{\n"), ("geojson", "{\"type\""), ("svg", "<svg")] {
            sandbox.run(&format!("{command} --output out --format {format}")).done();
            sandbox.run(&format!("{command} -o out.{format}")).done();
            assert!(sandbox.read("out").starts_with(start), "{command} {format}");
            assert_eq!(sandbox.read("out"), sandbox.read(&format!("out.{format}")));
        }
    }
    for command in ["solve points.csv", "mst points.csv", "verify points.csv result.json"] {
        for flags in ["-q", "--quiet --threads 1"] {
            assert_eq!(sandbox.run(&format!("{command} {flags}")).done().err, "");
        }
    }
}

#[test]
fn families_shells_and_help() {
    let sandbox = Sandbox::new();
    let mut generated = String::new();
    for family in
        "uniform clusters grid hexagonal circle wheel line line-plus-one parabola outlier piles sticks \
                   dense-sticks dotted checkerboard knots holes"
            .split(' ')
    {
        generated += &sandbox.run(&format!("generate {family} 5 --seed 7 --format csv")).done().out;
    }
    assert_eq!(generated, include_str!("../samples/released/families.txt"));
    for flags in ["--format npy --output out", "--seed 1 -o out --format npy"] {
        sandbox.run(&format!("generate clusters 21 {flags}")).done();
        assert_eq!(
            fs::read(sandbox.path("out")).unwrap(),
            include_bytes!("../samples/released/clusters.npy")
        );
    }
    let shells = ["bash", "zsh", "fish", "powershell", "elvish"].map(|shell| format!("completions {shell}"));
    let others = ["-V", "--version", "-h", "--help", "help", "help solve", "verify -h", "mst --help"];
    for args in shells.iter().map(String::as_str).chain(others) {
        assert!(sandbox.run(args).done().out.contains("planematch"), "{args}");
    }
}
