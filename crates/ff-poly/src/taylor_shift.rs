//! The Taylor shift: one product where the factorials are units, and otherwise by halves.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Ring;

use crate::multiply::mul_slices;
use crate::poly::add_into;
use crate::{Poly, PolyRing};

/// Up to this many coefficients are shifted by Horner's rule.
const HORNER_LEN: usize = 16;

impl<R: Ring> PolyRing<R> {
    /// `a(x + c)`. It costs M(n) if the characteristic is above the degree, else O(M(n) log n).
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::{PrimeField64, Ring}};
    /// let f13 = PrimeField64::new(13)?;
    /// let polys = PolyRing::new(&f13);
    /// let shifted = polys.taylor_shift(&polys.parse("x^3")?, &f13.one());
    /// assert_eq!(shifted, polys.from_i64s(&[1, 3, 3, 1]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn taylor_shift(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Poly<R::Elem> {
        let (ring, coeffs) = (self.base(), a.coeffs());
        if coeffs.len() <= 1 || ring.is_zero(c) {
            return a.clone();
        }
        let by_product = (coeffs.len() > HORNER_LEN).then(|| self.shift_by_product(coeffs, c));
        self.poly(by_product.flatten().unwrap_or_else(|| {
            let mut powers = vec![vec![c.clone(), ring.one()]];
            for i in 0..(coeffs.len() - 1).ilog2() as usize {
                powers.push(mul_slices(self, &powers[i], &powers[i]));
            }
            self.shift_by_halves(coeffs, &powers)
        }))
    }

    /// Coefficient k of the result, times k!, is the sum of `a[i] i! * c^(i-k) / (i-k)!`.
    fn shift_by_product(&self, a: &[R::Elem], c: &R::Elem) -> Option<Vec<R::Elem>> {
        let (ring, degree) = (self.base(), a.len() - 1);
        let naturals = self.naturals(degree);
        let (mut factorial, mut weighted) = (ring.one(), a.to_vec());
        for (term, i) in weighted[1..].iter_mut().zip(&naturals) {
            factorial = ring.mul(&factorial, i);
            *term = ring.mul(term, &factorial);
        }
        weighted.reverse();

        let mut reciprocals = vec![ring.try_inv(&factorial).ok()?; a.len()];
        for (i, next) in naturals.into_iter().enumerate().rev() {
            reciprocals[i] = ring.mul(&reciprocals[i + 1], &next);
        }
        let (mut power, mut exponential) = (ring.one(), reciprocals.clone());
        for term in &mut exponential[1..] {
            power = ring.mul(&power, c);
            *term = ring.mul(term, &power);
        }

        let mut shifted = mul_slices(self, &weighted, &exponential);
        shifted.truncate(a.len());
        shifted.shrink_to_fit();
        shifted.reverse();
        ring.mul_slice(&mut shifted, &reciprocals);
        Some(shifted)
    }

    /// `powers[i]` is `(x + c)^(2^i)`.
    fn shift_by_halves(&self, a: &[R::Elem], powers: &[Vec<R::Elem>]) -> Vec<R::Elem> {
        let ring = self.base();
        if a.len() <= HORNER_LEN {
            let mut a = a.to_vec();
            for done in 1..a.len() {
                for i in (done..a.len()).rev() {
                    a[i - 1] = ring.add(&a[i - 1], &ring.mul(&a[i], &powers[0][0]));
                }
            }
            return a;
        }
        let level = (a.len() - 1).ilog2() as usize;
        let (low, high) = a.split_at(1 << level);
        let mut shifted = mul_slices(self, &self.shift_by_halves(high, powers), &powers[level]);
        add_into(ring, &mut shifted, &self.shift_by_halves(low, powers));
        shifted
    }
}
