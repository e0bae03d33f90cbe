//! Powers modulo N = k*b^n+1, or any other N.
//!
//! [`plan`] chooses between [`exact`] arithmetic on limbs and a floating-point transform ([`fft`],
//! under [`modular`]). Whatever the transform computes is checked ([`gerbicz`]) before it is handed
//! out, and [`power`] goes back and repeats what fails.

mod digits;
mod exact;
mod fft;
mod gerbicz;
mod ladder;
mod modular;
mod plan;
mod power;
mod sparse;
mod squarer;
#[cfg(test)]
mod tests;

use alloc::sync::Arc;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use ff_core::{Cancelled, Integer, Observer, Progress};

use plan::{Form, Plan};
pub(crate) use power::Power;
pub use squarer::Squarer;

/// Limbs win below this size, whatever the form. Set by the sweep of sizes.
const MIN_TRANSFORM_BITS: usize = 257;

/// A way to write N, as `k * base^n + 1`.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub k: UBig,
    pub base: UBig,
    pub n: u64,
}

/// A checked point of a power: the base raised to the top `done` bits of the exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Snapshot {
    pub done: u64,
    pub residue: UBig,
}

/// Arithmetic modulo one N > 1. Cheap to make and to clone: each power builds its own tables.
#[derive(Clone, Debug)]
pub(crate) struct Engine {
    number: Arc<(UBig, Vec<Form>)>,
    /// Whether to do without SIMD even where there is some.
    portable: bool,
}

impl Engine {
    /// A `shape` that is not true of `modulus` is ignored. One in base 2 is found without it.
    pub fn new(modulus: &UBig, shape: Option<&Shape>) -> Self {
        let large = modulus.bit_len() >= MIN_TRANSFORM_BITS;
        let forms = if large {
            Form::all(modulus, shape)
        } else {
            Vec::new()
        };
        Self {
            number: Arc::new((modulus.clone(), forms)),
            portable: false,
        }
    }

    /// Exact.
    pub fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        exact::reduce(a.natural() * b.natural(), self.modulus()).into()
    }

    /// Exact.
    pub fn square(&self, a: &Integer) -> Integer {
        exact::reduce(a.natural().sqr(), self.modulus()).into()
    }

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

    fn modulus(&self) -> &UBig {
        &self.number.0
    }

    fn forms(&self) -> &[Form] {
        &self.number.1
    }

    /// The transform for powers of `base`, or `None` where exact arithmetic is quicker.
    fn plan(&self, base: &UBig) -> Option<Plan> {
        if self.modulus().bit_len() < MIN_TRANSFORM_BITS || base.is_zero() {
            return None;
        }
        Plan::best(self.modulus(), self.forms(), ladder::multiplier(base), 0.0)
            .filter(|plan| plan.nanoseconds() < exact::nanoseconds(self.modulus()))
    }
}
