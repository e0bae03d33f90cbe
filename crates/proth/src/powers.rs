//! The long powers and Lucas sequences of one test, saved to and resumed from its checkpoint.

use ff_core::{Integer, Observer, Progress};

use crate::checkpoint::{SavedPower, SavedSequence};
use crate::engine::{Engine, Pair, Run, Snapshot};
use crate::{Checkpoint, CheckpointStore, Error};

/// A test is a fixed sequence of powers, so it resumes by running again from the start and
/// finding those powers finished or under way.
pub(crate) struct Powers<'a> {
    pub engine: Engine,
    pub number: &'a Integer,
    pub observer: &'a mut dyn Observer,
    pub saving: Option<Saving<'a>>,
}

/// The checkpoint so far, and where it goes.
pub(crate) struct Saving<'a> {
    pub checkpoint: Checkpoint,
    pub store: Option<&'a mut dyn CheckpointStore>,
}

impl Saving<'_> {
    fn find(&self, base: u64, divisor: &Integer) -> Option<usize> {
        self.checkpoint
            .powers
            .iter()
            .position(|power| power.base == base && power.divisor == *divisor)
    }

    fn record(&mut self, base: u64, divisor: &Integer, snapshot: Snapshot) {
        match self.find(base, divisor) {
            Some(index) => self.checkpoint.powers[index].snapshot = snapshot,
            None => self.checkpoint.powers.push(SavedPower {
                base,
                divisor: divisor.clone(),
                snapshot,
            }),
        }
    }

    /// The point that a sequence has reached, which this takes out of the checkpoint.
    fn take_pair(&mut self, p: u64, divisor: &Integer) -> Option<Pair> {
        let sequences = &mut self.checkpoint.sequences;
        let index = sequences
            .iter()
            .position(|saved| saved.p == p && saved.divisor == *divisor)?;
        Some(sequences.remove(index).pair)
    }

    fn record_pair(&mut self, p: u64, divisor: &Integer, pair: Pair) {
        self.take_pair(p, divisor);
        let divisor = divisor.clone();
        self.checkpoint
            .sequences
            .push(SavedSequence { p, divisor, pair });
    }

    fn is_due(&mut self) -> bool {
        self.store.as_mut().is_some_and(|store| store.is_due())
    }

    pub fn save(&mut self) {
        if let Some(store) = &mut self.store {
            store.save(&self.checkpoint);
        }
    }
}

impl Powers<'_> {
    /// base^((N-1)/divisor).
    pub fn long(&mut self, base: u64, divisor: &Integer) -> Result<Integer, Error> {
        let exponent = (self.number - 1u8) / divisor;
        let residue = Integer::from(base) % self.number;
        let Some(saving) = &mut self.saving else {
            return Ok(self.engine.pow(&residue, &exponent, self.observer)?);
        };
        let mut power = match saving.find(base, divisor) {
            None => self.engine.power(residue.natural(), exponent.natural()),
            Some(index) => {
                let snapshot = &saving.checkpoint.powers[index].snapshot;
                self.engine
                    .resume(residue.natural(), exponent.natural(), snapshot)
                    .ok_or_else(past_the_end)?
            }
        };
        loop {
            if let Some(result) = power.advance() {
                saving.record(
                    base,
                    divisor,
                    Snapshot {
                        done: power.total(),
                        residue: result.clone(),
                    },
                );
                return Ok(result.into());
            }
            let go_on =
                self.observer
                    .progress(Progress::new("squaring", power.done(), power.total()));
            if go_on.is_err() || saving.is_due() {
                saving.record(base, divisor, power.snapshot());
                go_on?;
                saving.save();
            }
        }
    }

    /// V_((N+1)/divisor)(P), unchecked. A second run starts afresh, as the saved point may be wrong.
    pub fn lucas(&mut self, p: u64, divisor: &Integer, run: Run) -> Result<Integer, Error> {
        let index = (self.number + 1u8) / divisor;
        let Some(saving) = &mut self.saving else {
            return Ok(self.engine.lucas(&p.into(), &index, run, self.observer)?);
        };
        let from = saving
            .take_pair(p, divisor)
            .filter(|_| matches!(run, Run::First));
        if from
            .as_ref()
            .is_some_and(|pair| pair.done > index.bits() as u64)
        {
            return Err(past_the_end());
        }
        let mut sequence = self.engine.sequence(&p.into(), index.natural(), run, from);
        loop {
            if let Some(term) = sequence.advance() {
                saving.record_pair(p, divisor, sequence.snapshot());
                return Ok(term.into());
            }
            let go_on = self.observer.progress(sequence.progress());
            if go_on.is_err() || saving.is_due() {
                saving.record_pair(p, divisor, sequence.snapshot());
                go_on?;
                saving.save();
            }
        }
    }

    /// A power that is too short to be worth saving.
    pub fn short(&mut self, x: &Integer, exponent: &Integer) -> Result<Integer, Error> {
        if exponent.is_one() {
            return Ok(x.clone());
        }
        Ok(self.engine.pow(x, exponent, self.observer)?)
    }
}

fn past_the_end() -> Error {
    Error::DamagedCheckpoint("the checkpoint is past the end of its test".into())
}
