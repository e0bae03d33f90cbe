//! Division polynomials, by the doubling recurrences.
//!
//! With psi_2 = 2y + a1 x + a3, f_n is psi_n for odd n and psi_n / psi_2 for even n. Both are
//! polynomials in x, and so is B = psi_2^2.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Field, Integer, Observer, Progress};
use ff_poly::{Poly, PolyRing};

use super::{Monomial, sum_of_monomials};
use crate::{Curve, Error};

/// The largest n whose division polynomials are computed. Their degree is about n^2.
///
/// This bounds the whole of n for [`sze`](crate::sze), and otherwise each prime of n when the
/// group's order is not known. Where an element takes w > 8 words, the limit is sqrt(2^21 / w).
pub const MAX_DIVISION_INDEX: usize = 512;

/// The most words in a polynomial of degree n^2: 16 MiB.
const MAX_POLYNOMIAL_WORDS: usize = 1 << 21;

pub(crate) fn index_limit<F: Field>(field: &F) -> usize {
    let words = match field.characteristic() {
        [2] => field.order().len(),
        p => p.len() * field.degree(),
    };
    (MAX_POLYNOMIAL_WORDS / words)
        .isqrt()
        .min(MAX_DIVISION_INDEX)
}

impl<F: Field> Curve<F> {
    /// The polynomial in x whose roots lie under the affine points with nP = infinity, over the
    /// algebraic closure. The sign of n is ignored.
    ///
    /// It is psi_n for odd n, and psi_n (2y + a1 x + a3) for even n, as in PARI and Sage. It costs
    /// a few products of its own degree, about n^2 / 2.
    ///
    /// ```
    /// # use ec_nroot::{Curve, ff_poly::PolyRing, ff_core::{PrimeField64, Ring}};
    /// let f = PrimeField64::new(103)?;
    /// let curve = Curve::short(&f, f.from_u64(2), f.from_u64(3))?; // y^2 = x^3 + 2x + 3
    /// let psi3 = PolyRing::new(&f).parse("3x^4 + 12x^2 + 36x - 4")?;
    /// assert_eq!(curve.division_polynomial(3)?, psi3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroIndex`], or [`Error::IndexTooLarge`] past [`MAX_DIVISION_INDEX`].
    pub fn division_polynomial(&self, n: impl Into<Integer>) -> Result<Poly<F::Elem>, Error> {
        let n = self.division_index(&n.into())?;
        DivisionPolynomials::new(self, &mut ()).torsion(n)
    }

    /// |n|, if it is within the limits.
    pub(crate) fn division_index(&self, n: &Integer) -> Result<usize, Error> {
        let limit = index_limit(&self.field);
        match n.abs().to_usize() {
            Some(0) => Err(Error::ZeroIndex),
            Some(n) if n <= limit => Ok(n),
            _ => Err(Error::IndexTooLarge { limit }),
        }
    }
}

/// Computes each f_n once. Any one needs only O(log n) others.
pub(crate) struct DivisionPolynomials<'a, F: Field> {
    pub(super) curve: &'a Curve<F>,
    pub(super) polys: PolyRing<F>,
    /// B = 4x^3 + b2 x^2 + 2 b4 x + b6.
    pub(super) b: Poly<F::Elem>,
    known: Vec<(usize, Poly<F::Elem>)>,
    observer: &'a mut dyn Observer,
}

impl<'a, F: Field> DivisionPolynomials<'a, F> {
    pub(crate) fn new(curve: &'a Curve<F>, observer: &'a mut dyn Observer) -> Self {
        Self::in_ring(curve, PolyRing::new(&curve.field), observer)
    }

    /// With the tables that `polys` has built.
    pub(crate) fn in_ring(
        curve: &'a Curve<F>,
        polys: PolyRing<F>,
        observer: &'a mut dyn Observer,
    ) -> Self {
        let (f, [b2, b4, b6, _]) = (&curve.field, &curve.b);
        let b = Poly::new(f, vec![b6.clone(), f.double(b4), b2.clone(), f.from_u64(4)]);
        Self {
            curve,
            polys,
            b,
            known: Vec::new(),
            observer,
        }
    }

