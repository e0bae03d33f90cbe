//! How a method of `GF` runs its job: with its keywords read, and watched.

use ff_dyn::{Field, Observer, Options, Plan, Polynomial};
use pyo3::prelude::*;

use super::GF;
use crate::convert::Given;
use crate::error::Failure;
use crate::keywords::{self, Keywords};
use crate::polynomial::Formula;

impl GF {
    /// Runs `job` in this field, on numbers of `bits` bits.
    pub(super) fn run<T: Send + 'static>(
        &self,
        py: Python,
        bits: usize,
        options: Option<&Keywords>,
        job: impl Fn(&Field, &Options, &mut dyn Observer) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let (choices, watch) = keywords::read(py, options)?;
        let field = choices.field(&self.0);
        watch.run(&[bits, field.order().bits()], move |observer| {
            job(&field, &choices.options, observer)
        })
    }

    pub(super) fn run_plan<T: Send + 'static>(
        &self,
        py: Python,
        (a, n): (Given, Given),
        options: Option<&Keywords>,
        job: fn(&Plan, &Given, &mut dyn Observer) -> Result<T, ff_dyn::Error>,
    ) -> PyResult<T> {
        let bits = a.bits().max(n.bits());
        self.run(py, bits, options, move |field, options, observer| {
            Ok(job(&field.plan_with(&n, options, observer)?, &a, observer)?)
        })
    }

    pub(super) fn run_polynomial<T: Send + 'static>(
        &self,
        py: Python,
        f: Formula,
        options: Option<&Keywords>,
        job: fn(&Field, Polynomial, &Options, &mut dyn Observer) -> Result<T, ff_dyn::Error>,
    ) -> PyResult<T> {
        self.run(py, f.bits(), options, move |field, options, observer| {
            Ok(job(
                field,
                f.over(field.characteristic())?,
                options,
                observer,
            )?)
        })
    }
}
