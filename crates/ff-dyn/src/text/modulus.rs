//! The modulus of an extension.

use std::fmt;

use ff_core::internal::expr::{Pasted, Wanted};
use ff_core::{Integer, Observer};
use ff_poly::internal::{MAX_CONWAY_WORK, Role, conway, write_polynomial};

use super::formula::Parsed;
use super::{list, values};
use crate::definition::{Definition, Modulus};
use crate::error::Error;
use crate::input::{Form, Polynomial, Value};
use crate::typed::binary_digits;

/// The modulus that is `given` for the extension of degree `k` of `prime_field`.
pub(crate) fn modulus(
    prime_field: &Definition,
    given: Polynomial,
    k: usize,
    observer: &mut dyn Observer,
) -> Result<Modulus, Error> {
    let listed = |items: &mut dyn Iterator<Item = Value>| {
        let reduce = |item| values::element(prime_field, "modulus coefficient", item);
        items.take(k + 2).map(reduce).collect::<Result<Vec<_>, _>>()
    };
    let (coefficients, letter) = match given.0 {
        Form::Coefficients(items) => (listed(&mut items.into_iter())?, None),
        Form::Text(text) => match Pasted::new(text, Wanted::Any).body {
            name if name.eq_ignore_ascii_case("conway") => {
                (of_conway(&prime_field.order, k, observer)?, None)
            }
            body if list::items(body).nth(1).is_some() => {
                (listed(&mut list::items(body).map(Value::from))?, None)
            }
            _ => written(prime_field, text, k, observer).map_err(|e| e.about("modulus", text))?,
        },
    };
    if coefficients.len() != k + 1 {
        return Err(wrong_degree(k));
    }
    if coefficients[k] != Integer::from(1) {
        return Err(Error::input(
            "the modulus must be monic; divide it by its leading coefficient",
        ));
    }
    Ok((coefficients, letter))
}

fn of_conway(p: &Integer, k: usize, observer: &mut dyn Observer) -> Result<Vec<Integer>, Error> {
    let small = p.to_u64().and_then(|p| u32::try_from(p).ok());
    let found = small.map(|p| conway(p, k, observer)).transpose()?.flatten();
    let found = found.ok_or_else(|| {
        Error::limit(format!(
            "Conway's polynomial for this field is past the limit of 2^{} steps, for p below 2^32; \
             write it out, as Sage's conway_polynomial(p, k) prints it",
            MAX_CONWAY_WORK.ilog2()
        ))
    })?;
    Ok(found.into_iter().map(Integer::from).collect())
}

fn written(
    prime_field: &Definition,
    text: &str,
    k: usize,
    observer: &mut dyn Observer,
) -> Result<Modulus, Error> {
    let parsed = Parsed::new(prime_field.into(), text, Role::Polynomial)?;
    if let Some(letter) = parsed.expr.first_letter() {
        let reading = parsed.read().map_err(|error| error.with_remedy(None))?;
        if reading.formula.degree() > k as u64 {
            return Err(wrong_degree(k));
        }
        let coefficients = prime_field.typed.expand(reading.formula, observer)?;
        return Ok((coefficients, Some(letter)));
    }
    let bits = parsed.expr.integer(ff_poly::MAX_EXTENSION_DEGREE + 1)?;
    if prime_field.order != Integer::from(2) || bits.is_negative() {
        return Err(Error::input("write a polynomial, such as 'z^2+1'"));
    }
    Ok((binary_digits(&bits), None))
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
