//! Settles what each number and letter of a formula means, and checks its size before it is
//! multiplied out.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use ff_core::Integer;
use ff_core::internal::expr::{self, Expr};

use crate::formula_error::{Cause, FormulaError};
use crate::limits::{MAX_BITS, MAX_EXPANSION};

/// What a formula needs to know of the ring of its coefficients.
#[derive(Clone, Copy)]
pub struct Domain<'a> {
    /// The number of its elements.
    pub order: &'a Integer,
    /// Below the order only in an extension field, where it is also the number of z.
    pub characteristic: &'a Integer,
    /// The highest degree that is accepted.
    pub max_degree: usize,
}

impl Domain<'_> {
    fn is_extension(self) -> bool {
        self.order != self.characteristic
    }

    /// Refuses a degree past the limits.
    pub fn check_degree(self, degree: u64) -> Result<(), FormulaError> {
        if degree > self.max_degree as u64 {
            return Err(Cause::Degree(self.max_degree).into());
        }
        if degree * self.order.bits() as u64 > MAX_BITS {
            return Err(Cause::Bits.into());
        }
        Ok(())
    }
}

/// A polynomial that is not multiplied out yet, and whose size has been checked.
pub struct Formula {
    /// Each letter is the unknown, each exponent a literal, and each other literal the number of
    /// an element. There is no factorial.
    pub(super) expr: Expr,
    degree: u64,
}

impl Formula {
    /// Reads a polynomial, or an equation.
    pub fn polynomial(text: &str, domain: Domain) -> Result<Self, FormulaError> {
        let parse = |text| Expr::parse(text, expr::MAX_BITS);
        let expr = match text.split_once("==").or_else(|| text.split_once('=')) {
            Some((left, right)) => {
                let (left, right) = (parse(left)?, parse(right).map_err(Cause::RightSide)?);
                Expr::Sum(vec![left, Expr::Negative(Box::new(right))])
            }
            None => parse(text)?,
        };
        Self::new(expr, domain)
    }

    /// The polynomial `expr`. Outside an extension field any one letter may be the unknown.
    pub fn new(expr: Expr, domain: Domain) -> Result<Self, FormulaError> {
        let is_x = domain.is_extension() || expr.find_variable(&|letter| letter == 'x').is_some();
        let unknown = if is_x {
            Some('x')
        } else {
            expr.find_variable(&|_| true)
        };
        Reading::run(domain, unknown, expr)
    }

    /// Reads an element of an extension field, as a polynomial with no unknown.
    pub fn element(text: &str, domain: Domain) -> Result<Self, FormulaError> {
        Reading::run(domain, None, Expr::parse(text, expr::MAX_BITS)?)
    }

    /// The degree as written, as if nothing cancelled.
    pub fn degree(&self) -> u64 {
        self.degree
    }
}

/// The least and the greatest power of the unknown that a part may have.
#[derive(Clone, Copy, Default)]
struct Span {
    low: u64,
    high: u64,
}

struct Reading<'a> {
    domain: Domain<'a>,
    unknown: Option<char>,
    expansion: u64,
}

