//! From the arguments of `GF` to a field.

use ff_dyn::internal::proper_prime_power;
use ff_dyn::{Field, Integers, Observer};
use pyo3::prelude::*;

use crate::convert::{Given, Int};
use crate::error::Failure;
use crate::polynomial::Formula;
use crate::{FIELDS, keywords};

/// The `modulus` of an extension.
pub(super) struct Modulus(Formula);

impl<'py> FromPyObject<'_, 'py> for Modulus {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        Ok(Self(match Int::read(&object)? {
            Some(bits) => Formula::Text(format!("{bits:#x}")),
            None => object.extract()?,
        }))
    }
}

/// The field, made with progress and Ctrl-C, as the test of a long prime or modulus takes a while.
pub(super) fn watched<'py>(
    py: Python<'py>,
    order: Given,
    degree: Int,
    modulus: Option<Modulus>,
    integers: Option<&str>,
    progress: Option<Bound<'py, PyAny>>,
) -> PyResult<Field> {
    let integers = integers.map(str::parse::<Integers>).transpose();
    let integers = integers.map_err(|error| Failure::from(error).0)?;
    // Either end is refused with the limits.
    let degree = degree.0.max(0.into()).to_usize().unwrap_or(usize::MAX);
    let modulus = modulus.map(|modulus| modulus.0);
    let bits = [
        order.bits().saturating_mul(degree),
        order.bits(),
        modulus.as_ref().map_or(0, Formula::bits),
    ];
    keywords::watch(py, progress)?.run(&bits, move |observer| {
        let field = open(&order, degree, modulus.as_ref(), observer)?;
        Ok(match integers {
            Some(integers) => field.reading(integers),
            None => field,
        })
    })
}

fn open(
    order: &Given,
    degree: usize,
    modulus: Option<&Formula>,
    observer: &mut dyn Observer,
) -> Result<Field, Failure> {
    let (p, k) = match order {
        Given::Number(q) => proper_prime_power(q).unwrap_or_else(|| (q.clone(), 1)),
        Given::Text(text) if degree == 1 => {
            let field = FIELDS.get_with(text, modulus.map(Formula::as_given), observer)?;
            modulus
                .map(|f| f.over(field.characteristic()))
                .transpose()?;
            return Ok(field);
        }
        Given::Text(text) => {
            let base = FIELDS.get_with(text, None, observer)?;
            (base.characteristic().clone(), base.degree())
        }
    };
    let modulus = modulus.map(|f| f.over(&p)).transpose()?;
    Ok(FIELDS.of_degree_with(&p, k.saturating_mul(degree), modulus, observer)?)
}
