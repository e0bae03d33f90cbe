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
    #[error("{letter} is a second variable; use {unknown} alone")]
    SecondVariable { letter: char, unknown: char },
    #[error(
        "{0} is one letter too many, or its part is unclear; write x for the unknown and z for the generator"
    )]
    LetterInPolynomial(char),
    #[error("{0} is a second name for the generator; write an element as a polynomial in z")]
    LetterInElement(char),
    #[error("expected a number, but found the letter {0}")]
    LetterInResidue(char),
    #[error("there is a division by zero, or by a number with no inverse")]
    DivisionByZero,
    #[error("it divides by the unknown, which only an equation to solve in a field may do")]
    Fraction,
    #[error("its denominators are past the limit; put it over a common one")]
    TooManyFractions,
    #[error("integers are read as mod-p or as elements")]
    Integers,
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
            Cause::Number(error) => error.is_limit(),
            cause => matches!(
                cause,
                Cause::Degree(_) | Cause::Bits | Cause::Expansion | Cause::TooManyFractions
            ),
        }
    }

    /// Whether an integer is too large for an element's number.
    #[doc(hidden)]
    pub fn is_unreduced(&self) -> bool {
        self.0 == Cause::Number(ff_core::Error::Unreduced)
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
