//! Section 3 of Tsz-Wo Sze, *On Taking r-th Roots without r-th Nonresidues over Finite Fields and
//! Its Applications*.
//!
//! An r-th root of beta comes from a factor of x^r - beta. That takes roots of unity (Step I) and an
//! element a (Step II), but no nonresidue. Each step goes to
//! [`Observer::step`](ff_core::Observer::step); pass `&mut ()` for no trace.
//!
//! Write q-1 = r_1^e_1 ... r_m^e_m * t. The paper's time is polynomial, with no hypothesis, where t
//! and the r_j are small and a root of unity of each order r_j (4, for r_j = 2) can be built in
//! polynomial time. [`Options::strict`] keeps to that, or refuses.
//!
//! Otherwise the r_j are r and the caller's known primes, and roots of unity are scanned for. In
//! practice each scan stops at once, in any field. But it is proved short only where (q-1)/r^e is
//! small, and where r divides q-1 once it is the search for a nonresidue.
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
        $observer.step(ff_core::Step::new($label, format_args!($($detail)+)).in_section(crate::sze::section($label)))
    };
}

/// The section of the paper that has the step `label`.
#[inline(never)]
fn section(label: &str) -> &'static str {
    match label.split('.').next() {
        Some("I" | "unity" | "class") => "3.1",
        Some("II") => "3.1.1",
        Some("III") => "3.1.2",
        Some("IV") => "3.1.3",
        Some("V") => "3.1.4",
        Some("2") => "3.2",
        _ => "3",
    }
}

mod class;
mod elements;
mod factor;
pub(crate) mod failure;
mod find_a;
mod find_ell;
mod find_k0;
mod gcd;
pub(crate) mod options;
pub(crate) mod paper;
mod plan;
mod quotient;
mod root_from_factor;
mod split;
mod unity;

pub use crate::limits::MAX_PRIME;
pub use elements::{generator, generator_with, nonresidue, nonresidue_with, unity, unity_with};
pub use options::Options;
pub use plan::{Plan, root, roots};
