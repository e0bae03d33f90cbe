//! A field's name, and the modulus of an extension.

use std::fmt;

use ff_core::internal::expr::{self, Expr};
use ff_core::{Integer, Observer, named};
use ff_poly::internal::{Formula, write_polynomial};

use super::{list, pari_mod, values};
use crate::definition::{Definition, checked_degree};
use crate::error::Error;
use crate::input::{Form, Polynomial, Value};
use crate::typed::{MAX_PRIME_BITS, binary_digits};

/// What may stand around a field's order: Sage's, Magma's and TeX's spellings, in lower case.
const WRAPPERS: [(&str, &str); 5] = [
    ("gf(", ")"),
    ("finitefield(", ")"),
    ("f_{", "}"),
    ("f(", ")"),
    ("f_", ""),
];

/// The field that `text` names: a prime, `p^k`, or a name.
pub(crate) fn field(
    text: &str,
    given: Option<Polynomial>,
    observer: &mut dyn Observer,
) -> Result<Definition, Error> {
    let about = |error: Error| error.about("field", text);
    let (p, k) = prime_and_degree(text).map_err(about)?;
    let prime_field = Definition::prime(&p, k, observer).map_err(about)?;
    let coefficients = modulus(&prime_field, given, k, observer)?;
    prime_field
        .extend(k, coefficients.as_deref(), observer)
        .map_err(about)
}

fn prime_and_degree(text: &str) -> Result<(Integer, usize), Error> {
    let text = unwrapped(text.trim());
    let (name, degree) = text.split_once('^').unwrap_or((text, "1"));
    let (p, k) = if let Some(p) = named_prime(list::unbracket(name)) {
        (p, expr::integer(degree, 64)?)
    } else if text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        let names = named::NAMES.join(", ");
        return Err(Error::input(format!(
            "no field has this name; write a prime, p^k, or one of {names}"
        )));
    } else {
        match Expr::parse(text, MAX_PRIME_BITS)? {
            Expr::Power(p, k) => (p.integer(MAX_PRIME_BITS)?, k.integer(64)?),
            p => (p.integer(MAX_PRIME_BITS)?, Integer::from(1)),
        }
    };
    Ok((p, checked_degree(&k)?))
}

fn unwrapped(text: &str) -> &str {
    let inside = |(before, after): (&str, &str)| {
        let (start, rest) = text.split_at_checked(before.len())?;
        rest.strip_suffix(after)
            .filter(|_| start.eq_ignore_ascii_case(before))
    };
    WRAPPERS
        .into_iter()
        .find_map(inside)
        .map_or(text, str::trim)
}

fn named_prime(name: &str) -> Option<Integer> {
    // Hyphens do not count in a name, but in `2-5519` one is a minus sign.
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic()) || !name.contains('-');
    named::modulus(name).filter(|_| is_name)
}

/// The `k + 1` reduced coefficients of a monic modulus, if one is `given`.
pub(crate) fn modulus(
    prime_field: &Definition,
    given: Option<Polynomial>,
    k: usize,
    observer: &mut dyn Observer,
) -> Result<Option<Vec<Integer>>, Error> {
    let listed = |items: &mut dyn Iterator<Item = Value>| {
        let reduce = |item| values::element(prime_field, "modulus coefficient", item);
        items.take(k + 2).map(reduce).collect::<Result<Vec<_>, _>>()
    };
    let coefficients = match given.map(|polynomial| polynomial.0) {
        None => return Ok(None),
        Some(Form::Coefficients(items)) => listed(&mut items.into_iter())?,
        Some(Form::Text(text)) if list::items(text).nth(1).is_some() => {
            listed(&mut list::items(text).map(Value::from))?
        }
        Some(Form::Text(text)) => {
            written(prime_field, text, k, observer).map_err(|error| error.about("modulus", text))?
        }
    };
    if coefficients.len() != k + 1 {
        return Err(wrong_degree(k));
    }
    if coefficients[k] != Integer::from(1) {
        return Err(Error::input(
            "the modulus must be monic; divide it by its leading coefficient",
        ));
    }
    Ok(Some(coefficients))
}

fn written(
    prime_field: &Definition,
    text: &str,
    k: usize,
    observer: &mut dyn Observer,
) -> Result<Vec<Integer>, Error> {
    let expr = Expr::parse(&pari_mod::lift(prime_field.domain(), text)?, expr::MAX_BITS)?;
    if expr.find_variable(&|_| true).is_some() {
        let formula = Formula::new(expr, prime_field.domain())
            .map_err(|error| Error::from(error).with_remedy(None))?;
        if formula.degree() > k as u64 {
            return Err(wrong_degree(k));
        }
        return prime_field.typed.expand(formula, observer);
    }
    let bits = expr.integer(ff_poly::MAX_EXTENSION_DEGREE + 1)?;
    if prime_field.order != Integer::from(2) || bits.is_negative() {
        return Err(Error::input("write a polynomial, such as 'z^2+1'"));
    }
    Ok(binary_digits(&bits))
}

fn wrong_degree(k: usize) -> Error {
    Error::input(format!(
        "the modulus must have degree {k}, the k of the field p^k"
    ))
}

/// The modulus of an extension, in a form that [`modulus`] reads.
pub(crate) fn show_modulus(field: &Definition) -> Option<String> {
    let (p, numbers) = (&field.characteristic, field.modulus.as_ref()?);
    let polynomial = fmt::from_fn(|formatter| {
        write_polynomial(formatter, 'z', p, numbers.len(), &|i| numbers[i].clone())
    });
    Some(format!("{polynomial:#}"))
}
