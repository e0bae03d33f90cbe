//! Section 3 of Tsz-Wo Sze, *On Taking r-th Roots without r-th Nonresidues over Finite Fields and
//! Its Applications*.
//!
//! An r-th root of beta comes from a factor of x^r - beta, and no nonresidue is ever looked for.
//! The only scans are for roots of unity (Step I) and for the element a (Step II). Each step goes
//! to [`Observer::step`](ff_core::Observer::step); pass `&mut ()` for no trace.
//!
//! Write q-1 = r_1^e_1 ... r_m^e_m * t, where the r_j are r and the caller's known primes. The
//! time is polynomial, with no hypothesis, where t and the r_j are small. In practice each scan
//! stops at once in any field, and no primes need be given.
//!
//! ```
//! use rth_root::ff_core::{PrimeField64, Ring};
//!
//! let field = PrimeField64::new(19)?;
//! let mut trace: Vec<String> = Vec::new();
//! let root = rth_root::sze::root(&field, 3, &field.from_u64(7), &mut trace)?;
//! assert_eq!(root, Some(field.from_u64(4)));
//! assert!(trace.iter().any(|step| step.starts_with("II.2")));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// Sends the step `label` to an observer.
macro_rules! trace {
    ($observer:expr, $label:expr, $($detail:tt)+) => {
        $observer.step(ff_core::Step::new($label, format_args!($($detail)+)))
    };
}

mod elements;
mod factor;
pub(crate) mod failure;
mod find_a;
mod find_ell;
mod find_k0;
mod gcd;
pub(crate) mod paper;
mod plan;
mod quotient;
mod root_from_factor;
mod split;
mod unity;

pub use crate::limits::MAX_PRIME;
pub use elements::{generator, nonresidue, unity};
pub use plan::{Plan, root, roots};
