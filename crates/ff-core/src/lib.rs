//! Prime fields, with the modulus chosen at compile time or at run time, behind one trait.
//!
//! ```
//! use ff_core::{Element, Fp, PrimeField64, named};
//!
//! // A modulus known at compile time is part of the element's type.
//! let x = Fp::<named::Goldilocks>::from(2);
//! assert_eq!((x.pow(3) - 3 * x + 7).to_string(), "9");
//! assert_eq!((1 / x).to_string(), "9223372034707292161");
//!
//! // One known at run time is tested, and its elements borrow it.
//! assert!(PrimeField64::new(91).is_err());
//! let field = PrimeField64::new(13)?;
//! let x = Element::from_i64(&field, 5);
//! assert!((x * x + 1).is_zero());
//! # Ok::<(), ff_core::Error>(())
//! ```
//!
//! Under [`Fp`] and [`Element`], a field is a value and an element is plain data. The algorithms
//! are written in that form: see [`Ring`] and [`Field`].
//!
//! | Type | Modulus | Needs `alloc` |
//! | --- | --- | --- |
//! | [`PrimeField32`] | a prime below 2^31 | no |
//! | [`PrimeField64`] | a prime below 2^64 | no |
//! | [`PrimeField<N>`] | an odd prime of up to N 64-bit words | no |
//! | [`ConstField`], [`named`] | one of those three, fixed at compile time | no |
//! | [`FpField`] | the same, with [`Fp`] for its elements | no |
//! | `BigPrimeField` | an odd prime of any size | yes |
//! | `ResidueRing` | an odd number that may be composite | yes |
//! | `FfField<T>` (feature `ff-0_14`) | that of any `ff::PrimeField` | yes |
//! | `ff_0_13::FfField<T>` (feature `ff-0_13`) | the same, for ff 0.13 | yes |
//! | `ConstMontyField`, `MontyField` (feature `crypto-bigint-0_7`) | that of a Montgomery form | yes |
//! | `ArkField<T>` (feature `ark-0_6`) | that of any `ark_ff::PrimeField` | yes |
//!
//! Everything is variable-time except what [`ct`] lists: square roots, inversion and reduction for
//! secret values. An [`Observer`] watches or stops long work, here and in the crates above.
//!
//! # Features
//!
//! The crate is `no_std`. Only `alloc` is on by default.
//!
//! | Feature | Gives |
//! | --- | --- |
//! | `alloc` | `Integer`, and the types that the table above marks |
//! | `serde`, `zeroize` | their traits for [`Fp`] |
//! | `ff-0_14`, `ff-0_13`, `ark-0_6` | the adapter for that crate's field types, and `alloc` |
//! | `crypto-bigint-0_7` | conversions to and from its `Uint`; with `alloc`, its adapters |
//! | `laws` | `laws::check(&field)`, which tests a field of your own. It needs `std` |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(any(
    feature = "ark-0_6",
    feature = "ff-0_13",
    feature = "ff-0_14",
    all(feature = "alloc", feature = "crypto-bigint-0_7")
))]
mod adapters;
mod batch_inverse;
#[cfg(feature = "alloc")]
mod big_field;
#[cfg(feature = "alloc")]
mod characteristic;
mod const_field;
mod cpu;
pub mod ct;
mod delegate;
mod element;
mod encoding;
mod error;
#[cfg(feature = "alloc")]
mod expr;
mod field;
mod fixed_field;
#[cfg(feature = "alloc")]
mod home;
#[cfg(feature = "alloc")]
mod index;
mod integer;
#[doc(hidden)]
pub mod internal;
mod lanes;
#[cfg(feature = "laws")]
pub mod laws;
mod limbs;
#[cfg(feature = "alloc")]
mod memory;
pub mod named;
mod observer;
mod power;
mod residue;
#[cfg(feature = "alloc")]
mod residue_ring;
mod ring;
#[cfg(feature = "alloc")]
mod scan;
#[cfg(feature = "alloc")]
mod sort;
#[cfg(feature = "crypto-bigint-0_7")]
mod uint;
mod word;

#[cfg(feature = "ark-0_6")]
pub use adapters::ark_0_6::ArkField;
#[cfg(all(feature = "alloc", feature = "crypto-bigint-0_7"))]
pub use adapters::crypto_bigint_0_7::{ConstMontyField, MontyField};
#[cfg(feature = "ff-0_13")]
pub use adapters::ff_0_13;
#[cfg(feature = "ff-0_14")]
pub use adapters::ff_0_14::FfField;
pub use const_field::{ConstField, ConstModulus, Declared, FixedWidth};
pub use element::{Element, Fp, FpField};
pub use encoding::Number;
pub use error::{Error, NotInvertible};
pub use field::{Field, PrimeElem};
pub use fixed_field::PrimeField;
pub use observer::{Cancelled, Observer, Progress, Step};
pub use residue::Residue;
pub use ring::Ring;
pub use subtle;
pub use word::{PrimeField32, PrimeField64, Residue32, Residue64};
#[cfg(feature = "alloc")]
pub use {
    big_field::BigPrimeField,
    expr::ExpressionError,
    integer::Integer,
    memory::OutOfMemory,
    residue_ring::{BigResidue, ResidueRing},
};
