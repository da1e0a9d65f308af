//! The flags that choose a problem, and what the summary says of each.

use crate::sandbox::{Sandbox, number, pair_count};

const STARTS: &str = "id,x,y,z\na,0,0,0\nb,1,1,9\nc,7,0,2\n";
const GOALS: &str = "id,x,y,z\np,4,1,0\nq,5,0,9\nr,8,3,1\ns,20,9,4\n";
const WORLD: &str =
    "name,lon,lat\nSuva,178.4,-18.1\nApia,-171.8,-13.8\nAccra,-0.2,5.6\nLima,-77,-12\nOslo,10.8,59.9\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::with_points(STARTS);
    sandbox.write("goals.csv", GOALS);
    sandbox.write("world.csv", WORLD);
    sandbox
}

#[test]
fn the_summaries_of_solve_and_verify_open_with_the_problem() {
    let (longest, total) =
        ("the longest pair is as short as possible", "the least total length, to a relative 1e-9");
    for (files, flags, task, best) in [
        ("goals.csv", "--minimise total", "pair all points; no pairs may cross", total),
        (
            "goals.csv",
            "--minimize squares",
            "pair all points; pairs may cross, as always for squares",
            "the least sum",
        ),
        ("goals.csv", "--minimize longest-then-total", "pair all points; no pairs may cross", longest),
        (
            "goals.csv",
            "--allow-crossings --radius 2",
            "pair points within a radius of 2; pairs may cross",
            "the most",
        ),
        ("goals.csv", "--leave-out 2", "pair all points but up to 2; no pairs may cross", longest),
        (
            "goals.csv",
            "--columns x,y,4 --metric linf",
            "pair all points, in 3 dimensions, by the chebyshev metric; pairs may cross, as always in this space",
            longest,
        ),
        ("world.csv", "", "pair all points but one, on the globe; no pairs may cross", longest),
        (
            "goals.csv",
            "--sphere --minimize total",
            "pair all points, on the globe; no pairs may cross",
            total,
        ),
        ("points.csv --to goals.csv", "", "pair every start with a goal; no pairs may cross", longest),
        (
            "goals.csv --to points.csv",
            "--minimize total",
            "pair every goal with a start; no pairs may cross",
            total,
        ),
        (
            "points.csv --to goals.csv",
            "--leave-out 1 -a crossing",
            "pair every start but up to 1 with a goal; pairs may cross",
            longest,
        ),
        (
            "points.csv --to goals.csv",
            "--radius 400km --sphere",
            "pair starts with goals within a radius of 400 km, on the globe; no pairs may cross",
            "the most pairs",
        ),
    ] {
        let (sandbox, opening) = (sandbox(), format!("problem     {task}; optimal means {best}"));
        let (result, solved) = sandbox.solve(files, flags);
        assert!(result["format"] == 2 && result["optimal"] == true, "{flags}");
        for summary in [solved, sandbox.run(&format!("verify {files} result.json")).err] {
            let first =
                summary.lines().find(|line| !line.starts_with("note:") && !line.starts_with("warning:"));
            assert!(first.unwrap().starts_with(&opening), "{summary}");
        }
    }
}

#[test]
fn two_sets_keep_their_own_numbers_and_ids() {
    let outcome = sandbox().run("solve points.csv --to goals.csv --columns x,y,z --minimize squares").done();
    let ends =
        |line: &str| line.split(',').enumerate().filter(|&(at, _)| at != 2).map(|(_, field)| field).collect();
    assert_eq!(outcome.out.lines().skip(1).map(ends).collect::<Vec<String>>(), ["00ap", "11bq", "22cr"]);
    for line in [
        "starts      3, from columns",
        "goals       4, from columns",
        "pairs       3; every start is paired; goal 3 (s) is unpaired",
        ", from start 0 (a) to goal 0 (p)",
        "squares     45\n",
    ] {
        assert!(outcome.err.contains(line), "{line} in {}", outcome.err);
    }
}

