//! `solve`, `mst` and `generate` on good input.

use planematch::Algorithm;
use planematch_families::Family;
use serde_json::json;

use crate::sandbox::{Sandbox, number, pair_count};

const FIVE: &str = "id,x,y\na,0,0\nb,4,0\nc,0,3\nd,4,2\ne,50,50\n";

#[test]
fn pairs_go_to_standard_output_and_the_summary_to_standard_error() {
    let outcome = Sandbox::new().pipe(FIVE, "solve -").done();
    assert_eq!(outcome.out, "a,b,length,a_id,b_id\n0,2,3.0,a,c\n1,3,2.0,b,d\n");
    let summary = "\
problem     pair all points but one; no pairs may cross; optimal means the longest pair is as short as possible
points      5, from columns \"x\" and \"y\"
coordinates planar, in the file's own unit
pairs       2; point 4 (e) is unpaired
bottleneck  3, from point 0 (a) to 2 (c)
total       5
algorithm   optimal: ⌊n/2⌋ pairs, plane; the least bottleneck
result      proved optimal
time ";
    assert!(outcome.err.starts_with(summary), "{}", outcome.err);
    assert_eq!(Sandbox::new().pipe(FIVE, "solve - --quiet").done().err, "");
}

#[test]
fn the_extension_picks_the_format_unless_one_is_given() {
    let sandbox = Sandbox::with_points(FIVE);
    for command in ["solve", "mst"] {
        for (name, flags, start) in [
            ("a.csv", "", "a,b,length"),
            ("a.txt", "", "a,b,length"),
            ("a.JSON", "", "{\n  \"format\": 1"),
            ("a.geojson", "", "{\"type\":\"FeatureCollection\""),
            ("a.svg", "", "<svg"),
            ("b.json", "--format geojson", "{\"type\":"),
        ] {
            assert_eq!(sandbox.run(&format!("{command} points.csv -o {name} {flags}")).done().out, "");
            assert!(sandbox.read(name).starts_with(start), "{command} {name}");
        }
    }
}

#[test]
fn the_tree_comes_shortest_edge_first() {
    let outcome = Sandbox::new().pipe("0 0\n9 0\n1 0\n1 3\n", "mst -").ends(0, "total       12\n");
    assert_eq!(outcome.out, "a,b,length\n0,2,1.0\n2,3,3.0\n1,2,8.0\n");
}

#[test]
fn every_algorithm_verifies_and_states_its_guarantee() {
    let sandbox = Sandbox::new();
    sandbox.run("generate clusters 300 -o points.npy").done();
    for algorithm in Algorithm::ALL {
        let radius = if algorithm.name().starts_with("disk") { "--radius 0.02" } else { "" };
        let (result, summary) = sandbox.solve("points.npy", &format!("-a {algorithm} {radius}"));
        assert_eq!(result["algorithm"], algorithm.name());
        let guarantee = algorithm.guarantee().trim_end_matches(" if no points coincide");
        assert!(summary.contains(&format!("{algorithm}: {guarantee}\n")), "{summary}");
        assert!(summary.contains(&format!("pairs       {}", pair_count(&result))), "{summary}");
    }
}

#[test]
fn every_family_is_seeded_and_solved() {
    let sandbox = Sandbox::new();
    for family in Family::ALL {
        let generate = format!("generate {} 101 --seed", family.name());
        sandbox.run(&format!("{generate} 5 -o points.csv")).done();
        assert_eq!(sandbox.run(&format!("{generate} 5")).done().out, sandbox.read("points.csv"));
        assert_ne!(sandbox.run(&format!("{generate} 6")).done().out, sandbox.read("points.csv"));
        let (result, _) = sandbox.solve("points.csv", "--time-limit 0");
        assert_eq!((pair_count(&result), &result["optimal"]), (50, &json!(true)), "{family:?}");
    }
}

#[test]
fn fewer_than_two_points_give_no_pairs() {
    for text in ["", "x,y\n", "1,2\n"] {
        let (result, summary) = Sandbox::with_points(text).solve("points.csv", "");
        assert_eq!((pair_count(&result), number(&result, "bottleneck")), (0, 0.0));
        assert_eq!(summary.contains("holds no points"), !text.starts_with('1'));
    }
}

#[test]
fn tiny_and_huge_coordinates_work() {
    for exponent in [-300, 300] {
        let text = format!("0,0\n3e{exponent},0\n0,9e{exponent}\n1e{exponent},9e{exponent}\n");
        let (result, _) = Sandbox::with_points(&text).solve("points.csv", "");
        assert_eq!(result["pairs"], json!([[0, 1], [2, 3]]));
        assert_eq!(number(&result, "bottleneck"), format!("3e{exponent}").parse::<f64>().unwrap());
    }
}

