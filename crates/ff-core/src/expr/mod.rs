//! The one parser of written expressions: integers, candidates, fields and polynomials.
//!
//! ```text
//! whole   = sum [ "=" sum ] | "Eq(" sum "," sum ")"         an equation only where there may be an unknown
//! sum     = product { ("+" | "-") product } | product "<<" signed
//! product = signed { ("*" | "/" | "//") signed | power }    no sign is needed but before a number
//! signed  = { "+" | "-" } power
//! power   = atom [ "!" | "#" ] [ "^" signed | superscript ]
//! atom    = number | letter | "(" sum { "," sum } ")" | "\frac{" sum "}{" sum "}"
//!         | "Mod(" sum "," sum ")"
//! ```
//!
//! `literal` has the forms of a number, `lexer` those of the signs and letters, and `pasted` what is
//! peeled off first.

mod doubt;
mod error;
mod evaluate;
mod lexer;
mod literal;
mod parser;
mod pasted;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::str::FromStr;

pub use doubt::Doubt;
pub use error::ExpressionError;
pub use evaluate::Calculator;
pub use pasted::{Pasted, Wanted};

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
    /// A literal that is not decimal, where that matters: in an extension field.
    Code(UBig),
    /// A Latin or Greek letter, in lower case.
    Variable(char),
    /// `-a`, which is also how a sum holds a term that it subtracts.
    Negative(Box<Expr>),
    /// `1/a`, which is how a product holds a factor that it divides by.
    Reciprocal(Box<Expr>),
    /// Two or more terms.
    Sum(Vec<Expr>),
    /// Two or more factors.
    Product(Vec<Expr>),
    /// A base and its exponent.
    Power(Box<Expr>, Box<Expr>),
    /// `a!`.
    Factorial(Box<Expr>),
    /// `a#`, the product of the primes up to a.
    Primorial(Box<Expr>),
    /// A shift, or a product with `//`: it is computed in the integers even in a field.
    Whole(Box<Expr>),
}

/// What the grammar depends on.
#[derive(Clone, Copy, Debug)]
pub struct Syntax {
    /// No literal may be much longer.
    pub max_bits: usize,
    /// Whether the text is a polynomial or an equation.
    pub has_unknown: bool,
    /// The k of a field p^k, or else 1.
    pub degree: usize,
}

/// An expression, and what else its text says.
#[derive(Clone, Debug)]
pub struct Written {
    /// Each `Mod(a, m)` is there as its `a`.
    pub expr: Expr,
    /// The `m` of each, for the caller to check.
    pub moduli: Vec<Expr>,
    /// The other readings that it may have.
    pub doubts: Vec<Doubt>,
}

impl Written {
    /// Reads `body`, which is `text` or what [`Pasted`] left of it.
    ///
    /// # Errors
    /// [`Error::Expression`] for bad syntax, or past a limit of this module.
    pub fn parse(text: &str, body: &str, syntax: Syntax) -> Result<Self, Error> {
        parser::parse(text, body, syntax).map_err(Error::Expression)
    }

    /// Peels and reads `text`, which is in no ring, and has no literal much past `max_bits`.
    ///
    /// # Errors
    /// As [`parse`](Self::parse).
    pub fn integer(text: &str, max_bits: usize) -> Result<Self, Error> {
        let syntax = Syntax {
            max_bits,
            has_unknown: false,
            degree: 1,
        };
        Self::parse(text, Pasted::new(text, Wanted::Any).body, syntax)?.without_moduli()
    }

    /// Itself, for a caller who checks no moduli.
    ///
    /// # Errors
    /// [`Error::Expression`] if it has one.
    pub fn without_moduli(self) -> Result<Self, Error> {
        if !self.moduli.is_empty() {
            return Err(error::Cause::Residue.into());
        }
        Ok(self)
    }
}

impl Expr {
    /// The tree of [`Written::integer`].
    ///
    /// # Errors
    /// As that.
    pub fn parse(text: &str, max_bits: usize) -> Result<Self, Error> {
        Written::integer(text, max_bits).map(|written| written.expr)
    }

    /// The value of an expression without letters, by a [`Calculator`] of its own.
    ///
    /// # Errors
    /// Those of [`Calculator::integer`].
    pub fn integer(&self, max_bits: usize) -> Result<Integer, Error> {
        Calculator::new(max_bits).integer(self)
    }

    /// This to the power `exponent`.
    #[must_use]
    pub fn power(self, exponent: Self) -> Self {
        Self::Power(Box::new(self), Box::new(exponent))
    }

    /// Its value, if it is a literal.
    pub fn literal(&self) -> Option<&UBig> {
        match self {
            Self::Number(number) | Self::Code(number) => Some(number),
            _ => None,
        }
    }

    /// What it is made of, but for an exponent.
    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Code(_) | Self::Variable(_) => &[],
            Self::Sum(parts) | Self::Product(parts) => parts,
            Self::Negative(inner)
            | Self::Reciprocal(inner)
            | Self::Power(inner, _)
            | Self::Factorial(inner)
            | Self::Primorial(inner)
            | Self::Whole(inner) => core::slice::from_ref(inner),
        }
    }

    /// As [`operands`](Self::operands).
    pub fn operands_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Number(_) | Self::Code(_) | Self::Variable(_) => &mut [],
            Self::Sum(parts) | Self::Product(parts) => parts,
            Self::Negative(inner)
            | Self::Reciprocal(inner)
            | Self::Power(inner, _)
            | Self::Factorial(inner)
            | Self::Primorial(inner)
            | Self::Whole(inner) => core::slice::from_mut(inner),
        }
    }

    /// The first letter, from the left, that `wanted` accepts.
    pub fn find_variable(&self, wanted: &dyn Fn(char) -> bool) -> Option<char> {
        match self {
            Self::Variable(letter) => wanted(*letter).then_some(*letter),
            Self::Power(base, exponent) => base
                .find_variable(wanted)
                .or_else(|| exponent.find_variable(wanted)),
            _ => (self.operands().iter()).find_map(|part| part.find_variable(wanted)),
        }
    }

    /// The first part, outside the exponents, that `is_wanted`.
    pub fn find(&self, is_wanted: &dyn Fn(&Self) -> bool) -> Option<&Self> {
        if is_wanted(self) {
            return Some(self);
        }
        self.operands().iter().find_map(|part| part.find(is_wanted))
    }

    /// Whether it has a division outside the exponents.
    pub fn divides(&self) -> bool {
        self.find(&|part| matches!(part, Self::Reciprocal(_)))
            .is_some()
    }

    /// Whether `letter` is in it.
    pub fn has(&self, letter: char) -> bool {
        self.find_variable(&|found| found == letter).is_some()
    }

    /// Its first letter.
    pub fn first_letter(&self) -> Option<char> {
        self.find_variable(&|_| true)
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

    /// Reads decimal, `0x` hexadecimal, or an expression with `+ - * / ^ ** << ! # ( )`, such
    /// as `2^224 - 2^96 + 1`. A division must be exact. Typeset signs, superscripts and `1_000` are
    /// understood. To read digits and compute nothing, use [`Integer::from_str_radix`].
    ///
    /// # Errors
    /// [`Error::Expression`] for bad syntax, or a value of more than [`Integer::MAX_BITS`].
    fn from_str(text: &str) -> Result<Self, Error> {
        integer(text, MAX_BITS)
    }
}
