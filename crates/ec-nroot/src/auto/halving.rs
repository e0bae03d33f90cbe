//! Halving in odd characteristic, where the curve is v^2 = g(x) for a monic cubic g.
//!
//! Let s1, s2, s3 be square roots of x0 - e for the three roots e of g, with product v0. Then a
//! half of (x0, v0) has the tangent slope s1 + s2 + s3, and x = x0 + s1 s2 + s1 s3 + s2 s3. The two
//! methods here find that slope without leaving the field.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::words;
use ff_core::{Field, Observer};
use ff_poly::{Poly, PolyRing};

use crate::{Curve, Error, Point};

/// From this many halvings on, a plan for the square roots repays its tables.
const PLANNED_HALVINGS: usize = 16;

/// The curve around one x: g(origin + u) = u^3 + a u^2 + b u + g(origin).
#[derive(Clone)]
struct Expansion<E> {
    origin: E,
    a: E,
    b: E,
    /// a1 / 2 and a3 / 2, as v = y + (a1 x + a3) / 2.
    shift: [E; 2],
}

impl<E: Clone> Expansion<E> {
    fn new<F: Field<Elem = E>>(curve: &Curve<F>, origin: &E) -> Self {
        let (f, [a1, a2, a3, a4, _]) = (curve.field(), curve.coefficients());
        let shift = [a1, a3].map(|a| curve.halved(a));
        let c2 = f.add(a2, &f.square(&shift[0]));
        let c1 = f.add(a4, &f.mul(a1, &shift[1]));
        let a = f.add(&f.add(&f.double(origin), origin), &c2);
        let b = f.add(&f.mul(&f.add(&a, &c2), origin), &c1);
        Self {
            origin: origin.clone(),
            a,
            b,
            shift,
        }
    }

    /// v - y at `x`.
    fn shift_at<F: Field<Elem = E>>(&self, f: &F, x: &E) -> E {
        f.add(&f.mul(&self.shift[0], x), &self.shift[1])
    }

    fn point<F: Field<Elem = E>>(&self, f: &F, u: &E, v: &E) -> Point<E> {
        let x = f.add(u, &self.origin);
        let y = f.sub(v, &self.shift_at(f, &x));
        Point::Affine { x, y }
    }
}

/// Halving by two square roots, around a rational point of order 2.
///
/// There s = s1 is the root of u0. With t = s2 s3 and r = s2 + s3, we have st = v0 (or t^2 = b if
/// s = 0) and r^2 = 2 u0 + 2t + a. The half is u = u0 + t + sr, v = ru.
#[derive(Clone)]
pub(super) struct Halving<F: Field> {
    around: Expansion<F::Elem>,
    square_roots: Option<rth_root::Plan<F>>,
}

impl<F: Field> Halving<F> {
    pub(super) fn new(curve: &Curve<F>, origin: &F::Elem, uses: usize) -> Self {
        let plan = || rth_root::Plan::new(curve.field(), 2).ok();
        Self {
            around: Expansion::new(curve, origin),
            square_roots: (uses >= PLANNED_HALVINGS).then(plan).flatten(),
        }
    }

    /// One half of the affine point `q`.
    pub(super) fn half(&self, f: &F, q: &Point<F::Elem>) -> Option<Point<F::Elem>> {
        let (around, (x0, y0)) = (&self.around, q.coordinates()?);
        let (u0, v0) = (
            f.sub(x0, &around.origin),
            f.add(y0, &around.shift_at(f, x0)),
        );
        let mut s = self.sqrt(f, &u0)?;
        let mut t = match f.inv(&s) {
            Some(inverse) => f.mul(&v0, &inverse),
            None => self.sqrt(f, &around.b)?,
        };
        let r_squared = |t: &F::Elem| f.add(&f.double(&f.add(&u0, t)), &around.a);
        if f.legendre(&r_squared(&t)) < 0 {
            (s, t) = (f.neg(&s), f.neg(&t));
        }
        let r = self.sqrt(f, &r_squared(&t))?;
        let u = f.add(&f.add(&u0, &t), &f.mul(&s, &r));
        Some(around.point(f, &u, &f.mul(&r, &u)))
    }

    fn sqrt(&self, f: &F, a: &F::Elem) -> Option<F::Elem> {
        self.square_roots
            .as_ref()
            .map_or_else(|| rth_root::sqrt(f, a), |plan| plan.root(a))
    }
}

pub(super) enum Outcome<E> {
    /// The group has odd order, and this is the only half.
    Half(Point<E>),
    /// These points of order 2 are rational.
    Torsion(Vec<Point<E>>),
}

/// Halves (x0, y0), of order above 2, by one power modulo a cubic, or finds the 2-torsion.
///
/// If g is irreducible, w = x0 - e lies in F_{q^3} with norm v0^2. So s = w^((q^2 + q + 2) / 2) / v0
/// is its square root of norm v0, and the slope is the trace of s.
pub(super) fn in_cubic_extension<F: Field>(
    curve: &Curve<F>,
    (x0, y0): (&F::Elem, &F::Elem),
    observer: &mut dyn Observer,
) -> Result<Outcome<F::Elem>, Error> {
    let (f, around) = (curve.field(), Expansion::new(curve, x0));
    let (polys, Expansion { a, b, .. }) = (PolyRing::new(f), &around);
    let v0 = f.add(y0, &around.shift_at(f, x0));
    let cubic = Poly::new(f, vec![f.neg(&f.square(&v0)), b.clone(), f.neg(a), f.one()]);
    let (ring, w) = (polys.modulus(&cubic)?, polys.x());
    let euler = words::with_copy(f.order(), |exponent| {
        words::shift_right(exponent, 1);
        ring.pow_x_with(exponent, observer)
    })?;
    let conjugate = ring.mul(&w, &ring.square(&euler));

    let rational = polys.gcd(&cubic, &polys.sub(&conjugate, &w));
    if rational.degree() != Some(0) {
        let roots = polysolve::internal::distinct_roots(f, &rational, observer)?;
        let points = roots.iter().map(|w| around.point(f, &f.neg(w), &f.zero()));
        return Ok(Outcome::Torsion(points.collect()));
    }
    let scaled_root = ring.mul(&ring.mul(&w, &conjugate), &ring.compose(&euler, &conjugate));
    let traces = [f.from_u64(3), a.clone(), f.sub(&f.square(a), &f.double(b))];
    let slope = f.mul(
        &f.dot(scaled_root.coeffs(), &traces),
        &f.inv(&v0).ok_or(Error::CheckFailed)?,
    );
    let u = curve.halved(&f.sub(&f.square(&slope), a));
    Ok(Outcome::Half(around.point(
        f,
        &u,
        &f.sub(&f.mul(&slope, &u), &v0),
    )))
}
