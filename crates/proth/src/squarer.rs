//! The engine alone, for benchmarks and for checks on other machines.

use alloc::string::{String, ToString};

use ff_core::Integer;

use crate::engine::Engine;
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

    /// The arithmetic in use.
    pub fn describe(&self) -> String {
        self.0
            .plan(&3u8.into())
            .map_or_else(|| "limbs".into(), |plan| plan.to_string())
    }
}
