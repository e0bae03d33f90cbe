//! Gets every line a reply, even if its work overruns the time limit or panics.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use ff_dyn::Integers;

use super::repeats::LONGEST_ROOT;
use super::session::{Answer, Session, refusal};
use crate::failure::{Failure, surviving_bugs};
use crate::io::{Deadline, Watch};
use crate::reply::Radix;

/// A thread that overruns is left to stop at its next report. At this many, the run waits for one.
const MAX_OVERRUNNING: usize = 4;

pub(super) enum Worker {
    Here(Session),
    Timed(Timed),
}

impl Worker {
    pub(super) fn new(radix: Radix, integers: Option<Integers>, timeout: Option<Duration>) -> Self {
        match timeout {
            None => Self::Here(Session::new(radix, integers)),
            Some(timeout) => Self::Timed(Timed {
                radix,
                integers,
                timeout,
                helper: None,
                overrunning: Vec::new(),
            }),
        }
    }

    pub(super) fn answer(&mut self, line: &str) -> Answer {
        match self {
            Self::Here(session) => guarded(session, line, None),
            Self::Timed(timed) => timed
                .answer(line)
                .unwrap_or_else(|failure| (refusal(line, &failure), None)),
        }
    }
}

fn guarded(session: &Session, line: &str, deadline: Option<Deadline>) -> Answer {
    surviving_bugs(|| Ok(session.answer(line, deadline, &mut Watch::new(deadline, false))))
        .unwrap_or_else(|failure| (refusal(line, &failure), None))
}

/// Work cancels itself at the deadline, but one huge product cannot. So it runs on a thread that
/// can be left behind.
pub(super) struct Timed {
    radix: Radix,
    integers: Option<Integers>,
    timeout: Duration,
    helper: Option<Helper>,
    overrunning: Vec<JoinHandle<()>>,
}

struct Helper {
    requests: Sender<(String, Deadline)>,
    replies: Receiver<Answer>,
    thread: JoinHandle<()>,
}

impl Timed {
    fn answer(&mut self, line: &str) -> Result<Answer, Failure> {
        let helper = match self.helper.take() {
            Some(helper) => helper,
            None => self.start_helper()?,
        };
        let deadline = Deadline::after(self.timeout);
        helper.requests.send((line.to_owned(), deadline))?;
        let Ok((reply, form)) = helper.replies.recv_timeout(deadline.patience()) else {
            self.overrunning.push(helper.thread);
            return Err(deadline.failure());
        };
        self.helper = Some(helper);
        // Under a short limit each line is timed alone.
        Ok((reply, form.filter(|_| self.timeout >= LONGEST_ROOT)))
    }

    fn start_helper(&mut self) -> Result<Helper, Failure> {
        self.overrunning.retain(|thread| !thread.is_finished());
        if self.overrunning.len() >= MAX_OVERRUNNING {
            let _ = self.overrunning.remove(0).join();
        }
        let (requests, incoming) = mpsc::channel::<(String, Deadline)>();
        let (outgoing, replies) = mpsc::channel();
        let (radix, integers) = (self.radix, self.integers);
        let thread = thread::Builder::new().stack_size(8 << 20).spawn(move || {
            let session = Session::new(radix, integers);
            for (line, deadline) in incoming {
                let _ = outgoing.send(guarded(&session, &line, Some(deadline)));
            }
        })?;
        Ok(Helper {
            requests,
            replies,
            thread,
        })
    }
}
