//! Nonresidues, roots of unity and generators.

use ff_core::{Field, Integer, Observer};
use rth_root::sze;

use super::select::{Typed, on_general};
use crate::error::Error;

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
        factors: &[Integer],
        paper: Option<&sze::Options>,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        on_general!(self.general()?, |field| find(
            field, wanted, factors, paper, observer
        ))
    }
}

fn find<F: Field>(
    field: &F,
    wanted: &Special,
    factors: &[Integer],
    paper: Option<&sze::Options>,
    observer: &mut dyn Observer,
) -> Result<Integer, Error> {
    let element = match (wanted, paper) {
        (Special::Nonresidue(r), None) => rth_root::nonresidue_with(field, r, observer),
        (Special::Nonresidue(r), Some(options)) => {
            sze::nonresidue_with(field, r, options, observer)
        }
        (Special::Unity(n), None) => rth_root::unity_with(field, n, factors, observer),
        (Special::Unity(n), Some(options)) => sze::unity_with(field, n, options, observer),
        (Special::Generator, None) => rth_root::generator_with(field, factors, observer),
        (Special::Generator, Some(options)) => sze::generator_with(field, options, observer),
    };
    Ok(field.to_integer(&element?))
}
