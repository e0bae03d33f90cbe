//! What the front ends of this workspace share. It may change in any release.

use ff_core::Integer;

pub use crate::error::{about, printable, quote};
pub use crate::text::{MAX_FACTORS, curve_needs_field, factors, prime_of_curve, split};
use crate::typed::Terms;
use crate::{Error, Field, Point, text};

/// The integer that `text` stands for. A refusal calls it `what`.
pub fn integer(what: &str, text: &str) -> Result<Integer, Error> {
    text::integer(what, text.into())
}

/// [`Field::element`]. A refusal calls it `what`.
pub fn element(field: &Field, what: &str, text: &str) -> Result<Integer, Error> {
    text::element(&field.definition, what, text.into())
}

/// Adds the next coefficient of a polynomial, unless that makes the degree too large.
pub fn push_coefficient(
    field: &Field,
    coefficients: &mut Vec<Integer>,
    text: &str,
) -> Result<(), Error> {
    let degree = coefficients.len() as u64;
    field.definition.domain().check_degree(degree)?;
    if coefficients.len() == coefficients.capacity() {
        // Plain doubling would take twice the memory just as the limit is reached.
        coefficients.reserve_exact(coefficients.len() / 4 + 16);
    }
    coefficients.push(element(field, "coefficient", text)?);
    Ok(())
}

/// The degree of a formula as it is written, with nothing multiplied out.
pub fn written_degree(field: &Field, formula: &str) -> Result<u64, Error> {
    Ok(match text::polynomial(&field.definition, formula.into())? {
        Terms::Formula(formula) => formula.degree(),
        Terms::Coefficients(numbers) => numbers.len().saturating_sub(1) as u64,
    })
}

/// The point with these two or three coordinates. It is checked when it is divided.
pub fn point_of_parts(field: &Field, parts: &[&str]) -> Result<Point, Error> {
    text::point_of_parts(&field.definition, parts)
}

/// The modulus of an extension, as a polynomial in z.
pub fn show_modulus(field: &Field) -> Option<String> {
    text::show_modulus(&field.definition)
}
