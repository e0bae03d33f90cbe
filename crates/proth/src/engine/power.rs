//! A power in slices of time: which arithmetic runs, and what happens when a check fails.

use alloc::boxed::Box;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use ff_core::{Cancelled, Integer, Observer, Progress};

use super::gerbicz::{self, Checked, Outcome};
use super::modular::ERROR_ALARM;
use super::plan::Plan;
use super::{Engine, Snapshot, exact, ladder};

/// The work in one call of [`Power::advance`].
pub(super) const SLICE_NANOSECONDS: u64 = 20_000_000;

/// Each new transform has half the expected error of the last, and then a quarter, and so on. After
/// this many the fault is not in the rounding, and exact arithmetic takes over.
const MAX_LENGTHENINGS: u32 = 4;

/// A power under way.
pub struct Power {
    engine: Engine,
    base: UBig,
    exponent: UBig,
    verified: Snapshot,
    /// `None` for exact arithmetic.
    plan: Option<Plan>,
    running: Option<Box<Checked>>,
    rollbacks: u32,
    lengthenings: u32,
    /// Whether the last check failed, on this same transform.
    retrying: bool,
}

impl Power {
    pub(super) fn new(engine: &Engine, base: &UBig, exponent: &UBig, verified: Snapshot) -> Self {
        let base = base % engine.modulus();
        Self {
            plan: engine.plan(&base),
            engine: engine.clone(),
            base,
            exponent: exponent.clone(),
            verified,
            running: None,
            rollbacks: 0,
            lengthenings: 0,
            retrying: false,
        }
    }

    /// Works for about 20 ms. Returns the result once it is finished and checked.
    pub fn advance(&mut self) -> Option<UBig> {
        self.work(SLICE_NANOSECONDS);
        (self.verified.done == self.total()).then(|| self.verified.residue.clone())
    }

    /// The bits of the exponent that have been applied. A rollback lowers it.
    pub fn done(&self) -> u64 {
        self.unchecked()
            .map_or(self.verified.done, |done| done as u64)
    }

    /// The bits of the exponent.
    pub fn total(&self) -> u64 {
        self.exponent.bit_len() as u64
    }

    /// Checks the work so far, which takes up to 1200 squarings, and returns the last good point.
    pub fn snapshot(&mut self) -> Snapshot {
        while self.unchecked().is_some() {
            self.running.iter_mut().for_each(|running| running.hurry());
            self.work(SLICE_NANOSECONDS);
        }
        self.verified.clone()
    }

    /// Whether it runs on a transform, and no check has failed or come close to that.
    pub fn is_first_transform(&self) -> bool {
        self.running.is_some() && (self.rollbacks, self.lengthenings) == (0, 0)
    }

    fn unchecked(&self) -> Option<usize> {
        self.running.as_ref()?.unchecked()
    }

    pub(super) fn work(&mut self, nanoseconds: u64) {
        let left = self.total() - self.verified.done;
        let Some(plan) = self.plan.filter(|_| left >= gerbicz::MIN_BITS as u64) else {
            exact::advance(
                self.engine.modulus(),
                &self.base,
                &self.exponent,
                &mut self.verified,
                nanoseconds,
            );
            return;
        };
        let running = self.running.get_or_insert_with(|| {
            let (modulus, portable) = (self.engine.modulus(), self.engine.portable);
            Box::new(Checked::new(
                modulus,
                &plan,
                portable,
                &self.base,
                &self.exponent,
                &self.verified,
            ))
        });
        let outcome = running.advance(
            &self.verified,
            (nanoseconds / plan.nanoseconds()).max(1) as usize,
        );
        let alarm = running.error() > ERROR_ALARM;
        match outcome {
            Outcome::Unfinished if alarm => running.hurry(),
            Outcome::Unfinished => {}
            Outcome::Passed(verified) => {
                (self.verified, self.retrying) = (verified, false);
                if alarm {
                    self.lengthen(&plan);
                }
            }
            Outcome::Failed => {
                // The tables may be what was damaged, so they are built again.
                (self.running, self.rollbacks) = (None, self.rollbacks.saturating_add(1));
                if alarm || self.retrying {
                    self.lengthen(&plan);
                } else {
                    self.retrying = true;
                }
            }
        }
    }

    fn lengthen(&mut self, old: &Plan) {
        let margin = old.margin().max(0.0) + f64::from(1 << self.lengthenings);
        let (modulus, multiplier) = (self.engine.modulus(), ladder::multiplier(&self.base));
        self.plan = Plan::best(modulus, self.engine.forms(), multiplier, margin)
            .filter(|_| self.lengthenings < MAX_LENGTHENINGS);
        (self.running, self.retrying) = (None, false);
        self.lengthenings += 1;
    }
}

#[cfg(test)]
impl Power {
    /// How many checks have failed.
    pub fn rollbacks(&self) -> u32 {
        self.rollbacks
    }

    /// Makes the running value wrong, if it is on a transform.
    pub fn inject_error(&mut self) {
        self.running
            .iter_mut()
            .for_each(|running| running.inject_error());
    }

    pub fn inject_table_error(&mut self, entry: usize) {
        self.running
            .iter_mut()
            .for_each(|running| running.inject_table_error(entry));
    }

    pub fn force(&mut self, plan: Plan) {
        (self.plan, self.running) = (Some(plan), None);
    }

    pub fn plan(&self) -> Option<Plan> {
        self.plan
    }
}

impl Engine {
    /// A checked power, in one call.
    pub fn pow(
        &self,
        base: &Integer,
        exponent: &Integer,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Cancelled> {
        let mut power = self.power(base.natural(), exponent.natural());
        loop {
            if let Some(result) = power.advance() {
                return Ok(result.into());
            }
            observer.progress(Progress::new("squaring", power.done(), power.total()))?;
        }
    }

    /// A checked power that has not yet begun.
    pub fn power(&self, base: &UBig, exponent: &UBig) -> Power {
        Power::new(
            self,
            base,
            exponent,
            Snapshot {
                done: 0,
                residue: UBig::ONE,
            },
        )
    }

    /// The same power from a snapshot of it, or `None` if the snapshot is out of range.
    pub fn resume(&self, base: &UBig, exponent: &UBig, from: &Snapshot) -> Option<Power> {
        let in_range = from.done <= exponent.bit_len() as u64
            && from.residue < *self.modulus()
            && (from.done > 0 || from.residue.is_one());
        in_range.then(|| Power::new(self, base, exponent, from.clone()))
    }
}
