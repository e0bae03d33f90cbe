//! Multiplication by n as rational functions.

use alloc::vec;

use ff_core::{Field, Integer};
use ff_poly::{Poly, PolyRing};

use super::DivisionPolynomials;
use crate::{Curve, Error, Point};

/// The map P -> nP of one curve, as polynomials in x:
/// n(x, y) = (`x_numerator` / `x_denominator`, (`y_constant` + y `y_linear`) / `y_denominator`).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MultiplicationMap<E> {
    /// The paper's U1: monic of degree n^2, and coprime to the denominator.
    pub x_numerator: Poly<E>,
    /// The paper's V1, which is psi_n^2.
    pub x_denominator: Poly<E>,
    /// Zero when a1 = a3 = 0.
    pub y_constant: Poly<E>,
    /// The paper's U2.
    pub y_linear: Poly<E>,
    /// The paper's V2: psi_n^3, times 2y + a1 x + a3 for even n.
    pub y_denominator: Poly<E>,
}

impl<E: Clone + Eq> MultiplicationMap<E> {
    /// The image of `point`, at about 6n^2 multiplications in `field`.
    pub fn eval<F: Field<Elem = E>>(&self, field: &F, point: &Point<E>) -> Point<E> {
        let Some((x, y)) = point.coordinates() else {
            return Point::Infinity;
        };
        let polys = PolyRing::new(field);
        let at = |poly| polys.eval(poly, x);
        let (Some(v1), Some(v2)) = (
            field.inv(&at(&self.x_denominator)),
            field.inv(&at(&self.y_denominator)),
        ) else {
            return Point::Infinity;
        };
        let y_numerator = field.add(&at(&self.y_constant), &field.mul(y, &at(&self.y_linear)));
        Point::Affine {
            x: field.mul(&at(&self.x_numerator), &v1),
            y: field.mul(&y_numerator, &v2),
        }
    }
}

impl<F: Field> Curve<F> {
    /// The map P -> nP, in any characteristic. It costs a few products of degree 3n^2 / 2.
    ///
    /// ```
    /// # use ec_nroot::{Curve, ff_core::{PrimeField64, Ring}};
    /// let f = PrimeField64::new(103)?;
    /// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
    /// let point = |x, y| curve.point(f.from_u64(x), f.from_u64(y));
    /// assert_eq!(curve.multiplication_map(2)?.eval(&f, &point(3, 6)?), point(12, 101)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`division_polynomial`](Self::division_polynomial).
    pub fn multiplication_map(
        &self,
        n: impl Into<Integer>,
    ) -> Result<MultiplicationMap<F::Elem>, Error> {
        let n: Integer = n.into();
        let mut observer = ();
        let mut divisions = DivisionPolynomials::new(self, &mut observer);
        let mut map = divisions.map(self.division_index(&n)?)?;
        if n.is_negative() {
            // y becomes -y - a1 x - a3, over the same denominator.
            let (polys, [a1, _, a3, ..]) = (&divisions.polys.clone(), &self.a);
            let cofactor = divisions.torsion(self.division_index(&n)?)?;
            let linear = polys.add(
                &polys.scale(&map.x_numerator, a1),
                &polys.scale(&map.x_denominator, a3),
            );
            map.y_constant = polys.neg(&polys.add(&map.y_constant, &polys.mul(&linear, &cofactor)));
            map.y_linear = polys.neg(&map.y_linear);
        }
        Ok(map)
    }
}

impl<F: Field> DivisionPolynomials<'_, F> {
    /// Writing x((n+1)P) by the chord through P and nP gives, with no division by 2,
    ///
    /// y(nP) = y + (S psi_2 - T psi_2 (g' - a1 y)) / W,
    ///
    /// where the curve is y^2 + hy = g, S = f_(n+2) f_(n-1)^2 and T = f_(n-1) f_n f_(n+1).
    pub(crate) fn map(&mut self, n: usize) -> Result<MultiplicationMap<F::Elem>, Error> {
        let [x_numerator, x_denominator] = self.x_map(n)?;
        let (below, middle, above, next) =
            (self.f(n - 1)?, self.f(n)?, self.f(n + 1)?, self.f(n + 2)?);
        let torsion = self.torsion(n)?;
        let w = self.product(&[&x_denominator, &torsion])?;
        let s = self.product(&[&below, &below, &next])?;
        let t = self.product(&[&below, &middle, &above])?;

        let (f, polys, [a1, a2, a3, a4, a6]) =
            (&self.curve.field, &self.polys, self.curve.a.clone());
        let g = Poly::new(f, vec![a6, a4, a2, f.one()]);
        let (h, derivative) = (Poly::new(f, vec![a3, a1.clone()]), polys.derivative(&g));
        // psi_2 (g' - a1 y) = constant + y linear.
        let constant = polys.sub(
            &polys.mul(&derivative, &h),
            &polys.scale(&g, &f.double(&a1)),
        );
        let linear = polys.add(&polys.add(&derivative, &derivative), &polys.scale(&h, &a1));
        Ok(MultiplicationMap {
            x_numerator,
            x_denominator,
            y_constant: polys.sub(&polys.mul(&s, &h), &polys.mul(&t, &constant)),
            y_linear: polys.sub(&polys.add(&w, &polys.add(&s, &s)), &polys.mul(&t, &linear)),
            y_denominator: w,
        })
    }
}
