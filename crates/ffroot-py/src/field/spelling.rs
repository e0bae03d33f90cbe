//! From a field back to the arguments of `GF`, for `repr` and pickle.

use ff_dyn::Integers;
use ff_dyn::internal::{Elements, show_modulus};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::GF;
use crate::convert::literal;

impl GF {
    /// The call that makes this field.
    pub(super) fn source(&self) -> String {
        let (p, k) = (literal(self.0.characteristic()), self.0.degree());
        let extension = self
            .modulus_text()
            .map(|text| format!(", {k}, modulus='{text}'"));
        let integers = self.integers().map(|name| format!(", integers='{name}'"));
        let rest = String::from_iter([extension, integers].into_iter().flatten());
        format!("GF({p}{rest})")
    }

    /// The arguments that make this field.
    pub(super) fn arguments<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        // Only text keeps the generator's name.
        let modulus = match self.0.domain().notation.generator {
            Some(_) => self.modulus_text().into_pyobject(py)?,
            None => self.modulus().into_pyobject(py)?,
        };
        let arguments = (
            self.characteristic(),
            self.degree(),
            modulus,
            self.integers(),
        );
        arguments.into_pyobject(py)
    }

    /// The modulus, in the letter that names the generator.
    fn modulus_text(&self) -> Option<String> {
        let letter = self.0.domain().notation.generator.unwrap_or('z');
        show_modulus(&self.0).map(|text| text.replace('z', &letter.to_string()))
    }

    fn integers(&self) -> Option<&'static str> {
        let name = |integers| match integers {
            Integers::ModP => "mod-p",
            _ => "elements",
        };
        self.0.domain().notation.integers.map(name)
    }
}
