//! Runs a job without the GIL, and meanwhile lets Python see signals and progress.
//!
//! Python code runs only on the calling thread, and no thread outlasts a finished call. rayon's global pool is
//! never used: its threads would be missing after a `fork`.

use crate::errors::{refusal, without_panic};
use planematch::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// Smaller jobs stay on the calling thread. The library starts no threads for them, and what it cannot stop
/// takes milliseconds.
const THREADS_FROM: usize = 4096;
/// Shorter answers Ctrl-C sooner; longer waits less often for the GIL.
const TICK: Duration = Duration::from_millis(50);
const MOST_THREADS: i64 = 1024;

pub struct Watch {
    caller: ThreadId,
    listener: Option<Py<PyAny>>,
    is_stopped: AtomicBool,
    state: Mutex<State>,
}

struct State {
    next_tick: Instant,
    /// The latest of each phase since the last tick.
    reports: Vec<Progress>,
    raised: Option<PyErr>,
}

impl Watch {
    pub fn new(listener: Option<Py<PyAny>>) -> Arc<Self> {
        let state = Mutex::new(State { next_tick: Instant::now() + TICK, reports: Vec::new(), raised: None });
        Arc::new(Self { caller: thread::current().id(), listener, is_stopped: false.into(), state })
    }

    pub fn has_listener(&self) -> bool {
        self.listener.is_some()
    }

    /// Keeps `progress` for the listener.
    pub fn report(&self, progress: &Progress) {
        let reports = &mut self.state().reports;
        reports.pop_if(|last| last.phase() == progress.phase());
        reports.push(progress.clone());
    }

    /// Whether Python has raised an exception. On the calling thread, this is when it gets its turn.
    pub fn must_stop(&self) -> bool {
        if thread::current().id() == self.caller && Instant::now() >= self.state().next_tick {
            Python::try_attach(|py| self.tick(py));
        }
        self.is_stopped.load(Ordering::Relaxed)
    }

    /// Runs `job`, which has about `size` points or edges, and should end soon if it [must](Self::must_stop).
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        size: usize,
        threads: Option<i64>,
        job: impl FnOnce() -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        if let Some(count) = threads.filter(|count| !(1..=MOST_THREADS).contains(count)) {
            return Err(refusal(format!("threads must be from 1 to {MOST_THREADS}, not {count}")));
        }
        let job = || without_panic(job);
        let outcome = py.detach(|| {
            if size < THREADS_FROM { job() } else { self.on_threads(threads.unwrap_or(0) as usize, job) }
        });
        self.tick(py);
        self.state().raised.take().map_or(outcome, Err)
    }

    /// After an exception the job is left to end by itself, since not every stage can stop.
    fn on_threads<T: Send + 'static>(
        &self,
        threads: usize,
        job: impl FnOnce() -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        fn no_threads(error: impl std::fmt::Display) -> PyErr {
            PyRuntimeError::new_err(format!("cannot start threads: {error}"))
        }
        let (running, finished) = mpsc::channel::<()>();
        let owner = thread::Builder::new().spawn(move || {
            let _running = running;
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
            pool.build_scoped(|thread| thread.run(), |pool| pool.install(job)).map_err(no_threads)?
        });
        let owner = owner.map_err(no_threads)?;
        while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            if self.must_stop() {
                return Err(PyRuntimeError::new_err("the call was stopped"));
            }
        }
        without_panic(|| owner.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    }

    fn tick(&self, py: Python<'_>) {
        if self.is_stopped.load(Ordering::Relaxed) {
            return;
        }
        let reports = std::mem::take(&mut self.state().reports);
        let raised =
            py.check_signals().and_then(|()| reports.iter().try_for_each(|it| self.tell(py, it))).err();
        self.is_stopped.store(raised.is_some(), Ordering::Relaxed);
        let mut state = self.state();
        (state.raised, state.next_tick) = (raised, Instant::now() + TICK);
    }

    fn tell(&self, py: Python<'_>, it: &Progress) -> PyResult<()> {
        let phase = it.phase().to_string();
        let fields = (phase, it.pairs(), it.bottleneck(), it.lower_bound(), it.sum(), it.sum_lower_bound());
        self.listener.as_ref().map_or(Ok(()), |listener| listener.call1(py, fields).map(drop))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
