//! The errors of this crate.

use ff_core::{Cancelled, Integer};

use crate::MAX_DEGREE;

pub(crate) type Result<T> = core::result::Result<T, Error>;

/// Bad input, or a limit. That a polynomial has no root is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polynomial is zero.
    #[error("every element is a root of the zero polynomial; give a nonzero one")]
    ZeroPolynomial,

    /// The polynomial has this degree, which is above [`MAX_DEGREE`].
    #[error("the degree {0} is above the limit of {MAX_DEGREE}; solve its factors one by one")]
    DegreeTooLarge(usize),

    /// The coefficient of this power of x fails [`Ring::contains`](ff_core::Ring::contains).
    #[error("the coefficient of x^{0} is not an element of this field; make it with this field")]
    NotInField(usize),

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

    /// An implementation of [`Field`](ff_core::Field) broke the laws of a field.
    #[error("the arithmetic is not that of a field; check that the modulus is prime")]
    NotAField,

    /// Polynomial arithmetic failed.
    #[error(transparent)]
    Poly(ff_poly::Error),

    /// Taking an n-th root failed.
    #[error(transparent)]
    Root(rth_root::Error),

    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,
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
            error => Self::Poly(error),
        }
    }
}

impl From<rth_root::Error> for Error {
    fn from(error: rth_root::Error) -> Self {
        match error {
            rth_root::Error::Cancelled => Self::Cancelled,
            rth_root::Error::NotAField => Self::NotAField,
            error => Self::Root(error),
        }
    }
}
