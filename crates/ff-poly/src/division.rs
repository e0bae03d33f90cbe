//! Division with remainder.

use alloc::vec::Vec;

use ff_core::Ring;
use ff_core::internal::Lanes;

use crate::newton::Reciprocal;
use crate::poly::{above, reversed, trim};
use crate::{Error, Poly, PolyRing, schoolbook};

/// In a field of one word, a quotient of up to this many terms is taken a row at a time, in vectors.
/// Such are nearly all that Euclid's algorithm meets in a small field.
const SHORT_QUOTIENT: usize = 6;

impl<R: Ring> PolyRing<R> {
    /// The quotient and the remainder of `a` by `b`, at the cost of a few products. To
    /// divide by one polynomial many times, use [`modulus`](Self::modulus).
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::PrimeField64};
    /// let polys = PolyRing::new(&PrimeField64::new(13)?);
    /// let (q, r) = polys.div_rem(&polys.parse("x^3 + 2x + 5")?, &polys.parse("x^2 + 1")?)?;
    /// assert_eq!((q, r), (polys.x(), polys.parse("x + 5")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`]; or, if the ring is not a field, [`Error::NotInvertible`] for the
    /// leading coefficient of `b`.
    #[allow(clippy::type_complexity)]
    pub fn div_rem(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
    ) -> Result<(Poly<R::Elem>, Poly<R::Elem>), Error> {
        let mut remainder = a.coeffs().to_vec();
        let quotient = self.divide(&mut remainder, b.coeffs())?;
        Ok((self.poly(quotient), self.poly(remainder)))
    }

    /// The quotient of `a` by `b`. A short quotient costs little, however long `b` is.
    ///
    /// # Errors
    /// As [`div_rem`](Self::div_rem).
    pub fn div(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Result<Poly<R::Elem>, Error> {
        Ok(self.poly(self.quotient(a.coeffs(), b.coeffs())?))
    }

    /// The remainder of `a` by `b`, at the cost of [`div_rem`](Self::div_rem).
    ///
    /// # Errors
    /// As [`div_rem`](Self::div_rem).
    pub fn rem(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Result<Poly<R::Elem>, Error> {
        Ok(self.div_rem(a, b)?.1)
    }

    /// The quotient of `a` by `b`, from only the terms that it depends on.
    pub(crate) fn quotient(&self, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        let len = (a.len() + 1).saturating_sub(b.len());
        let ignored = b.len().saturating_sub(len + 1);
        let (a, b) = (above(a, ignored), above(b, ignored));
        if len >= self.cutoffs().newton && len < b.len() {
            return Ok(Reciprocal::new(self, b, len)?.quotient(&a[len..]));
        }
        self.divide(&mut a.to_vec(), b)
    }

    /// Replaces `a` by its remainder, trimmed, and returns the quotient.
    pub(crate) fn divide(
        &self,
        a: &mut Vec<R::Elem>,
        b: &[R::Elem],
    ) -> Result<Vec<R::Elem>, Error> {
        let ring = self.base();
        let (lead, tail) = b.split_last().ok_or(Error::DivisionByZero)?;
        let (degree, len) = (tail.len(), a.len().saturating_sub(tail.len()));
        if len.min(degree) >= self.cutoffs().newton {
            // Two steps with a reciprocal of half the length cost less than one.
            let steps = len
                .div_ceil(degree)
                .max(if 2 * len > degree { 2 } else { 1 });
            Reciprocal::new(self, b, len.div_ceil(steps))?.divide(ring, a);
        } else {
            let lead_inverse = (!ring.is_one(lead))
                .then(|| ring.try_inv(lead))
                .transpose()?;
            if len <= SHORT_QUOTIENT && !matches!(ring.lanes(&[]), Lanes::None) {
                schoolbook::divide_by_rows(ring, a, tail, lead_inverse.as_ref());
            } else {
                schoolbook::divide(ring, a, &reversed(tail), lead_inverse.as_ref());
            }
        }
        let quotient = a.split_off(degree.min(a.len()));
        trim(ring, a);
        Ok(quotient)
    }
}
