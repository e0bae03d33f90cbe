//! Curves in Weierstrass form.

mod division;
mod jacobian;
mod law;
mod lift;
mod map;
mod twist;

use core::fmt;

use ff_core::{Field, Integer};
use once_cell::race::OnceBox;

use crate::point::Printed;
use crate::{Error, Point};
pub use division::MAX_DIVISION_INDEX;
pub(crate) use division::{DivisionPolynomials, index_limit};
pub use map::MultiplicationMap;
pub(crate) use twist::TwistedPoint;

/// The elliptic curve y^2 + a1 xy + a3 y = x^3 + a2 x^2 + a4 x + a6 over the field `F`.
///
/// The group operations do not check their points: one that is not on the curve gives an
/// unspecified point. Division checks Q.
///
/// ```
/// # use ec_nroot::{Curve, ff_core::{PrimeField64, Ring}};
/// let f = PrimeField64::new(103)?;
/// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
/// let point = |x, y| curve.point(f.from_u64(x), f.from_u64(y));
/// let p = point(3, 6)?;
/// assert_eq!(curve.add(&p, &point(2, 18)?), point(36, 81)?);
/// assert_eq!(curve.mul(3, &p), point(57, 42)?);
/// assert!(curve.mul(18, &p).is_infinity());
/// assert!(point(3, 7).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curve<F: Field> {
    pub(crate) field: F,
    /// a1, a2, a3, a4, a6.
    pub(crate) a: [F::Elem; 5],
    /// b2, b4, b6, b8: (2y + a1 x + a3)^2 = 4x^3 + b2 x^2 + 2 b4 x + b6.
    pub(crate) b: [F::Elem; 4],
    pub(crate) order: Option<Order>,
    /// The number of points, once they have been counted.
    pub(crate) counted: OnceBox<Integer>,
}

#[derive(Clone, Debug)]
pub(crate) struct Order {
    pub(crate) value: Integer,
    /// False for an order that the caller gave, which each Q must confirm.
    pub(crate) is_certain: bool,
}

impl<F: Field> Curve<F> {
    /// The curve with the coefficients `[a1, a2, a3, a4, a6]`, in any characteristic.
    ///
    /// ```
    /// # use ec_nroot::{Curve, ff_core::{PrimeField64, Ring}};
    /// let f = PrimeField64::new(103)?;
    /// let curve = Curve::new(&f, [0, 0, 1, -1, 0].map(|a| f.from_i64(a)))?; // y^2 + y = x^3 - x
    /// let p = curve.point(f.zero(), f.zero())?;
    /// assert_eq!(curve.mul(3, &p), curve.point(f.from_i64(-1), f.from_i64(-1))?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Singular`], or [`Error::ForeignElement`].
    pub fn new(field: &F, mut coefficients: [F::Elem; 5]) -> Result<Self, Error> {
        if !coefficients.iter().all(|a| field.contains(a)) {
            return Err(Error::ForeignElement);
        }
        coefficients.iter_mut().for_each(|a| field.normalise(a));
        let [a1, a2, a3, a4, a6] = &coefficients;
        let sum = |terms: &[(i64, &[&F::Elem])]| sum_of_monomials(field, terms);
        let b2 = sum(&[(1, &[a1, a1]), (4, &[a2])]);
        let b4 = sum(&[(1, &[a1, a3]), (2, &[a4])]);
        let b6 = sum(&[(1, &[a3, a3]), (4, &[a6])]);
        let b8 = sum(&[
            (1, &[&b2, a6]),
            (-1, &[a1, a3, a4]),
            (1, &[a2, a3, a3]),
            (-1, &[a4, a4]),
        ]);
        let curve = Self {
            field: field.clone(),
            a: coefficients,
            b: [b2, b4, b6, b8],
            order: None,
            counted: OnceBox::new(),
        };
        if field.is_zero(&curve.discriminant()) {
            Err(Error::Singular)
        } else {
            Ok(curve)
        }
    }

    /// The curve y^2 = x^3 + `a4` x + `a6`.
    ///
    /// # Errors
    /// As [`new`](Self::new). In characteristic 2 every such curve is singular.
    pub fn short(field: &F, a4: F::Elem, a6: F::Elem) -> Result<Self, Error> {
        Self::new(field, [field.zero(), field.zero(), field.zero(), a4, a6])
    }

