//! A number to test, with the form in which it was written.

use alloc::boxed::Box;
use alloc::vec;
use core::fmt;
use core::str::FromStr;

use ff_core::Integer;
use ff_core::internal::expr::Expr;

use crate::sign::Sign;
use crate::{Error, MAX_BITS};

/// An integer N of at least 2. It keeps the expression that it was read from, since `6^128+1`
/// tells a proof how N - 1 factors and its digits may not. It prints as that expression, in
/// decimal and without spaces.
///
/// ```
/// let candidate: proth::Candidate = "3 × 2**5 + 1".parse()?;
/// assert_eq!(candidate.to_string(), "3*2^5+1");
/// assert_eq!(candidate.value(), 97.into());
/// # Ok::<(), proth::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub(crate) written: Expr,
    pub(crate) number: Integer,
}

impl Candidate {
    /// `k * base^n + 1`, at the cost of computing it.
    ///
    /// # Errors
    /// [`Error::BelowTwo`], or [`Error::Core`] past [`MAX_BITS`].
    pub fn new(k: impl Into<Integer>, base: impl Into<Integer>, n: u64) -> Result<Self, Error> {
        Self::with_sign(&k.into(), &base.into(), n, Sign::Plus)
    }

    /// `k * base^n - 1`, at the cost of computing it.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn minus(k: impl Into<Integer>, base: impl Into<Integer>, n: u64) -> Result<Self, Error> {
        Self::with_sign(&k.into(), &base.into(), n, Sign::Minus)
    }

    pub(crate) fn with_sign(
        k: &Integer,
        base: &Integer,
        n: u64,
        sign: Sign,
    ) -> Result<Self, Error> {
        let product = Expr::Product(vec![literal(k), power(literal(base), n)]);
        Self::from_expr(Expr::Sum(vec![product, last_term(sign)]))
    }

    /// A plain integer.
    ///
    /// # Errors
    /// [`Error::BelowTwo`] or [`Error::TooLarge`].
    pub fn from_integer(number: impl Into<Integer>) -> Result<Self, Error> {
        let number = number.into();
        Self::checked(literal(&number), number)
    }

    /// N.
    pub fn value(&self) -> Integer {
        self.number.clone()
    }

    pub(crate) fn from_expr(written: Expr) -> Result<Self, Error> {
        let number = written.integer(MAX_BITS)?;
        Self::checked(written, number)
    }

    fn checked(written: Expr, number: Integer) -> Result<Self, Error> {
        if number < Integer::from(2) {
            return Err(Error::BelowTwo(number));
        }
        if number.bits() > MAX_BITS {
            return Err(Error::TooLarge);
        }
        Ok(Self { written, number })
    }
}

impl FromStr for Candidate {
    type Err = Error;

    /// Reads any integer expression that [`Integer`] reads.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_expr(Expr::parse(text, MAX_BITS)?)
    }
}

impl fmt::Display for Candidate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_expr(formatter, &self.written, Binding::Sum)
    }
}

fn literal(number: &Integer) -> Expr {
    let magnitude = Expr::Number(number.magnitude());
    if number.is_negative() {
        Expr::Negative(Box::new(magnitude))
    } else {
        magnitude
    }
}

pub(crate) fn power(base: Expr, exponent: u64) -> Expr {
    Expr::Power(Box::new(base), Box::new(Expr::Number(exponent.into())))
}

pub(crate) fn one_more_than(expr: Expr) -> Expr {
    Expr::Sum(vec![expr, last_term(Sign::Plus)])
}

/// `+1` or `-1`.
pub(crate) fn last_term(sign: Sign) -> Expr {
    literal(&match sign {
        Sign::Plus => Integer::ONE,
        Sign::Minus => -Integer::ONE,
    })
}

/// The `x` of an expression written as `x+1` or `1+x`, or with -1 in place of the 1.
pub(crate) fn without_one(expr: &Expr, sign: Sign) -> Option<&Expr> {
    let Expr::Sum(terms) = expr else { return None };
    match terms.as_slice() {
        [rest, one] | [one, rest] if *one == last_term(sign) => Some(rest),
        _ => None,
    }
}

/// How tightly an operator holds its operands.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// Writes `expr`, in brackets if it binds less tightly than `least`.
fn write_expr(out: &mut fmt::Formatter<'_>, expr: &Expr, least: Binding) -> fmt::Result {
    let binding = match expr {
        Expr::Sum(_) | Expr::Negative(_) => Binding::Sum,
        Expr::Product(_) | Expr::Reciprocal(_) => Binding::Product,
        Expr::Power(..) | Expr::Factorial(_) | Expr::Primorial(_) => Binding::Power,
        // It passes `least` on to what it holds.
        Expr::Number(_) | Expr::Code(_) | Expr::Variable(_) | Expr::Whole(_) => Binding::Atom,
    };
    if binding < least {
        out.write_str("(")?;
        write_expr(out, expr, Binding::Sum)?;
        return out.write_str(")");
    }
    match expr {
        Expr::Whole(inner) => write_expr(out, inner, least),
        Expr::Number(number) | Expr::Code(number) => write!(out, "{number}"),
        Expr::Variable(letter) => write!(out, "{letter}"),
        Expr::Negative(inner) => {
            out.write_str("-")?;
            write_expr(out, inner, Binding::Product)
        }
        Expr::Sum(terms) => terms
            .iter()
            .enumerate()
            .try_for_each(|(index, term)| match term {
                Expr::Negative(_) => write_expr(out, term, Binding::Sum),
                _ => {
                    out.write_str(if index == 0 { "" } else { "+" })?;
                    write_expr(out, term, Binding::Product)
                }
            }),
        Expr::Product(factors) => factors.iter().enumerate().try_for_each(|(index, factor)| {
            if matches!(factor, Expr::Reciprocal(_)) {
                return write_expr(out, factor, Binding::Product);
            }
            out.write_str(if index == 0 { "" } else { "*" })?;
            write_expr(out, factor, Binding::Power)
        }),
        Expr::Reciprocal(divisor) => {
            out.write_str("/")?;
            write_expr(out, divisor, Binding::Power)
        }
        Expr::Primorial(inner) => {
            write_expr(out, inner, Binding::Atom)?;
            out.write_str("#")
        }
        Expr::Power(base, exponent) => {
            write_expr(out, base, Binding::Atom)?;
            out.write_str("^")?;
            write_expr(out, exponent, Binding::Atom)
        }
        Expr::Factorial(inner) => {
            write_expr(out, inner, Binding::Atom)?;
            out.write_str("!")
        }
    }
}
