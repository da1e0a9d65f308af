//! Bad input and bad usage: exit status 2, the cause, and no output.

use crate::sandbox::Sandbox;

#[test]
fn bad_input_names_the_file_the_line_and_the_cause() {
    for (row, cause) in [
        ("NaN,1", "in column \"x\", \"NaN\" is not a finite number"),
        ("1,inf", "in column \"y\", \"inf\" is not a finite number"),
        ("1,two", "in column \"y\", \"two\" is not a number"),
        ("1,2,3", "the row has 3 fields"),
        ("1", "the row has 1 field"),
        ("1e250,1", "point 2 has the coordinate 1e250, outside the supported range"),
    ] {
        let sandbox = Sandbox::with_points(&format!("x,y\n1,2\n3,4\n{row}\n5,6\n"));
        sandbox.write("old.csv", "precious");
        for command in ["solve points.csv", "solve points.csv -o old.csv", "mst points.csv -o new.csv"] {
            sandbox.run(command).ends(2, &format!("error: points.csv: line 4: {cause}"));
        }
        assert_eq!(sandbox.files(), ["old.csv", "points.csv"]);
        assert_eq!(sandbox.read("old.csv"), "precious");
    }
    Sandbox::new().pipe("1 2\n3 x\n", "solve -").ends(2, "standard input: line 2");
}

#[test]
fn bad_usage_is_named() {
    let sandbox = Sandbox::with_points("x,y\n0,0\n1,1\n");
    for (args, cause) in [
        ("", "Usage"),
        ("points.csv -o pairs.svg", "run: planematch solve points.csv\n"),
        ("Bob's.csv", r"run: planematch solve 'Bob'\''s.csv'"),
        ("verfy", "'verify'"),
        ("solve missing.csv", "error: missing.csv: "),
        ("solve .", "error: .: "),
        ("solve points.csv -a best", "two-fifths"),
        ("solve points.csv -a disk-tree", "--radius"),
        ("solve points.csv -a sweep --radius 1", "takes no radius"),
        ("solve points.csv --radius -1", "zero or more"),
        ("solve points.csv --radius nan", "finite"),
        ("solve points.csv --time-limit -1", "seconds"),
        ("solve points.csv --time-limit nan", "seconds"),
        ("solve points.csv --threads 0", "--threads"),
        ("solve points.csv --x x", "--y"),
        ("solve points.csv --x x --y z", "no column \"z\""),
        ("solve points.csv --x 1 --y 1", "same column"),
        ("solve points.csv --id 3", "from 1 to 2"),
        ("solve points.csv -o pairs.png", "cannot write the format .png"),
        ("solve points.csv -o nowhere/pairs.csv", "error: nowhere/pairs.csv: "),
        ("solve points.csv -o fresh/", "needs a file"),
        ("solve points.csv -o .", "needs a file"),
        ("solve points.csv -o ./points.csv", "refusing to overwrite"),
        ("mst points.csv -o points.csv", "refusing to overwrite"),
        ("generate spiral 10", "uniform"),
        ("generate grid 1000000000", "500000000"),
        ("generate grid 10 -o points.svg", "cannot write the format .svg"),
        ("verify - -", "both"),
        ("verify points.csv missing.json", "error: missing.json: "),
    ] {
        sandbox.run(args).ends(2, cause);
    }
    assert_eq!(sandbox.files(), ["points.csv"]);
    assert_eq!(sandbox.read("points.csv"), "x,y\n0,0\n1,1\n");
}
