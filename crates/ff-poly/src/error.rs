//! The crate's error.

use ff_core::{Cancelled, NotInvertible};

use crate::MAX_DEGREE;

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

    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
