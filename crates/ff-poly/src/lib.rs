//! Polynomials over finite fields in quasi-linear time, and the extension fields F_{p^k}.
//!
//! A [`Poly`] is plain data. Its arithmetic hangs on a [`PolyRing`], and arithmetic modulo a fixed
//! polynomial on a [`Modulus`].
//!
//! ```
//! use ff_poly::PolyRing;
//! use ff_poly::ff_core::{PrimeField64, Ring};
//!
//! let field = PrimeField64::new(1_000_003)?;
//! let polys = PolyRing::new(&field);
//!
//! // gcd(f, x^q - x) has the roots of f: those of x^2 - 4, as x^2 + 1 has none here.
//! let f = polys.parse("(x^2 - 4) * (x^2 + 1)")?;
//! let frobenius = polys.modulus(&f)?.pow_x(field.order());
//! let split = polys.gcd(&f, &polys.sub(&frobenius, &polys.x()));
//! assert_eq!(split, polys.parse("x^2 - 4")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | read and print | [`PolyRing::parse`], [`PolyRing::display`] |
//! | multiply and divide | [`PolyRing::mul`], [`PolyRing::div_rem`] |
//! | find common or repeated factors | [`PolyRing::gcd`], [`PolyRing::resultant`], [`PolyRing::squarefree`] |
//! | go between points and coefficients | [`PolyRing::eval_many`], [`PolyRing::interpolate`], [`PolyRing::from_roots`] |
//! | take powers, invert and compose modulo f | [`Modulus`] |
//! | make F_{p^k} | [`ExtensionField`], [`FixedExtensionField`] |
//! | make F_{2^k} | [`BinaryField`], [`FixedBinaryField`] |
//!
//! Roots and factors are in the crate polysolve. Costs are given in terms of M(n), the cost of a
//! product of degree n, which is O(n log n). Everything is variable-time.
//!
//! # Features
//!
//! The crate is `no_std`, with `alloc`. No feature is on by default.
//!
//! `ff-0_14`, `ff-0_13`, `ark-0_6` and `crypto-bigint-0_7` bring ff-core's adapters, which make a
//! field of a type from those crates.

#![no_std]

extern crate alloc;

mod composition;
mod conway;
mod cutoffs;
mod division;
mod error;
mod extension;
mod formula_error;
mod gcd;
mod interpolation;
mod irreducible;
mod karatsuba;
mod limits;
mod memory;
mod modulus;
mod multiply;
mod multipoint;
mod newton;
mod ntt;
mod poly;
mod poly_ring;
mod product_tree;
mod schoolbook;
mod squarefree;
mod taylor_shift;
mod text;
mod transform;

pub use error::Error;
pub use extension::{
    BinaryField, Coordinates, Extension, ExtensionField, FixedBinaryField, FixedExtensionField,
    PackedExtension,
};
pub use ff_core;
pub use formula_error::FormulaError;
pub use limits::{MAX_BITS, MAX_DEGREE, MAX_EXTENSION_BITS, MAX_EXTENSION_DEGREE};
pub use modulus::Modulus;
pub use poly::Poly;
pub use poly_ring::PolyRing;

/// What the crates of this workspace share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::composition::Powers;
    pub use crate::conway::{MAX_CONWAY_WORK, conway};
    pub use crate::extension::{
        BitModulus, BitPoly, Carryless, MAX_TABLE_BYTES, WordJob, WordTables, Words,
    };
    pub use crate::memory::Footprint;
    pub use crate::modulus::Multiplier;
    pub use crate::multiply::mul_slices;
    pub use crate::newton::inverse_series;
    pub use crate::text::{
        Domain, Formula, Integers, Letters, Notation, Numbering, Reading, Role,
        write_hex_polynomial, write_polynomial,
    };
    pub use crate::transform::{Spectrum, Transform};
}
