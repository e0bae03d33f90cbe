//! Why an expression was refused.

use core::fmt;

use super::{MAX_BYTES, MAX_DEPTH, MAX_TOKENS, MAX_WORK};

/// Why a written expression was refused. Its message names the cause and the place.
///
/// It needs the feature `alloc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExpressionError {
    cause: Cause,
    /// The offending character, counted from 1, or 0 where no one place is at fault.
    position: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Cause {
    #[error("there is no number here")]
    Empty,
    #[error("{0:?} is not understood; write whole numbers and + - * / ^ ! ( )")]
    Character(char),
    #[error(
        "a point is read only in a whole number below 2^53; write all its digits, with _ between groups"
    )]
    Point,
    #[error("a comma is not understood; write one number, with _ between groups of digits")]
    Comma,
    #[error("an element has {0} coordinates, from the constant term up")]
    Coordinates(usize),
    #[error("an = is not understood here")]
    Equals,
    #[error("Mod(a, p) is read only as an element, with its p")]
    Residue,
    #[error("a division leaves a remainder, and an integer is needed here")]
    Remainder,
    #[error("there is a division by zero")]
    DivisionByZero,
    #[error("a word is not understood; write whole numbers, single letters and + - * / ^ ! ( )")]
    Word,
    #[error("a letter runs into digits; write 0x before hexadecimal, 10^9 for 1e9, * for times")]
    LetterBeforeDigit,
    #[error("a number is missing")]
    MissingOperand,
    #[error("an operator is missing; write * to multiply, or _ between groups of digits")]
    MissingOperator,
    #[error("it is unclear what this sign applies to; add brackets")]
    Ambiguous,
    #[error("a bracket is never closed")]
    Unclosed,
    #[error("a closing bracket has no partner")]
    Unopened,
    #[error("expected a number, but found the letter {0}")]
    Variable(char),
    #[error("a negative power is a fraction, and an integer is needed here")]
    NegativePower,
    #[error("a negative number has no factorial or primorial")]
    NegativeFactorial,
    #[error("the expression is longer than the limit of {MAX_BYTES} bytes")]
    TooLong,
    #[error("the expression has more than the limit of {MAX_TOKENS} numbers, letters and signs")]
    TooManyTokens,
    #[error("brackets and powers are nested deeper than the limit of {MAX_DEPTH}")]
    TooDeep,
    #[error("a value is larger than the limit of {0} bits")]
    TooLarge(usize),
    #[error("an exponent, or the number before ! or #, is larger than the limit of {0} bits")]
    ExponentTooLarge(usize),
    #[error("the products and powers together are larger than the limit of {MAX_WORK} bits")]
    TooMuchWork,
}

impl ExpressionError {
    pub(crate) fn is_limit(&self) -> bool {
        use Cause::{ExponentTooLarge, TooDeep, TooLarge, TooLong, TooManyTokens, TooMuchWork};
        matches!(
            self.cause,
            TooLong | TooManyTokens | TooDeep | TooLarge(_) | ExponentTooLarge(_) | TooMuchWork
        )
    }
}

impl Cause {
    /// This cause, found at byte `offset` of `text`.
    pub(super) fn at(self, text: &str, offset: usize) -> ExpressionError {
        ExpressionError {
            cause: self,
            position: text[..offset].chars().count() + 1,
        }
    }
}

impl From<Cause> for ExpressionError {
    fn from(cause: Cause) -> Self {
        Self { cause, position: 0 }
    }
}

impl From<Cause> for crate::Error {
    fn from(cause: Cause) -> Self {
        Self::Expression(cause.into())
    }
}

impl fmt::Display for ExpressionError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.position > 0 {
            write!(formatter, "at character {}, ", self.position)?;
        }
        self.cause.fmt(formatter)
    }
}

impl core::error::Error for ExpressionError {}