    /// See [`Curve::division_polynomial`].
    pub(crate) fn torsion(&mut self, n: usize) -> Result<Poly<F::Elem>, Error> {
        let f_n = self.f(n)?;
        if n.is_multiple_of(2) {
            self.product(&[&self.b.clone(), &f_n])
        } else {
            Ok(f_n)
        }
    }

    /// U and V with x(nP) = U / V = x - psi_(n-1) psi_(n+1) / psi_n^2.
    pub(crate) fn x_map(&mut self, n: usize) -> Result<[Poly<F::Elem>; 2], Error> {
        let (below, middle, above, b) =
            (self.f(n - 1)?, self.f(n)?, self.f(n + 1)?, self.b.clone());
        let (v, neighbours) = if n.is_multiple_of(2) {
            (
                self.product(&[&middle, &middle, &b])?,
                self.product(&[&below, &above])?,
            )
        } else {
            (
                self.product(&[&middle, &middle])?,
                self.product(&[&b, &below, &above])?,
            )
        };
        Ok([
            self.polys
                .sub(&self.polys.mul(&self.polys.x(), &v), &neighbours),
            v,
        ])
    }

    pub(super) fn f(&mut self, n: usize) -> Result<Poly<F::Elem>, Error> {
        if let Some((_, known)) = self.known.iter().find(|(index, _)| *index == n) {
            return Ok(known.clone());
        }
        let value = if n <= 4 {
            self.initial(n)
        } else {
            self.doubling(n)?
        };
        self.known.push((n, value.clone()));
        Ok(value)
    }

    fn initial(&self, n: usize) -> Poly<F::Elem> {
        let (f, [b2, b4, b6, b8]) = (&self.curve.field, &self.curve.b);
        let coefficients: &[&[Monomial<'_, F::Elem>]] = match n {
            0 => &[],
            1 | 2 => &[&[(1, &[])]],
            3 => &[
                &[(1, &[b8])],
                &[(3, &[b6])],
                &[(3, &[b4])],
                &[(1, &[b2])],
                &[(3, &[])],
            ],
            _ => &[
                &[(1, &[b4, b8]), (-1, &[b6, b6])],
                &[(1, &[b2, b8]), (-1, &[b4, b6])],
                &[(10, &[b8])],
                &[(10, &[b6])],
                &[(5, &[b4])],
                &[(1, &[b2])],
                &[(2, &[])],
            ],
        };
        Poly::new(
            f,
            coefficients
                .iter()
                .map(|terms| sum_of_monomials(f, terms))
                .collect(),
        )
    }

    fn doubling(&mut self, n: usize) -> Result<Poly<F::Elem>, Error> {
        let m = n / 2;
        let (below, middle, above, next) =
            (self.f(m - 1)?, self.f(m)?, self.f(m + 1)?, self.f(m + 2)?);
        if n.is_multiple_of(2) {
            let previous = self.f(m - 2)?;
            let first = self.product(&[&below, &below, &next])?;
            let second = self.product(&[&above, &above, &previous])?;
            return self.product(&[&self.polys.sub(&first, &second), &middle]);
        }
        // psi_(m+2) psi_m^3 - psi_(m-1) psi_(m+1)^3, where the even indices bring B^2.
        let mut terms = [
            self.product(&[&middle, &middle, &self.polys.mul(&middle, &next)])?,
            self.product(&[&above, &above, &self.polys.mul(&above, &below)])?,
        ];
        terms[m % 2] = self.polys.mul(&terms[m % 2], &self.polys.square(&self.b));
        Ok(self.polys.sub(&terms[0], &terms[1]))
    }

    /// The product of two or more factors. A square should come first.
    pub(super) fn product(&mut self, factors: &[&Poly<F::Elem>]) -> Result<Poly<F::Elem>, Error> {
        self.observer.progress(Progress::new(
            "division polynomials",
            self.known.len() as u64,
            0,
        ))?;
        let first = if core::ptr::eq(factors[0], factors[1]) {
            self.polys.square(factors[0])
        } else {
            self.polys.mul(factors[0], factors[1])
        };
        Ok(factors[2..]
            .iter()
            .fold(first, |product, factor| self.polys.mul(&product, factor)))
    }
}
