//! Watches long work: the progress bar, the trace and the time limit.

use std::io::{self, IsTerminal};
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{process, thread};

use ff_core::{Cancelled, Observer, Progress, Step};

use super::ending::{self, GRACE};
use super::{Output, notes, progress};
use crate::failure::Failure;

/// Quick work shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(500);

static ON_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stderr().is_terminal());

/// The moment at which `--timeout` runs out.
#[derive(Clone, Copy, Debug)]
pub struct Deadline {
    start: Instant,
    limit: Duration,
}

impl Deadline {
    /// The moment `limit` from now.
    pub fn after(limit: Duration) -> Self {
        Self {
            start: Instant::now(),
            limit,
        }
    }

    /// Whether the time is up.
    pub fn has_passed(self) -> bool {
        self.start.elapsed() >= self.limit
    }

    /// How much longer to wait for work that has not stopped by itself.
    pub fn patience(self) -> Duration {
        self.limit
            .saturating_add(GRACE)
            .saturating_sub(self.start.elapsed())
    }

    /// The refusal of work that ran out of time.
    pub fn failure(self) -> Failure {
        Failure::new(ending::with_prospect(self.cause()))
    }

    fn cause(self) -> String {
        let seconds = self.limit.as_secs_f64();
        format!("timed out after {seconds} s; raise --timeout to allow more")
    }

    /// Names the time limit as the cause of `failure`, if the time is up.
    pub fn explain(deadline: Option<Self>, failure: Failure) -> Failure {
        match deadline {
            Some(deadline) if deadline.has_passed() && failure != Failure::ClosedPipe => {
                deadline.failure()
            }
            _ => failure,
        }
    }

    /// Ends the process if it outlives the deadline, as it may in a read or in one huge product.
    pub fn enforce(self, output: Output) -> Result<(), Failure> {
        thread::Builder::new().spawn(move || {
            thread::sleep(self.patience());
            ending::ends_in_time(move || _ = output.flush());
            ending::abandon_work(self.cause());
            process::exit(2);
        })?;
        Ok(())
    }
}

/// The [`Observer`] of one piece of work. Dropping it takes its bar away.
pub struct Watch {
    deadline: Option<Deadline>,
    trace: bool,
    first_report: Option<Instant>,
    shows_bar: bool,
}

impl Watch {
    /// Cancels at `deadline`, and with `trace` prints the paper's steps on standard error.
    pub fn new(deadline: Option<Deadline>, trace: bool) -> Self {
        Self {
            deadline,
            trace,
            first_report: None,
            shows_bar: false,
        }
    }

    /// Reports the lines of a stream that are answered, unless the answers are on the screen.
    pub fn count_lines(&mut self, answered: u64) -> Result<(), Cancelled> {
        static ANSWERS_ON_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
        if *ANSWERS_ON_TERMINAL {
            return Ok(());
        }
        self.progress(Progress::new("answering lines", answered, 0))
    }
}

impl Observer for Watch {
    fn progress(&mut self, progress: Progress) -> Result<(), Cancelled> {
        if self.deadline.is_some_and(Deadline::has_passed) {
            return Err(Cancelled);
        }
        if *ON_TERMINAL && self.first_report.get_or_insert_with(Instant::now).elapsed() > BAR_DELAY
        {
            self.shows_bar = true;
            progress::show(progress);
        }
        Ok(())
    }

    fn step(&mut self, step: Step<'_>) {
        if self.trace {
            notes::eprint_line(format_args!("{step:#}"));
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        if self.shows_bar {
            progress::clear();
        }
    }
}
