//! The errors of this crate.

use ff_core::{Cancelled, Integer};

use crate::limits::{MAX_DEGREE, MAX_FACTOR_DEGREE, MAX_POLYNOMIAL_BITS};

pub(crate) type Result<T, E = Error> = core::result::Result<T, E>;

/// Bad input, or a limit. That a polynomial has no root is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polynomial is zero.
    #[error("every element is a root of the zero polynomial; give a nonzero one")]
    ZeroPolynomial,

    /// The polynomial has this degree, which is above [`MAX_DEGREE`].
    #[error("the degree {0} is above the limit of {MAX_DEGREE}; solve its factors one by one")]
    DegreeTooLarge(Integer),

    /// A coefficient fails [`Ring::contains`](ff_core::Ring::contains).
    #[error("a coefficient is not an element of this field; make it with this field")]
    ForeignElement,

    /// Only linear factors were expected, and the other factors have this degree in all.
    #[error("a factor of degree {0} has no root in this field; ask for the roots instead")]
    NotSplit(usize),

    /// The method `sze` cannot work with the primes of this factor of q-1.
    /// See [`sze::MAX_PRIME`](crate::sze::MAX_PRIME).
    #[error(
        "the factor {} of q-1 has a prime that is too large for the method sze; use the method auto",
        .0.brief()
    )]
    PrimeTooLargeForSze(Integer),

    /// A result failed its check, which points to an implementation of
    /// [`Field`](ff_core::Field) that breaks the laws of a field, or to a bug.
    #[error("a result failed its check; test the field's arithmetic, or report this input")]
    CheckFailed,

    /// Polynomial arithmetic failed.
    #[error(transparent)]
    Poly(ff_poly::Error),

    /// Taking an n-th root failed.
    #[error(transparent)]
    Root(rth_root::Error),

    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,

    /// A congruence has this degree, which times the length of a prime power of its modulus is
    /// above [`MAX_POLYNOMIAL_BITS`](crate::modular::MAX_POLYNOMIAL_BITS).
    #[error(
        "the degree {0} times the bits of a prime power of the modulus is above the limit of 2^{limit}",
        limit = MAX_POLYNOMIAL_BITS.ilog2()
    )]
    CongruenceTooLarge(usize),

    /// The polynomial has this degree, which is above [`MAX_FACTOR_DEGREE`].
    #[error("the degree {0} is above the limit of {MAX_FACTOR_DEGREE} for factoring")]
    TooLargeToFactor(usize),

    /// The process cannot get the memory for a list or a table of this size.
    #[error(transparent)]
    OutOfMemory(#[from] ff_core::OutOfMemory),
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<ff_poly::Error> for Error {
    fn from(error: ff_poly::Error) -> Self {
        match error {
            ff_poly::Error::Cancelled => Self::Cancelled,
            ff_poly::Error::ForeignElement => Self::ForeignElement,
            ff_poly::Error::OutOfMemory(error) => error.into(),
            error => Self::Poly(error),
        }
    }
}

impl From<rth_root::Error> for Error {
    fn from(error: rth_root::Error) -> Self {
        match error {
            rth_root::Error::Cancelled => Self::Cancelled,
            rth_root::Error::CheckFailed => Self::CheckFailed,
            rth_root::Error::OutOfMemory(error) => error.into(),
            error => Self::Root(error),
        }
    }
}
