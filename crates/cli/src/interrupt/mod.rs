//! The first Ctrl-C stops a search. Any other, and any signal to end, aborts and leaves no partial file.

#[cfg(unix)]
mod unix;

use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, OnceLock, PoisonError};

use tempfile::NamedTempFile;

use crate::failure::tell;

static STOP_SEARCH: OnceLock<Arc<AtomicBool>> = OnceLock::new();
/// An abort holds this lock until the process has ended.
static PARTIAL_FILE: Mutex<Option<PathBuf>> = Mutex::new(None);

/// A flag that the next Ctrl-C sets, instead of aborting.
pub fn stop_flag() -> Arc<AtomicBool> {
    let flag = STOP_SEARCH.get_or_init(Arc::default).clone();
    listen();
    flag
}

pub fn search_was_stopped() -> bool {
    STOP_SEARCH.get().is_some_and(|flag| flag.load(Ordering::Relaxed))
}

/// Creates a file that an abort will remove.
pub fn remove_on_abort(create: impl FnOnce() -> io::Result<NamedTempFile>) -> io::Result<NamedTempFile> {
    listen();
    let mut partial = partial_file();
    create().inspect(|file| *partial = Some(file.path().into()))
}

/// Runs `finish` wholly before an abort, or not at all.
pub fn unless_aborting<T>(finish: impl FnOnce() -> T) -> T {
    let _partial = partial_file();
    finish()
}

fn partial_file() -> MutexGuard<'static, Option<PathBuf>> {
    PARTIAL_FILE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn listen() {
    static LISTENING: Once = Once::new();
    // Without a handler a signal ends the process, which is no reason to refuse the job.
    #[cfg(unix)]
    LISTENING.call_once(|| _ = unix::listen());
    // 130 is what a Unix shell reports after Ctrl-C.
    #[cfg(not(unix))]
    LISTENING.call_once(|| _ = ctrlc::set_handler(|| on_ctrl_c(|| std::process::exit(130))));
}

fn on_ctrl_c(end: impl FnOnce()) {
    if STOP_SEARCH.get().is_some_and(|flag| !flag.swap(true, Ordering::Relaxed)) {
        tell("\nstopping to write the best matching so far; Ctrl-C again aborts");
    } else {
        abort(end);
    }
}

/// Cleans up, and has `end` end the process.
fn abort(end: impl FnOnce()) {
    let partial = partial_file();
    if let Some(path) = &*partial {
        _ = std::fs::remove_file(path);
    }
    end();
}
