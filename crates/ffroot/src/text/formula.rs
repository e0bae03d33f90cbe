//! From a written element or polynomial to a [`Formula`], checking its size before it is expanded.

use ff_core::Integer;
use ff_core::internal::expr::{Expr, MAX_BITS};
use ff_poly::MAX_BITS as MAX_POLYNOMIAL_BITS;
use polysolve::MAX_DEGREE;

use super::pari_mod;
use crate::failure::Failure;
use crate::field::{AnyField, Formula, Polynomial};

/// The most coefficients in all the partial results of one expansion together.
const MAX_EXPANSION: u64 = 4 * MAX_DEGREE as u64;

/// The number of the element that `text` stands for. A refusal calls it `what`.
pub fn element(field: &AnyField, what: &str, text: &str) -> Result<Integer, Failure> {
    let read = || {
        let text = &*pari_mod::lift(field, text)?;
        if field.degree() == 1 || text.bytes().all(|byte| byte.is_ascii_digit()) {
            return field.element(text.parse()?);
        }
        match Lowering::run(field, None, Expr::parse(text, MAX_BITS)?)?.0 {
            Formula::Constant(number) => Ok(number),
            formula => Ok(field
                .backend()
                .expand(&formula, &mut ())?
                .pop()
                .unwrap_or(0.into())),
        }
    };
    read().map_err(|failure| failure.about(what, text))
}

/// The polynomial that `text` stands for. An equation stands for the difference of its sides.
pub fn polynomial(field: &AnyField, text: &str) -> Result<Polynomial, Failure> {
    let read = || {
        let text = &*pari_mod::lift(field, text)?;
        let expr = match text.split_once("==").or_else(|| text.split_once('=')) {
            Some((left, right)) => {
                let left = Expr::parse(left, MAX_BITS)?;
                let right = Expr::parse(right, MAX_BITS);
                let right = right.map_err(|error| Failure::from(error).at("after the ="))?;
                Expr::Sum(vec![left, Expr::Negative(Box::new(right))])
            }
            None => Expr::parse(text, MAX_BITS)?,
        };
        lower_polynomial(field, expr)
            .map(|(formula, degree)| Polynomial::Formula { formula, degree })
    };
    read().map_err(|failure: Failure| failure.about("polynomial", text))
}

/// The formula and its degree as written. Over a prime field any one letter may be the unknown.
pub(super) fn lower_polynomial(field: &AnyField, expr: Expr) -> Result<(Formula, u64), Failure> {
    let is_x = field.degree() > 1 || expr.find_variable(&|letter| letter == 'x').is_some();
    let unknown = if is_x {
        Some('x')
    } else {
        expr.find_variable(&|_| true)
    };
    Lowering::run(field, unknown, expr).map(|(formula, span)| (formula, span.high))
}

/// Refuses a degree past the limits.
pub(super) fn check_degree(field: &AnyField, degree: u64) -> Result<(), Failure> {
    if degree > MAX_DEGREE as u64 {
        return Err(Failure::new(format!(
            "the degree is above the limit of {MAX_DEGREE}; for x^n - a, use 'ffroot root'"
        )));
    }
    if degree * field.order().bits() as u64 > MAX_POLYNOMIAL_BITS {
        return Err(Failure::new(format!(
            "the degree times the bits of the field is above the limit of {MAX_POLYNOMIAL_BITS}; \
             for x^n - a, use 'ffroot root'"
        )));
    }
    Ok(())
}

/// The least and the greatest power of the unknown that a formula may have.
#[derive(Clone, Copy, Default)]
struct Span {
    low: u64,
    high: u64,
}

struct Lowering<'a> {
    field: &'a AnyField,
    unknown: Option<char>,
    expansion: u64,
}

type Lowered = Result<(Formula, Span), Failure>;

