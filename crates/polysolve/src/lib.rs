//! The roots and the factors of a polynomial over any finite field, found without randomness.
//!
//! ```
//! use polysolve::ff_core::{Fp, named};
//!
//! // (x - a)^2 (x - b), from the constant term up.
//! let field = named::KYBER.typed();
//! let [a, b] = [2, 5].map(Fp::<named::Kyber>::from);
//! let poly = [-a * a * b, a * a + 2 * a * b, -2 * a - b, 1.into()];
//!
//! assert_eq!(polysolve::roots(&field, &poly)?, [(a, 2), (b, 1)]);
//! assert_eq!(polysolve::root(&field, &poly)?, Some(a));
//! assert_eq!(polysolve::count(&field, &poly)?, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A polynomial is a [`Poly`](ff_poly::Poly), or any slice of coefficients from the constant term
//! up. The functions at the top level are the method `auto`, the fastest that we know. The module
//! [`sze`] is Algorithm 5.1 of Sze's paper. The answers of both are certain, and the same.
//! Everything here is variable-time.
//!
//! | To | Use |
//! | --- | --- |
//! | find every root, the least, or whichever is cheapest | [`roots`], [`root`], [`any_root`] |
//! | count the roots | [`count`] |
//! | factor | [`factor`], [`factor_degrees`], [`is_irreducible`], [`linear_factors`] |
//! | solve modulo any integer | [`modular`] |
//! | solve one equation modulo many primes | [`roots_modulo_primes`] |
//!
//! A `_with` function also takes an [`Observer`](ff_core::Observer), for progress and cancellation.
//!
//! # Features
//!
//! - `threads` spreads large problems over rayon's current pool. The answers do not change.
//!   Without it the crate is `no_std`, with `alloc`.
//! - `ff-0_14`, `ff-0_13`, `ark-0_6` and `crypto-bigint-0_7` bring ff-core's adapters, which make a
//!   field of a type from those crates: `polysolve::roots(&FfField::<Fp>::new(), &[c0, c1, c2])`.
#![no_std]

extern crate alloc;
#[cfg(feature = "threads")]
extern crate std;

mod auto;
mod error;
mod factoring;
mod found;
mod limits;
mod many_primes;
pub mod modular;
mod parallel;
mod power_chain;
mod shape;
mod small;
mod solve;
pub mod sze;

pub use error::Error;
pub use factoring::{
    Factorisation, factor, factor_degrees, factor_degrees_with, factor_with, is_irreducible,
    is_irreducible_with,
};
pub use limits::{MAX_DEGREE, MAX_FACTOR_DEGREE};
pub use many_primes::roots_modulo_primes;
pub use solve::{
    LinearFactors, any_root, any_root_with, count, count_with, linear_factors, linear_factors_with,
    root, root_with, roots, roots_with,
};
pub use {ff_core, ff_poly, rth_root};

/// What the crates of this workspace share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::solve::{distinct_roots, first_root as any_root, general_roots, weighed_root};
}
