//! The crate's error.

use ff_core::{Cancelled, Integer, NotInvertible};

use crate::{FormulaError, MAX_BITS, MAX_DEGREE, MAX_EXTENSION_BITS, MAX_EXTENSION_DEGREE};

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

    /// The result would have this degree, which is above [`MAX_DEGREE`] or, with coefficients of
    /// this size, above [`MAX_BITS`].
    #[error(
        "degree {0} is past the limit of {MAX_DEGREE}, or of {MAX_BITS} bits in all; work modulo a polynomial instead"
    )]
    DegreeTooLarge(Integer),

    /// A coefficient fails [`Ring::contains`](ff_core::Ring::contains).
    #[error("a coefficient belongs to another ring; make it with the ring of the polynomials")]
    ForeignElement,

    /// The modulus of an extension field has a factor.
    #[error(
        "the modulus is reducible, so it defines no field; give an irreducible one or use the default"
    )]
    ReducibleModulus,

    /// An extension field would have this degree, which is 0 or above [`MAX_EXTENSION_DEGREE`].
    #[error("an extension cannot have degree {0}; the limit is 1 to {MAX_EXTENSION_DEGREE}")]
    ExtensionDegree(usize),

    /// The degree of an extension field times the bits of p is this, which is above
    /// [`MAX_EXTENSION_BITS`].
    #[error(
        "an element of this extension has {0} bits, past the limit of {MAX_EXTENSION_BITS}; use a lower degree"
    )]
    ExtensionTooLarge(usize),

    /// This degree was asked of a type that fixes another degree, or another number of words.
    #[error(
        "degree {0} does not fit this fixed-size field type; use ExtensionField or BinaryField"
    )]
    FixedDegreeMismatch(usize),

    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,

    /// A written polynomial is malformed, or past a limit.
    #[error(transparent)]
    Formula(#[from] FormulaError),

    /// Interpolation was given this many points, and this many values.
    #[error("there are {0} points and {1} values; give one value for each point")]
    UnpairedValues(usize, usize),

    /// Interpolation was given the point at this index more than once.
    #[error("the point at index {0} is given twice; interpolate at distinct points")]
    RepeatedPoint(usize),

    /// The process cannot get the memory for a list or a table of this size.
    #[error(transparent)]
    OutOfMemory(#[from] ff_core::OutOfMemory),
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
