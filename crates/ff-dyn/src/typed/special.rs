//! Nonresidues, roots of unity and generators.

use ff_core::{Field, Integer, Observer};
use rth_root::sze;

use super::select::{Typed, on_general};
use crate::error::Error;
use crate::options::{Method, Options};

/// An element that is asked for by a property of its order.
pub(crate) enum Special {
    /// An element that is no r-th power.
    Nonresidue(Integer),
    /// An element of exactly this order.
    Unity(Integer),
    /// An element of order q - 1.
    Generator,
}

impl Typed {
    /// A few powers and perhaps a factoring gain little from the fastest type.
    pub(crate) fn special(
        &self,
        wanted: &Special,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        on_general!(self.general()?, |field| find(
            field, wanted, options, observer
        ))
    }
}

fn find<F: Field>(
    field: &F,
    wanted: &Special,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Integer, Error> {
    let factors = &options.factors[..];
    let element = match (wanted, options.method) {
        (Special::Nonresidue(r), Method::Auto) => rth_root::nonresidue_with(field, r, observer),
        (Special::Nonresidue(r), Method::Sze) => sze::nonresidue(field, r, observer),
        (Special::Unity(n), Method::Auto) => rth_root::unity_with(field, n, factors, observer),
        (Special::Unity(n), Method::Sze) => sze::unity(field, n, factors, observer),
        (Special::Generator, Method::Auto) => rth_root::generator_with(field, factors, observer),
        (Special::Generator, Method::Sze) => sze::generator(field, factors, observer),
    };
    Ok(field.to_integer(&element?))
}
