//! The crate's error.

use ff_core::{Cancelled, Integer};

use crate::limits::{
    MAX_COUNTED_BITS, MAX_LISTED_ROOTS, MAX_SCHOOF_BITS, MAX_SCHOOF_DEGREE, NAMES,
};

/// Why a curve, a point or a division was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The discriminant is zero.
    #[error("the curve is singular (its discriminant is 0); choose other coefficients")]
    Singular,

    /// A point does not satisfy the curve's equation.
    #[error("the point is not on the curve; check its coordinates and the curve's coefficients")]
    NotOnCurve,

    /// A coefficient or a coordinate fails [`Ring::contains`](ff_core::Ring::contains).
    #[error("a value is not an element of the curve's field; make it with that field")]
    ForeignElement,

    /// n is zero.
    #[error("n is 0; give a nonzero n")]
    ZeroIndex,

    /// No curve in [`named::NAMES`](crate::named::NAMES) has this name and this field.
    #[error("no curve of that name is defined over this field; the names are {}", NAMES.join(", "))]
    UnknownCurve,

    /// The order given is further than 2 sqrt(q) from q + 1.
    #[error(
        "the order is outside the Hasse interval q + 1 +- 2 sqrt(q); give the order of the whole group, cofactor included"
    )]
    OrderOutsideHasse,

    /// Some points showed that the order given is not the group's.
    #[error("the order given is not that of the curve's group; correct it or leave it out")]
    WrongOrder,

    /// The field is past the limits for counting points.
    #[error(
        "the field is too large to count points in: the limit is {MAX_SCHOOF_BITS} bits and degree {MAX_SCHOOF_DEGREE}, or {MAX_COUNTED_BITS} bits in characteristic 2"
    )]
    TooLargeToCount,

    /// The group's order is not known and cannot be counted, and n has a prime factor past the limit.
    #[error(
        "n has a prime factor above {limit}, the limit in this field when the group's order is not known; give the order"
    )]
    OrderNeeded {
        /// The largest prime that is accepted.
        limit: usize,
    },

    /// A division polynomial would be too large.
    #[error(
        "n is above {limit}, the limit in this field for one division polynomial; the method auto divides by one prime at a time"
    )]
    IndexTooLarge {
        /// The largest |n| that is accepted.
        limit: usize,
    },

    /// n and the group's order share this factor, which could not be split, or is a repeated prime
    /// too large for a discrete logarithm.
    #[error(
        "n and the group's order share the factor {}, which is too large to work with; remove it from n",
        .0.brief()
    )]
    SharedFactorTooLarge(Integer),

    /// There are at least this many solutions, which is more than [`MAX_LISTED_ROOTS`].
    #[error(
        "there are at least {} solutions, above the limit of {MAX_LISTED_ROOTS} for a list; ask for one",
        .0.brief()
    )]
    TooManyRoots(Integer),

    /// A result failed its check, which points to an implementation of
    /// [`Field`](ff_core::Field) that breaks the laws of a field, or to a bug.
    #[error("a result failed its check; test the field's arithmetic, or report this input")]
    CheckFailed,

    /// The polynomial solver refused.
    #[error(transparent)]
    Solve(polysolve::Error),

    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,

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
        polysolve::Error::from(error).into()
    }
}

impl From<polysolve::Error> for Error {
    fn from(error: polysolve::Error) -> Self {
        match error {
            polysolve::Error::Cancelled => Self::Cancelled,
            polysolve::Error::CheckFailed => Self::CheckFailed,
            polysolve::Error::OutOfMemory(error) => error.into(),
            error => Self::Solve(error),
        }
    }
}
