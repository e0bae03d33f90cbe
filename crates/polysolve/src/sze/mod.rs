//! Section 5 of Sze's paper: roots of a polynomial by Algorithm 5.1, with a trace.
//!
//! The time is polynomial, with no hypothesis, where every prime of q-1 is small and its root of
//! unity can be built in polynomial time. [`Options::strict`] keeps to that, or refuses. Otherwise
//! roots of unity are scanned for, which is quick but has no such bound. The answers are those of
//! the method `auto`.
//!
//! ```
//! use polysolve::ff_core::{PrimeField64, Ring};
//! use polysolve::ff_poly::PolyRing;
//!
//! let field = PrimeField64::new(13)?;
//! let poly = PolyRing::new(&field).parse("x^3 - 5")?;
//! let mut trace: Vec<String> = Vec::new();
//! let roots = polysolve::sze::roots(&field, &poly, &mut trace)?;
//! assert_eq!(roots, [7, 8, 11].map(|x| (field.from_u64(x), 1)));
//! assert!(trace.iter().any(|step| step.starts_with("II.1.3")));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// Reports one of the paper's steps.
macro_rules! trace {
    ($observer:expr, $label:literal, $($detail:tt)+) => {
        $observer.step(ff_core::Step::new($label, format_args!($($detail)+)).in_section("5"))
    };
}

mod factor;
mod plan;

use alloc::vec::Vec;

use ff_core::{Field, Observer};

pub use plan::{MAX_PRIME, Plan};
pub use rth_root::sze::Options;

use crate::Error;

/// Every root of `poly` in `field`, sorted, each with its multiplicity.
///
/// It costs a [`Plan::new`] and a [`Plan::roots`].
///
/// # Errors
/// Those of [`Plan::new`] and [`Plan::roots`].
pub fn roots<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Vec<(F::Elem, usize)>, Error> {
    Plan::new(field, observer)?.roots(poly, observer)
}

/// The least root of `poly` in `field`, or `None` if it has none there, at the cost of [`roots`].
///
/// # Errors
/// Those of [`roots`].
pub fn root<F: Field>(
    field: &F,
    poly: &(impl AsRef<[F::Elem]> + ?Sized),
    observer: &mut dyn Observer,
) -> Result<Option<F::Elem>, Error> {
    Plan::new(field, observer)?.root(poly, observer)
}
