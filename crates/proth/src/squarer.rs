//! The engine alone, for benchmarks and for checks on other machines.

use alloc::string::{String, ToString};

use ff_core::Integer;

use crate::engine::{Engine, Power};
use crate::{Candidate, prover};

/// Checked squarings modulo a candidate, on the arithmetic that the prover picks for it.
#[derive(Debug)]
pub struct Squarer(Engine);

impl Squarer {
    /// Prepares `candidate`.
    pub fn new(candidate: &Candidate) -> Self {
        let form = prover::first_form(candidate, &mut ()).unwrap_or_default();
        Self(prover::engine(candidate, form.as_ref()))
    }

    /// The low word of 3^(2^squarings), set-up and error check included.
    pub fn run(&self, squarings: u64) -> u64 {
        let result = self
            .0
            .pow(&3u8.into(), &(Integer::ONE << squarings as usize), &mut ());
        result.map_or(0, |result| result.low_word())
    }

    /// [`run`](Self::run), if a transform does it at the first try. A second would hide a fault.
    pub fn run_strictly(&self, squarings: usize) -> Option<u64> {
        let mut power = self
            .0
            .power(&3u8.into(), (Integer::ONE << squarings).natural());
        let result = core::iter::repeat_with(|| power.advance())
            .flatten()
            .next()?;
        power
            .is_first_transform()
            .then(|| Integer::from(result).low_word())
    }

    /// The same power, to be run in parts.
    pub fn begin(&self, squarings: u64) -> Squarings {
        let exponent = Integer::ONE << squarings as usize;
        Squarings(self.0.power(&3u8.into(), exponent.natural()))
    }

    /// The arithmetic in use.
    pub fn describe(&self) -> String {
        self.0
            .plan(&3u8.into())
            .map_or_else(|| "limbs".into(), |plan| plan.to_string())
    }
}

/// A run of squarings that can take turns with another.
pub struct Squarings(Power);

impl Squarings {
    /// Goes on until `count` or more are done, and returns how many are. The last includes the check.
    pub fn reach(&mut self, count: u64) -> u64 {
        let is_last = count + 1 >= self.0.total();
        while (is_last || self.0.done() <= count) && self.0.advance().is_none() {}
        self.0.done().saturating_sub(1)
    }
}

impl core::fmt::Debug for Squarings {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.debug_struct("Squarings").finish_non_exhaustive()
    }
}
