//! NumPy's arrays. They cross as bytes through NumPy's own methods, so it is needed neither to
//! build nor to import the package.

use std::ops::Range;

use ff_dyn::{Field, Integer};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyDict, PySlice, PyTuple};

use crate::convert::{Int, List, ints};
use crate::error::Failure;

/// An array of integers or of objects, in one dimension.
pub struct Array<'py> {
    numpy: Bound<'py, PyAny>,
    flat: Bound<'py, PyAny>,
    shape: Bound<'py, PyAny>,
    len: usize,
    /// NumPy's letter for the kind of its dtype.
    kind: char,
}

impl<'py> Array<'py> {
    /// `None` if `object` is no array.
    pub fn of(object: &Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        // Whoever has an array has imported NumPy.
        let modules = object.py().import("sys")?.getattr("modules")?;
        let numpy = modules.cast::<PyDict>()?.get_item("numpy")?;
        let Some(numpy) = numpy.filter(|numpy| !numpy.is_none()) else {
            return Ok(None);
        };
        if !object.is_instance(&numpy.getattr("ndarray")?)? {
            return Ok(None);
        }
        if object.hasattr("mask")? {
            let message = "a masked array has values that are missing; call its filled() first";
            return Err(PyTypeError::new_err(message));
        }
        let array = numpy.call_method1("asarray", (object,))?;
        let (dtype, len) = (array.getattr("dtype")?, array.getattr("size")?.extract()?);
        let kind = dtype.getattr("kind")?.extract()?;
        // An empty array is of floats unless its maker says otherwise.
        if len > 0 && !matches!(kind, 'i' | 'u' | 'O') {
            let message = format!("expected an array of integers, not of {dtype}");
            return Err(PyTypeError::new_err(message));
        }
        Ok(Some(Self {
            numpy,
            flat: array.call_method1("reshape", (-1,))?,
            shape: array.getattr("shape")?,
            len,
            kind,
        }))
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn has_words(&self) -> bool {
        self.kind != 'O'
    }

    pub fn words(&self, span: &Range<usize>) -> PyResult<Words> {
        let is_signed = self.kind == 'i';
        let part = self.flat.get_item(slice(self.flat.py(), span))?;
        let dtype = if is_signed { "<i8" } else { "<u8" };
        let words = self.numpy.call_method1("asarray", (part, dtype))?;
        let bytes = words.call_method0("tobytes")?.extract()?;
        Ok(Words { bytes, is_signed })
    }

    pub fn list(&self, span: &Range<usize>) -> PyResult<List> {
        let part = self.flat.get_item(slice(self.flat.py(), span))?;
        List::read(&part.call_method0("tolist")?, "an array of integers")
    }

    /// Room for a root of each value.
    pub fn answers(&self, fits_words: bool) -> PyResult<Answers<'py>> {
        let empty = |dtype| self.numpy.call_method1("empty", (self.len, dtype));
        Ok(Answers {
            numpy: self.numpy.clone(),
            roots: empty(if fits_words { "uint64" } else { "object" })?,
            found: empty("bool")?,
        })
    }
}

fn slice<'py>(py: Python<'py>, span: &Range<usize>) -> Bound<'py, PySlice> {
    PySlice::new(py, span.start as isize, span.end as isize, 1)
}

/// A copy of a part of an array, which another thread may read.
pub struct Words {
    bytes: PyBackedBytes,
    is_signed: bool,
}

impl Words {
    pub fn len(&self) -> usize {
        self.bytes.len() / 8
    }

    /// The numbers of the elements of `field` that those in `span` stand for. Each fits a word.
    pub fn elements(&self, span: Range<usize>, field: &Field) -> Result<Vec<u64>, Failure> {
        let words = self.bytes.as_chunks().0[span].iter();
        let mut words = Vec::from_iter(words.map(|&bytes| u64::from_le_bytes(bytes)));
        let largest = (field.order() - 1u8).low_word();
        for word in &mut words {
            if self.is_signed && word.cast_signed() < 0 {
                *word = field.element(word.cast_signed())?.low_word();
            } else if *word > largest {
                *word = field.element(*word)?.low_word();
            }
        }
        Ok(words)
    }
}

/// The two arrays that `root_many` returns.
pub struct Answers<'py> {
    numpy: Bound<'py, PyAny>,
    roots: Bound<'py, PyAny>,
    found: Bound<'py, PyAny>,
}

impl<'py> Answers<'py> {
    pub fn store_words(&self, span: &Range<usize>, roots: &[Option<u64>]) -> PyResult<()> {
        let py = self.numpy.py();
        let bytes = PyBytes::new_with(py, 8 * roots.len(), |bytes| {
            for (bytes, root) in bytes.as_chunks_mut().0.iter_mut().zip(roots) {
                *bytes = root.unwrap_or(0).to_le_bytes();
            }
            Ok(())
        })?;
        let words = self.numpy.call_method1("frombuffer", (bytes, "<u8"))?;
        self.roots.set_item(slice(py, span), words)?;
        self.store_found(span, roots)
    }

    pub fn store(&self, span: &Range<usize>, roots: Vec<Option<Integer>>) -> PyResult<()> {
        self.store_found(span, &roots)?;
        let roots: Vec<Int> = ints(roots.into_iter().map(Option::unwrap_or_default));
        // With no dtype, NumPy would take a mix of small and large ints for floats.
        let dtype = self.roots.getattr("dtype")?;
        let roots = self.numpy.call_method1("array", (roots, dtype))?;
        self.roots.set_item(slice(self.numpy.py(), span), roots)
    }

    fn store_found<T>(&self, span: &Range<usize>, roots: &[Option<T>]) -> PyResult<()> {
        let py = self.numpy.py();
        let flags = Vec::from_iter(roots.iter().map(|root| u8::from(root.is_some())));
        let flags = (PyBytes::new(py, &flags), "bool");
        let flags = self.numpy.call_method1("frombuffer", flags)?;
        self.found.set_item(slice(py, span), flags)
    }

    pub fn into_shape_of(self, array: &Array<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let shaped = |flat: Bound<'py, PyAny>| flat.call_method1("reshape", (&array.shape,));
        (shaped(self.roots)?, shaped(self.found)?).into_pyobject(self.numpy.py())
    }
}
