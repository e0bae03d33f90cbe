//! Deterministic n-th roots in any finite field, with nonresidues, roots of unity and generators.
//!
//! The functions here are the method `auto`, the fastest that we know. [`sze`] has the same ones by
//! the method of Sze's paper, which needs roots of unity where others need a nonresidue, and
//! explains its steps. Where a value has at most 256 roots, both give the least. Everything is
//! variable-time: for secret values use [`ff_core::ct`].
//!
//! ```
//! use rth_root::ff_core::{Element, Fp, PrimeField64, named};
//!
//! let field = named::P224.typed();
//! let x = Fp::from(2);
//! assert_eq!(rth_root::sqrt(&field, &(x * x)), Some(x));
//! assert_eq!(rth_root::sqrt(&field, &(11 * x * x)), None);
//!
//! // For many roots, compute once what they share.
//! let cube = rth_root::Plan::new(&field, 3)?;
//! assert_eq!(cube.root(&x.pow(3)), Some(x));
//! assert_eq!(cube.roots(&x.pow(3))?.iter().sum::<Fp<_>>(), Fp::from(0));
//!
//! // A field may also be chosen at run time.
//! let field = PrimeField64::new(13)?;
//! let x = Element::from_i64(&field, 5);
//! assert_eq!(rth_root::sqrt(&field, &(x * x)), Some(*x));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | find one root, all of them, or whether there is one | [`sqrt`], [`root`], [`roots`], [`is_power`] |
//! | take many roots for one n | [`Plan`], [`Plan::root_many`] |
//! | find an element by its order | [`nonresidue`], [`unity`], [`generator`] |
//! | find an order or a discrete logarithm | [`order_of`], [`log`] |
//! | do the same modulo any integer | [`modular`] |
//! | follow section 3 of Sze's paper | [`sze`] |
//!
//! A `_with` function also takes an [`Observer`](ff_core::Observer), for progress and cancellation.
//!
//! # Features
//!
//! The crate is `no_std`, with `alloc`. No feature is on by default.
//!
//! `ff-0_14`, `ff-0_13`, `ark-0_6` and `crypto-bigint-0_7` bring ff-core's adapters, which make a
//! field of a type from those crates: `rth_root::sqrt(&ff_core::FfField::new(), &a)`.

#![no_std]

extern crate alloc;

mod auto;
mod class;
mod equation;
mod error;
mod group;
mod limits;
pub mod modular;
mod power;
mod roots;
pub mod sze;

pub use auto::{
    Plan, generator, generator_with, is_power, nonresidue, nonresidue_with, root, root_with, roots,
    roots_with, sqrt, unity, unity_with,
};
pub use auto::{log, log_with, order_of, order_of_with};
pub use error::Error;
pub use limits::{MAX_BASE_ORDER_PRIME, MAX_LISTED_ROOTS, MAX_LOGARITHM_PRIME};
pub use roots::Roots;
pub use {ff_core, ff_poly};

/// What the crates of this workspace share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::auto::plan_bytes;
    pub use crate::group::{primes_of_group, small_primes};
    pub use crate::limits::MAX_TRIAL_PRIME;
    pub use crate::roots::{MAX_COMPARED_ROOTS, chosen_root};
    pub use crate::sze::failure::Failure;
    pub use crate::sze::options::Constructions;
    pub use crate::sze::paper::Paper;

    /// The parts of a modulus, for polynomial congruences.
    pub mod modular {
        pub use crate::class::Class;
        pub use crate::modular::p_adic::PAdic;
        pub use crate::modular::plan::plan_bytes;
        pub use crate::modular::residue_field::element;
        pub use crate::modular::solutions::from_classes;
    }
}
