//! The M of "modulo M", and values and polynomials modulo it.

use ff_core::internal::expr::{Expr, Pasted, Wanted};
use ff_core::internal::memory;
use ff_core::{Integer, Observer, named};
use ff_poly::internal::{Domain, Role};
use rth_root::modular::Modulus;

use super::values::{digits, formula, tree, written_residue};
use crate::error::Error;
use crate::input::{Form, Given, Polynomial, Value};

/// The number that `m` stands for, and the divisors that its written form shows.
pub(crate) fn modulus_and_divisors(m: Value) -> Result<(Integer, Vec<Integer>), Error> {
    match m.0 {
        Given::Number(m) => Ok((m, Vec::new())),
        Given::Text(text) => written(text).map_err(|error| error.about("mod", text)),
    }
}

fn written(text: &str) -> Result<(Integer, Vec<Integer>), Error> {
    let pasted = Pasted::new(text, Wanted::Residues);
    let text = if pasted.arguments.is_empty() {
        pasted.body
    } else {
        text
    };
    let is_name = text.starts_with(|c: char| c.is_ascii_alphabetic());
    if let Some(p) = named::modulus(text).filter(|_| is_name) {
        return Ok((p, Vec::new()));
    }
    // With this room, a modulus just past the limit is refused for what it is.
    let bits = 2 * Modulus::MAX_BITS;
    let expr = tree(text, bits)?;
    let (m, mut divisors, mut pending) = (expr.integer(bits)?, Vec::new(), vec![&expr]);
    while let Some(part) = pending.pop().filter(|_| !m.is_zero()) {
        match part {
            Expr::Product(factors) => pending.extend(factors),
            Expr::Power(_, exponent) if exponent.integer(bits)?.is_zero() => {}
            Expr::Reciprocal(_) => {}
            Expr::Power(base, _) | Expr::Negative(base) | Expr::Whole(base) => pending.push(base),
            _ => divisors.push(part.integer(bits)?.abs()),
        }
    }
    divisors.sort_unstable();
    divisors.dedup();
    divisors.retain(|d| m.checked_rem(d).is_some_and(|rest| rest.is_zero()));
    Ok((m, divisors))
}

/// The least residue of `value` in `domain`, which is no extension. A refusal calls it `what`.
pub(crate) fn residue(domain: Domain, what: &str, value: Value) -> Result<Integer, Error> {
    let n = match value.0 {
        Given::Number(n) => n,
        Given::Text(text) => digits(text)
            .map_or_else(|| written_residue(domain, text), Ok)
            .map_err(|error| error.about(what, text))?,
    };
    Ok(n.checked_rem_euclid(domain.order).unwrap_or_default())
}

/// The degrees and coefficients of `polynomial` in `domain`, from the constant term up.
pub(crate) fn residue_terms(
    domain: Domain,
    polynomial: Polynomial,
    observer: &mut dyn Observer,
) -> Result<Vec<(usize, Integer)>, Error> {
    match super::row::unlisted(polynomial, domain).0 {
        Form::Text(text) => {
            let formula = formula(domain.into(), text, Role::Polynomial)?.formula;
            Ok(formula.expand_modulo(domain.order, observer)?)
        }
        Form::Coefficients(values) => {
            domain.check_degree(values.len().saturating_sub(1) as u64)?;
            memory::check_list(values.len() as u64, size_of::<(usize, Integer)>() as u64)?;
            let term = |(degree, c)| Ok((degree, residue(domain, "coefficient", c)?));
            values.into_iter().enumerate().map(term).collect()
        }
    }
}
