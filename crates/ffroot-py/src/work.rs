//! Runs a job so that long work releases the GIL and obeys Ctrl-C, and short work pays for neither.
//!
//! A job on small numbers is first tried in place. Any other, and one that proves long, gets a
//! thread, while the caller waits for signals and runs the callbacks. So Ctrl-C does not depend on
//! how often the libraries report: the thread is left behind, and stops at its next report.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use ff_dyn::{Cancelled, Observer, Progress, Step, Warning};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::error::{Failure, warn};
use crate::progress::Reporter;

/// On numbers up to this size, the libraries report every few milliseconds at least.
const SMALL_BITS: usize = 1024;
/// How long a job may go on in place after its first report: a few times the cost of a thread.
const PATIENCE: Duration = Duration::from_micros(250);
/// The time between two looks at the signals, and two calls of `progress`.
const TICK: Duration = Duration::from_millis(50);
/// The steps that a job may be ahead of `trace`.
const QUEUED_STEPS: usize = 256;
/// As much as a program's main thread has, for deeply nested text.
const STACK_BYTES: usize = 8 << 20;

type Errand = Box<dyn FnOnce(&mut dyn Observer) + Send>;
type Latest = Mutex<Option<Progress>>;

/// The caller's side of one call, which may run several jobs.
pub struct Watch<'py> {
    py: Python<'py>,
    progress: Option<Reporter<'py>>,
    trace: Option<Bound<'py, PyAny>>,
    /// The last report of a thread. When this is dropped, the thread stops.
    latest: Option<Arc<Latest>>,
    reported: Option<Instant>,
}

impl<'py> Watch<'py> {
    pub fn new(
        py: Python<'py>,
        progress: Option<Reporter<'py>>,
        trace: Option<Bound<'py, PyAny>>,
    ) -> Self {
        Self {
            py,
            progress,
            trace,
            latest: None,
            reported: None,
        }
    }

    /// Runs the only job of a call, on numbers of these sizes.
    pub fn run<T: Send + 'static>(
        mut self,
        bits: &[usize],
        job: impl Fn(&mut dyn Observer) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let answer = self.run_part(bits, job)?;
        self.finish().map(|()| answer)
    }

    /// Runs one of the jobs of a call, which then has to [`finish`](Self::finish).
    pub fn run_part<T: Send + 'static>(
        &mut self,
        bits: &[usize],
        job: impl Fn(&mut dyn Observer) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let is_watched = self.progress.is_some() || self.trace.is_some();
        if !is_watched && bits.iter().all(|&bits| bits <= SMALL_BITS) {
            let mut impatient = Impatient::default();
            let (answer, warnings) = guarded(&job, &mut impatient);
            if !impatient.gave_up {
                return warn(self.py, &warnings).and(answer);
            }
        }
        let (sender, outcome) = mpsc::sync_channel(1);
        self.on_a_thread(Box::new(move |observer| {
            // Nobody is left to answer, after Ctrl-C.
            let _ = sender.send(guarded(&job, observer));
        }))?;
        let (answer, warnings) = outcome.try_recv().map_err(|_| bug())?;
        warn(self.py, &warnings).and(answer)
    }

    /// Reports the last stage as complete.
    pub fn finish(&self) -> PyResult<()> {
        self.report(|last| Progress::new(last.stage, last.done.max(last.total), last.total))
    }

    fn on_a_thread(&mut self, job: Errand) -> PyResult<()> {
        let (steps, receiver) = mpsc::sync_channel(QUEUED_STEPS);
        let mut relay = Relay {
            latest: Arc::downgrade(self.latest.get_or_insert_default()),
            steps,
            is_traced: self.trace.is_some(),
        };
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        thread
            .name("ffroot".into())
            .spawn(move || job(&mut relay))?;
        self.wait(receiver)
    }

    /// Serves the thread until it drops its end of `steps`.
    fn wait(&mut self, mut steps: Receiver<String>) -> PyResult<()> {
        loop {
            let steps = &mut steps;
            let received = self.py.detach(move || steps.recv_timeout(TICK));
            self.py.check_signals()?;
            if let (Ok(step), Some(trace)) = (&received, &self.trace) {
                trace.call1((step,))?;
            }
            if self.reported.is_none_or(|last| last.elapsed() >= TICK) {
                self.reported = Some(Instant::now());
                self.report(|latest| latest)?;
            }
            if received == Err(RecvTimeoutError::Disconnected) {
                return Ok(());
            }
        }
    }

    fn report(&self, adjust: fn(Progress) -> Progress) -> PyResult<()> {
        let read = |latest: &Latest| *latest.lock().unwrap_or_else(PoisonError::into_inner);
        match (&self.progress, self.latest.as_deref().and_then(read)) {
            (Some(reporter), Some(latest)) => reporter.report(adjust(latest)),
            _ => Ok(()),
        }
    }
}

/// Runs `job`, with a panic as an ordinary exception.
fn guarded<T>(
    job: &dyn Fn(&mut dyn Observer) -> Result<T, Failure>,
    observer: &mut dyn Observer,
) -> (PyResult<T>, Vec<Warning>) {
    Warning::collect(|| {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| job(observer)));
        outcome.map_err(|_| bug())?.map_err(|failure| failure.0)
    })
}

fn bug() -> PyErr {
    PyRuntimeError::new_err("ffroot has a bug, and gave no answer; please report the call")
}

/// Stops a job that has held the GIL for long enough.
#[derive(Default)]
struct Impatient {
    first_report: Option<Instant>,
    gave_up: bool,
}

impl Observer for Impatient {
    fn progress(&mut self, _: Progress) -> Result<(), Cancelled> {
        let now = Instant::now();
        self.gave_up = now - *self.first_report.get_or_insert(now) > PATIENCE;
        if self.gave_up { Err(Cancelled) } else { Ok(()) }
    }
}

/// The thread's side. It never touches the interpreter.
struct Relay {
    latest: Weak<Latest>,
    steps: SyncSender<String>,
    is_traced: bool,
}

impl Observer for Relay {
    fn progress(&mut self, progress: Progress) -> Result<(), Cancelled> {
        let latest = self.latest.upgrade().ok_or(Cancelled)?;
        *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress);
        Ok(())
    }

    fn step(&mut self, step: Step) {
        self.is_traced = self.is_traced && self.steps.send(format!("{step:#}")).is_ok();
    }
}
