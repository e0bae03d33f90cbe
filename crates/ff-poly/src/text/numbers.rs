//! Settles what each number of a formula stands for.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use ff_core::Integer;
use ff_core::internal::UBig;
use ff_core::internal::expr::{self, Calculator, Expr};

use super::{Domain, Integers};
use crate::formula_error::FormulaError;

/// How a coefficient was read, where one of the [`Integers`] would read it otherwise.
#[derive(Clone, Debug)]
pub enum Numbering {
    /// This integer of p or more was taken for an element's number.
    AsNumber(Integer),
    /// This integer of p or more stood beside the generator, and was taken modulo p.
    AsResidue(Integer),
    /// Elements' numbers were combined as integers, into this one.
    InIntegers(Integer),
}

/// The tree that comes out has x for the unknown, and no other letter. Each exponent is a literal,
/// and each other literal the number of an element. There is no factorial or the like.
pub(super) struct Numbers<'a> {
    domain: Domain<'a>,
    p: UBig,
    unknown: Option<char>,
    calculator: Calculator,
    /// Each holds if it has no tree, or if its tree, the difference of two readings, is not zero.
    pub(super) doubts: Vec<(Numbering, Option<Expr>)>,
}

type Settled = Result<Expr, FormulaError>;

impl<'a> Numbers<'a> {
    pub(super) fn new(domain: Domain<'a>, unknown: Option<char>) -> Self {
        Self {
            domain,
            p: domain.characteristic.magnitude(),
            unknown,
            calculator: Calculator::new(expr::MAX_BITS),
            doubts: Vec::new(),
        }
    }

    /// Settles `expr`. If it `is_value` and one number, that is an element's number beyond doubt.
    pub(super) fn settle(&mut self, expr: Expr, is_value: bool) -> Settled {
        let expr = self.with_integers(expr)?;
        match self.domain.notation.integers {
            _ if !self.domain.is_extension() => self.read(expr, Integers::ModP),
            Some(integers) => self.read(expr, integers),
            None if is_value && is_literal(&expr) => self.read(expr, Integers::Elements),
            None => self.by_coefficients(expr),
        }
    }

    /// Computes the parts that are integers in every ring, such as exponents.
    fn with_integers(&mut self, expr: Expr) -> Settled {
        match expr {
            Expr::Power(base, exponent) => {
                let exponent = self.calculator.exponent(&exponent)?;
                let power = (self.with_integers(*base)?).power(Expr::Number(exponent.magnitude()));
                Ok(if exponent.is_negative() {
                    Expr::Reciprocal(Box::new(power))
                } else {
                    power
                })
            }
            Expr::Factorial(_) | Expr::Primorial(_) | Expr::Whole(_) => {
                Ok(signed(&self.calculator.integer(&expr)?))
            }
            _ => map_operands(expr, &mut |part| self.with_integers(part)),
        }
    }

    /// Reads every literal in one way.
    fn read(&self, expr: Expr, integers: Integers) -> Settled {
        Ok(match expr {
            Expr::Number(n) | Expr::Code(n) if integers == Integers::ModP => {
                Expr::Number(n % &self.p)
            }
            Expr::Number(n) | Expr::Code(n) if n < *self.domain.order.natural() => Expr::Number(n),
            Expr::Number(_) | Expr::Code(_) => return Err(ff_core::Error::Unreduced.into()),
            Expr::Variable(letter) if Some(letter) == self.unknown => Expr::Variable('x'),
            Expr::Variable(_) => Expr::Number(self.p.clone()),
            _ => map_operands(expr, &mut |part| self.read(part, integers))?,
        })
    }

    /// In a sum or a product, the parts without the unknown are together one coefficient.
    fn by_coefficients(&mut self, mut expr: Expr) -> Settled {
        let Some(unknown) = self.unknown.filter(|&unknown| expr.has(unknown)) else {
            return self.coefficient(expr);
        };
        let group = match expr {
            Expr::Variable(_) => return Ok(Expr::Variable('x')),
            Expr::Sum(_) => Expr::Sum,
            _ => Expr::Product,
        };
        if let Expr::Sum(parts) | Expr::Product(parts) = &mut expr {
            let constants = Vec::from_iter(parts.extract_if(.., |part| !part.has(unknown)));
            match <[Expr; 1]>::try_from(constants) {
                Ok([constant]) => parts.push(constant),
                Err(constants) if constants.is_empty() => {}
                Err(constants) => parts.push(group(constants)),
            }
        }
        map_operands(expr, &mut |part| self.by_coefficients(part))
    }

    /// A polynomial in the generator, or an integer expression for an element's number. What has no
    /// value as an integer, such as `1/2`, is computed in the field.
    fn coefficient(&mut self, expr: Expr) -> Settled {
        let large = |is_wanted: fn(&Expr) -> bool| {
            let is_large = |part: &Expr| part.literal().is_some_and(|n| *n >= self.p);
            let found = expr.find(&|part| is_large(part) && is_wanted(part));
            found.and_then(Expr::literal).cloned().map(Integer::from)
        };
        let (decimal, any) = (large(|n| matches!(n, Expr::Number(_))), large(|_| true));
        if expr.first_letter().is_some() {
            let Some(n) = any else {
                return self.read(expr, Integers::ModP);
            };
            let settled = self.read(expr.clone(), Integers::ModP)?;
            let other = decimal.is_none().then_some((&settled, expr));
            self.doubt(Numbering::AsResidue(decimal.unwrap_or(n)), other);
            return Ok(settled);
        }
        let is_integer =
            !expr.divides() && !is_literal(&expr) && self.calculator.check_size(&expr).is_ok();
        if !is_integer {
            decimal
                .into_iter()
                .for_each(|n| self.doubt(Numbering::AsNumber(n), None));
            return self.read(expr, Integers::Elements);
        }
        let n = self.calculator.checked_integer(&expr)?;
        if any.is_none() && n.abs() >= *self.domain.order {
            // It is no element's number, and the two other readings agree.
            return self.read(expr, Integers::ModP);
        }
        let settled = self.read(signed(&n), Integers::Elements)?;
        if let Some(decimal) = decimal {
            self.doubt(Numbering::AsNumber(decimal), None);
        } else if any.is_some() || *n.abs().natural() >= self.p {
            self.doubt(
                Numbering::InIntegers(n.abs()),
                any.map(|_| (&settled, expr)),
            );
        }
        Ok(settled)
    }

    /// With a `pair`, it holds only if the settled tree differs from the field's value of the other.
    fn doubt(&mut self, numbering: Numbering, pair: Option<(&Expr, Expr)>) {
        if matches!(self.doubts.last(), Some((_, None))) {
            return;
        }
        let difference = pair.and_then(|(settled, written)| {
            let other = Box::new(self.read(written, Integers::Elements).ok()?);
            Some(Expr::Sum(vec![settled.clone(), Expr::Negative(other)]))
        });
        self.doubts.push((numbering, difference));
    }
}

fn signed(n: &Integer) -> Expr {
    let number = Expr::Number(n.magnitude());
    if n.is_negative() {
        Expr::Negative(Box::new(number))
    } else {
        number
    }
}

fn is_literal(expr: &Expr) -> bool {
    match expr {
        Expr::Negative(inner) => is_literal(inner),
        _ => expr.literal().is_some(),
    }
}

fn map_operands(mut expr: Expr, map: &mut dyn FnMut(Expr) -> Settled) -> Settled {
    for part in expr.operands_mut() {
        *part = map(core::mem::replace(part, Expr::Number(UBig::ZERO)))?;
    }
    Ok(expr)
}
