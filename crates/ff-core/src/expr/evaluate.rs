//! The integer value of an expression: first a bound on every size, then the arithmetic.

use super::error::Cause;
use super::{Expr, MAX_WORK};
use crate::integer::primes_below;
use crate::internal::dashu::ops::{BitTest, DivRem, EstimatedLog2};
use crate::internal::{IBig, UBig};
use crate::{Error, Integer};

/// Exponents are computed while sizes are still being checked, so they must be cheap.
const MAX_EXPONENT_BITS: usize = 4096;
/// The work of adding one bit, where that of multiplying one is 1.
const ADDITION_WORK: f64 = 1.0 / 64.0;
/// A factorial's product tree costs about as much as this many products of its full size.
const FACTORIAL_WORK: f64 = 4.0;
/// A division, and the product that may follow it, in products of the same size.
const DIVISION_WORK: f64 = 3.0;

/// Evaluates integer expressions, all within one budget of [`MAX_WORK`]. Sizes are checked before
/// anything large is computed, so a refusal is quick.
pub struct Calculator {
    max_bits: usize,
    work: f64,
}

impl Calculator {
    /// No value on the way may have more than `max_bits` bits.
    pub fn new(max_bits: usize) -> Self {
        Self {
            max_bits,
            work: 0.0,
        }
    }

    /// The value of `expr`.
    ///
    /// # Errors
    /// [`Error::Expression`] for a letter, a value that is no integer, or one past a limit.
    pub fn integer(&mut self, expr: &Expr) -> Result<Integer, Error> {
        self.check_size(expr)?;
        self.checked_integer(expr)
    }

    /// The rest of [`integer`](Self::integer), once [`check_size`](Self::check_size) has passed.
    ///
    /// # Errors
    /// As that.
    pub fn checked_integer(&self, expr: &Expr) -> Result<Integer, Error> {
        let value = Integer::from(value(expr)?);
        if value.bits() > self.max_bits {
            return Err(Cause::TooLarge(self.max_bits).into());
        }
        Ok(value)
    }

    /// [`integer`](Self::integer), within the lower limit of an exponent.
    ///
    /// # Errors
    /// As that.
    pub fn exponent(&mut self, expr: &Expr) -> Result<Integer, Error> {
        self.check_exponent(expr)?;
        Ok(value(expr)?.into())
    }

    /// The part of [`integer`](Self::integer) that computes only exponents.
    ///
    /// # Errors
    /// As that.
    pub fn check_size(&mut self, expr: &Expr) -> Result<(), Error> {
        self.log2(expr, with_slack(self.max_bits))?;
        Ok(())
    }

    /// An upper bound on log2 |expr|, if that and the bounds of all its parts are within `limit`.
    fn log2(&mut self, expr: &Expr, limit: f64) -> Result<f64, Cause> {
        let (log2, work) = match expr {
            Expr::Number(number) | Expr::Code(number) => (log2_above(number), 0.0),
            Expr::Variable(letter) => return Err(Cause::Variable(*letter)),
            Expr::Negative(inner) | Expr::Reciprocal(inner) | Expr::Whole(inner) => {
                (self.log2(inner, limit)?, 0.0)
            }
            Expr::Sum(terms) => {
                let (total, largest) = self.total_and_largest(terms, limit)?;
                let levels = tree_levels(terms);
                (largest + levels, total * levels * ADDITION_WORK)
            }
            Expr::Product(factors) => {
                let (total, _) = self.total_and_largest(factors, limit)?;
                let divisions = factors.iter().filter(|factor| is_divisor(factor)).count();
                let passes = tree_levels(factors) + DIVISION_WORK * divisions as f64;
                (total, total * passes)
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
            Expr::Primorial(inner) => {
                // Rosser and Schoenfeld: ln n# < 1.01624 n.
                let log2 = 1.47 * self.count(inner, Cause::NegativeFactorial)? as f64;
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
        self.check_exponent(expr)?;
        // It is computed now, and again with the rest.
        self.charge(self.work - before)?;
        let count = value(expr)?;
        if count < IBig::ZERO {
            return Err(if_negative);
        }
        Ok(u64::try_from(count).unwrap_or(u64::MAX))
    }

    fn check_exponent(&mut self, expr: &Expr) -> Result<(), Cause> {
        match self.log2(expr, with_slack(MAX_EXPONENT_BITS)) {
            Err(Cause::TooLarge(_)) => Err(Cause::ExponentTooLarge(MAX_EXPONENT_BITS)),
            size => size.map(drop),
        }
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

/// The bounds are a little loose, and must not refuse a value that is just within a limit.
fn with_slack(bits: usize) -> f64 {
    bits as f64 * 1.001 + 64.0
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

/// The value of an expression whose size has been checked.
fn value(expr: &Expr) -> Result<IBig, Cause> {
    let count = |inner| value(inner).map(|n| u32::try_from(n).unwrap_or(0));
    Ok(match expr {
        Expr::Number(number) | Expr::Code(number) => number.clone().into(),
        Expr::Variable(letter) => return Err(Cause::Variable(*letter)),
        Expr::Negative(inner) => -value(inner)?,
        Expr::Whole(inner) => value(inner)?,
        Expr::Reciprocal(inner) => quotient(IBig::ONE, &value(inner)?)?,
        Expr::Sum(terms) => balanced(terms.len(), &|i| value(&terms[i]), |a, b| a + b)?,
        Expr::Product(factors) => product(factors)?,
        Expr::Power(base, exponent) => power(value(base)?, &value(exponent)?),
        Expr::Factorial(inner) => range_product(1, count(inner)?.into()).into(),
        Expr::Primorial(inner) => match count(inner)? {
            0 | 1 => IBig::ONE,
            n => {
                let primes = primes_below(n + 1);
                balanced(primes.len(), &|i| Ok(primes[i].into()), |a, b| a * b)?
            }
        },
    })
}

/// From the left, so that each division is exact where it stands.
fn product(factors: &[Expr]) -> Result<IBig, Cause> {
    let mut product = IBig::ONE;
    for run in factors.chunk_by(|a, b| !is_divisor(a) && !is_divisor(b)) {
        product = match run {
            [Expr::Reciprocal(divisor)] => quotient(product, &value(divisor)?)?,
            _ => product * balanced(run.len(), &|i| value(&run[i]), |a, b| a * b)?,
        };
    }
    Ok(product)
}

fn is_divisor(factor: &Expr) -> bool {
    matches!(factor, Expr::Reciprocal(_))
}

fn quotient(dividend: IBig, divisor: &IBig) -> Result<IBig, Cause> {
    if divisor.is_zero() {
        return Err(Cause::DivisionByZero);
    }
    let (quotient, remainder) = dividend.div_rem(divisor);
    remainder
        .is_zero()
        .then_some(quotient)
        .ok_or(Cause::Remainder)
}

/// Combines neighbours first, so that one large part is touched only log(count) times. It keeps
/// its own stack, as recursion here would multiply the depth of the tree's.
fn balanced(
    count: usize,
    part: &dyn Fn(usize) -> Result<IBig, Cause>,
    combine: fn(IBig, IBig) -> IBig,
) -> Result<IBig, Cause> {
    let mut pending = alloc::vec::Vec::new();
    for index in 0..count {
        let merged = pending.drain(pending.len() - index.trailing_ones() as usize..);
        let merged = merged.rev().fold(part(index)?, combine);
        pending.push(merged);
    }
    Ok(pending
        .into_iter()
        .rev()
        .reduce(combine)
        .unwrap_or_default())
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
