//! Ctrl-C: the first stops a search, and any other aborts and leaves no partial file.

use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Once, OnceLock, PoisonError};

use tempfile::NamedTempFile;

use crate::failure::tell;

/// What a shell reports for a process that SIGINT ended.
const ABORTED: i32 = 130;

static STOP_SEARCH: OnceLock<Arc<AtomicBool>> = OnceLock::new();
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
    let mut partial = PARTIAL_FILE.lock().unwrap_or_else(PoisonError::into_inner);
    create().inspect(|file| *partial = Some(file.path().into()))
}

fn listen() {
    static LISTENING: Once = Once::new();
    // Without a handler Ctrl-C ends the process, which is no reason to refuse the job.
    LISTENING.call_once(|| _ = ctrlc::set_handler(on_interrupt));
}

fn on_interrupt() {
    if STOP_SEARCH.get().is_some_and(|flag| !flag.swap(true, Ordering::Relaxed)) {
        return tell("\nstopping to write the best matching so far; Ctrl-C again aborts");
    }
    let partial = PARTIAL_FILE.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(path) = &*partial {
        _ = std::fs::remove_file(path);
    }
    std::process::exit(ABORTED);
}