impl Reading<'_> {
    fn run(domain: Domain, unknown: Option<char>, expr: Expr) -> Result<Formula, FormulaError> {
        let generator = domain.is_extension().then_some('z');
        let is_foreign = |letter| Some(letter) != unknown && Some(letter) != generator;
        if let Some(letter) = expr.find_variable(&is_foreign) {
            return Err(FormulaError::from(match (unknown, generator) {
                (Some(unknown), None) => Cause::SecondVariable { letter, unknown },
                (Some(_), _) => Cause::LetterInPolynomial(letter),
                (None, _) => Cause::LetterInElement(letter),
            }));
        }
        expr.check_constants(expr::MAX_BITS)?;
        let mut reading = Reading {
            domain,
            unknown,
            expansion: 0,
        };
        let (expr, Span { high: degree, .. }) = reading.settle(expr, false)?;
        Ok(Formula { expr, degree })
    }

    fn has_unknown(&self, expr: &Expr) -> bool {
        self.unknown.is_some()
            && expr
                .find_variable(&|letter| Some(letter) == self.unknown)
                .is_some()
    }

    fn constant(&self, n: &Integer, in_z: bool) -> Result<Expr, FormulaError> {
        if in_z || !self.domain.is_extension() {
            let residue = n.checked_rem_euclid(self.domain.characteristic);
            return Ok(Expr::Number(residue.unwrap_or_default().magnitude()));
        }
        if n.abs() >= *self.domain.order {
            return Err(ff_core::Error::Unreduced.into());
        }
        let number = Expr::Number(n.magnitude());
        Ok(if n.is_negative() {
            Expr::Negative(Box::new(number))
        } else {
            number
        })
    }

    /// A coefficient is either an element's number or a polynomial in z. Within the second,
    /// `in_z` is set, and integers are taken modulo p.
    fn settle(&mut self, expr: Expr, in_z: bool) -> Result<(Expr, Span), FormulaError> {
        if expr.find_variable(&|_| true).is_none() {
            let constant = self.constant(&expr.integer(expr::MAX_BITS)?, in_z)?;
            return Ok((constant, Span::default()));
        }
        let in_z = in_z || !self.has_unknown(&expr);
        let (expr, span) = match expr {
            Expr::Variable(_) if in_z => {
                let z = self.domain.characteristic.magnitude();
                (Expr::Number(z), Span::default())
            }
            Expr::Variable(_) => (expr, Span { low: 1, high: 1 }),
            Expr::Negative(inner) => {
                let (inner, span) = self.settle(*inner, in_z)?;
                (Expr::Negative(Box::new(inner)), span)
            }
            Expr::Sum(terms) => {
                let join = |a: Span, b: Span| Span {
                    low: a.low.min(b.low),
                    high: a.high.max(b.high),
                };
                self.settle_all(terms, Expr::Sum, join, in_z)?
            }
            Expr::Product(factors) => {
                let join = |a: Span, b: Span| Span {
                    low: a.low + b.low,
                    high: a.high + b.high,
                };
                self.settle_all(factors, Expr::Product, join, in_z)?
            }
            Expr::Power(base, exponent) => {
                let (base, span) = self.settle(*base, in_z)?;
                let exponent = exponent.integer(expr::MAX_BITS)?;
                let times = |n: u64| n.saturating_mul(exponent.to_u64().unwrap_or(u64::MAX));
                let span = Span {
                    low: times(span.low),
                    high: times(span.high),
                };
                let exponent = Expr::Number(exponent.magnitude());
                (Expr::Power(Box::new(base), Box::new(exponent)), span)
            }
            Expr::Number(_) | Expr::Factorial(_) => return Err(Cause::Factorial.into()),
        };
        self.domain.check_degree(span.high)?;
        self.expansion += span.high - span.low;
        if self.expansion > MAX_EXPANSION {
            return Err(Cause::Expansion.into());
        }
        Ok((expr, span))
    }

    /// The `group` of `parts`. Those without the unknown are together one coefficient.
    fn settle_all(
        &mut self,
        mut parts: Vec<Expr>,
        group: fn(Vec<Expr>) -> Expr,
        join: fn(Span, Span) -> Span,
        in_z: bool,
    ) -> Result<(Expr, Span), FormulaError> {
        if !in_z {
            let constants: Vec<Expr> = parts
                .extract_if(.., |part| !self.has_unknown(part))
                .collect();
            match <[Expr; 1]>::try_from(constants) {
                Ok([constant]) => parts.push(constant),
                Err(constants) if constants.is_empty() => {}
                Err(constants) => parts.push(group(constants)),
            }
        }
        let mut settled = Vec::with_capacity(parts.len());
        let mut whole = None;
        for part in parts {
            let (part, span) = self.settle(part, in_z)?;
            settled.push(part);
            whole = Some(whole.map_or(span, |whole| join(whole, span)));
        }
        Ok((group(settled), whole.unwrap_or_default()))
    }
}
