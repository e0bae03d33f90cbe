//! What the front ends of this workspace share. It may change in any release.

use ff_core::Integer;
use ff_core::internal::memory;
use ff_poly::internal::{Domain, write_polynomial};

pub use crate::definition::proper_prime_power;
pub use crate::error::{about, printable, quote};
pub use crate::paper::prove_by_paper;
pub use crate::plans::CACHED_ROOT_PLANS;
pub use crate::text::row::{
    Opening, Row, has_x, is_date, is_grouped, listed, unquote, warn_of_columns,
};
pub use crate::text::{MAX_FACTORS, curve_needs_field, factors, prime_of_curve, warn_of_integer};
use crate::typed::Terms;
pub use crate::warning::{take_warnings, warn, warn_again};
use crate::{Error, Field, Modulus, Options, Point, Value, text};

/// The integer that `text` stands for. A refusal calls it `what`.
pub fn integer(what: &str, text: &str) -> Result<Integer, Error> {
    text::integer(what, text.into())
}

/// [`Field::element`]. A refusal calls it `what`.
pub fn element(field: &Field, what: &str, text: &str) -> Result<Integer, Error> {
    text::element(&field.definition, what, text.into())
}

/// The element that `text` stands for, if that is only digits, and has no second reading.
pub fn plain_element(field: &Field, text: &str) -> Option<Integer> {
    text::plain_element(&field.definition, text)?.ok()
}

/// A [`Field`] or a [`Modulus`], as what text is read in.
pub trait Elements {
    /// The element that `text` stands for. A refusal calls it `what`.
    fn read(&self, what: &str, text: &str) -> Result<Integer, Error>;

    /// The size of its elements, and the limit for a degree.
    fn domain(&self) -> Domain<'_>;
}

impl Elements for Field {
    fn read(&self, what: &str, text: &str) -> Result<Integer, Error> {
        element(self, what, text)
    }

    fn domain(&self) -> Domain<'_> {
        self.definition.domain()
    }
}

impl Elements for Modulus {
    fn read(&self, what: &str, text: &str) -> Result<Integer, Error> {
        text::residue(self.domain(), what, text.into())
    }

    fn domain(&self) -> Domain<'_> {
        self.domain()
    }
}

/// One list of known factors as two: those that divide `m`, and those for its group of units.
pub fn split_factors<'a>(
    m: impl Into<Value<'a>>,
    options: Options,
) -> Result<(Options, Options), Error> {
    if options.factors.is_empty() {
        return Ok((options.clone(), options));
    }
    let (m, _) = text::modulus_and_divisors(m.into())?;
    let divides = |d: &Integer| m.checked_rem(d).is_some_and(|rest| rest.is_zero());
    let (of_m, of_units): (Vec<_>, _) = options.factors.iter().cloned().partition(divides);
    let given = |factors| options.clone().factors(factors);
    Ok((given(of_m), given(of_units)))
}

/// Warns, for a job that ignores the known factors, if one does not divide q - 1.
pub fn warn_of_factors(field: &Field, options: &Options) {
    let divides =
        |d: &Integer| !d.is_negative() && !d.is_zero() && ((field.order() - 1u8) % d).is_zero();
    if let Some(wrong) = options.factors.iter().find(|d| !divides(d)) {
        let message = format_args!(
            "{} is no factor of q-1, and is ignored as it is not needed; correct it or leave it out",
            wrong.brief()
        );
        warn(crate::WarningKind::IgnoredFactor, message);
    }
}

/// Adds the next coefficient of a polynomial, unless that makes the degree too large.
pub fn push_coefficient(
    ring: &dyn Elements,
    coefficients: &mut Vec<Integer>,
    text: &str,
) -> Result<(), Error> {
    let degree = coefficients.len() as u64;
    ring.domain().check_degree(degree)?;
    let each = memory::integer_bytes(ring.domain().order.bits() as u64);
    memory::grow(coefficients, each)?;
    text::check_place(text, &[])?;
    coefficients.push(ring.read("coefficient", text)?);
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

/// The element with this `number`, as a polynomial in z over F_`p`.
pub fn show_element<'a>(p: &'a Integer, number: &'a Integer) -> impl std::fmt::Display + 'a {
    let constant = |_| number.clone();
    std::fmt::from_fn(move |formatter| write_polynomial(formatter, 'x', p, 1, &constant))
}

/// The modulus of an extension, as a polynomial in z.
pub fn show_modulus(field: &Field) -> Option<String> {
    text::show_modulus(&field.definition)
}