    /// The Montgomery curve `b` v^2 = u^3 + `a` u^2 + u, as y^2 = x^3 + ab x^2 + b^2 x.
    ///
    /// Its point (u, v) is (x, y) = (bu, b^2 v), so with b = 1 the coordinates are the same.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn montgomery(field: &F, a: F::Elem, b: F::Elem) -> Result<Self, Error> {
        if !field.contains(&a) || !field.contains(&b) {
            return Err(Error::ForeignElement);
        }
        let (a2, a4) = (field.mul(&a, &b), field.square(&b));
        Self::new(field, [field.zero(), a2, field.zero(), a4, field.zero()])
    }

    /// The field of the coordinates.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// `[a1, a2, a3, a4, a6]`.
    pub fn coefficients(&self) -> &[F::Elem; 5] {
        &self.a
    }

    /// The number of points, if the curve is named or [`assume_order`](Self::assume_order) gave it.
    /// For any other curve see [`count_points`](Self::count_points).
    pub fn order(&self) -> Option<Integer> {
        self.order.as_ref().map(|order| order.value.clone())
    }

    /// The point (x, y).
    ///
    /// # Errors
    /// [`Error::NotOnCurve`], or [`Error::ForeignElement`].
    pub fn point(&self, x: F::Elem, y: F::Elem) -> Result<Point<F::Elem>, Error> {
        self.checked(&Point::Affine { x, y })
    }

    /// Whether `point` is on the curve.
    pub fn contains(&self, point: &Point<F::Elem>) -> bool {
        self.check(point).is_ok()
    }

    /// `point` for printing with `{}` or `{:x}`: the numbers of its coordinates as `(x, y)`, or
    /// `inf`.
    pub fn display<'a>(
        &'a self,
        point: &'a Point<F::Elem>,
    ) -> impl fmt::Display + fmt::LowerHex + 'a {
        Printed {
            field: &self.field,
            point,
        }
    }

    /// A caller's point, once it is known to be on the curve, in the form that `==` can compare.
    pub(crate) fn checked(&self, point: &Point<F::Elem>) -> Result<Point<F::Elem>, Error> {
        self.check(point)?;
        Ok(point.map(|mut coordinate| {
            self.field.normalise(&mut coordinate);
            coordinate
        }))
    }

    pub(crate) fn check(&self, point: &Point<F::Elem>) -> Result<(), Error> {
        let (f, Some((x, y))) = (&self.field, point.coordinates()) else {
            return Ok(());
        };
        if !f.contains(x) || !f.contains(y) {
            return Err(Error::ForeignElement);
        }
        let left = f.mul(y, &f.add(y, &self.linear(x)));
        if left == self.cubic(x) {
            Ok(())
        } else {
            Err(Error::NotOnCurve)
        }
    }

    /// Checks that `n` times `p` is `q`.
    pub(crate) fn verify(
        &self,
        p: &Point<F::Elem>,
        n: &Integer,
        q: &Point<F::Elem>,
    ) -> Result<(), Error> {
        if self.contains(p) && self.is_product(n, p, q) {
            Ok(())
        } else {
            Err(Error::CheckFailed)
        }
    }

    /// a1 x + a3.
    pub(crate) fn linear(&self, x: &F::Elem) -> F::Elem {
        self.add_term(self.a[2].clone(), &self.a[0], || x.clone())
    }

    /// x^3 + a2 x^2 + a4 x + a6.
    fn cubic(&self, x: &F::Elem) -> F::Elem {
        let (f, [_, a2, _, a4, a6]) = (&self.field, &self.a);
        f.add(&f.mul(&f.add(&f.mul(&f.add(x, a2), x), a4), x), a6)
    }

    /// `sum + coefficient * factor()`, at no cost where the coefficient is zero, as most are.
    #[inline]
    fn add_term(
        &self,
        sum: F::Elem,
        coefficient: &F::Elem,
        factor: impl FnOnce() -> F::Elem,
    ) -> F::Elem {
        let f = &self.field;
        if f.is_zero(coefficient) {
            sum
        } else {
            f.add(&sum, &f.mul(coefficient, &factor()))
        }
    }

    fn discriminant(&self) -> F::Elem {
        let [b2, b4, b6, b8] = &self.b;
        let terms: [(_, &[_]); 4] = [
            (-1, &[b2, b2, b8]),
            (-8, &[b4, b4, b4]),
            (-27, &[b6, b6]),
            (9, &[b2, b4, b6]),
        ];
        sum_of_monomials(&self.field, &terms)
    }
}

/// An integer, and the elements that it multiplies.
type Monomial<'a, E> = (i64, &'a [&'a E]);

pub(crate) fn sum_of_monomials<F: Field>(f: &F, terms: &[Monomial<'_, F::Elem>]) -> F::Elem {
    terms.iter().fold(f.zero(), |sum, (n, factors)| {
        f.add(
            &sum,
            &factors
                .iter()
                .fold(f.from_i64(*n), |product, a| f.mul(&product, a)),
        )
    })
}
