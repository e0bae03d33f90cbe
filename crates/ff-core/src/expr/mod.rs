//! The one parser of written expressions: integers, candidates, fields and polynomials.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { "*" signed | power }    the sign may be left out before a letter or "("
//! signed  = { "+" | "-" } power
//! power   = atom [ "!" ] [ "^" signed | superscript ]
//! atom    = number | letter | "(" sum ")"
//! ```

mod error;
mod evaluate;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::str::FromStr;

pub use error::ExpressionError;

use crate::internal::UBig;
use crate::{Error, Integer};

/// The most bytes in an expression.
pub const MAX_BYTES: usize = 1 << 25;
/// The most numbers, letters and signs in an expression. It bounds the memory of the tree.
pub const MAX_TOKENS: usize = 1 << 22;
/// The deepest nesting of brackets and powers. It bounds the stack of every walk over the tree.
pub const MAX_DEPTH: usize = 256;
/// The most bits in an integer, and in each value on the way to it.
pub const MAX_BITS: usize = Integer::MAX_BITS;
/// The most bits in all the products and powers of one expression together.
pub const MAX_WORK: usize = 4 * MAX_BITS;

/// An expression as it was written. Brackets leave no node, and sums and products are flat lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// A literal.
    Number(UBig),
    /// An ASCII letter, in lower case.
    Variable(char),
    /// `-a`, which is also how a sum holds a term that it subtracts.
    Negative(Box<Expr>),
    /// Two or more terms.
    Sum(Vec<Expr>),
    /// Two or more factors.
    Product(Vec<Expr>),
    /// A base and its exponent.
    Power(Box<Expr>, Box<Expr>),
    /// `a!`.
    Factorial(Box<Expr>),
}

impl Expr {
    /// Reads `text`, in which no literal may be much longer than `max_bits`.
    ///
    /// # Errors
    /// [`Error::Expression`] for bad syntax, or past a limit of this module.
    pub fn parse(text: &str, max_bits: usize) -> Result<Self, Error> {
        parser::parse(text, max_bits).map_err(Error::Expression)
    }

    /// The value of an expression without letters. Sizes are checked before anything large is
    /// computed, so a refusal is quick.
    ///
    /// # Errors
    /// [`Error::Expression`] for a letter, a negative power or factorial, a value of more than
    /// `max_bits` bits on the way, or more than [`MAX_WORK`].
    pub fn integer(&self, max_bits: usize) -> Result<Integer, Error> {
        evaluate::checked(self, max_bits)
            .map(Integer::from)
            .map_err(Error::Expression)
    }

    /// Checks a polynomial's exponents and, all together, the sizes of its parts without letters.
    ///
    /// # Errors
    /// Those of [`integer`](Self::integer), for any such part.
    pub fn check_constants(&self, max_bits: usize) -> Result<(), Error> {
        evaluate::check_constants(self, max_bits).map_err(Error::Expression)
    }

    /// The first letter, from the left, that `wanted` accepts.
    pub fn find_variable(&self, wanted: &dyn Fn(char) -> bool) -> Option<char> {
        match self {
            Self::Number(_) => None,
            Self::Variable(letter) => wanted(*letter).then_some(*letter),
            Self::Negative(inner) | Self::Factorial(inner) => inner.find_variable(wanted),
            Self::Sum(parts) | Self::Product(parts) => {
                parts.iter().find_map(|part| part.find_variable(wanted))
            }
            Self::Power(base, exponent) => base
                .find_variable(wanted)
                .or_else(|| exponent.find_variable(wanted)),
        }
    }
}

/// The value of `text`, at most `max_bits` long. A plain word-sized decimal builds no tree.
///
/// # Errors
/// Those of [`Expr::parse`] and [`Expr::integer`].
pub fn integer(text: &str, max_bits: usize) -> Result<Integer, Error> {
    match text.parse::<u64>() {
        Ok(word) if max_bits >= 64 => Ok(word.into()),
        _ => Expr::parse(text, max_bits)?.integer(max_bits),
    }
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads decimal, `0x` hexadecimal, or an expression with `+ - * ^ ** ! ( )`, such as
    /// `2^224 - 2^96 + 1`. Typeset signs, superscripts and `1_000` are understood.
    ///
    /// # Errors
    /// [`Error::Expression`] for bad syntax, or a value of more than [`Integer::MAX_BITS`].
    fn from_str(text: &str) -> Result<Self, Error> {
        integer(text, MAX_BITS)
    }
}
