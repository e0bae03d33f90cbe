//! A formula whose letters and numbers are settled, and whose size is checked before it is
//! multiplied out.

use alloc::vec::Vec;

use ff_core::internal::expr::Expr;

use super::numbers::{Numbering, Numbers};
use super::{Domain, Letters, fractions};
use crate::formula_error::{Cause, FormulaError};
use crate::limits::MAX_EXPANSION;

/// What a formula is wanted as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An element, which a lone number gives by its number.
    Value,
    /// An element in a place where other programs take any integer modulo p.
    Coefficient,
    /// A polynomial.
    Polynomial,
    /// A quotient of polynomials, whose roots are wanted.
    Equation,
}

impl Role {
    /// Whether there may be an unknown.
    pub fn has_unknown(self) -> bool {
        matches!(self, Self::Polynomial | Self::Equation)
    }
}

/// A polynomial that is not multiplied out yet, and whose size has been checked.
pub struct Formula {
    /// As [`Numbers`] leaves it, with only constants as divisors.
    pub(super) expr: Expr,
    degree: u64,
}

/// A formula, and what was found in reading it.
pub struct Reading {
    /// For an equation with fractions, a numerator.
    pub formula: Formula,
    /// Its roots are where an equation with fractions has no value.
    pub poles: Option<Formula>,
    /// The parts that its letters play.
    pub letters: Letters,
    /// Each holds if it has no formula, or if that constant is not zero.
    pub doubts: Vec<(Numbering, Option<Formula>)>,
}

impl Reading {
    /// Reads `expr`, which was parsed with the syntax of `domain`.
    pub fn new(expr: Expr, domain: Domain, role: Role) -> Result<Self, FormulaError> {
        let letters = Letters::of(&expr, domain, role.has_unknown())?;
        let mut numbers = Numbers::new(domain, letters.unknown);
        let mut expr = numbers.settle(expr, role == Role::Value)?;
        let mut poles = None;
        if fractions::is_fraction(&expr) {
            if role != Role::Equation {
                return Err(Cause::Fraction.into());
            }
            let divisors;
            (expr, divisors) = fractions::clear(expr)?;
            poles = Some(Formula::checked(divisors, domain)?);
        }
        let constant = |expr| Formula { expr, degree: 0 };
        let doubts = numbers.doubts.into_iter();
        Ok(Self {
            formula: Formula::checked(expr, domain)?,
            poles,
            letters,
            doubts: doubts
                .map(|(how, expr)| (how, expr.map(constant)))
                .collect(),
        })
    }
}

impl Formula {
    fn checked(expr: Expr, domain: Domain) -> Result<Self, FormulaError> {
        let degree = span(&expr, domain, &mut 0)?.high;
        Ok(Self { expr, degree })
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

/// Also adds to `expansion` the coefficients of each partial result.
fn span(expr: &Expr, domain: Domain, expansion: &mut u64) -> Result<Span, FormulaError> {
    let mut whole = None::<Span>;
    for part in expr.operands() {
        let Span { low, high } = span(part, domain, expansion)?;
        let (low, high) = match (expr, whole) {
            (Expr::Sum(_), Some(sum)) => (low.min(sum.low), high.max(sum.high)),
            (_, Some(product)) => (low + product.low, high + product.high),
            (Expr::Power(_, exponent), _) => {
                let exponent = exponent.literal().and_then(|n| u64::try_from(n).ok());
                let times = |n: u64| n.saturating_mul(exponent.unwrap_or(u64::MAX));
                (times(low), times(high))
            }
            _ => (low, high),
        };
        whole = Some(Span { low, high });
    }
    let whole = match expr {
        Expr::Variable(_) => Span { low: 1, high: 1 },
        _ => whole.unwrap_or_default(),
    };
    domain.check_degree(whole.high)?;
    *expansion += whole.high - whole.low;
    if *expansion > MAX_EXPANSION {
        return Err(Cause::Expansion.into());
    }
    Ok(whole)
}
