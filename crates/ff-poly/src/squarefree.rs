//! Squarefree decomposition: Yun's algorithm, which in characteristic p sees each multiplicity
//! only modulo p, and then the same for the p-th root of what it leaves.

use alloc::vec::Vec;

use ff_core::{Field, Observer};

use crate::{Error, Poly, PolyRing};

type Factors<E> = Vec<(Poly<E>, usize)>;

impl<F: Field> PolyRing<F> {
    /// The pairs `(g, e)`, by increasing `e`, for which `f` is a constant times the product of the
    /// `g^e`, and the `g` are monic, squarefree, coprime and not constant. A constant `f`, zero
    /// included, has none.
    ///
    /// It costs a few GCDs: O(M(n) log n).
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::PrimeField64};
    /// let polys = PolyRing::new(&PrimeField64::new(13)?);
    /// let parts = polys.squarefree(&polys.parse("x^5 - x^3")?);
    /// assert_eq!(parts, [(polys.parse("x^2 - 1")?, 1), (polys.x(), 3)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn squarefree(&self, f: &Poly<F::Elem>) -> Vec<(Poly<F::Elem>, usize)> {
        self.squarefree_with(f, &mut ()).unwrap_or_default()
    }

    /// [`squarefree`](Self::squarefree), with progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`], or [`Error::ForeignElement`].
    #[allow(clippy::type_complexity)]
    pub fn squarefree_with(
        &self,
        f: &Poly<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<(Poly<F::Elem>, usize)>, Error> {
        self.check(f)?;
        let (field, f) = (self.base(), self.try_monic(f)?);
        let mut residues = self.yun(&f, observer)?;
        let mut seen = 0;
        for (g, e) in &residues {
            seen += degree(g) * e;
        }
        if seen == degree(&f) {
            return Ok(residues);
        }

        // What is left is a p-th power, so p is at most the degree.
        let p = field.characteristic()[0] as usize;
        let (mut powers, mut root) = (Vec::new(), Vec::new());
        for (g, e) in &residues {
            powers.push(self.pow(g, *e as u64)?);
        }
        let rest = self.div(&f, &self.product(&powers))?;
        for i in 0..=degree(&rest) / p {
            root.push(field.frobenius(&rest.coeffs()[i * p], field.degree() - 1));
        }

        let mut factors = Vec::new();
        for (mut h, quotient) in self.squarefree_with(&self.poly(root), observer)? {
            for (g, residue) in &mut residues {
                let common = self.gcd_with(g, &h, observer)?;
                if degree(&common) > 0 {
                    (*g, h) = (self.div(g, &common)?, self.div(&h, &common)?);
                    factors.push((common, p * quotient + *residue));
                }
            }
            if degree(&h) > 0 {
                factors.push((h, p * quotient));
            }
        }
        for (g, residue) in residues {
            if degree(&g) > 0 {
                factors.push((g, residue));
            }
        }
        ff_core::internal::sort_by_number(&mut factors, 1, |&(_, e), key| key[0] = e as u64);
        Ok(factors)
    }

    /// The factors of a monic `f`, by their multiplicity modulo p where that is not zero.
    fn yun(
        &self,
        f: &Poly<F::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Factors<F::Elem>, Error> {
        let (mut factors, derivative) = (Vec::new(), self.derivative(f));
        if derivative.is_zero() {
            return Ok(factors);
        }
        let repeated = self.gcd_with(f, &derivative, observer)?;
        // `weighted / rest` is the sum of (e - done) g' / g over the factors g^e that are left.
        let (mut rest, mut weighted) = (self.div(f, &repeated)?, self.div(&derivative, &repeated)?);
        for done in 0..degree(f) {
            let derivative = self.derivative(&rest);
            if let Some(more) = self.whole_ratio(&weighted, &derivative) {
                factors.push((rest, done + more));
                break;
            }
            weighted = self.sub(&weighted, &derivative);
            let factor = self.gcd_with(&rest, &weighted, observer)?;
            if degree(&factor) > 0 {
                (rest, weighted) = (self.div(&rest, &factor)?, self.div(&weighted, &factor)?);
                factors.push((factor, done + 1));
            }
        }
        Ok(factors)
    }

    /// The integer `a / b`, if there is one. Then all that is left has one multiplicity.
    fn whole_ratio(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Option<usize> {
        let (field, a_lead, b_lead) = (self.base(), a.leading()?, b.leading()?);
        if self.scale(a, b_lead) != self.scale(b, a_lead) {
            return None;
        }
        let ratio = field.to_integer(&field.mul(a_lead, &field.inv(b_lead)?));
        usize::try_from(ratio.to_u64()?).ok()
    }
}

fn degree<E>(a: &Poly<E>) -> usize {
    a.degree().unwrap_or(0)
}
