//! One root in one call: a plan with the smallest tables, or no plan at all.

use ff_core::{Field, Integer, Observer};

use super::plan::Plan;
use super::single_sqrt;
use crate::Error;

/// The lesser square root of `a`, or `None` if it has none or is not an element of `field`.
///
/// It costs one exponentiation in a prime field unless p = 1 mod 8, and then two or more. For many roots in
/// one field, make a [`Plan`].
pub fn sqrt<F: Field>(field: &F, a: &F::Elem) -> Option<F::Elem> {
    root(field, 2u8, a).ok().flatten()
}

/// An `n`-th root of `a`, or `None` if it has none. It is the one that [`Plan::root`] gives.
///
/// It costs a few exponentiations, and builds no table that one root does not pay for.
///
/// # Errors
/// Those of [`Plan::new`], and [`Error::NotInField`].
pub fn root<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
) -> Result<Option<F::Elem>, Error> {
    root_with(field, n, a, &mut ())
}

/// [`root`], with progress and cancellation.
///
/// # Errors
/// Those of [`root`], and [`Error::Cancelled`].
pub fn root_with<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
    observer: &mut dyn Observer,
) -> Result<Option<F::Elem>, Error> {
    let n = n.into();
    match single_sqrt::two_adicity(field).filter(|_| n.to_u64() == Some(2) && field.contains(a)) {
        Some(e) => Ok(single_sqrt::sqrt(field, e, a)),
        None => Plan::sized(field, &n, 1, observer)?.root_with(a, observer),
    }
}
