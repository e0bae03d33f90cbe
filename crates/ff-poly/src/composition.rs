//! Modular composition, by Brent and Kung's baby steps and giant steps.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Observer, Progress, Ring};

use crate::modulus::Multiplier;
use crate::poly::add_into;
use crate::{Error, Modulus, Poly};

/// The most coefficients kept in the table of baby steps.
const BABY_STEP_TERMS: usize = 1 << 22;

impl<R: Ring> Modulus<R> {
    /// `g(h)` modulo `f`. For `g` of degree m it costs about 2 sqrt(m) products modulo `f`, and mn
    /// products of coefficients.
    ///
    /// ```
    /// # use ff_poly::{PolyRing, ff_core::PrimeField64};
    /// let polys = PolyRing::new(&PrimeField64::new(13)?);
    /// let modulus = polys.modulus(&polys.parse("x^2 - 2")?)?;
    /// let (g, h) = (polys.parse("x^2 + 1")?, polys.parse("x + 1")?);
    /// assert_eq!(modulus.compose(&g, &h), polys.parse("2x + 4")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
        let (degree, g) = (self.degree(), g.coeffs());
        if degree == 0 {
            return Ok(Poly::zero());
        }
        let steps = g.len().isqrt().min(BABY_STEP_TERMS / degree).max(1);
        let (powers, mut value) = (Powers::new(self, h, steps, observer)?, Vec::new());
        let blocks = g.chunks(steps).rev();
        let total = blocks.len() as u64;
        for (j, block) in blocks.enumerate() {
            observer.progress(Progress::new("composing", j as u64, total))?;
            value = powers.step(self, &value, &powers.evaluate(self, block));
        }
        Ok(self.polys().poly(value))
    }
}

/// The first powers of h modulo `f`, which serve any number of compositions g(h).
pub struct Powers<E> {
    /// Row i holds coefficient i of 1, h, h^2 and so on, ready for a dot product.
    table: Vec<E>,
    count: usize,
    /// h^`count`.
    next: Multiplier<E>,
}

impl<E: Clone> Powers<E> {
    /// The `count` lowest powers of `h`, at one product each. `count` is not 0.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn new<R: Ring<Elem = E>>(
        modulus: &Modulus<R>,
        h: &Poly<E>,
        count: usize,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let ring = modulus.polys().base();
        let mut table = vec![ring.zero(); count * modulus.degree()];
        let h = Multiplier::new(modulus, h);
        let mut power = vec![ring.one()];
        for j in 0..count {
            observer.progress(Progress::new("listing powers", j as u64, count as u64))?;
            table
                .chunks_mut(count)
                .zip(&power)
                .for_each(|(row, c)| row[j] = c.clone());
            power = modulus.mul_by(&power, &h);
        }
        let next = modulus.multiplier(power);
        Ok(Self { table, count, next })
    }

    /// The coefficients of g in a block.
    pub fn block_len(&self) -> usize {
        self.count
    }

    /// The value at h of one block of g.
    pub fn evaluate<R: Ring<Elem = E>>(&self, modulus: &Modulus<R>, block: &[E]) -> Vec<E> {
        let (ring, rows) = (modulus.polys().base(), self.table.chunks(self.count));
        rows.map(|row| ring.dot(row, block)).collect()
    }

    /// A step of Horner's rule: joins the `value` of the higher blocks to that of the `next` one.
    pub fn step<R: Ring<Elem = E>>(&self, modulus: &Modulus<R>, value: &[E], next: &[E]) -> Vec<E> {
        let mut value = modulus.mul_by(value, &self.next);
        add_into(modulus.polys().base(), &mut value, next);
        value
    }
}
