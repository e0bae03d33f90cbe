//! Reads ahead for the threads, and keeps the answers in order.

use std::sync::Arc;

use proth::Candidate;
use proth::internal::{Entry, shard_of};

use super::Run;
use crate::failure::Failure;
use crate::io::{Lines, note};
use crate::primes::journal::Journal;
use crate::primes::pool::Ticket;

/// The candidates that are read ahead for each thread: enough that some are left by trial division.
const AHEAD_A_THREAD: usize = 64;
/// No more are read ahead once each thread has one, and they have this many bits.
const MAX_AHEAD_BITS: u64 = 1 << 30;

/// A line that has been read, and is not yet answered.
pub(super) struct Waiting {
    /// The file and the line's number.
    place: String,
    text: String,
    test: Result<Test, proth::Error>,
}

pub(super) struct Test {
    pub candidate: Arc<Candidate>,
    pub bits: u64,
    pub entry: Entry,
    /// `None` if it is to be made on this thread.
    pub ticket: Option<Ticket>,
}

impl Run<'_> {
    /// Starts the test of what was `read`, and answers those that are finished or cannot wait.
    pub(super) fn take(
        &mut self,
        read: Result<Option<Candidate>, proth::Error>,
        text: &str,
        lines: &Lines,
    ) -> Result<(), Failure> {
        let Some(read) = read.transpose().filter(|_| !self.is_over()) else {
            return Ok(());
        };
        self.any_read = true;
        let (mut entry, (shard, shards)) = (self.reader.entry(), self.args.shard);
        if self.reader.reads_expressions() {
            entry.formerly = self.formerly;
        }
        if read.is_ok() && shard_of(entry.place.into(), shards) != shard - 1 {
            return Ok(());
        }
        // Stored work is taken up on this thread.
        let is_stored = |journal: &Journal| {
            self.position < journal.state.position || journal.state.test.is_some()
        };
        let pool = self
            .pool
            .as_ref()
            .filter(|_| !self.journal.as_ref().is_some_and(is_stored));
        let test = read.map(|candidate| {
            let (bits, candidate) = (candidate.value().bits() as u64, Arc::new(candidate));
            self.waiting_bits += bits;
            let ticket = pool.map(|pool| pool.test(&candidate));
            Test {
                candidate,
                bits,
                entry,
                ticket,
            }
        });
        let place = format!("{}, line {}", lines.name(), lines.number());
        self.waiting.push_back(Waiting {
            place,
            text: text.to_owned(),
            test,
        });
        while !self.is_over()
            && self.first_is_due()
            && let Some(waiting) = self.waiting.pop_front()
        {
            // After a failure no later line may be answered.
            self.answer(waiting).inspect_err(|_| self.waiting.clear())?;
        }
        Ok(())
    }

    fn first_is_due(&mut self) -> bool {
        let (count, threads) = (self.waiting.len(), self.args.threads.get());
        let is_full = count >= AHEAD_A_THREAD * threads
            || (count > threads && self.waiting_bits > MAX_AHEAD_BITS);
        match self.waiting.front_mut().map(|first| &mut first.test) {
            Some(Ok(Test {
                ticket: Some(ticket),
                ..
            })) => is_full || ticket.is_ready(),
            _ => true,
        }
    }

    pub(super) fn answer(&mut self, Waiting { place, text, test }: Waiting) -> Result<(), Failure> {
        let refusal = match test {
            Ok(test) => self.answer_test(test)?.err(),
            Err(error) => Some(error),
        };
        if let Some(error) = refusal {
            self.any_refused = true;
            note(Failure::new(error).about("the text", &text).at(place));
        }
        Ok(())
    }
}
