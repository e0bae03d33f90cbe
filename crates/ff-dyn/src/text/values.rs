//! Integers, elements and polynomials.

use ff_core::Integer;
use ff_core::internal::expr::{self, Pasted, Wanted, Written};
use ff_poly::internal::{Domain, Formula, Integers, Reading, Role};

use super::doubts;
use super::formula::{Parsed, Ring};
use crate::definition::Definition;
use crate::error::Error;
use crate::input::{Form, Given, Polynomial, Value};
use crate::typed::Terms;

/// A value in a prime ring is computed as an integer while it has at most this many bits more than
/// the modulus, which is quicker than to reduce at each step.
const SPARE_BITS: usize = 1 << 12;

/// The integer that `value` stands for. A refusal calls it `what`.
pub(crate) fn integer(what: &str, value: Value) -> Result<Integer, Error> {
    match value.0 {
        Given::Number(n) => Ok(n),
        Given::Text(text) => digits(text)
            .map_or_else(|| tree(text, expr::MAX_BITS)?.integer(expr::MAX_BITS), Ok)
            .map_err(|error| Error::from(error).about(what, text)),
    }
}

/// The tree of an integer, with its warnings given.
pub(super) fn tree(text: &str, max_bits: usize) -> Result<expr::Expr, ff_core::Error> {
    let written = Written::integer(text, max_bits)?;
    doubts::of_text(text, &written.doubts);
    Ok(written.expr)
}

/// Gives the warnings of an integer that is read elsewhere. Its literals are not worth converting
/// twice if they are long.
pub fn warn_of_integer(text: &str) {
    let _ = tree(text, SPARE_BITS);
}

/// The number of the element that `value` stands for. A refusal calls it `what`.
pub(crate) fn element(field: &Definition, what: &str, value: Value) -> Result<Integer, Error> {
    match value.0 {
        Given::Number(n) => field.reduce(n),
        Given::Text(text) => plain_element(field, text)
            .unwrap_or_else(|| written_element(field, text, Role::Value))
            .map_err(|error| error.about(what, text)),
    }
}

/// [`element`], if `text` is plain digits.
#[inline]
pub(crate) fn plain_element(field: &Definition, text: &str) -> Option<Result<Integer, Error>> {
    let n = digits(text)?;
    Some(match field.notation.integers {
        Some(Integers::ModP) => Ok(n
            .checked_rem_euclid(&field.characteristic)
            .unwrap_or_default()),
        _ => field.reduce(n),
    })
}

/// Refuses a `cell` of a list that has a label, as in `b=3`, but for one of the `names` of its place.
pub(crate) fn check_place(cell: &str, names: &[&str]) -> Result<(), Error> {
    let is_marked = cell.bytes().any(|byte| byte == b'=' || byte == b':');
    match is_marked
        .then(|| Pasted::new(cell, Wanted::Any).label)
        .flatten()
    {
        Some(label) if !names.iter().any(|name| name.eq_ignore_ascii_case(label)) => {
            let cause = "a list goes by place, and not by name; put it in order, with no names";
            Err(Error::input(cause).about("the entry", cell))
        }
        _ => Ok(()),
    }
}

/// [`element`], in a place where other programs take any integer modulo p.
pub(super) fn coefficient(field: &Definition, what: &str, text: &str) -> Result<Integer, Error> {
    written_element(field, text, Role::Coefficient).map_err(|error| error.about(what, text))
}

fn written_element(field: &Definition, text: &str, role: Role) -> Result<Integer, Error> {
    if field.degree() == 1 {
        return written_residue(field.domain(), text);
    }
    constant(field, Parsed::new(field.into(), text, role)?.read()?)
}

pub(super) fn constant(field: &Definition, reading: Reading) -> Result<Integer, Error> {
    let constant = field.typed.expand(reading.formula, &mut ())?.pop();
    Ok(constant.unwrap_or_default())
}

/// The least residue of `text` in `domain`, which is no extension.
pub(super) fn written_residue(domain: Domain, text: &str) -> Result<Integer, Error> {
    let (parsed, m) = (Parsed::new(domain.into(), text, Role::Value)?, domain.order);
    if !parsed.expr.divides()
        && let Ok(n) = parsed.expr.integer(m.bits() + SPARE_BITS)
    {
        return Ok(n.checked_rem_euclid(m).unwrap_or_default());
    }
    let constant = parsed.read()?.formula.expand_modulo(m, &mut ())?.pop();
    Ok(constant.unwrap_or_default().1)
}

pub(super) fn formula(ring: Ring, text: &str, role: Role) -> Result<Reading, Error> {
    let reading = Parsed::new(ring, text, role).and_then(Parsed::read);
    reading.map_err(|error| error.about("polynomial", text))
}

/// Plain decimal or hexadecimal digits, which need no syntax tree and have one reading.
#[inline]
pub(super) fn digits(text: &str) -> Option<Integer> {
    match text.as_bytes() {
        [b'0', b'x', first, ..] if first.is_ascii_hexdigit() => {
            Integer::from_str_radix(&text[2..], 16).ok()
        }
        [b'0'] | [b'1'..=b'9', ..] if text.len() < 12 => text.parse::<u64>().ok().map(Into::into),
        [b'1'..=b'9', ..] => Integer::from_str_radix(text, 10).ok(),
        [b'-', b'1'..=b'9', ..] => digits(&text[1..]).map(|n| -n),
        _ => None,
    }
}

/// `polynomial`, read and checked. An equation stands for the difference of its sides.
pub(crate) fn polynomial(field: &Definition, polynomial: Polynomial) -> Result<Terms, Error> {
    terms(field, polynomial, Role::Polynomial).map(|(terms, _)| terms)
}

/// As [`polynomial`], but it may divide by the unknown. Then these are the terms of a numerator,
/// and the roots of the formula are where it has no value.
pub(crate) fn equation(
    field: &Definition,
    polynomial: Polynomial,
) -> Result<(Terms, Option<Formula>), Error> {
    terms(field, polynomial, Role::Equation)
}

fn terms(
    field: &Definition,
    polynomial: Polynomial,
    role: Role,
) -> Result<(Terms, Option<Formula>), Error> {
    match super::row::unlisted(polynomial, field.domain()).0 {
        Form::Text(text) => {
            let reading = formula(field.into(), text, role)?;
            Ok((Terms::Formula(reading.formula), reading.poles))
        }
        Form::Coefficients(values) => {
            let degree = values.len().saturating_sub(1) as u64;
            field.domain().check_degree(degree)?;
            let numbers = values.into_iter().map(|c| element(field, "coefficient", c));
            Ok((
                Terms::Coefficients(numbers.collect::<Result<_, _>>()?),
                None,
            ))
        }
    }
}
