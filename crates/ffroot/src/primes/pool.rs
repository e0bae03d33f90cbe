//! Threads that test the candidates of a list while it is being read.

use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex, Weak};
use std::thread::{Builder, Scope};
use std::time::Duration;

use ff_core::{Cancelled, Observer, Progress};
use proth::{Candidate, Error, Verdict};

use super::prime::{self, PrimeArgs};

/// How often the calling thread reports progress while it waits.
const TICK: Duration = Duration::from_millis(50);

type Tested = Result<Verdict, Error>;

/// The latest progress of a test, which stops once nobody holds this.
type Latest = Mutex<Progress>;

/// The threads end once this and every [`Ticket`] are dropped.
pub(super) struct Pool(Sender<(Arc<Candidate>, Weak<Latest>, SyncSender<Tested>)>);

/// A test that has been handed to the threads. Dropping it cancels the test.
pub(super) struct Ticket {
    latest: Arc<Latest>,
    receiver: Receiver<Tested>,
    result: Option<Tested>,
}

impl Pool {
    /// `None` if the system gives no thread at all.
    pub fn start<'scope>(
        scope: &'scope Scope<'scope, '_>,
        threads: NonZeroUsize,
        args: &'scope PrimeArgs,
    ) -> Option<Self> {
        let (sender, jobs) = mpsc::channel();
        let (pool, jobs) = (Self(sender), Arc::new(Mutex::new(jobs)));
        let spawn = |_: &usize| {
            let jobs = Arc::clone(&jobs);
            let worker = move || {
                while let Some((candidate, latest, result)) =
                    jobs.lock().ok().and_then(|jobs| jobs.recv().ok())
                {
                    let mut publish = |progress| {
                        let latest = latest.upgrade().ok_or(Cancelled)?;
                        latest
                            .lock()
                            .map(|mut latest| *latest = progress)
                            .or(Err(Cancelled))
                    };
                    if latest.strong_count() > 0 {
                        let _ =
                            result.send(prime::test_watched(&candidate, args, None, &mut publish));
                    }
                }
            };
            Builder::new().spawn_scoped(scope, worker).is_ok()
        };
        ((0..threads.get()).take_while(spawn).count() > 0).then_some(pool)
    }

    pub fn test(&self, candidate: &Arc<Candidate>) -> Ticket {
        let latest = Arc::new(Mutex::new(Progress::new("testing", 0, 0)));
        let (sender, receiver) = mpsc::sync_channel(1);
        let _ = self
            .0
            .send((Arc::clone(candidate), Arc::downgrade(&latest), sender));
        Ticket {
            latest,
            receiver,
            result: None,
        }
    }
}

impl Ticket {
    pub fn is_ready(&mut self) -> bool {
        self.result = self.result.take().or_else(|| self.receiver.try_recv().ok());
        self.result.is_some()
    }

    pub fn wait(self, observer: &mut dyn Observer) -> Tested {
        if let Some(result) = self.result {
            return result;
        }
        loop {
            match self.receiver.recv_timeout(TICK) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => {
                    let latest = *self.latest.lock().or(Err(Cancelled))?;
                    observer.progress(latest)?;
                }
                // A worker has panicked, and the scope will pass that on.
                Err(RecvTimeoutError::Disconnected) => return Err(Error::Cancelled),
            }
        }
    }
}
