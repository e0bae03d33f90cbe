//! Powers modulo N = k*b^n±1, or any other N.
//!
//! [`plan`] chooses between [`exact`] arithmetic on limbs and a floating-point transform ([`fft`],
//! under [`modular`]). Whatever the transform computes is checked ([`gerbicz`]) before it is handed
//! out, and [`power`] goes back and repeats what fails. The one exception is a [`lucas`] sequence,
//! which its caller checks.

mod digits;
mod exact;
mod fft;
mod gerbicz;
mod ladder;
mod lucas;
mod modular;
mod plan;
mod power;
mod sparse;
#[cfg(test)]
mod tests;

use alloc::sync::Arc;
use alloc::vec::Vec;

use ff_core::Integer;
use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;

pub(crate) use exact::{Fold, Snapshot};
pub(crate) use lucas::{Pair, Run};
pub(crate) use plan::Shape;
use plan::{Form, Plan};
pub(crate) use power::Power;

/// Limbs win below this size, whatever the form. Set by the sweep of sizes.
const MIN_TRANSFORM_BITS: usize = 257;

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

    fn modulus(&self) -> &UBig {
        &self.number.0
    }

    fn forms(&self) -> &[Form] {
        &self.number.1
    }

    /// The transform for powers of `base`, or `None` where exact arithmetic is quicker.
    pub(crate) fn plan(&self, base: &UBig) -> Option<Plan> {
        if self.modulus().bit_len() < MIN_TRANSFORM_BITS || base.is_zero() {
            return None;
        }
        Plan::best(self.modulus(), self.forms(), ladder::multiplier(base), 0.0)
            .filter(|plan| plan.nanoseconds() < exact::nanoseconds(self.modulus()))
    }
}

/// About how long a test of a number of this shape and size takes.
pub(crate) fn test_nanoseconds(shape: &Shape, bits: usize) -> f64 {
    let forms = Vec::from_iter(Form::reduced(shape));
    let plan = Plan::for_size(bits.max(MIN_TRANSFORM_BITS), true, &forms, 3, 0.0);
    let on_limbs = exact::dense_nanoseconds(bits);
    bits as f64 * plan.map_or(on_limbs, |plan| plan.nanoseconds().min(on_limbs)) as f64
}
