//! The resultant, from the degrees and leading coefficients that Euclid's algorithm meets.

use alloc::vec::Vec;

use ff_core::Field;

use super::Run;
use crate::{Poly, PolyRing};

/// One division in a run.
pub(super) struct Step<E> {
    /// The degree of the dividend, less that of the divisor.
    pub gap: usize,
    /// The divisor's leading coefficient.
    pub lead: E,
    /// Whether the dividend was first multiplied by the square of `lead`.
    pub is_scaled: bool,
}

impl<F: Field> PolyRing<F> {
    /// The resultant: lc(a)^deg(b) times the product of `b` over the roots of `a`. It is zero
    /// exactly when the two have a common factor, or one is zero. It costs O(M(n) log n).
    ///
    /// ```
    /// use ff_poly::PolyRing;
    /// use ff_poly::ff_core::{PrimeField64, Ring};
    ///
    /// let field = PrimeField64::new(101)?;
    /// let polys = PolyRing::new(&field);
    /// let (a, b) = (polys.parse("(x - 1)*(x - 2)")?, polys.parse("x^2 + 1")?);
    /// assert_eq!(polys.resultant(&a, &b), field.from_u64(2 * 5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn resultant(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> F::Elem {
        self.try_resultant(a, b)
            .unwrap_or_else(|| self.base().zero())
    }

    fn try_resultant(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Option<F::Elem> {
        self.check(a).and(self.check(b)).ok()?;
        let (field, m, n) = (self.base(), a.degree()?, b.degree()?);
        let mut degree = m.max(n);
        let mut run = Run {
            polys: self,
            observer: &mut (),
            done: 0,
            total: degree,
            steps: Some(Vec::new()),
        };
        run.finish(&mut [a.coeffs().to_vec(), b.coeffs().to_vec()], &mut [])
            .ok()?;
        let steps = run.steps?;

        // With r = s a mod b, Res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) Res(b, r) / s^deg b.
        let mut is_negative = m < n && m & n & 1 == 1;
        let (mut numerator, mut denominator) = (field.one(), field.one());
        for (i, step) in steps.iter().enumerate() {
            is_negative ^= degree & (degree - step.gap) & 1 == 1;
            degree -= step.gap;
            let fall = step.gap + steps.get(i + 1).map_or(0, |next| next.gap);
            numerator = field.mul(&numerator, &field.pow(&step.lead, &[fall as u64]));
            if step.is_scaled {
                let scale = field.pow(&step.lead, &[2 * degree as u64]);
                denominator = field.mul(&denominator, &scale);
            }
        }
        let size = field.mul(&numerator, &field.inv(&denominator)?);
        (degree == 0).then(|| if is_negative { field.neg(&size) } else { size })
    }
}
