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
/// ```
/// # use ec_nroot::{Curve, Point, ff_core::{PrimeField64, Ring}};
/// let f = PrimeField64::new(103)?;
/// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
/// let point = |x, y| curve.point(f.from_u64(x), f.from_u64(y));
/// let thirds = ec_nroot::roots(&curve, 3, &point(57, 42)?)?;
/// assert_eq!(thirds, [point(3, 6)?, point(14, 32)?, point(96, 26)?]);
///
/// // Dividing the point at infinity gives the torsion.
/// assert_eq!(ec_nroot::roots(&curve, 3, &Point::Infinity)?, [point(6, 5)?, point(6, 98)?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
/// ```
/// # use ec_nroot::{Curve, ff_core::{PrimeField64, Ring}};
/// let f = PrimeField64::new(103)?;
/// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
/// let point = |x, y| curve.point(f.from_u64(x), f.from_u64(y));
/// assert_eq!(ec_nroot::root(&curve, 5, &point(3, 6)?)?, Some(point(96, 77)?));
/// assert_eq!(ec_nroot::root(&curve, 2, &point(3, 6)?)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
/// ```
/// # use ec_nroot::{Curve, ff_core::{PrimeField64, Ring}};
/// let f = PrimeField64::new(103)?;
/// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
/// let point = |x, y| curve.point(f.from_u64(x), f.from_u64(y));
/// assert!(ec_nroot::is_multiple(&curve, 3, &point(3, 6)?)?);
/// assert!(!ec_nroot::is_multiple(&curve, 2, &point(3, 6)?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
