//! Catches the signals that would end the process, and after the clean-up lets them do so.

use std::ffi::c_int;
use std::process::Command;
use std::{fs, io, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

const ENDING: [c_int; 6] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ];

/// Leaves alone the signals that were inherited as ignored, as under `nohup` or in a script's background.
pub(super) fn listen() -> io::Result<()> {
    let wanted = not_ignored_by_proc().or_else(not_ignored_by_shell).unwrap_or_default();
    // A signal that is caught before its thread is sure to run could be lost.
    let mut signals = Signals::new([0; 0])?;
    let handle = signals.handle();
    thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            let end = || _ = emulate_default_handler(signal);
            if signal == SIGINT { super::on_ctrl_c(end) } else { super::abort(end) }
        }
    })?;
    wanted.into_iter().try_for_each(|signal| handle.add_signal(signal))
}

/// Asking `sigaction` takes unsafe code. Linux lists the ignored signals as a mask.
fn not_ignored_by_proc() -> Option<Vec<c_int>> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let mask = u128::from_str_radix(mask.trim(), 16).ok()?;
    Some(ENDING.into_iter().filter(|signal| mask >> (signal - 1) & 1 == 0).collect())
}

/// Elsewhere a shell can tell: by POSIX, it cannot trap a signal that it inherits as ignored.
fn not_ignored_by_shell() -> Option<Vec<c_int>> {
    let script = r#"for signal; do trap "echo $signal" "$signal"; kill "-$signal" $$; done"#;
    let signals = ENDING.map(|signal| signal.to_string());
    let output = Command::new("/bin/sh").args(["-c", script, "sh"]).args(signals).output().ok()?;
    String::from_utf8_lossy(&output.stdout).lines().map(|line| line.parse().ok()).collect()
}

#[cfg(all(test, target_os = "linux"))]
#[test]
fn the_shell_and_the_kernel_agree() {
    assert_eq!(not_ignored_by_shell().unwrap(), not_ignored_by_proc().unwrap());
}
