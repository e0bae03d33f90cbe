//! Errors as exceptions, and warnings as Python's.

use std::ffi::CString;
use std::fmt::Display;

use ff_dyn::{ErrorKind, Remedy, Warning, WarningKind};
use pyo3::exceptions::{PyRuntimeError, PyTypeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    ffroot,
    AmbiguousTextWarning,
    PyUserWarning,
    "Text was read in one way, and its writer may have meant another.

>>> import warnings
>>> with warnings.catch_warnings(record=True) as caught:
...     warnings.simplefilter('always', AmbiguousTextWarning)
...     GF(101).element('010'), len(caught)
(10, 1)"
);

/// An exception that is made without the interpreter, from an error of any of the libraries.
pub struct Failure(pub PyErr);

impl Failure {
    pub fn value(message: impl Display) -> Self {
        Self(PyValueError::new_err(message.to_string()))
    }
}

impl<E: Into<ff_dyn::Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        let error = error.into();
        let remedy = match error.remedy() {
            Some(Remedy::TakeRoot) => "; for x^n - a, use roots or nthroot_mod",
            Some(Remedy::GiveFactors) => ", with factors=",
            Some(Remedy::GiveUnity) => ", with unity={order: root}",
            Some(Remedy::UseModulus) => {
                "; for the integers modulo that number, use nthroot_mod or polynomial_congruence"
            }
            _ => "",
        };
        match error.kind() {
            ErrorKind::CheckFailed => Self(PyRuntimeError::new_err(error.to_string())),
            _ => Self::value(format_args!("{error}{remedy}")),
        }
    }
}

/// The refusal of `object` for its type.
pub fn expected(wanted: &str, object: &Bound<PyAny>) -> PyErr {
    match object.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("expected {wanted}, not {name}")),
        Err(error) => error,
    }
}

/// Gives each of `warnings` to `warnings.warn`, which may turn it into an exception.
pub fn warn(py: Python, warnings: &[Warning]) -> PyResult<()> {
    warnings.iter().try_for_each(|warning| {
        let category = match warning.kind() {
            WarningKind::OutsidePaper => py.get_type::<PyUserWarning>(),
            _ => py.get_type::<AmbiguousTextWarning>(),
        };
        PyErr::warn(py, &category, &CString::new(warning.to_string())?, 1)
    })
}
