//! Runs numbered jobs on several threads, and hands back their results in order.

use core::num::NonZeroUsize;
use core::ops::ControlFlow;

use ff_core::{Observer, Progress};

use crate::Error;

/// What the caller does with one job, on any thread.
pub(super) type Work<'a, T> = &'a (dyn Fn(usize, &mut dyn Observer) -> Result<T, Error> + Sync);
/// What it does with each result, on its own thread.
pub(super) type Consume<'a, T> = &'a mut dyn FnMut(usize, T) -> ControlFlow<()>;

pub(super) struct Jobs<'a> {
    pub count: usize,
    #[cfg_attr(not(feature = "threads"), allow(dead_code))]
    pub threads: NonZeroUsize,
    /// The progress to report while this job is the first that is unfinished.
    pub progress: &'a dyn Fn(usize) -> Progress,
}

impl Jobs<'_> {
    pub fn run<T: Send>(
        &self,
        work: Work<'_, T>,
        consume: Consume<'_, T>,
        observer: &mut dyn Observer,
    ) -> Result<ControlFlow<()>, Error> {
        #[cfg(feature = "threads")]
        if self.threads.get().min(self.count) > 1
            && let Some(outcome) = threaded::run(self, work, consume, observer).transpose()
        {
            return outcome;
        }
        for job in 0..self.count {
            let progress = (self.progress)(job);
            observer.progress(progress)?;
            if consume(job, work(job, &mut |_| observer.progress(progress))?).is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

#[cfg(feature = "threads")]
mod threaded {
    use alloc::collections::BTreeMap;
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use core::time::Duration;
    use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
    use std::thread;

    use ff_core::Cancelled;

    use super::{Consume, ControlFlow, Error, Jobs, Observer, Work};

    /// How often the calling thread reports progress while it waits.
    const TICK: Duration = Duration::from_millis(50);
    /// The results of each thread that may wait for a slow reader before the work waits too.
    const BACKLOG: usize = 8;
    /// A next job past this tells the workers to stop.
    const STOP: usize = usize::MAX / 2;

    /// `None` if the system gives no thread at all.
    pub(super) fn run<T: Send>(
        jobs: &Jobs<'_>,
        work: Work<'_, T>,
        consume: Consume<'_, T>,
        observer: &mut dyn Observer,
    ) -> Result<Option<ControlFlow<()>>, Error> {
        let (count, next) = (jobs.count, &AtomicUsize::new(0));
        thread::scope(|scope| {
            let (sender, results) = mpsc::sync_channel(jobs.threads.get().min(count) * BACKLOG);
            let spawn = |_: &usize| {
                let sender = sender.clone();
                let mut until_stopped = |_| {
                    if next.load(Relaxed) < STOP {
                        Ok(())
                    } else {
                        Err(Cancelled)
                    }
                };
                let worker = move || {
                    loop {
                        let job = next.fetch_add(1, Relaxed);
                        if job >= count
                            || sender.send((job, work(job, &mut until_stopped))).is_err()
                        {
                            break;
                        }
                    }
                };
                thread::Builder::new().spawn_scoped(scope, worker).is_ok()
            };
            if (0..jobs.threads.get().min(count)).take_while(spawn).count() == 0 {
                return Ok(None);
            }
            drop(sender);
            let outcome = in_order(jobs, &results, consume, observer);
            next.store(STOP, Relaxed);
            outcome.map(Some)
        })
    }

    fn in_order<T>(
        jobs: &Jobs<'_>,
        results: &Receiver<(usize, Result<T, Error>)>,
        consume: Consume<'_, T>,
        observer: &mut dyn Observer,
    ) -> Result<ControlFlow<()>, Error> {
        let mut early = BTreeMap::new();
        for job in 0..jobs.count {
            let result = loop {
                if let Some(result) = early.remove(&job) {
                    break result;
                }
                observer.progress((jobs.progress)(job))?;
                match results.recv_timeout(TICK) {
                    Ok((finished, result)) => drop(early.insert(finished, result)),
                    Err(RecvTimeoutError::Timeout) => {}
                    // A worker has panicked, and the scope will pass that on.
                    Err(RecvTimeoutError::Disconnected) => return Err(Error::Cancelled),
                }
            };
            if consume(job, result?).is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
