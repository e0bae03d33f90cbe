//! The crate's error.

use ff_core::{Cancelled, NotInvertible};

use crate::{MAX_DEGREE, MAX_EXTENSION_BITS, MAX_EXTENSION_DEGREE};

/// Why an operation on polynomials gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor or modulus is the zero polynomial.
    #[error("cannot divide by the zero polynomial")]
    DivisionByZero,

    /// A leading coefficient has no inverse, so the ring is not a field. This holds the factor.
    #[error(transparent)]
    NotInvertible(#[from] NotInvertible),

    /// The result would have a degree above [`MAX_DEGREE`].
    #[error("degree {degree} is past the limit of {MAX_DEGREE}; work modulo a polynomial instead")]
    #[non_exhaustive]
    DegreeTooLarge {
        /// The degree that was asked for.
        degree: u128,
    },

    /// A coefficient is not an element of the ring.
    #[error("a coefficient belongs to another ring; make it with the ring of the polynomials")]
    ForeignElement,

    /// The modulus of an extension field has a factor.
    #[error(
        "the modulus is reducible, so it defines no field; give an irreducible one or use the default"
    )]
    ReducibleModulus,

    /// The degree of an extension field is 0, or above [`MAX_EXTENSION_DEGREE`].
    #[error("an extension cannot have degree {degree}; the limit is 1 to {MAX_EXTENSION_DEGREE}")]
    ExtensionDegree {
        /// The degree that was asked for.
        degree: usize,
    },

    /// An element of the extension field would have more than [`MAX_EXTENSION_BITS`].
    #[error(
        "an element of this extension has {bits} bits, past the limit of {MAX_EXTENSION_BITS}; use a lower degree"
    )]
    ExtensionTooLarge {
        /// The degree times the bits of p.
        bits: usize,
    },

    /// The type of an extension field fixes another degree, or another number of words.
    #[error(
        "degree {degree} does not fit this fixed-size field type; use ExtensionField or BinaryField"
    )]
    FixedDegreeMismatch {
        /// The degree that was asked for.
        degree: usize,
    },

    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
