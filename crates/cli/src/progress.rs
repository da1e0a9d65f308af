//! A status line on the terminal, for runs long enough to need one.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use planematch::{Minimize, Options, Phase, Progress};
use planematch_io::Dataset;

const TICK: Duration = Duration::from_millis(500);

/// Runs `solve` with `options`, and shows how far it is if standard error is a terminal.
pub fn showing<T>(
    dataset: &Dataset,
    options: Options,
    start: Instant,
    solve: impl FnOnce(&Options) -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return solve(&options);
    }
    // The solver only leaves its state here, so that a slow terminal cannot hold it up.
    let latest = Arc::new(Mutex::new(None));
    let mailbox = Arc::clone(&latest);
    let minimize = options.problem().minimize();
    let options = options.progress(move |progress| {
        *mailbox.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress.clone());
    });
    std::thread::scope(|scope| {
        let (_running, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            let mut width = 0;
            while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                let progress = latest.lock().unwrap_or_else(PoisonError::into_inner).clone();
                let line =
                    progress.map(|progress| status(dataset, minimize, &progress, start)).unwrap_or_default();
                width = width.max(line.len());
                _ = write!(io::stderr(), "\r{line:width$}");
            }
            if width > 0 {
                _ = write!(io::stderr(), "\r{:width$}\r", "");
            }
        });
        solve(&options)
    })
}

fn status(dataset: &Dataset, minimize: Minimize, progress: &Progress, start: Instant) -> String {
    // A search for the longest move finds a least total on its way, which is not what the user waits for.
    let is_sum = match minimize {
        Minimize::Longest => false,
        Minimize::LongestThenTotal => progress.phase() == Phase::Pricing,
        _ => true,
    };
    let (bound, best) = match is_sum {
        true => (progress.sum_lower_bound(), progress.sum()),
        false => (progress.lower_bound(), progress.bottleneck()),
    };
    let mut line = format!("{} s, {}", start.elapsed().as_secs(), progress.phase());
    if is_sum && minimize == Minimize::LongestThenTotal {
        line += " the total";
    }
    if bound > 0.0 {
        line += &format!(", bound {}", dataset.display_value(minimize, bound));
    }
    match (best, progress.pairs()) {
        (Some(best), _) => line + &format!(", best so far {}", dataset.display_value(minimize, best)),
        (None, 0) => line,
        (None, pairs) => line + &format!(", {pairs} pairs so far"),
    }
}
