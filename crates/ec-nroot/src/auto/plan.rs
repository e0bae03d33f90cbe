//! Division by one n.

use alloc::vec::Vec;
use core::fmt;

use ff_core::{Field, Integer, Observer, Progress};

use super::coset;
use super::route::Route;
use super::tower::Tower;
use crate::{Curve, Error, MAX_LISTED_ROOTS, Point};

/// Up to this many solutions, the one that is returned is the least.
const LEAST_OF: usize = rth_root::internal::MAX_COMPARED_ROOTS;

/// Divides many points of one curve by one n. It keeps the polynomials and the torsion points
/// that it computes, each on first use. Its answers are those of the single calls.
///
/// Without the group's order, each prime l of n costs one equation of degree l^2 each time that it
/// divides n, and halving costs two square roots. With the order, the part of n coprime to it
/// costs one scalar multiplication, and each shared prime a small discrete logarithm. The plan
/// [counts the points](Curve::count_points) where a prime of n is too large for an equation, and in
/// a field of at most [`MAX_COUNTED_BITS`](crate::MAX_COUNTED_BITS) bits where that is quicker.
///
/// ```
/// use ec_nroot::ff_core::{PrimeField64, Ring};
/// use ec_nroot::{Curve, Plan, Point};
///
/// let f = PrimeField64::new(127)?;
/// let curve = Curve::short(&f, f.from_i64(-1), f.zero())?; // Z/64 x Z/2
/// let plan = Plan::new(&curve, 8)?;
/// assert_eq!(plan.count(&Point::Infinity)?, 15.into());
/// for q in curve.points_at(&f.from_u64(4))? {
///     assert!(plan.roots(&q)?.iter().all(|p| curve.mul(8, p) == q));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Plan<F: Field> {
    curve: Curve<F>,
    n: Integer,
    is_negative: bool,
    route: Route<F>,
}

impl<F: Field> Plan<F> {
    /// The plan for dividing by `n`.
    ///
    /// # Errors
    /// [`Error::ZeroIndex`]; [`Error::OrderNeeded`] if the order is neither known nor can be
    /// counted, and n has a prime factor past [`MAX_DIVISION_INDEX`](crate::MAX_DIVISION_INDEX);
    /// [`Error::SharedFactorTooLarge`].
    pub fn new(curve: &Curve<F>, n: impl Into<Integer>) -> Result<Self, Error> {
        Self::new_with(curve, n, &mut ())
    }

    /// The curve of this plan.
    pub fn curve(&self) -> &Curve<F> {
        &self.curve
    }

    /// Every affine P with nP = `q`, sorted.
    ///
    /// # Errors
    /// [`Error::TooManyRoots`], or as [`root`](Self::root).
    pub fn roots(&self, q: &Point<F::Elem>) -> Result<Vec<Point<F::Elem>>, Error> {
        self.roots_with(q, &mut ())
    }

    /// One affine P with nP = `q`, if there is one. It is the least if there are at most 256, and
    /// otherwise fixed by the curve, n, `q` and whether the order was given.
    ///
    /// # Errors
    /// [`Error::NotOnCurve`] or [`Error::ForeignElement`]. With a known order,
    /// [`Error::WrongOrder`] or [`Error::SharedFactorTooLarge`].
    pub fn root(&self, q: &Point<F::Elem>) -> Result<Option<Point<F::Elem>>, Error> {
        self.root_with(q, &mut ())
    }

    /// Whether `q` is nP for some affine P. It stops at the first that it finds.
    ///
    /// # Errors
    /// As [`root`](Self::root).
    pub fn is_multiple(&self, q: &Point<F::Elem>) -> Result<bool, Error> {
        self.is_multiple_with(q, &mut ())
    }

    /// The number of affine P with nP = `q`, however large, at the cost of finding one.
    ///
    /// # Errors
    /// As [`root`](Self::root).
    pub fn count(&self, q: &Point<F::Elem>) -> Result<Integer, Error> {
        self.count_with(q, &mut ())
    }

    /// [`new`](Self::new), with progress and cancellation.
    ///
    /// # Errors
    /// As [`new`](Self::new), or [`Error::Cancelled`].
    pub fn new_with(
        curve: &Curve<F>,
        n: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        Self::build(curve, &n.into(), true, observer)
    }

