//! Ctrl-C, the other signals, and the progress line on a terminal.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::Child;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Once};
use std::time::Duration;

use rustix::pty;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

use crate::sandbox::{Outcome, PLANEMATCH, Sandbox};

/// Starts a script in which `$0` is the command, with no signal ignored however the tests were started.
fn start(sandbox: &Sandbox, script: &str) -> Child {
    static CAUGHT: Once = Once::new();
    // A child inherits an ignored signal as ignored, but a caught one with its default action.
    CAUGHT.call_once(|| {
        for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
            signal_hook::flag::register_conditional_default(signal, Arc::new(AtomicBool::new(true))).unwrap();
        }
    });
    sandbox.start("sh", ["-c", script, PLANEMATCH])
}

fn send(sandbox: &Sandbox, child: &Child, signal: i32) {
    Outcome::of(start(sandbox, &format!("kill -{signal} {}", child.id()))).done();
}

fn await_message(child: &mut Child, start: &str) {
    let mut lines = BufReader::with_capacity(1, child.stderr.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().starts_with(start)));
}

/// A search on the generated `set` that has just begun. It cannot end before its output is read.
fn search(sandbox: &Sandbox, set: &str, setup: &str) -> Child {
    sandbox.write("points.csv", format!("A title\n{}", sandbox.run(&format!("generate {set}")).out));
    let mut child =
        start(sandbox, &format!(r#"{setup} exec "$0" solve points.csv --format json --time-limit 0"#));
    // The note on the title comes when the search begins.
    await_message(&mut child, "note:");
    child
}

fn interrupted_search(sandbox: &Sandbox) -> Child {
    let mut child = search(sandbox, "dense-sticks 300000", "");
    send(sandbox, &child, SIGINT);
    await_message(&mut child, "stopping");
    child
}

#[test]
fn the_first_ctrl_c_writes_the_best_so_far() {
    let sandbox = Sandbox::new();
    let outcome = Outcome::of(interrupted_search(&sandbox)).ends(0, "stopped by Ctrl-C");
    assert!(!outcome.err.contains("least bottleneck"), "{}", outcome.err);
    sandbox.pipe(&outcome.out, "verify points.csv -").ends(0, "pairs       150000, plane");
}

#[test]
fn the_second_ctrl_c_aborts() {
    let sandbox = Sandbox::new();
    let mut child = interrupted_search(&sandbox);
    send(&sandbox, &child, SIGINT);
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
}

#[test]
fn a_signal_removes_the_partial_file_and_then_ends_the_process() {
    for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
        let sandbox = Sandbox::with_points("old");
        let mut child = start(&sandbox, r#"ulimit -c 0; exec "$0" generate uniform 4000000 -o points.csv"#);
        let is_partial = |name: &String| {
            name != "points.csv" && fs::metadata(sandbox.path(name)).is_ok_and(|file| file.len() > 0)
        };
        while !sandbox.files().iter().any(is_partial) {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(2));
        }
        send(&sandbox, &child, signal);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(sandbox.files(), ["points.csv"]);
        assert_eq!(sandbox.read("points.csv"), "old");
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let sandbox = Sandbox::new();
    let child = search(&sandbox, "uniform 20000", "trap '' HUP INT TERM;");
    [SIGHUP, SIGINT, SIGINT, SIGTERM].into_iter().for_each(|signal| send(&sandbox, &child, signal));
    assert!(!Outcome::of(child).ends(0, "result      proved optimal").err.contains("stopping"));
}

#[test]
fn a_terminal_shows_the_progress_and_is_wiped_before_the_summary() {
    let sandbox = Sandbox::new();
    // No search proves these moves, so it lasts until it is stopped.
    sandbox.run("generate grid-aside 500 -o points.npy --to goals.npy").done();
    let terminal = pty::openpt(pty::OpenptFlags::RDWR | pty::OpenptFlags::NOCTTY).unwrap();
    pty::grantpt(&terminal).and_then(|()| pty::unlockpt(&terminal)).unwrap();
    let device = pty::ptsname(&terminal, Vec::new()).unwrap().into_string().unwrap();
    let child = start(
        &sandbox,
        &format!(r#"exec "$0" solve points.npy --to goals.npy --time-limit 60 -o pairs.csv 2>{device}"#),
    );

    let (mut terminal, mut shown) = (File::from(terminal), String::new());
    let mut read_until = |end: &str| {
        while !shown.ends_with(end) {
            let mut byte = [0];
            terminal.read_exact(&mut byte).unwrap_or_else(|_| panic!("no {end:?} in {shown:?}"));
            shown.push(byte[0].into());
        }
    };
    read_until("best so far");
    send(&sandbox, &child, SIGINT);
    read_until("\ntime ");
    Outcome::of(child).done();

    // Each status overwrites the one before it.
    let status = shown.split('\r').find(|line| line.contains("best so far")).unwrap();
    let (seconds, state) = status.split_once(" s, ").unwrap();
    assert!(seconds.parse::<u32>().is_ok() && state.starts_with(char::is_alphabetic), "{status:?}");
    let (before, _) = shown.split_once("\rproblem ").unwrap();
    assert!(before.ends_with(&" ".repeat(status.len())), "{shown:?}");
}
