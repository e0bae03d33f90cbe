//! Points that cost no square root: every x lies under a point of the curve or of its twist.

use ff_core::internal::scan;
use ff_core::{Field, Ring};

use super::sum_of_monomials;
use crate::{Curve, Point};

/// How many values of x [`Curve::twisted_points`] tries.
const TRIES: u64 = 1024;

/// A point on a curve that is isomorphic to a given one, or to its quadratic twist.
pub(crate) struct TwistedPoint<F: Field> {
    pub(crate) curve: Curve<F>,
    pub(crate) point: Point<F::Elem>,
    /// Whether this curve has 2q + 2 - N points, where the given one has N.
    pub(crate) is_twist: bool,
}

impl<F: Field> Curve<F> {
    /// A fixed, finite, well-mixed sequence. About half of it is on the twist.
    pub(crate) fn twisted_points(&self) -> impl Iterator<Item = TwistedPoint<F>> {
        (0..TRIES).filter_map(|i| self.twisted_point(scan::scattered(&self.field, i)))
    }

    /// `None` under a point of order 2.
    fn twisted_point(&self, x: F::Elem) -> Option<TwistedPoint<F>> {
        let (f, [a1, a2, a3, a4, a6], [b2, b4, b6, _]) = (&self.field, &self.a, &self.b);
        let sum = |terms: &[(i64, &[&F::Elem])]| sum_of_monomials(f, terms);
        let (linear, cubic) = (self.linear(&x), self.cubic(&x));
        let (coefficients, point, is_twist) = if f.characteristic() == [2] {
            // Adds d (a1 x + a3)^2 to the cubic, so that it vanishes at x.
            let d = &f.mul(&cubic, &f.inv(&f.square(&linear))?);
            let [a2, a6] = [(a2, a1), (a6, a3)].map(|(a, h)| sum(&[(1, &[a]), (1, &[d, h, h])]));
            (
                [a1.clone(), a2, a3.clone(), a4.clone(), a6],
                Point::Affine { x, y: f.zero() },
                !f.prime_field().is_zero(&f.trace(d)),
            )
        } else {
            // Twists by the discriminant d of the equation in y. If d is 0 that is singular.
            let d = &sum(&[(1, &[&linear, &linear]), (4, &[&cubic])]);
            let [a2, a4] = [sum(&[(1, &[d, b2])]), sum(&[(8, &[d, d, b4])])];
            let [x, y] = [&x, d].map(|factor| sum(&[(4, &[d, factor])]));
            (
                [f.zero(), a2, f.zero(), a4, sum(&[(16, &[d, d, d, b6])])],
                Point::Affine { x, y },
                f.legendre(d) < 0,
            )
        };
        Some(TwistedPoint {
            curve: Curve::new(f, coefficients).ok()?,
            point,
            is_twist,
        })
    }
}