    /// [`roots`](Self::roots), with progress and cancellation.
    ///
    /// # Errors
    /// As [`roots`](Self::roots), or [`Error::Cancelled`].
    pub fn roots_with(
        &self,
        q: &Point<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<Point<F::Elem>>, Error> {
        let q = self.target(q)?;
        let Some(p) = self.route.divide(&self.curve, &q, true, observer)? else {
            return Ok(Vec::new());
        };
        let basis = self
            .route
            .torsion_within(
                &self.curve,
                MAX_LISTED_ROOTS + usize::from(q.is_infinity()),
                observer,
            )?
            .map_err(|at_least| Error::TooManyRoots(at_least - u8::from(q.is_infinity())))?;
        let points = coset::list(&self.curve, p, &basis, observer)?;
        for (i, p) in points.iter().enumerate() {
            observer.progress(Progress::new(
                "checking the points",
                i as u64,
                points.len() as u64,
            ))?;
            self.verify(p, &q)?;
        }
        Ok(points)
    }

    /// [`root`](Self::root), with progress and cancellation.
    ///
    /// # Errors
    /// As [`root`](Self::root), or [`Error::Cancelled`].
    pub fn root_with(
        &self,
        q: &Point<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Option<Point<F::Elem>>, Error> {
        let q = self.target(q)?;
        let Some(p) = self.route.divide(&self.curve, &q, true, observer)? else {
            return Ok(None);
        };
        let p = match self.route.torsion_within(
            &self.curve,
            LEAST_OF + usize::from(q.is_infinity()),
            observer,
        )? {
            Ok(basis) => coset::list(&self.curve, p, &basis, observer)?
                .into_iter()
                .next(),
            Err(_) if q.is_infinity() => self.route.torsion_point(&self.curve, observer)?,
            Err(_) => Some(p),
        };
        p.map(|p| self.verify(&p, &q).map(|()| p)).transpose()
    }

    /// [`is_multiple`](Self::is_multiple), with progress and cancellation.
    ///
    /// # Errors
    /// As [`is_multiple`](Self::is_multiple), or [`Error::Cancelled`].
    pub fn is_multiple_with(
        &self,
        q: &Point<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<bool, Error> {
        let q = self.target(q)?;
        let p = if q.is_infinity() {
            self.route.torsion_point(&self.curve, observer)?
        } else {
            self.route.divide(&self.curve, &q, false, observer)?
        };
        p.map_or(Ok(false), |p| self.verify(&p, &q).map(|()| true))
    }

    /// [`count`](Self::count), with progress and cancellation.
    ///
    /// # Errors
    /// As [`count`](Self::count), or [`Error::Cancelled`].
    pub fn count_with(
        &self,
        q: &Point<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Error> {
        let q = self.target(q)?;
        let Some(p) = self.route.divide(&self.curve, &q, true, observer)? else {
            return Ok(0.into());
        };
        self.verify(&p, &q)?;
        Ok(coset::size(&self.route.torsion(&self.curve, observer)?) - u8::from(q.is_infinity()))
    }

    fn build(
        curve: &Curve<F>,
        n: &Integer,
        may_count: bool,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        if n.is_zero() {
            return Err(Error::ZeroIndex);
        }
        let (is_negative, n) = (n.is_negative(), n.abs());
        let route = Route::new(curve, &n, may_count, observer)?;
        Ok(Self {
            curve: curve.clone(),
            n,
            is_negative,
            route,
        })
    }

    /// The point to divide by |n|.
    fn target(&self, q: &Point<F::Elem>) -> Result<Point<F::Elem>, Error> {
        let q = self.curve.checked(q)?;
        Ok(if self.is_negative {
            self.curve.neg(&q)
        } else {
            q
        })
    }

    /// Checks that |n| times `p` is `q`.
    fn verify(&self, p: &Point<F::Elem>, q: &Point<F::Elem>) -> Result<(), Error> {
        match self.route.order() {
            // Two short products prove as much as one very long one.
            Some(order) if self.n.bits() > 2 * order.bits() => {
                if !self.curve.is_product(order, p, &Point::Infinity) {
                    return Err(Error::WrongOrder);
                }
                self.curve.verify(p, &(&self.n % order), q)
            }
            _ => self.curve.verify(p, &self.n, q),
        }
    }
}

impl<F: Field> fmt::Debug for Plan<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative { "-" } else { "" };
        let n = format_args!("{sign}{}", self.n);
        formatter
            .debug_struct("Plan")
            .field("curve", &self.curve)
            .field("n", &n)
            .finish_non_exhaustive()
    }
}

/// About how much memory `plan` may come to hold, as it builds its polynomials on first use.
pub fn plan_bytes<F: Field>(plan: &Plan<F>) -> usize {
    let element = size_of::<F::Elem>().max(size_of_val(plan.curve.field().order()));
    match &plan.route {
        Route::Polynomials(towers) => towers.iter().map(Tower::elements).sum::<usize>(),
        Route::Order(known) => known.elements(),
    }
    .saturating_mul(element)
}

/// A plan that never counts points, so that small fields can test the polynomials.
pub fn plan_by_polynomials<F: Field>(
    curve: &Curve<F>,
    n: impl Into<Integer>,
) -> Result<Plan<F>, Error> {
    Plan::build(curve, &n.into(), false, &mut ())
}
