//! Why a formula was refused.

use crate::limits::{MAX_BITS, MAX_EXPANSION};

/// Why a written polynomial was refused. Its message names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct FormulaError(Cause);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Cause {
    #[error(transparent)]
    Number(ff_core::Error),
    #[error("after the =: {0}")]
    RightSide(ff_core::Error),
    #[error("{letter} is a second variable; use {unknown} alone")]
    SecondVariable { letter: char, unknown: char },
    #[error("{0} is not known; the unknown is x, and elements use z")]
    LetterInPolynomial(char),
    #[error("{0} is not known; an element is a polynomial in z")]
    LetterInElement(char),
    #[error("only a number has a factorial")]
    Factorial,
    #[error("the degree is above the limit of {0}")]
    Degree(usize),
    #[error("the degree times the bits of the field is above the limit of {MAX_BITS}")]
    Bits,
    #[error("expanding it takes more than the limit of {MAX_EXPANSION} coefficients; simplify it")]
    Expansion,
}

impl FormulaError {
    /// Whether the text is well formed, and only too large.
    #[doc(hidden)]
    pub fn is_limit(&self) -> bool {
        match &self.0 {
            Cause::Number(error) | Cause::RightSide(error) => error.is_limit(),
            cause => matches!(cause, Cause::Degree(_) | Cause::Bits | Cause::Expansion),
        }
    }

    /// Whether the degree is what is too large.
    #[doc(hidden)]
    pub fn is_high_degree(&self) -> bool {
        matches!(self.0, Cause::Degree(_) | Cause::Bits)
    }
}

impl From<Cause> for FormulaError {
    fn from(cause: Cause) -> Self {
        Self(cause)
    }
}

#[doc(hidden)]
impl From<ff_core::Error> for FormulaError {
    fn from(error: ff_core::Error) -> Self {
        Self(Cause::Number(error))
    }
}
