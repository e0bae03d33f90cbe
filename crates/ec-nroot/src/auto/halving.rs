//! Halving by two square roots, in odd characteristic, given one rational point of order 2.
//!
//! With that point moved to the origin, the curve is v^2 = u (u^2 + Au + B). To halve (u0, v0),
//! take s^2 = u0, st = v0 (or t^2 = B if s = 0) and r^2 = 2 u0 + 2t + A. Then u = u0 + t + sr and
//! v = ru: the tangent there has slope s + r. The signs of (s, t) and of r give the four halves.

use ff_core::Field;

use crate::{Curve, Point};

/// From this many halvings on, a plan for the square roots repays its tables.
const PLANNED_HALVINGS: usize = 16;

pub(super) struct Halving<F: Field> {
    /// The x of the point of order 2.
    origin: F::Elem,
    a: F::Elem,
    b: F::Elem,
    /// a1 / 2 and a3 / 2, as v = y + (a1 x + a3) / 2.
    shift: [F::Elem; 2],
    square_roots: Option<rth_root::Plan<F>>,
}

impl<F: Field> Halving<F> {
    pub(super) fn new(curve: &Curve<F>, origin: &F::Elem, uses: usize) -> Self {
        let (f, [a1, a2, a3, a4, _]) = (curve.field(), curve.coefficients());
        let shift = [a1, a3].map(|a| curve.halved(a));
        // v^2 = x^3 + c2 x^2 + c1 x + c0, and A and B are its Taylor coefficients at the origin.
        let c2 = f.add(a2, &f.square(&shift[0]));
        let c1 = f.add(a4, &f.mul(a1, &shift[1]));
        let a = f.add(&f.add(&f.double(origin), origin), &c2);
        let b = f.add(&f.mul(&f.add(&a, &c2), origin), &c1);
        let square_roots = (uses >= PLANNED_HALVINGS)
            .then(|| rth_root::Plan::new(f, 2).ok())
            .flatten();
        Self {
            origin: origin.clone(),
            a,
            b,
            shift,
            square_roots,
        }
    }

    /// One half of the affine point `q`.
    pub(super) fn half(&self, curve: &Curve<F>, q: &Point<F::Elem>) -> Option<Point<F::Elem>> {
        let (f, (x0, y0)) = (curve.field(), q.coordinates()?);
        let shift_at = |x| f.add(&f.mul(&self.shift[0], x), &self.shift[1]);
        let (u0, v0) = (f.sub(x0, &self.origin), f.add(y0, &shift_at(x0)));
        let mut s = self.sqrt(f, &u0)?;
        let mut t = match f.inv(&s) {
            Some(inverse) => f.mul(&v0, &inverse),
            None => self.sqrt(f, &self.b)?,
        };
        let r_squared = |t: &F::Elem| f.add(&f.double(&f.add(&u0, t)), &self.a);
        if f.legendre(&r_squared(&t)) < 0 {
            (s, t) = (f.neg(&s), f.neg(&t));
        }
        let r = self.sqrt(f, &r_squared(&t))?;
        let u = f.add(&f.add(&u0, &t), &f.mul(&s, &r));
        let x = f.add(&u, &self.origin);
        let y = f.sub(&f.mul(&r, &u), &shift_at(&x));
        Some(Point::Affine { x, y })
    }

    fn sqrt(&self, f: &F, a: &F::Elem) -> Option<F::Elem> {
        self.square_roots
            .as_ref()
            .map_or_else(|| rth_root::sqrt(f, a), |plan| plan.root(a))
    }
}
