//! Answers one candidate of a list, from the progress file or by a test.

use proth::internal::Formerly;
use proth::{Candidate, CheckpointStore};

use super::Run;
use super::queue::Test;
use crate::failure::Failure;
use crate::primes::finding::Finding;
use crate::primes::interrupt::Interruptible;
use crate::primes::pool::Ticket;
use crate::primes::prime;

impl Run<'_> {
    /// The inner error refuses this line alone.
    pub(super) fn answer_test(&mut self, test: Test) -> Result<Result<(), proth::Error>, Failure> {
        self.waiting_bits -= test.bits;
        if self.reader.passes_over(&test.entry) {
            return Ok(Ok(()));
        }
        let has_position = self.has_position(test.entry.formerly)?;
        let finding = if has_position {
            self.one(&test.candidate, test.ticket)?
        } else {
            let (journal, position) = (self.journal.take(), self.position);
            let finding = self.one(&test.candidate, test.ticket);
            (self.journal, self.position) = (journal, position);
            finding?
        };
        if finding.as_ref().is_ok_and(Finding::passes) {
            self.passed += 1;
            if has_position {
                self.reader.report_prime_of(&test.entry);
            }
        }
        Ok(finding.map(drop))
    }

    /// Whether the journal counts this candidate. In the part that the first release wrote, it
    /// does not count those that the release refused.
    fn has_position(&mut self, formerly: Formerly) -> Result<bool, Failure> {
        let Some(journal) = self
            .journal
            .as_mut()
            .filter(|_| formerly != Formerly::Counted)
        else {
            return Ok(true);
        };
        let written = journal.state.position + u128::from(journal.state.test.is_some());
        let from = journal.state.counted_from.unwrap_or(written);
        if self.position < from && formerly == Formerly::Misread {
            return Err(journal.damaged());
        }
        journal.state.counted_from = Some(from);
        Ok(self.position >= from)
    }

    /// Prints the finding, from the journal or from a test. The inner error refuses this line alone.
    fn one(
        &mut self,
        candidate: &Candidate,
        ticket: Option<Ticket>,
    ) -> Result<Result<Finding, proth::Error>, Failure> {
        let position = self.position;
        self.position += 1;
        if let Some(journal) = self
            .journal
            .as_ref()
            .filter(|journal| position < journal.state.position)
        {
            let results = &journal.state.results;
            let Ok(index) = results.binary_search_by_key(&position, |result| result.0) else {
                return Ok(Err(proth::Error::NoProthForm));
            };
            let finding =
                Finding::from_stored(&results[index].1).ok_or_else(|| journal.damaged())?;
            return finding
                .print(candidate, true, self.context)
                .map(|()| Ok(finding));
        }

        let saving = self.journal.as_mut().map(|journal| {
            let checkpoint = journal.state.test.clone();
            (journal as &mut dyn CheckpointStore, checkpoint)
        });
        let tested = match ticket {
            Some(ticket) => ticket.wait(&mut Interruptible(self.context.watch())),
            None => prime::test(candidate, self.args, saving, self.context),
        };
        let verdict = match (tested, &mut self.journal) {
            (Ok(verdict), _) => verdict,
            (Err(error @ proth::Error::NoProthForm), _) => return Ok(Err(error)),
            (
                Err(proth::Error::ForeignCheckpoint(_) | proth::Error::DamagedCheckpoint(_)),
                Some(journal),
            ) => {
                return Err(journal.damaged());
            }
            (Err(error), _) => return Err(error.into()),
        };
        // If this fails, the journal still holds the checkpoint of the finished test.
        prime::report(candidate, &verdict, &self.certificates, true, self.context)?;
        let finding = Finding::from(&verdict);
        if let Some(journal) = &mut self.journal {
            journal.record(position, &finding);
        }
        Ok(Ok(finding))
    }
}
