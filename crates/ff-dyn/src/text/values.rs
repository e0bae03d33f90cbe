//! Integers, elements and polynomials.

use ff_core::Integer;
use ff_poly::internal::{Domain, Formula};

use super::pari_mod;
use crate::definition::Definition;
use crate::error::Error;
use crate::input::{Form, Given, Polynomial, Value};
use crate::typed::Terms;

/// The integer that `value` stands for. A refusal calls it `what`.
pub(crate) fn integer(what: &str, value: Value) -> Result<Integer, Error> {
    match value.0 {
        Given::Number(n) => Ok(n),
        Given::Text(text) => text
            .parse()
            .map_err(|error| Error::from(error).about(what, text)),
    }
}

/// The number of the element that `value` stands for. A refusal calls it `what`.
pub(crate) fn element(field: &Definition, what: &str, value: Value) -> Result<Integer, Error> {
    match value.0 {
        Given::Number(n) => field.reduce(n),
        Given::Text(text) => written_element(field, text).map_err(|error| error.about(what, text)),
    }
}

fn written_element(field: &Definition, text: &str) -> Result<Integer, Error> {
    if let Ok(word) = text.parse::<u64>() {
        return field.reduce(word.into());
    }
    if let Some(number) = digits(text) {
        return field.reduce(number);
    }
    let text = &*pari_mod::lift(field.domain(), text)?;
    if field.degree() == 1 {
        return field.reduce(text.parse()?);
    }
    let formula = Formula::element(text, field.domain())?;
    let constant = field.typed.expand(formula, &mut ())?.pop();
    Ok(constant.unwrap_or_default())
}

pub(super) fn formula(domain: Domain, text: &str) -> Result<Formula, Error> {
    pari_mod::lift(domain, text)
        .and_then(|lifted| Ok(Formula::polynomial(&lifted, domain)?))
        .map_err(|error| error.about("polynomial", text))
}

/// Plain decimal or hexadecimal digits, which need no syntax tree.
fn digits(text: &str) -> Option<Integer> {
    let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |hex| (hex, 16));
    let is_plain = digits.starts_with(|c: char| c.is_ascii_hexdigit());
    is_plain.then(|| Integer::from_str_radix(digits, radix).ok())?
}

/// `polynomial`, read and checked. An equation stands for the difference of its sides.
pub(crate) fn polynomial(field: &Definition, polynomial: Polynomial) -> Result<Terms, Error> {
    match super::row::unlisted(polynomial, field.domain()).0 {
        Form::Text(text) => formula(field.domain(), text).map(Terms::Formula),
        Form::Coefficients(values) => {
            let degree = values.len().saturating_sub(1) as u64;
            field.domain().check_degree(degree)?;
            let numbers = values.into_iter().map(|c| element(field, "coefficient", c));
            numbers.collect::<Result<_, _>>().map(Terms::Coefficients)
        }
    }
}
