//! Modular composition, by Brent and Kung's baby steps and giant steps.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Observer, Progress, Ring};

use crate::poly::add_into;
use crate::{Error, Modulus, Poly};

/// The most coefficients kept in the table of baby steps.
const BABY_STEP_TERMS: usize = 1 << 22;

impl<R: Ring> Modulus<R> {
    /// `g(h)` modulo `f`. For `g` of degree m it costs about 2 sqrt(m) products modulo `f`, and mn
    /// products of coefficients.
    pub fn compose(&self, g: &Poly<R::Elem>, h: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.compose_with(g, h, &mut ()).unwrap_or_default()
    }

    /// [`compose`](Self::compose), with progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn compose_with(
        &self,
        g: &Poly<R::Elem>,
        h: &Poly<R::Elem>,
        observer: &mut dyn Observer,
    ) -> Result<Poly<R::Elem>, Error> {
        let (ring, degree, g) = (self.polys().base(), self.degree(), g.coeffs());
        if degree == 0 {
            return Ok(Poly::zero());
        }
        let steps = g.len().isqrt().min(BABY_STEP_TERMS / degree).max(1);
        let total = (steps + g.len().div_ceil(steps)) as u64;

        // Row i holds coefficient i of 1, h, h^2 and so on, ready for a dot product.
        let mut table = vec![ring.zero(); steps * degree];
        let h = self.multiplier(self.reduced(h).into_owned());
        let mut power = vec![ring.one()];
        for j in 0..steps {
            observer.progress(Progress::new("composing", j as u64, total))?;
            table
                .chunks_mut(steps)
                .zip(&power)
                .for_each(|(row, c)| row[j] = c.clone());
            power = self.mul_by(&power, &h);
        }

        let (giant_step, mut value) = (self.multiplier(power), Vec::new());
        for (j, digits) in g.chunks(steps).rev().enumerate() {
            observer.progress(Progress::new("composing", (steps + j) as u64, total))?;
            let term: Vec<_> = table
                .chunks(steps)
                .map(|row| ring.dot(row, digits))
                .collect();
            value = self.mul_by(&value, &giant_step);
            add_into(ring, &mut value, &term);
        }
        Ok(self.polys().poly(value))
    }
}
