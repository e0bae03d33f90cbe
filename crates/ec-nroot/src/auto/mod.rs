//! The tuned method. A [`Plan`] finds one solution and a basis of the rational n-torsion, either
//! from division polynomials (`tower`) or from the group's order (`known_order`).

mod baby_steps;
mod coset;
mod counting;
mod halving;
mod known_order;
mod order;
mod pairing;
mod plan;
mod prime_step;
mod route;
mod schoof;
mod sylow;
mod tower;

use alloc::vec::Vec;

use ff_core::{Field, Integer, Observer};

use crate::{Curve, Error, Point};
pub use plan::{Plan, plan_by_polynomials, plan_bytes};
pub use schoof::trace_modulo;

/// Every affine P with nP = `q`, sorted. A negative n divides -`q`.
///
/// For the cost, see [`Plan`].
///
/// # Errors
/// As [`Plan::new`] and [`Plan::roots`].
pub fn roots<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
) -> Result<Vec<Point<F::Elem>>, Error> {
    roots_with(curve, n, q, &mut ())
}

/// One affine P with nP = `q`, if there is one: the least if there are at most 256.
///
/// For the cost, see [`Plan`].
///
/// # Errors
/// As [`Plan::new`] and [`Plan::root`].
pub fn root<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
) -> Result<Option<Point<F::Elem>>, Error> {
    root_with(curve, n, q, &mut ())
}

/// Whether `q` is nP for some affine P. It stops at the first that it finds.
///
/// For the cost, see [`Plan`].
///
/// # Errors
/// As [`Plan::new`] and [`Plan::is_multiple`].
pub fn is_multiple<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
) -> Result<bool, Error> {
    is_multiple_with(curve, n, q, &mut ())
}

/// [`roots`], with progress and cancellation.
///
/// # Errors
/// As [`roots`], or [`Error::Cancelled`].
pub fn roots_with<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<Vec<Point<F::Elem>>, Error> {
    curve.check(q)?;
    Plan::new_with(curve, n, observer)?.roots_with(q, observer)
}

/// [`root`], with progress and cancellation.
///
/// # Errors
/// As [`root`], or [`Error::Cancelled`].
pub fn root_with<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<Option<Point<F::Elem>>, Error> {
    curve.check(q)?;
    Plan::new_with(curve, n, observer)?.root_with(q, observer)
}

/// [`is_multiple`], with progress and cancellation.
///
/// # Errors
/// As [`is_multiple`], or [`Error::Cancelled`].
pub fn is_multiple_with<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
    q: &Point<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<bool, Error> {
    curve.check(q)?;
    Plan::new_with(curve, n, observer)?.is_multiple_with(q, observer)
}
