//! Why the paper's algorithms stop.

use ff_core::{Cancelled, Integer, NotInvertible};

use crate::Error;

/// Why the paper's algorithms stopped. In a field, with valid inputs, only the first two occur.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The observer stopped the work.
    Cancelled,
    /// The square of this prime divides q-1, and the prime is above [`MAX_PRIME`](super::MAX_PRIME).
    PrimeTooLarge(u64),
    /// A proper factor of the modulus.
    Factor(Integer),
    /// A base that fails the Fermat test or the strong test.
    Witness(Integer),
    /// What cannot happen in a field happened at this step.
    Impossible(&'static str),
}

impl Failure {
    /// The failure to invert an element at `step`.
    pub(super) fn not_invertible(error: &NotInvertible, step: &'static str) -> Self {
        error
            .factor()
            .cloned()
            .map_or(Self::Impossible(step), Self::Factor)
    }
}

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Cancelled => Self::Cancelled,
            Failure::PrimeTooLarge(r) => Self::PrimeTooLargeForSze(r.into()),
            Failure::Factor(_) | Failure::Witness(_) | Failure::Impossible(_) => Self::CheckFailed,
        }
    }
}