#[test]
fn an_unproved_plane_answer_gives_its_gap_and_the_flag_that_proves_one() {
    let sandbox = Sandbox::new();
    sandbox.run("generate grid-aside 300 -o starts.npy --to goals.csv").done();
    let (result, summary) = sandbox.solve("starts.npy --to goals.csv", "--time-limit 1e-9");
    assert!(pair_count(&result) == 300 && result["optimal"] == false);
    assert!(summary.contains("stopped by the time limit, not proved optimal; "), "{summary}");
    assert!(summary.contains("advice      --allow-crossings gives a proved answer at once"), "{summary}");
    let (crossing, summary) = sandbox.solve("starts.npy --to goals.csv", "--allow-crossings");
    assert!(summary.contains("result      proved optimal\ntime"), "{summary}");
    assert!(number(&result, "lower_bound") <= number(&result, "bottleneck"));
    assert!(number(&crossing, "bottleneck") < number(&result, "bottleneck"));
}

#[test]
fn the_remark_on_strays_names_a_flag_that_does_without_them() {
    let sandbox = Sandbox::new();
    sandbox.run("generate outlier 400 -o points.csv").done();
    let (full, summary) = sandbox.solve("points.csv", "");
    assert!(summary.contains("; --leave-out 2 does without them\n"), "{summary}");
    let (rest, summary) = sandbox.solve("points.csv", "--leave-out 2");
    assert!(pair_count(&rest) == 199 && 5.0 * number(&rest, "bottleneck") < number(&full, "bottleneck"));
    assert!(!summary.contains("outliers"));
}

#[test]
fn refusals_speak_of_flags() {
    let sandbox = sandbox();
    sandbox.solve("points.csv --to goals.csv", "");
    sandbox.run("solve points.csv -o one.json").done();
    for (args, message) in [
        (
            "solve absent.csv --minimize total --radius 1",
            "the nearest that works is the same without --radius",
        ),
        ("solve absent.csv --radius 1 --leave-out 1", "--radius and --leave-out go one at a time"),
        ("solve absent.csv --to absent.csv -a grid", "is the same with --algorithm optimal"),
        ("solve absent.csv --sphere --metric l1", "--metric manhattan does not go with the sphere"),
        ("solve world.csv --metric l1", "--metric manhattan does not go with the sphere"),
        ("solve world.csv --minimize squares", "is the same with --minimize total"),
        ("solve points.csv --leave-out -1", "invalid value '-1' for '--leave-out"),
        ("solve points.csv --columns x", "2 to 8"),
        ("solve points.csv --to world.csv", "points.csv and world.csv: "),
        ("solve points.csv --to absent.csv", "error: absent.csv: "),
        ("solve points.csv --to goals.csv -o goals.csv", "refusing to overwrite it"),
        ("solve - --to -", "the points and the goals cannot both be standard input"),
        ("verify points.csv result.json", "the result is for two sets; name the goals with --to"),
        ("verify points.csv one.json --to goals.csv", "the result is for one set; leave out --to"),
        ("mst world.csv", "mst works only in the Euclidean plane, not on the globe"),
        ("mst points.csv --columns x,y,z", "not in 3 dimensions"),
        ("mst points.csv --metric l1", "not by the manhattan metric"),
        ("generate atoms 9", "atoms is a family of two sets; name the file for the goals with --to"),
        ("generate wheel 9 --to new.csv", "wheel is a family of one set; --to goes with uniform, "),
        ("generate atoms 9 -o new.csv --to ./new.csv", "the starts and the goals need a file each"),
    ] {
        sandbox.run(args).ends(2, message);
    }
    assert_eq!(sandbox.files(), ["goals.csv", "one.json", "points.csv", "result.json", "world.csv"]);
    sandbox.run("verify goals.csv result.json --to points.csv").ends(1, "invalid: result.json: ");
}

#[test]
fn an_empty_side_is_named() {
    let sandbox = sandbox();
    sandbox.write("none.csv", "x,y\n");
    for (files, missing) in [("none.csv --to goals.csv", "starts"), ("points.csv --to none.csv", "goals")] {
        let (result, summary) = sandbox.solve(files, "");
        assert!(
            pair_count(&result) == 0 && summary.contains(&format!("there are no {missing}, so")),
            "{summary}"
        );
    }
}
