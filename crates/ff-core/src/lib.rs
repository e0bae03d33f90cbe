//! Prime fields, with the modulus chosen at compile time or at run time, behind one trait.
//!
//! A field is a value and an element is plain data: see [`Ring`] and [`Field`].
//!
//! | Type | Modulus | Needs `alloc` |
//! | --- | --- | --- |
//! | [`PrimeField32`] | a prime below 2^31 | no |
//! | [`PrimeField64`] | a prime below 2^64 | no |
//! | [`PrimeField<N>`] | an odd prime of up to N 64-bit words | no |
//! | [`ConstField`], [`named`] | one of those three, fixed at compile time | no |
//! | `BigPrimeField` | an odd prime of any size | yes |
//! | `ResidueRing` | an odd number that may be composite | yes |
//! | `FfField<T>` (feature `ff-0_14`) | that of any `ff::PrimeField` | yes |
//! | `ArkField<T>` (feature `ark-0_6`) | that of any `ark_ff::PrimeField` | yes |
//!
//! ```
//! use ff_core::{Field, PrimeField, Ring, named};
//!
//! let field = named::GOLDILOCKS;
//! let half = field.inv(&field.from_u64(2)).unwrap();
//! assert_eq!(field.display(&half).to_string(), "9223372034707292161");
//!
//! // 2^127 - 1 is prime, and 2^127 + 1 is not.
//! assert!(PrimeField::<2>::with_modulus([u64::MAX, u64::MAX >> 1]).is_ok());
//! assert!(PrimeField::<2>::with_modulus([1, 1 << 63]).is_err());
//! ```
//!
//! Everything is variable-time except what [`ct`] lists.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod adapters;
mod batch_inverse;
#[cfg(feature = "alloc")]
mod big_field;
mod const_field;
mod cpu;
pub mod ct;
mod delegate;
mod encoding;
mod error;
#[cfg(feature = "alloc")]
mod expr;
mod field;
mod fixed_field;
#[cfg(feature = "alloc")]
mod index;
mod integer;
#[doc(hidden)]
pub mod internal;
mod lanes;
mod limbs;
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
mod word;

#[cfg(feature = "ark-0_6")]
pub use adapters::ark_0_6::ArkField;
#[cfg(feature = "ff-0_14")]
pub use adapters::ff_0_14::FfField;
pub use const_field::{ConstField, ConstModulus, Declared, FixedWidth};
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
    residue_ring::{BigResidue, ResidueRing},
};