impl Lowering<'_> {
    fn run(field: &AnyField, unknown: Option<char>, expr: Expr) -> Lowered {
        let generator = (field.degree() > 1).then_some('z');
        let is_foreign = |letter| Some(letter) != unknown && Some(letter) != generator;
        if let Some(letter) = expr.find_variable(&is_foreign) {
            return Err(Failure::new(match (unknown, generator) {
                (Some(unknown), None) => {
                    format!("{letter} is a second variable; use {unknown} alone")
                }
                (Some(_), _) => {
                    format!("{letter} is not known; the unknown is x, and elements use z")
                }
                (None, _) => format!("{letter} is not known; an element is a polynomial in z"),
            }));
        }
        expr.check_constants(MAX_BITS)?;
        Lowering {
            field,
            unknown,
            expansion: 0,
        }
        .lower(expr, false)
    }

    fn has_unknown(&self, expr: &Expr) -> bool {
        self.unknown.is_some()
            && expr
                .find_variable(&|letter| Some(letter) == self.unknown)
                .is_some()
    }

    /// A coefficient is either an element's number or a polynomial in z. Within the second,
    /// `in_z` is set, and integers are taken modulo p.
    fn lower(&mut self, expr: Expr, in_z: bool) -> Lowered {
        if expr.find_variable(&|_| true).is_none() {
            let n = expr.integer(MAX_BITS)?;
            let number = if in_z {
                self.field.backend().scalar(&n)
            } else {
                self.field.element(n)
            };
            return Ok((Formula::Constant(number?), Span::default()));
        }
        let in_z = in_z || !self.has_unknown(&expr);
        let (formula, span) = match expr {
            Expr::Variable(_) if in_z => (Formula::Generator, Span::default()),
            Expr::Variable(_) => (Formula::Unknown, Span { low: 1, high: 1 }),
            Expr::Negative(inner) => {
                let (inner, span) = self.lower(*inner, in_z)?;
                (Formula::Negative(Box::new(inner)), span)
            }
            Expr::Sum(terms) => {
                let join = |a: Span, b: Span| Span {
                    low: a.low.min(b.low),
                    high: a.high.max(b.high),
                };
                let (terms, span) = self.lower_all(terms, Expr::Sum, join, in_z)?;
                (Formula::Sum(terms), span)
            }
            Expr::Product(factors) => {
                let join = |a: Span, b: Span| Span {
                    low: a.low + b.low,
                    high: a.high + b.high,
                };
                let (factors, span) = self.lower_all(factors, Expr::Product, join, in_z)?;
                (Formula::Product(factors), span)
            }
            Expr::Power(base, exponent) => {
                let (base, span) = self.lower(*base, in_z)?;
                let exponent = exponent.integer(MAX_BITS)?;
                let times = |n: u64| n.saturating_mul(exponent.to_u64().unwrap_or(u64::MAX));
                let span = Span {
                    low: times(span.low),
                    high: times(span.high),
                };
                (Formula::Power(Box::new(base), exponent), span)
            }
            Expr::Number(_) | Expr::Factorial(_) => {
                return Err(Failure::new("only a number has a factorial"));
            }
        };
        check_degree(self.field, span.high)?;
        self.expansion += span.high - span.low;
        if self.expansion > MAX_EXPANSION {
            return Err(Failure::new(format!(
                "expanding it takes more than the limit of {MAX_EXPANSION} coefficients; simplify it"
            )));
        }
        Ok((formula, span))
    }

    /// The parts without the unknown are one coefficient, which `group` makes of them.
    fn lower_all(
        &mut self,
        mut parts: Vec<Expr>,
        group: fn(Vec<Expr>) -> Expr,
        join: fn(Span, Span) -> Span,
        in_z: bool,
    ) -> Result<(Vec<Formula>, Span), Failure> {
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
        let mut formulas = Vec::with_capacity(parts.len());
        let mut whole = None;
        for part in parts {
            let (formula, span) = self.lower(part, in_z)?;
            formulas.push(formula);
            whole = Some(whole.map_or(span, |whole| join(whole, span)));
        }
        Ok((formulas, whole.unwrap_or_default()))
    }
}
