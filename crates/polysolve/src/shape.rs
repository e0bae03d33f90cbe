//! Checks a polynomial and writes it as x^v g(x^n), in one pass over its coefficients.

use ff_core::Field;
use ff_poly::internal::Footprint;
use ff_poly::{Poly, PolyRing};

use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;

/// A nonzero polynomial x^v g(x^n), with g(0) nonzero and n as large as can be.
pub(crate) struct Shape<'a, E> {
    /// v, the multiplicity of the root 0.
    pub(crate) valuation: usize,
    /// n, or 0 if g is constant.
    pub(crate) stride: usize,
    /// The coefficients of g(x^n).
    pub(crate) terms: &'a [E],
}

impl<'a, E: Clone> Shape<'a, E> {
    #[inline]
    pub(crate) fn of<F: Field<Elem = E>>(field: &F, coeffs: &'a [E]) -> Result<Self> {
        let is_term = |c: &E| !field.is_zero(c);
        let Some(degree) = coeffs.iter().rposition(is_term) else {
            return Err(Error::ZeroPolynomial);
        };
        if degree > MAX_DEGREE {
            return Err(Error::DegreeTooLarge(degree.into()));
        }
        let valuation = coeffs.iter().position(is_term).unwrap_or(degree);
        let terms = &coeffs[valuation..=degree];
        let mut stride = 0;
        for (i, c) in terms.iter().enumerate().filter(|(_, c)| is_term(c)) {
            if !field.contains(c) {
                return Err(Error::ForeignElement);
            }
            if stride != 1 {
                stride = gcd(i, stride);
            }
        }
        Ok(Self {
            valuation,
            stride,
            terms,
        })
    }

    /// The degree of g(x^n).
    pub(crate) fn span(&self) -> usize {
        self.terms.len() - 1
    }

    pub(crate) fn leading(&self) -> &'a E {
        &self.terms[self.span()]
    }

    /// The monic h for which g(x^n) is a multiple of h(x^`stride`) by a constant.
    pub(crate) fn deflated<F: Field<Elem = E>>(
        &self,
        polys: &PolyRing<F>,
        stride: usize,
    ) -> Result<Poly<E>> {
        let field = polys.base();
        Footprint::COPY.check(polys, self.span() / stride)?;
        let mut coeffs: alloc::vec::Vec<E> = self.terms.iter().step_by(stride).cloned().collect();
        if !field.is_one(self.leading()) {
            field.scale_slice(
                &mut coeffs,
                &field.inv(self.leading()).ok_or(Error::CheckFailed)?,
            );
        }
        Ok(Poly::new(field, coeffs))
    }
}

/// The degree of a polynomial that is known not to be zero.
pub(crate) fn degree<E>(poly: &Poly<E>) -> usize {
    poly.coeffs().len().saturating_sub(1)
}

#[inline]
pub(crate) fn gcd(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The largest power of the characteristic that divides `n`, which is not 0: the multiplicity of
/// each root of x^n - a.
pub(crate) fn inseparable_degree<F: Field>(field: &F, n: usize) -> usize {
    let &[p] = field.characteristic() else {
        return 1;
    };
    let mut power = 1;
    while ((n / power) as u64).is_multiple_of(p) {
        power *= p as usize;
    }
    power
}
