//! Orders and discrete logarithms.

use ff_core::{Field, Integer, Observer};

use super::convert::element;
use super::select::{Fastest, Typed, on_general};
use crate::error::Error;

impl Typed {
    pub(crate) fn order_of(
        &self,
        a: &Integer,
        factors: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        Ok(on_general!(self.general()?, |field| {
            rth_root::order_of_with(field, &element(field, a)?, factors, observer)?
        }))
    }

    /// Of the fastest types only the binary one is compiled, as its searches may be the longest.
    pub(crate) fn log(
        &self,
        base: &Integer,
        a: &Integer,
        factors: &[Integer],
        observer: &mut dyn Observer,
    ) -> Result<Option<Integer>, Error> {
        match &self.fastest {
            Fastest::Binary64(field) => log(field, base, a, factors, observer),
            _ => on_general!(self.general()?, |field| log(
                field, base, a, factors, observer
            )),
        }
    }
}

fn log<F: Field>(
    field: &F,
    base: &Integer,
    a: &Integer,
    factors: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Option<Integer>, Error> {
    let (base, a) = (element(field, base)?, element(field, a)?);
    Ok(rth_root::log_with(field, &base, &a, factors, observer)?)
}
