//! A field's name, and the modulus of an extension.

use ff_core::internal::expr::{self, Expr};
use ff_core::{Integer, Observer, named};

use super::{formula, list, pari_mod};
use crate::failure::{Failure, quote};
use crate::field::{AnyField, MAX_PRIME_BITS};

/// What may stand around a field's order: Sage's, Magma's and TeX's spellings, in lower case.
const WRAPPERS: [(&str, &str); 5] = [
    ("gf(", ")"),
    ("finitefield(", ")"),
    ("f_{", "}"),
    ("f(", ")"),
    ("f_", ""),
];

/// The modulus of an extension field, as it was given.
pub enum ModulusText<'a> {
    /// A polynomial, a list of coefficients, or in characteristic 2 a number such as `0x11b`.
    Written(&'a str),
    /// The coefficients, from the constant term up.
    Coefficients(&'a [&'a str]),
}

/// The field that `text` names: a prime, `p^k`, or a name.
pub fn field(
    text: &str,
    modulus: Option<ModulusText>,
    observer: &mut dyn Observer,
) -> Result<AnyField, Failure> {
    let about = |failure: Failure| failure.about("field", text);
    let (p, k) = prime_and_degree(text).map_err(about)?;
    let prime_field = AnyField::prime(&p, k, observer).map_err(about)?;
    let coefficients = match modulus {
        Some(modulus) => Some(coefficients(&prime_field, modulus, k, observer)?),
        None => None,
    };
    if k == 1 {
        return Ok(prime_field);
    }
    AnyField::extension(&p, k, coefficients.as_deref(), observer).map_err(about)
}

fn prime_and_degree(text: &str) -> Result<(Integer, usize), Failure> {
    let text = unwrapped(text.trim());
    let (name, degree) = text.split_once('^').unwrap_or((text, "1"));
    let (p, k) = if let Some(p) = named_prime(list::unbracket(name)) {
        (p, expr::integer(degree, 64)?)
    } else if text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        let names = named::NAMES.join(", ");
        return Err(Failure::new(format!(
            "no field has this name; write a prime, p^k, or one of {names}"
        )));
    } else {
        match Expr::parse(text, MAX_PRIME_BITS)? {
            Expr::Power(p, k) => (p.integer(MAX_PRIME_BITS)?, k.integer(64)?),
            p => (p.integer(MAX_PRIME_BITS)?, Integer::from(1)),
        }
    };
    let limit = ff_poly::MAX_EXTENSION_DEGREE;
    match k.to_u64() {
        Some(degree @ 1..) if degree <= limit as u64 => Ok((p, degree as usize)),
        _ => Err(Failure::new(format!(
            "the degree k of p^k must be from 1 to the limit of {limit}"
        ))),
    }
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

/// The `k + 1` reduced coefficients of a monic modulus.
fn coefficients(
    prime_field: &AnyField,
    modulus: ModulusText,
    k: usize,
    observer: &mut dyn Observer,
) -> Result<Vec<Integer>, Failure> {
    let listed = |texts: &mut dyn Iterator<Item = &str>| {
        let reduce = |text| formula::element(prime_field, "modulus coefficient", text);
        texts.take(k + 2).map(reduce).collect::<Result<Vec<_>, _>>()
    };
    let coefficients = match modulus {
        ModulusText::Coefficients(texts) => listed(&mut texts.iter().copied())?,
        ModulusText::Written(text) if list::items(text).nth(1).is_some() => {
            listed(&mut list::items(text))?
        }
        ModulusText::Written(text) => written(prime_field, text, k, observer)
            .map_err(|failure| failure.about("modulus", text))?,
    };
    if coefficients.len() != k + 1 {
        return Err(wrong_degree(k));
    }
    if coefficients[k] != Integer::from(1) {
        return Err(Failure::new(
            "the modulus must be monic; divide it by its leading coefficient",
        ));
    }
    Ok(coefficients)
}

fn written(
    prime_field: &AnyField,
    text: &str,
    k: usize,
    observer: &mut dyn Observer,
) -> Result<Vec<Integer>, Failure> {
    let expr = Expr::parse(&pari_mod::lift(prime_field, text)?, expr::MAX_BITS)?;
    if expr.find_variable(&|_| true).is_some() {
        let (formula, degree) = formula::lower_polynomial(prime_field, expr)?;
        if degree > k as u64 {
            return Err(wrong_degree(k));
        }
        return prime_field.backend().expand(&formula, observer);
    }
    let bits = expr.integer(ff_poly::MAX_EXTENSION_DEGREE + 1)?;
    if *prime_field.order() != Integer::from(2) || bits.is_negative() {
        return Err(Failure::new(format!(
            "write a polynomial, such as {}",
            quote("z^2+1")
        )));
    }
    Ok(crate::field::binary_digits(&bits))
}

fn wrong_degree(k: usize) -> Failure {
    Failure::new(format!(
        "the modulus must have degree {k}, the k of the field p^k"
    ))
}

/// A modulus in the form that `--modulus` reads.
pub fn show_modulus(coefficients: &[Integer]) -> String {
    let terms = coefficients
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !c.is_zero());
    let terms = terms.map(|(power, c)| match (power, c.to_u64() == Some(1)) {
        (0, _) => c.to_string(),
        (1, true) => "z".to_owned(),
        (1, false) => format!("{c}*z"),
        (_, true) => format!("z^{power}"),
        (_, false) => format!("{c}*z^{power}"),
    });
    terms.collect::<Vec<_>>().join("+")
}
