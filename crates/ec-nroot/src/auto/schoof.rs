//! Schoof's algorithm: the trace t = q + 1 - N of a curve, modulo a small prime l.
//!
//! The Frobenius map pi has pi^2 P + qP = t pi P on every point. That is tested on all the points
//! of order l at once, by computing with P = (x, y) modulo the division polynomial of l.
//!
//! In odd characteristic the curve is y^2 = g(x), with g = x^3 + a2 x^2 + a4 x + a6. Every point
//! that occurs is (u(x), y v(x)), and is held as (g u, g^2 v), which is on the curve with the
//! coefficients a2 g, a4 g^2 and a6 g^3. So y never appears.
//!
//! The ring has zero divisors, but nothing is inverted and no GCD is taken. A chord through two
//! points that agree at some root of the modulus is (0 : 0 : 0) there, and passes every test. Any
//! other root still settles t.

use ff_core::{Field, Integer, Observer, Progress};
use ff_poly::{Modulus, Poly, PolyRing};

use crate::curve::DivisionPolynomials;
use crate::{Curve, Error};

/// About the cost of [`trace_modulo`], in additions of points. Set by the rows that count points.
pub(super) fn cost(l: u64, bits: usize) -> u64 {
    let degree = (l * l / 2).max(3);
    degree * (2 * bits as u64 + 7 * l + 64) * 2
}

/// The trace modulo the prime `l`, in odd characteristic other than `l`.
pub fn trace_modulo<F: Field>(
    curve: &Curve<F>,
    polys: &PolyRing<F>,
    l: u64,
    observer: &mut dyn Observer,
) -> Result<u64, Error> {
    let mut divisions = DivisionPolynomials::in_ring(curve, polys.clone(), observer);
    let (g, psi) = (divisions.torsion(2)?, divisions.torsion(l as usize)?);
    let (g, modulus, q) = (polys.monic(&g), polys.modulus(&psi)?, curve.field().order());
    let u = modulus.pow_x_with(q, observer)?;
    if l == 2 {
        // N is even exactly when g has a root.
        let roots = polys.gcd_with(&g, &polys.sub(&u, &polys.x()), observer)?;
        return Ok(u64::from(roots.degree() == Some(0)));
    }
    let q = Integer::from_words(q);
    let v = modulus.pow_with(&g, &(&q >> 1usize).to_words(), observer)?;
    let u_twice = modulus.compose_with(&u, &u, observer)?;
    let v_twice = modulus.mul(&v, &modulus.compose_with(&v, &u, observer)?);

    let gg = polys.square(&g);
    let ring = Torsion {
        a2: polys.scale(&g, &g.coeffs()[2]),
        a4: polys.scale(&gg, &g.coeffs()[1]),
        polys,
        modulus,
    };
    let point = |u: &_, v: &_| Jacobian {
        x: ring.mul(&g, u),
        y: ring.mul(&gg, v),
        z: polys.one(),
        zz: polys.one(),
    };
    let (p, pi_p) = (point(&polys.x(), &polys.one()), point(&u, &v));

    let q_p = ring.multiple(q.rem_word(l), &p, observer)?;
    let mut sum = ring.chord(&q_p, &point(&u_twice, &v_twice));
    if sum.z.is_zero() && sum.x.is_zero() {
        sum = ring.tangent(&q_p);
    }
    if sum.z.is_zero() {
        return Ok(0);
    }
    let mut multiple = pi_p.clone();
    for t in 1..=l / 2 {
        observer.progress(Progress::new("matching the trace", t, l / 2))?;
        if ring.mul(&sum.x, &multiple.zz) == ring.mul(&multiple.x, &sum.zz) {
            let y = |p: &Jacobian<_>, other: &Jacobian<_>| {
                ring.mul(&p.y, &ring.mul(&other.z, &other.zz))
            };
            let is_equal = y(&sum, &multiple) == y(&multiple, &sum);
            return Ok(if is_equal { t } else { l - t });
        }
        multiple = match t {
            1 => ring.tangent(&pi_p),
            _ => ring.chord(&multiple, &pi_p),
        };
    }
    Err(Error::CheckFailed)
}

/// The point (x / z^2, y / z^3), where `zz` is z^2.
#[derive(Clone)]
struct Jacobian<E> {
    x: Poly<E>,
    y: Poly<E>,
    z: Poly<E>,
    zz: Poly<E>,
}

/// The group law modulo a division polynomial.
struct Torsion<'a, F: Field> {
    polys: &'a PolyRing<F>,
    modulus: Modulus<F>,
    a2: Poly<F::Elem>,
    a4: Poly<F::Elem>,
}

impl<F: Field> Torsion<'_, F> {
    #[inline(never)]
    fn mul(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        if core::ptr::eq(a, b) {
            self.modulus.square(a)
        } else {
            self.modulus.mul(a, b)
        }
    }

    /// `k * p`, for a `p` with z = 1 and a `k` from 1 to l - 1.
    fn multiple(
        &self,
        k: u64,
        p: &Jacobian<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Jacobian<F::Elem>, Error> {
        let mut product = p.clone();
        for bit in (0..k.ilog2()).rev() {
            observer.progress(Progress::new("multiplying the torsion", 0, 0))?;
            product = self.tangent(&product);
            if k >> bit & 1 == 1 {
                product = self.chord(&product, p);
            }
        }
        Ok(product)
    }

    /// `p + q`, for a `q` with z = 1.
    fn chord(&self, p: &Jacobian<F::Elem>, q: &Jacobian<F::Elem>) -> Jacobian<F::Elem> {
        let run = self.polys.sub(&self.mul(&q.x, &p.zz), &p.x);
        let rise = self
            .polys
            .sub(&self.mul(&q.y, &self.mul(&p.z, &p.zz)), &p.y);
        self.third(p, &rise, &run, true)
    }

    /// `p + p`.
    fn tangent(&self, p: &Jacobian<F::Elem>) -> Jacobian<F::Elem> {
        let polys = self.polys;
        let (xx, a2_x) = (self.mul(&p.x, &p.x), self.mul(&p.x, &self.a2));
        let rest = polys.add(&polys.add(&a2_x, &a2_x), &self.mul(&p.zz, &self.a4));
        let rise = polys.add(
            &polys.scale(&xx, &polys.base().from_u64(3)),
            &self.mul(&rest, &p.zz),
        );
        self.third(p, &rise, &polys.add(&p.y, &p.y), false)
    }

    /// The sum on the line through `p` whose slope is `rise / (run z)`.
    #[inline(never)]
    fn third(
        &self,
        p: &Jacobian<F::Elem>,
        rise: &Poly<F::Elem>,
        run: &Poly<F::Elem>,
        is_chord: bool,
    ) -> Jacobian<F::Elem> {
        let (polys, square, z) = (self.polys, self.mul(run, run), self.mul(&p.z, run));
        let (cube, old_x, zz) = (
            self.mul(&square, run),
            self.mul(&square, &p.x),
            self.mul(&z, &z),
        );
        let mut others = polys.add(&polys.add(&old_x, &old_x), &self.mul(&zz, &self.a2));
        if is_chord {
            others = polys.add(&others, &cube);
        }
        let x = polys.sub(&self.mul(rise, rise), &others);
        let y = polys.sub(
            &self.mul(rise, &polys.sub(&old_x, &x)),
            &self.mul(&p.y, &cube),
        );
        Jacobian { x, y, z, zz }
    }
}
