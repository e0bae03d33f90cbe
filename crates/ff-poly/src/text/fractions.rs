//! Clears the unknown from the denominators of an equation, without multiplying anything out.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use ff_core::internal::expr::Expr;

use crate::formula_error::Cause;
use crate::limits::MAX_COPIED_NODES;

/// Whether the settled `expr` divides by the unknown.
pub(super) fn is_fraction(expr: &Expr) -> bool {
    let is_divisor = |part: &Expr| matches!(part, Expr::Reciprocal(inner) if inner.has('x'));
    expr.find(&is_divisor).is_some()
}

/// A numerator of the settled `expr`, and a polynomial that is zero just where `expr` has no value.
/// At any other root the multiplicity does not depend on which numerator it is.
pub(super) fn clear(expr: Expr) -> Result<(Expr, Expr), Cause> {
    let mut clearing = Clearing::default();
    let (numerator, _) = clearing.split(expr)?;
    Ok((numerator, Expr::Product(clearing.divisors)))
}

#[derive(Default)]
struct Clearing {
    divisors: Vec<Expr>,
    copied: usize,
}

impl Clearing {
    /// A numerator and a denominator.
    fn split(&mut self, expr: Expr) -> Result<(Expr, Expr), Cause> {
        let is_whole = !is_fraction(&expr);
        Ok(match expr {
            Expr::Negative(inner) if !is_whole => {
                let (above, below) = self.split(*inner)?;
                (Expr::Negative(Box::new(above)), below)
            }
            Expr::Reciprocal(inner) if !is_whole => {
                let (below, above) = self.split(*inner)?;
                let divisor = self.copy(&below)?;
                self.divisors.push(divisor);
                (above, below)
            }
            Expr::Power(base, exponent) if !is_whole => {
                let (above, below) = self.split(*base)?;
                (above.power((*exponent).clone()), below.power(*exponent))
            }
            Expr::Product(factors) if !is_whole => {
                let (above, below) = self.split_all(factors, Expr::Product)?;
                (Expr::Product(above), Expr::Product(below))
            }
            Expr::Sum(terms) if !is_whole => {
                let (above, below) = self.split_all(terms, Expr::Sum)?;
                let mut terms = Vec::new();
                for (index, numerator) in above.into_iter().enumerate() {
                    let mut factors = vec![numerator];
                    for other in below[..index].iter().chain(&below[index + 1..]) {
                        factors.push(self.copy(other)?);
                    }
                    terms.push(Expr::Product(factors));
                }
                (Expr::Sum(terms), Expr::Product(below))
            }
            whole => (whole, Expr::Number(UBig::ONE)),
        })
    }

    /// The `parts` that are no fractions count as one, their `group`.
    fn split_all(
        &mut self,
        mut parts: Vec<Expr>,
        group: fn(Vec<Expr>) -> Expr,
    ) -> Result<(Vec<Expr>, Vec<Expr>), Cause> {
        let whole = Vec::from_iter(parts.extract_if(.., |part| !is_fraction(part)));
        parts.extend((!whole.is_empty()).then(|| group(whole)));
        parts.into_iter().map(|part| self.split(part)).collect()
    }

    fn copy(&mut self, expr: &Expr) -> Result<Expr, Cause> {
        self.copied += size(expr);
        if self.copied > MAX_COPIED_NODES {
            return Err(Cause::TooManyFractions);
        }
        Ok(expr.clone())
    }
}

/// A long literal counts as a node for each 64 bits.
fn size(expr: &Expr) -> usize {
    let own = match expr {
        Expr::Number(number) => number.bit_len().div_ceil(64),
        Expr::Power(_, exponent) => size(exponent),
        _ => 0,
    };
    1 + own + expr.operands().iter().map(size).sum::<usize>()
}
