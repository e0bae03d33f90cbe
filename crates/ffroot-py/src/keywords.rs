//! The keywords that every job takes.

use ff_dyn::internal::MAX_FACTORS;
use ff_dyn::{Field, Integer, Method, Options};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{Given, List};
use crate::error::{Failure, expected};
use crate::progress::Reporter;
use crate::work::Watch;

/// The `**options` of a call.
pub type Keywords<'py> = Bound<'py, PyDict>;

/// What a job needs to know of the keywords.
#[derive(Default)]
pub struct Choices {
    pub options: Options,
    pub method: Method,
    pub is_traced: bool,
}

impl Choices {
    /// `field`, but for a trace with none of its plans, so that no step is left out.
    pub fn field(&self, field: &Field) -> Field {
        match self.is_traced {
            true => field.without_plans(),
            false => field.clone(),
        }
    }
}

pub fn read<'py>(
    py: Python<'py>,
    keywords: Option<&Keywords<'py>>,
) -> PyResult<(Choices, Watch<'py>)> {
    let (mut choices, mut progress, mut trace) = (Choices::default(), None, None);
    for (key, value) in keywords.into_iter().flatten() {
        match key.extract()? {
            "method" | "factors" | "progress" | "trace" | "unity" if value.is_none() => {}
            "method" => choices.method = method(&value)?,
            "factors" => choices.options = choices.options.factors(factors(&value)?),
            "strict" => choices.options = choices.options.strict(value.is_truthy()?),
            "unity" => choices.options = with_unity(choices.options, &value)?,
            "progress" => progress = Some(Reporter::new(value)?),
            "trace" if value.is_callable() => trace = Some(value),
            "trace" => return Err(expected("a function, such as print, as trace", &value)),
            _ => {
                let message = format!("unexpected keyword argument {}", key.repr()?);
                return Err(PyTypeError::new_err(message));
            }
        }
    }
    choices.is_traced = trace.is_some();
    choices.options = choices.options.method(choices.method);
    Ok((choices, Watch::new(py, progress, trace)))
}

/// The watch of a call whose only such keyword is `progress`.
pub fn watch<'py>(py: Python<'py>, progress: Option<Bound<'py, PyAny>>) -> PyResult<Watch<'py>> {
    Ok(Watch::new(
        py,
        progress.map(Reporter::new).transpose()?,
        None,
    ))
}

fn method(value: &Bound<PyAny>) -> PyResult<Method> {
    let name: &str = (value.extract()).map_err(|_| expected("'auto' or 'sze' as method", value))?;
    name.parse().map_err(|error| Failure::from(error).0)
}

fn with_unity(options: Options, value: &Bound<PyAny>) -> PyResult<Options> {
    let roots = value.cast::<PyDict>();
    let roots = roots.map_err(|_| expected("a dict from orders to roots as unity", value))?;
    // The items are copied first, as `__index__` may change the dict.
    roots.items().iter().try_fold(options, |options, item| {
        let (order, root): (Given, Given) = item.extract()?;
        Ok(options.unity(&order, &root))
    })
}

fn factors(value: &Bound<PyAny>) -> PyResult<Vec<Integer>> {
    let items = List::read(value, "a list of integers as factors")?.0;
    if items.len() > MAX_FACTORS {
        let message = format!("there are more factors than the limit of {MAX_FACTORS}");
        return Err(PyValueError::new_err(message));
    }
    let number = |item| match item {
        Given::Number(n) => Ok(n),
        Given::Text(_) => Err(PyTypeError::new_err(
            "expected integers as factors, not str",
        )),
    };
    items.into_iter().map(number).collect()
}
