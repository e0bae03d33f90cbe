//! Integers, text and lists of them, to and from Python.

use ff_dyn::ff_core::internal::memory;
use ff_dyn::{Integer, Value};
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyByteArray, PyBytes, PyInt, PyString};

use crate::error::expected;

/// The most memory that the copy of one list may take, as an iterator may never end.
const MAX_LIST_BYTES: usize = 1 << 30;
/// Python reads no decimal of more than 640 digits under its strictest setting.
const MAX_DECIMAL_BITS: usize = 2048;

/// Anything with `__index__` on the way in, and an `int` on the way out. It crosses as bytes.
#[derive(Clone)]
pub struct Int(pub Integer);

impl Int {
    /// `object` as an integer, or `None` if it is of another type.
    pub fn read(object: &Bound<PyAny>) -> PyResult<Option<Integer>> {
        static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        if let Ok(int) = object.cast_exact() {
            return integer(int).map(Some);
        }
        let py = object.py();
        match INDEX.import(py, "operator", "index")?.call1((object,)) {
            Ok(int) => integer(int.cast()?).map(Some),
            Err(error) if error.is_instance_of::<PyTypeError>(py) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

fn integer(int: &Bound<PyInt>) -> PyResult<Integer> {
    let py = int.py();
    let bits: usize = int.call_method0(intern!(py, "bit_length"))?.extract()?;
    if bits < 64 {
        return Ok(int.extract::<i64>()?.into());
    }
    if bits > Integer::MAX_BITS {
        let limit = Integer::MAX_BITS;
        let message = format!("an integer is larger than the limit of {limit} bits");
        return Err(PyValueError::new_err(message));
    }
    let arguments = (bits.div_ceil(8), intern!(py, "little"));
    let bytes = int
        .abs()?
        .call_method1(intern!(py, "to_bytes"), arguments)?;
    let magnitude = Integer::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes());
    Ok(if int.lt(0)? { -magnitude } else { magnitude })
}

impl<'py> FromPyObject<'_, 'py> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let integer = Self::read(&object)?.map(Self);
        integer.ok_or_else(|| expected("an integer", &object))
    }
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        static FROM_BYTES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        if let Some(word) = self.0.to_u64() {
            return Ok(PyInt::new(py, word).into_any());
        }
        // A long list of these takes seconds.
        py.check_signals()?;
        let from_bytes = FROM_BYTES.get_or_try_init(py, || {
            let method = py.get_type::<PyInt>().getattr("from_bytes");
            method.map(Bound::unbind)
        })?;
        let bytes = PyBytes::new(py, &self.0.to_le_bytes());
        let magnitude = from_bytes.bind(py).call1((bytes, intern!(py, "little")))?;
        match self.0.is_negative() {
            true => magnitude.neg(),
            false => Ok(magnitude),
        }
    }
}

pub fn ints(numbers: impl IntoIterator<Item = Integer>) -> Vec<Int> {
    numbers.into_iter().map(Int).collect()
}

/// A natural number as Python source.
pub fn literal(n: &Integer) -> String {
    match n.bits() {
        ..=MAX_DECIMAL_BITS => n.to_string(),
        _ => format!("{n:#x}"),
    }
}

/// An integer, or text for one.
#[derive(Clone)]
pub enum Given {
    Number(Integer),
    Text(String),
}

impl Given {
    /// The n of a root that names none.
    pub fn two() -> Self {
        Self::Number(2.into())
    }

    /// Its size, for [`Watch::run`](crate::work::Watch::run). Short text may have a huge value.
    pub fn bits(&self) -> usize {
        match self {
            Self::Number(n) => n.bits(),
            Self::Text(_) => usize::MAX,
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Number(n) => size_of::<Self>() + n.bits() / 8,
            Self::Text(text) => size_of::<Self>() + text.len(),
        }
    }
}

impl<'py> FromPyObject<'_, 'py> for Given {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            return object.extract().map(Self::Text);
        }
        let number = Int::read(&object)?.map(Self::Number);
        number.ok_or_else(|| expected("an integer or text", &object))
    }
}

impl<'a> From<&'a Given> for Value<'a> {
    fn from(given: &'a Given) -> Self {
        match given {
            Given::Number(n) => n.into(),
            Given::Text(text) => text.into(),
        }
    }
}

/// The items of an iterable.
pub struct List(pub Vec<Given>);

impl List {
    /// The size of its largest item, and more for a long list.
    pub fn bits(&self) -> usize {
        let largest = self.0.iter().map(Given::bits).max().unwrap_or(0);
        largest.max(16 * self.0.len())
    }

    /// The items of `object`, or a `TypeError` which says that `wanted` was expected.
    pub fn read(object: &Bound<PyAny>, wanted: &str) -> PyResult<Self> {
        let is_string = object.is_instance_of::<PyString>()
            || object.is_instance_of::<PyBytes>()
            || object.is_instance_of::<PyByteArray>();
        let iterator = match object.try_iter() {
            Ok(iterator) if !is_string => iterator,
            Err(error) if !error.is_instance_of::<PyTypeError>(object.py()) => return Err(error),
            _ => return Err(expected(wanted, object)),
        };
        let (mut items, mut bytes) = (Vec::new(), 0);
        for item in iterator {
            object.py().check_signals()?;
            let item: Given = item?.extract()?;
            bytes += item.bytes();
            if bytes > MAX_LIST_BYTES {
                let message = format!("a list is larger than the limit of {MAX_LIST_BYTES} bytes");
                return Err(PyValueError::new_err(message));
            }
            memory::grow(&mut items, item.bytes() as u64)
                .map_err(|error| PyMemoryError::new_err(error.to_string()))?;
            items.push(item);
        }
        Ok(Self(items))
    }
}