#[test]
fn a_radius_gives_the_most_pairs_and_their_bound() {
    let (result, summary) = Sandbox::with_points(FIVE).solve("points.csv", "--radius 2.5");
    assert_eq!(
        [&result["pairs"], &result["upper_bound"], &result["radius"]],
        [&json!([[1, 3]]), &json!(1), &json!(2.5)]
    );
    assert!(
        summary.contains("pairs       1; 40% of") && summary.contains("result      proved optimal"),
        "{summary}"
    );
}

#[test]
fn longitude_and_latitude_become_metres_unless_planar() {
    let sandbox = Sandbox::with_points("lat,lon\n0,179.5\n0,-179.5\n");
    let (result, summary) = sandbox.solve("points.csv", "");
    // A degree of the equator.
    assert!((number(&result, "bottleneck") - 111_319.490_8).abs() < 1e-3);
    assert!(summary.contains("worst distortion 0.00128%") && summary.contains("111.3 km"), "{summary}");
    assert_eq!(number(&sandbox.solve("points.csv", "--planar").0, "bottleneck"), 359.0);
}

#[test]
fn a_few_long_pairs_are_told_with_the_median() {
    // Upright pairs of the lengths 1, 2 and 3 in turn, 10 apart.
    let ladder =
        |pairs: u32| (0..pairs).map(|at| format!("{0}0,0\n{0}0,{1}\n", at + 1, 1 + at % 3)).collect();
    let summary = |points: String| Sandbox::new().pipe(&points, "solve -").done().err;
    let far = String::from("-9000,0\n-9000,1500\n");
    let told =
        "outliers    a few points set the bottleneck: only 1 pair is longer than 300; the median length is";
    for (pairs, median) in [(9, "2"), (21_000, "about 2")] {
        let rest: String = ladder(pairs);
        let summary = summary(far.clone() + &rest);
        assert!(
            summary.contains("bottleneck  1,500,")
                && summary.contains(&format!("{told} {median}; --leave-out 2 ")),
            "{summary}"
        );
    }
    assert!(!summary(ladder(9)).contains("outliers"));
}

#[test]
fn verify_needs_none_of_the_flags_that_read_the_file() {
    let sandbox = Sandbox::with_points("1;2\ncode;p;q;r\n#u;7;0,001;0\nv;8;;\nw;9;0,002;0\n");
    let flags = "--skip-lines 1 --header --no-comments --delimiter semicolon --decimal comma --x q --y 4 \
                 --id code --lonlat --skip-missing --encoding latin1 --input-format csv";
    let (result, summary) = sandbox.solve("points.csv", flags);
    assert_eq!([&result["pairs"], &result["ids"]], [&json!([[0, 2]]), &json!(["#u", "", "w"])]);
    assert!(summary.contains("left out 1 row") && summary.contains("111.3 m"), "{summary}");
}

#[test]
fn the_time_limit_gives_a_full_matching_and_a_true_bound() {
    let sandbox = Sandbox::new();
    sandbox.run("generate dense-sticks 10000 -o points.npy").done();
    let (early, summary) = sandbox.solve("points.npy", "--time-limit 0.001");
    assert_eq!((pair_count(&early), &early["optimal"]), (5000, &json!(false)));
    assert!(summary.contains("stopped by the time limit") && summary.contains(", gap "), "{summary}");
    let optimum = number(&sandbox.solve("points.npy", "").0, "bottleneck");
    assert!(number(&early, "lower_bound") <= optimum && optimum <= number(&early, "bottleneck"));
}

#[test]
fn threads_do_not_change_the_bytes() {
    let sandbox = Sandbox::new();
    sandbox.run("generate uniform 40001 -o points.csv").done();
    for command in ["solve", "solve --format json", "solve --format svg", "mst --format geojson"] {
        let output =
            |threads: u32| sandbox.run(&format!("{command} points.csv --threads {threads}")).done().out;
        assert!(output(1) == output(3), "{command}");
    }
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    let sandbox = Sandbox::new();
    for command in ["", "solve", "verify", "mst", "generate", "completions"] {
        assert!(sandbox.run(&format!("{command} --help")).done().out.contains("\nExample"), "{command}");
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(sandbox.run(&format!("completions {shell}")).done().out.contains("time-limit"), "{shell}");
    }
}

#[test]
fn the_help_explains_its_terms() {
    for args in ["--help", "-h", "solve --help"] {
        let help = Sandbox::new().run(args).done().out;
        assert!(help.contains("are \"plane\" if") && help.contains("\"bottleneck\" is"), "{help}");
    }
}
