//! The M of "modulo M", and values and polynomials modulo it.

use ff_core::internal::expr::Expr;
use ff_core::internal::memory;
use ff_core::{Integer, Observer, named};
use ff_poly::internal::Domain;
use rth_root::modular::Modulus;

use super::pari_mod;
use super::values::formula;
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
    let is_name = text.trim().starts_with(|c: char| c.is_ascii_alphabetic());
    if let Some(p) = named::modulus(text.trim()).filter(|_| is_name) {
        return Ok((p, Vec::new()));
    }
    // With this room, a modulus just past the limit is refused for what it is.
    let bits = 2 * Modulus::MAX_BITS;
    let expr = Expr::parse(text, bits)?;
    let (m, mut divisors, mut pending) = (expr.integer(bits)?, Vec::new(), vec![&expr]);
    while let Some(part) = pending.pop().filter(|_| !m.is_zero()) {
        match part {
            Expr::Product(factors) => pending.extend(factors),
            Expr::Power(_, exponent) if exponent.integer(bits)?.is_zero() => {}
            Expr::Power(base, _) | Expr::Negative(base) => pending.push(base),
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
        Given::Text(text) => pari_mod::lift(domain, text)
            .and_then(|lifted| Ok(lifted.parse::<Integer>()?))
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
        Form::Text(text) => Ok(formula(domain, text)?.expand_modulo(domain.order, observer)?),
        Form::Coefficients(values) => {
            domain.check_degree(values.len().saturating_sub(1) as u64)?;
            memory::check_list(values.len() as u64, size_of::<(usize, Integer)>() as u64)?;
            let term = |(degree, c)| Ok((degree, residue(domain, "coefficient", c)?));
            values.into_iter().enumerate().map(term).collect()
        }
    }
}
