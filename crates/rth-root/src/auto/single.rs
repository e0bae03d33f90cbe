//! One root in one call: a plan with the smallest tables, or no plan at all.

use alloc::vec::Vec;

use ff_core::{Field, Integer, Observer};

use super::plan::Plan;
use super::single_sqrt;
use crate::Error;
use crate::equation::Equation;

/// The lesser square root of `a`, or `None` if it has none or is not an element of `field`.
///
/// It costs one exponentiation in a prime field unless p = 1 mod 8, and then two or more. For many
/// roots in one field, make a [`Plan`].
pub fn sqrt<F: Field>(field: &F, a: &F::Elem) -> Option<F::Elem> {
    root(field, 2u8, a).ok().flatten()
}

/// An `n`-th root of `a`, or `None` if it has none. It is the one that [`Plan::root`] gives.
///
/// It costs a few exponentiations, and builds no table that one root does not pay for.
///
/// # Errors
/// Those of [`Plan::new`], and [`Error::ForeignElement`].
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

/// Every `n`-th root of `a`, sorted. It costs one [`root`], a root of unity, and a multiplication
/// for each further root.
///
/// # Errors
/// Those of [`root`], and [`Error::TooManyRoots`].
pub fn roots<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
) -> Result<Vec<F::Elem>, Error> {
    roots_with(field, n, a, &mut ())
}

/// [`roots`], with progress and cancellation.
///
/// # Errors
/// Those of [`roots`], and [`Error::Cancelled`].
pub fn roots_with<F: Field>(
    field: &F,
    n: impl Into<Integer>,
    a: &F::Elem,
    observer: &mut dyn Observer,
) -> Result<Vec<F::Elem>, Error> {
    Plan::sized(field, &n.into(), 1, observer)?.roots_with(a, observer)
}

/// Whether `a` has an `n`-th root, for any nonzero `n`. It costs an exponentiation, or a Jacobi
/// symbol for square roots.
///
/// # Errors
/// [`Error::ZeroIndex`] or [`Error::ForeignElement`].
pub fn is_power<F: Field>(field: &F, n: impl Into<Integer>, a: &F::Elem) -> Result<bool, Error> {
    let equation = Equation::new(field, &n.into())?;
    if !field.contains(a) {
        return Err(Error::ForeignElement);
    }
    Ok(equation.is_solvable(field, a))
}
