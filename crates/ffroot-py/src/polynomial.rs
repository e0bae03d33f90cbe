//! Polynomials from Python: text, coefficients, or SymPy's expressions.

use ff_dyn::polysolve::MAX_DEGREE;
use ff_dyn::{Integer, Polynomial};
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PySet, PyString};

use crate::convert::{Given, Int, List};
use crate::error::{Failure, expected};

const WANTED: &str = "text, a SymPy expression, or coefficients from the constant term up";

pub enum Formula {
    Text(String),
    Coefficients {
        coefficients: List,
        /// What SymPy has reduced them by, or 0.
        modulus: Integer,
    },
}

impl Formula {
    pub fn bits(&self) -> usize {
        match self {
            Self::Text(_) => usize::MAX,
            Self::Coefficients { coefficients, .. } => coefficients.bits(),
        }
    }

    /// The polynomial, for a ring of this characteristic.
    pub fn over(&self, characteristic: &Integer) -> Result<Polynomial<'_>, Failure> {
        match self {
            Self::Coefficients { modulus, .. }
                if modulus
                    .checked_rem(characteristic)
                    .is_some_and(|rest| !rest.is_zero()) =>
            {
                let (its, ours) = (modulus.brief(), characteristic.brief());
                Err(Failure::value(format_args!(
                    "the polynomial is modulo {its}, and cannot be read modulo {ours}"
                )))
            }
            _ => Ok(self.as_given()),
        }
    }

    pub fn as_given(&self) -> Polynomial<'_> {
        match self {
            Self::Text(text) => text.into(),
            Self::Coefficients { coefficients, .. } => coefficients.0.iter().collect(),
        }
    }
}

impl<'py> FromPyObject<'_, 'py> for Formula {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            return object.extract().map(Self::Text);
        }
        if object.hasattr(intern!(object.py(), "as_poly"))? {
            return from_sympy(&object);
        }
        Ok(Self::Coefficients {
            coefficients: coefficients(&object, WANTED)?,
            modulus: 0.into(),
        })
    }
}

/// The items of `object`, unless they would come in an order that is not theirs.
pub fn coefficients(object: &Bound<PyAny>, wanted: &str) -> PyResult<List> {
    let is_misordered = object.is_instance_of::<PyDict>()
        || object.is_instance_of::<PySet>()
        || object.is_instance_of::<PyFrozenSet>()
        // NumPy's starts from the leading term.
        || object.get_type().name()? == "poly1d";
    match is_misordered {
        true => Err(expected(wanted, object)),
        false => List::read(object, wanted),
    }
}

fn from_sympy(expr: &Bound<PyAny>) -> PyResult<Formula> {
    let refusal = || {
        PyValueError::new_err(
            "the expression must be a polynomial in one unknown, with integer coefficients",
        )
    };
    // SymPy makes a list as long as the degree.
    if written_degree(expr)? > MAX_DEGREE.into() {
        let message = format!("the degree is above the limit of {MAX_DEGREE}");
        return Err(PyValueError::new_err(message));
    }
    let poly = expr.call_method0("as_poly")?;
    let holds = |object: &Bound<PyAny>, property| object.getattr(property)?.is_truthy();
    // 1/x and sin(x) would pass for unknowns.
    if poly.is_none()
        || !holds(&poly, "is_univariate")?
        || !holds(&poly.getattr("gen")?, "is_symbol")?
    {
        return Err(refusal());
    }
    let mut numbers = Vec::new();
    for coefficient in poly.call_method0("all_coeffs")?.try_iter()? {
        expr.py().check_signals()?;
        let number = Int::read(&coefficient?)?.ok_or_else(refusal)?;
        numbers.push(Given::Number(number));
    }
    numbers.reverse();
    let domain = poly.getattr("domain")?;
    let modulus = match holds(&domain, "is_FiniteField")? {
        true => domain.call_method0("characteristic")?.extract::<Int>()?.0,
        false => 0.into(),
    };
    Ok(Formula::Coefficients {
        coefficients: List(numbers),
        modulus,
    })
}

/// The largest product of exponents along a branch of `expr`, or the first that is past the limit.
fn written_degree(expr: &Bound<PyAny>) -> PyResult<Integer> {
    let (mut largest, mut pending) = (Integer::from(0), vec![(expr.clone(), Integer::from(1))]);
    while let Some((part, mut degree)) = pending.pop().filter(|_| largest <= MAX_DEGREE.into()) {
        expr.py().check_signals()?;
        if part.getattr("is_Pow")?.is_truthy()? {
            degree *= Int::read(&part.getattr("exp")?)?.map_or(1.into(), |n| n.abs());
        }
        for argument in part.getattr("args")?.try_iter()? {
            pending.push((argument?, degree.clone()));
        }
        largest = largest.max(degree);
    }
    Ok(largest)
}
