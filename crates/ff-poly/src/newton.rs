//! The reciprocal of a power series by Newton's iteration, and division by a reciprocal.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Ring;

use crate::poly::{above, below, reversed};
use crate::transform::{Spectrum, Transform};
use crate::{Error, PolyRing};

/// The first `len` coefficients of `1 / a`, at under twice the cost of a product of that length.
///
/// # Errors
/// [`Error::DivisionByZero`] if `a` is empty, or [`Error::NotInvertible`] for its constant term.
pub fn inverse_series<R: Ring>(
    polys: &PolyRing<R>,
    a: &[R::Elem],
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    let ring = polys.base();
    let (constant, rest) = a.split_first().ok_or(Error::DivisionByZero)?;
    let first = if ring.is_one(constant) {
        ring.one()
    } else {
        ring.try_inv(constant)?
    };
    // The terms of the base case are found last first, so that each is one dot product.
    let base_len = len.min(polys.cutoffs().modulus.next_power_of_two());
    let (minus_first, mut inverse) = (ring.neg(&first), vec![first; base_len]);
    for i in (1..base_len).rev() {
        inverse[i - 1] = ring.mul(&ring.dot(&inverse[i..], rest), &minus_first);
    }
    inverse.reverse();
    while inverse.len() < len {
        // a * inverse = 1 + error * x^known. What wraps around falls below x^known.
        let (known, next) = (inverse.len(), len.min(2 * inverse.len()));
        let transform = Transform::cyclic(polys, next);
        let factor = transform.forward(&inverse);
        let error = transform.times(below(a, next), &factor, known..next);
        let correction = transform.times(&error, &factor, 0..next - known);
        inverse.extend(correction.iter().map(|c| ring.neg(c)));
    }
    Ok(inverse)
}

/// Barrett's division by a fixed polynomial `f`, which finds `step` terms of the quotient at once.
#[derive(Clone)]
pub(crate) struct Reciprocal<R: Ring> {
    degree: usize,
    step: usize,
    /// Long enough for a product of two polynomials of `step` terms.
    linear: Transform<R>,
    /// Long enough for a remainder: the rest of quotient * f is known, so may wrap around.
    cyclic: Transform<R>,
    /// `x^(degree + step - 1) / f`, in `linear`.
    reciprocal: Spectrum<R::Elem>,
    /// `f`, in `cyclic`.
    divisor: Spectrum<R::Elem>,
}

impl<R: Ring> Reciprocal<R> {
    /// `f` is not constant, and `step` is from 1 to its degree.
    pub fn new(polys: &PolyRing<R>, f: &[R::Elem], step: usize) -> Result<Self, Error> {
        let degree = f.len() - 1;
        let mut reciprocal = inverse_series(polys, &reversed(&f[f.len() - step..]), step)?;
        reciprocal.reverse();
        let linear = Transform::linear(polys, 2 * step - 1);
        let cyclic = if step == degree {
            linear.shortened(degree)
        } else {
            Transform::cyclic(polys, degree)
        };
        let (reciprocal, divisor) = (linear.forward(&reciprocal), cyclic.forward(f));
        Ok(Self {
            degree,
            step,
            linear,
            cyclic,
            reciprocal,
            divisor,
        })
    }

    /// The quotient of a polynomial whose terms from `x^degree` up are `high`, at most `step`.
    pub fn quotient(&self, high: &[R::Elem]) -> Vec<R::Elem> {
        self.linear.times(
            high,
            &self.reciprocal,
            self.step - 1..self.step - 1 + high.len(),
        )
    }

    /// Leaves the remainder in `a[..degree]` and the quotient in `a[degree..]`.
    pub fn divide(&self, ring: &R, a: &mut [R::Elem]) {
        let mut end = a.len();
        while end > self.degree {
            let start = (end - self.degree).saturating_sub(self.step);
            let window = &mut a[start..end];
            let quotient = self.quotient(&window[self.degree..]);
            let product = self.cyclic.times(&quotient, &self.divisor, 0..self.degree);
            let (low, high) = window.split_at_mut(self.degree);
            ring.add_slice(low, above(high, self.cyclic.size() - self.degree));
            ring.sub_slice(low, &product);
            high.clone_from_slice(&quotient);
            end = start + self.degree;
        }
    }

    /// Prepares the remainder `b` for [`mul_prepared`](Self::mul_prepared), where `step` is the
    /// degree.
    pub fn prepare(&self, b: &[R::Elem]) -> Prepared<R::Elem> {
        let mut whole = self.linear.forward(b);
        let factor = self.cyclic.restrict(&whole);
        self.linear.mul(&mut whole, &self.reciprocal);
        let range = self.degree - 1..2 * self.degree - 1;
        let ratio = self.linear.forward(&self.linear.inverse(whole, range));
        Prepared { factor, ratio }
    }

    /// Prepares `b - c` with no transform. Both are results of [`prepare`](Self::prepare).
    pub fn difference(&self, b: &Prepared<R::Elem>, c: &Prepared<R::Elem>) -> Prepared<R::Elem> {
        let mut difference = b.clone();
        self.cyclic.sub(&mut difference.factor, &c.factor);
        self.linear.sub(&mut difference.ratio, &c.ratio);
        difference
    }

    /// The remainder `a` times `b`, modulo `f`, at half the cost of [`mul_mod`](Self::mul_mod).
    pub fn mul_prepared(&self, a: &[R::Elem], b: &Prepared<R::Elem>) -> Vec<R::Elem> {
        let mut product = self.linear.forward(a);
        let mut remainder = self.cyclic.restrict(&product);
        self.cyclic.mul(&mut remainder, &b.factor);
        self.linear.mul(&mut product, &b.ratio);
        let range = self.degree..2 * self.degree - 1;
        self.less_multiple(remainder, &self.linear.inverse(product, range))
    }

    /// `a * b`, or `a * a`, modulo `f`, where `step` is the degree and both are remainders. The low
    /// half of the product is never transformed back.
    pub fn mul_mod(&self, a: &[R::Elem], b: Option<&[R::Elem]>) -> Vec<R::Elem> {
        let mut product = self.linear.forward(a);
        match b {
            Some(b) => self.linear.mul(&mut product, &self.linear.forward(b)),
            None => self.linear.square(&mut product),
        }
        let remainder = self.cyclic.restrict(&product);
        let range = self.degree..2 * self.degree - 1;
        let quotient = self.quotient(&self.linear.inverse(product, range));
        self.less_multiple(remainder, &quotient)
    }

    /// The remainder of a product, from its spectrum in `cyclic` and its quotient.
    fn less_multiple(&self, mut product: Spectrum<R::Elem>, quotient: &[R::Elem]) -> Vec<R::Elem> {
        let quotient = self.cyclic.forward(quotient);
        self.cyclic
            .sub_product(&mut product, &quotient, &self.divisor);
        self.cyclic.inverse(product, 0..self.degree)
    }
}

/// A remainder b in Shoup's form, in which one product gives the quotient of a b by `f`.
#[derive(Clone)]
pub(crate) struct Prepared<E> {
    /// b, in `cyclic`.
    factor: Spectrum<E>,
    /// `b x^degree / f`, in `linear`.
    ratio: Spectrum<E>,
}
