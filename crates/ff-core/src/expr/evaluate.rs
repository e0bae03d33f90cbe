//! The integer value of an expression: first a bound on every size, then the arithmetic.

use super::error::{Cause, ExpressionError};
use super::{Expr, MAX_WORK};
use crate::internal::dashu::ops::{BitTest, EstimatedLog2, UnsignedAbs};
use crate::internal::{IBig, UBig};

/// Exponents are computed while sizes are still being checked, so they must be cheap.
const MAX_EXPONENT_BITS: f64 = 4096.0;
/// The work of adding one bit, where that of multiplying one is 1.
const ADDITION_WORK: f64 = 1.0 / 64.0;
/// A factorial's product tree costs about as much as this many products of its full size.
const FACTORIAL_WORK: f64 = 4.0;

pub(super) fn checked(expr: &Expr, max_bits: usize) -> Result<IBig, ExpressionError> {
    Estimate {
        max_bits,
        work: 0.0,
    }
    .whole(expr)?;
    let value = value(expr);
    if (&value).unsigned_abs().bit_len() > max_bits {
        return Err(Cause::TooLarge(max_bits).into());
    }
    Ok(value)
}

pub(super) fn check_constants(expr: &Expr, max_bits: usize) -> Result<(), ExpressionError> {
    Ok(Estimate {
        max_bits,
        work: 0.0,
    }
    .constants(expr)?)
}

struct Estimate {
    max_bits: usize,
    work: f64,
}

impl Estimate {
    fn whole(&mut self, expr: &Expr) -> Result<(), Cause> {
        // The bounds are a little loose, so they get some slack; results are measured exactly.
        self.log2(expr, self.max_bits as f64 * 1.001 + 64.0)
            .map(drop)
    }

    fn constants(&mut self, expr: &Expr) -> Result<(), Cause> {
        if expr.find_variable(&|_| true).is_none() {
            return self.whole(expr);
        }
        match expr {
            Expr::Number(_) | Expr::Variable(_) => Ok(()),
            Expr::Negative(inner) => self.constants(inner),
            Expr::Sum(parts) | Expr::Product(parts) => {
                parts.iter().try_for_each(|part| self.constants(part))
            }
            Expr::Power(base, exponent) => {
                self.count(exponent, Cause::NegativePower)?;
                self.constants(base)
            }
            Expr::Factorial(_) => self.whole(expr),
        }
    }

    /// An upper bound on log2 |expr|, if that and the bounds of all its parts are within `limit`.
    fn log2(&mut self, expr: &Expr, limit: f64) -> Result<f64, Cause> {
        let (log2, work) = match expr {
            Expr::Number(number) => (log2_above(number), 0.0),
            Expr::Variable(letter) => return Err(Cause::Variable(*letter)),
            Expr::Negative(inner) => (self.log2(inner, limit)?, 0.0),
            Expr::Sum(terms) => {
                let (total, largest) = self.total_and_largest(terms, limit)?;
                let levels = tree_levels(terms);
                (largest + levels, total * levels * ADDITION_WORK)
            }
            Expr::Product(factors) => {
                let (total, _) = self.total_and_largest(factors, limit)?;
                (total, total * tree_levels(factors))
            }
            Expr::Power(base, exponent) => {
                let base = self.log2(base, limit)?;
                let log2 = base * self.count(exponent, Cause::NegativePower)? as f64;
                (log2, log2)
            }
            Expr::Factorial(inner) => {
                // Stirling: n! <= e * n^(n + 1/2) / e^n.
                let n = self.count(inner, Cause::NegativeFactorial)?;
                let log2 = (n as f64 + 0.5) * log2_above(&n.into()) - 1.44 * n as f64 + 1.45;
                (log2, log2 * FACTORIAL_WORK)
            }
        };
        if log2 > limit {
            return Err(Cause::TooLarge(self.max_bits));
        }
        self.charge(work + 1.0)?;
        Ok(log2)
    }

    fn total_and_largest(&mut self, parts: &[Expr], limit: f64) -> Result<(f64, f64), Cause> {
        parts
            .iter()
            .try_fold((0.0, 0.0), |(total, largest): (f64, f64), part| {
                let log2 = self.log2(part, limit)?;
                Ok((total + log2, largest.max(log2)))
            })
    }

    /// The exact value of an exponent or of a factorial's argument.
    fn count(&mut self, expr: &Expr, if_negative: Cause) -> Result<u64, Cause> {
        let before = self.work;
        self.log2(expr, MAX_EXPONENT_BITS)?;
        // It is computed now, and again with the rest.
        self.charge(self.work - before)?;
        let count = value(expr);
        if count < IBig::ZERO {
            return Err(if_negative);
        }
        Ok(u64::try_from(count).unwrap_or(u64::MAX))
    }

    fn charge(&mut self, work: f64) -> Result<(), Cause> {
        self.work += work;
        if self.work > MAX_WORK as f64 {
            Err(Cause::TooMuchWork)
        } else {
            Ok(())
        }
    }
}

fn log2_above(number: &UBig) -> f64 {
    if *number <= UBig::ONE {
        0.0
    } else {
        f64::from(number.log2_bounds().1)
    }
}

fn tree_levels(parts: &[Expr]) -> f64 {
    f64::from(parts.len().next_power_of_two().ilog2())
}

/// The value of an expression that [`Estimate`] has accepted.
fn value(expr: &Expr) -> IBig {
    match expr {
        Expr::Number(number) => number.clone().into(),
        Expr::Variable(_) => IBig::ZERO,
        Expr::Negative(inner) => -value(inner),
        Expr::Sum(terms) => balanced(terms, IBig::ZERO, |a, b| a + b),
        Expr::Product(factors) => balanced(factors, IBig::ONE, |a, b| a * b),
        Expr::Power(base, exponent) => power(value(base), &value(exponent)),
        Expr::Factorial(inner) => range_product(1, u64::try_from(value(inner)).unwrap_or(0)).into(),
    }
}

/// Combines neighbours first, so that one large part is touched only log(parts) times. It keeps
/// its own stack, as recursion here would multiply the depth of the tree's.
fn balanced(parts: &[Expr], identity: IBig, combine: fn(IBig, IBig) -> IBig) -> IBig {
    let mut pending = alloc::vec::Vec::new();
    for (index, part) in parts.iter().enumerate() {
        let merged = pending.drain(pending.len() - index.trailing_ones() as usize..);
        let merged = merged.rev().fold(value(part), combine);
        pending.push(merged);
    }
    pending
        .into_iter()
        .rev()
        .reduce(combine)
        .unwrap_or(identity)
}

fn power(base: IBig, exponent: &IBig) -> IBig {
    // Only 0, 1 and -1 get here with a huge exponent, and for them its parity is enough.
    let small = u32::try_from(exponent).unwrap_or(2 + u32::from(exponent.bit(0)));
    base.pow(small as usize)
}

/// The product of `low..=high`.
fn range_product(low: u64, high: u64) -> UBig {
    if high < low + 16 {
        return (low..=high).fold(UBig::ONE, |product, factor| product * factor);
    }
    let middle = low.midpoint(high);
    range_product(low, middle) * range_product(middle + 1, high)
}
