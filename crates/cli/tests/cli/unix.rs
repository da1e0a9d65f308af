//! Pipes, links and devices.

use std::fs;
use std::io::Read;
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::sandbox::{Outcome, PLANEMATCH, Sandbox};

const TWO: &str = "0,0\n3,4\n";
const PAIRED: &str = "a,b,length\n0,1,5.0\n";

/// Runs a script in which `$0` is the command.
fn shell(sandbox: &Sandbox, script: &str) -> Outcome {
    Outcome::of(sandbox.start("sh", ["-c", script, PLANEMATCH]))
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new();
    sandbox.run("generate uniform 20000 -o points.npy").done();
    for args in ["generate uniform 20000", "solve points.npy", "mst points.npy --format json"] {
        let mut child = sandbox.start(PLANEMATCH, args.split(' '));
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        assert_eq!(Outcome::of(child).done().err, "", "{args}");
    }
}

#[test]
fn the_input_is_not_overwritten_under_another_name() {
    let sandbox = Sandbox::with_points(TWO);
    symlink("points.csv", sandbox.path("soft.csv")).unwrap();
    fs::hard_link(sandbox.path("points.csv"), sandbox.path("hard.csv")).unwrap();
    for args in [
        "points.csv -o soft.csv",
        "points.csv -o hard.csv",
        "soft.csv -o points.csv",
        "- -o soft.csv < points.csv",
    ] {
        shell(&sandbox, &format!("\"$0\" solve {args}")).ends(2, "refusing to overwrite");
    }
    assert_eq!(sandbox.read("points.csv"), TWO);
}

#[test]
fn output_follows_a_link_and_keeps_permissions() {
    let sandbox = Sandbox::with_points(TWO);
    symlink("target.csv", sandbox.path("link.csv")).unwrap();
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
    sandbox.run("solve points.csv -o link.csv").done();
    assert_eq!(mode("target.csv"), mode("points.csv"));
    fs::set_permissions(sandbox.path("target.csv"), fs::Permissions::from_mode(0o600)).unwrap();
    sandbox.run("solve points.csv -o link.csv").done();
    assert!(sandbox.path("link.csv").is_symlink());
    assert_eq!((&*sandbox.read("target.csv"), mode("target.csv")), (PAIRED, 0o600));
}

#[test]
fn devices_and_pipes_are_used_in_place() {
    let sandbox = Sandbox::with_points(TWO);
    assert_eq!(sandbox.run("solve points.csv -o /dev/null").ends(0, "proved optimal").out, "");
    for script in [
        r#""$0" solve points.csv -o /dev/stdout"#,
        r#"mkfifo out; cat out & "$0" solve points.csv -o out; wait; test -p out"#,
        r#"mkfifo in; cat points.csv > in & "$0" solve in -o in.csv && cat in.csv"#,
    ] {
        assert_eq!(shell(&sandbox, script).done().out, PAIRED, "{script}");
    }
    shell(&sandbox, r#"echo kept > log; "$0" solve points.csv -o /dev/stdout >> log"#).done();
    assert_eq!(sandbox.read("log"), format!("kept\n{PAIRED}"));
    sandbox.run("solve /dev/zero").ends(2, "binary data");
    sandbox.run("verify points.csv /dev/zero").ends(2, "binary data");
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let sandbox = Sandbox::with_points(TWO);
    // With the signal ignored, a write beyond the limit on file size fails as on a full disk.
    let script = r#"trap '' XFSZ; ulimit -f 8; "$0" generate uniform 9000 -o points.csv"#;
    shell(&sandbox, script).ends(2, "error: points.csv: ");
    assert_eq!(sandbox.files(), ["points.csv"]);
    assert_eq!(sandbox.read("points.csv"), TWO);
}
