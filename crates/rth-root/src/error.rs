//! The errors of this crate.

use alloc::vec::Vec;
use core::fmt;

use ff_core::{Cancelled, Integer};

use crate::limits::{
    MAX_BASE_ORDER_PRIME, MAX_LISTED_BITS, MAX_LISTED_ROOTS, MAX_LOGARITHM_PRIME, MAX_MODULUS_BITS,
    MAX_PRIME, MAX_TRIAL_PRIME,
};

/// Bad input, or a limit. That a value has no root is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// n is 0.
    #[error("n = 0 has no meaning as a root; give a nonzero n")]
    ZeroIndex,

    /// An order, or the r of a nonresidue, is not a positive divisor of q-1.
    #[error("{} is not a positive divisor of q-1; choose one that is, or another field", .0.brief())]
    NotADivisor(Integer),

    /// A nonresidue was asked for with r = 1.
    #[error("every element is a first power, so r = 1 has no nonresidue; give r above 1")]
    NoNonresidue,

    /// This prime of n (or product of such primes) divides q-1 more often than it divides n, and is
    /// above [`MAX_LOGARITHM_PRIME`](crate::MAX_LOGARITHM_PRIME).
    #[error(
        "the factor {} of n is too large for its discrete logarithm; the limit for a prime is 2^{}",
        .0.brief(),
        MAX_LOGARITHM_PRIME.ilog2()
    )]
    PrimeTooLarge(Integer),

    /// The paper's method would work modulo x^r - beta for this prime r, which is above
    /// [`sze::MAX_PRIME`](crate::sze::MAX_PRIME).
    #[error(
        "the factor {} is too large for the method sze, whose limit for a prime is {}; use the method auto",
        .0.brief(),
        MAX_PRIME
    )]
    PrimeTooLargeForSze(Integer),

    /// There are this many roots, which is more than [`MAX_LISTED_ROOTS`].
    #[error(
        "there are {} roots, and the limit for a list is {MAX_LISTED_ROOTS}; ask for one root",
        .0.brief()
    )]
    TooManyRoots(Integer),

    /// This composite factor of q-1 had to be factored, and was not within the budget.
    #[error(
        "the cofactor {} of q-1 could not be factored; give its primes as known factors",
        .0.brief()
    )]
    Unfactored(Integer),

    /// A known factor is not a prime that divides q-1.
    #[error("the known factor {} is not a prime that divides q-1; leave it out", .0.brief())]
    WrongFactor(Integer),

    /// The value fails [`Ring::contains`](ff_core::Ring::contains).
    #[error(
        "the value is not an element of this field; make it with the field that takes the root"
    )]
    ForeignElement,

    /// A result failed its check, which points to an implementation of
    /// [`Field`](ff_core::Field) that breaks the laws of a field, or to a bug.
    #[error("a result failed its check; test the field's arithmetic, or report this input")]
    CheckFailed,

    /// The observer stopped the work.
    #[error("the work was cancelled")]
    Cancelled,

    /// The value of an order, or the base of a logarithm, has no inverse.
    #[error("only a unit has an order or is the base of a logarithm; this value has no inverse")]
    NotAUnit,

    /// This prime of the base's order is above
    /// [`MAX_BASE_ORDER_PRIME`](crate::MAX_BASE_ORDER_PRIME).
    #[error(
        "the order of the base has the prime {}, and the limit for a logarithm is 2^{}",
        .0.brief(),
        MAX_BASE_ORDER_PRIME.ilog2()
    )]
    OrderPrimeTooLarge(Integer),

    /// A modulus is below 1, or longer than [`Modulus::MAX_BITS`](crate::modular::Modulus::MAX_BITS).
    #[error(
        "a modulus must be at least 1, and have at most {} bits",
        MAX_MODULUS_BITS
    )]
    ModulusOutOfRange,

    /// This factor of a modulus was not factored within the budget, or is too long to be tested.
    #[error(
        "the cofactor {} of the modulus could not be factored; give its primes as known factors",
        .0.brief()
    )]
    UnfactoredModulus(Integer),

    /// A known factor is not a positive divisor of the modulus.
    #[error("the known factor {} does not divide the modulus; leave it out", .0.brief())]
    NotAFactorOfModulus(Integer),

    /// A known factor is not a prime that divides p-1 for some prime p of the modulus.
    #[error(
        "the known factor {} is not a prime that divides p-1 for a prime p of the modulus; leave it out",
        .0.brief()
    )]
    WrongUnitFactor(Integer),

    /// There are this many roots, and together they have more than [`MAX_LISTED_BITS`].
    #[error(
        "there are {0} roots, and the limit for a list is 2^{limit} bits; ask for one root",
        limit = MAX_LISTED_BITS.ilog2()
    )]
    ListTooLarge(Integer),

    /// The process cannot get the memory for a list or a table of this size.
    #[error(transparent)]
    OutOfMemory(#[from] ff_core::OutOfMemory),

    /// The strict method needs roots of unity of these orders, which it can neither build nor find
    /// within the paper's bounds. See [`sze::Options::unity`](crate::sze::Options::unity).
    #[error("the strict method needs {}, and has no construction in this field", roots_of_unity(.0))]
    UnityNeeded(Vec<u64>),

    /// The strict method needs this factor of q-1 to be small, or to have only small primes.
    #[error(
        "the field is outside the paper's class, as the factor {} of q-1 has no prime up to 2^{}; the strict method cannot work in it",
        .0.brief(),
        MAX_TRIAL_PRIME.ilog2()
    )]
    NotSmooth(Integer),

    /// The value that was supplied as a root of unity of this order has another order, or is no
    /// element.
    #[error("the value given as a root of unity of order {} does not have exactly that order; correct it", .0.brief())]
    WrongUnity(Integer),
}

fn roots_of_unity(orders: &[u64]) -> impl fmt::Display {
    fmt::from_fn(move |out| match orders {
        [] => Ok(()),
        [only] => write!(out, "a root of unity of order {only}"),
        [first, middle @ .., last] => {
            write!(out, "roots of unity of orders {first}")?;
            middle
                .iter()
                .try_for_each(|order| write!(out, ", {order}"))?;
            write!(out, " and {last}")
        }
    })
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
