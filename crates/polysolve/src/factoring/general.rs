//! [`Algebra`] over any field, with Frobenius's map by modular composition where that pays.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::{memory, scan, words};
use ff_core::{Field, Progress};
use ff_poly::internal::{Footprint, Multiplier, Powers};
use ff_poly::{Modulus, Poly, PolyRing};

use super::algebra::{Algebra, Watch};
use crate::auto::shift;
use crate::error::Result;
use crate::limits::MAX_FACTOR_TABLE_BYTES;
use crate::power_chain::group_order;
use crate::shape::degree;
use crate::{parallel, solve};

/// At degree n, the n^2 products of coefficients in a composition cost about as much as n over this
/// many products modulo the polynomial. An estimate for word primes, not timed.
const DEGREE_PER_PRODUCT: usize = 48;

pub(super) enum Frobenius<E> {
    /// This many q-th powers in turn.
    Powering(usize),
    Composing(Powers<E>),
}

impl<F: Field> Algebra for PolyRing<F> {
    type Poly = Poly<F::Elem>;
    type Modulus = Modulus<F>;
    type Multiplier = Multiplier<F::Elem>;
    type Frobenius = Frobenius<F::Elem>;

    fn degree(a: &Self::Poly) -> usize {
        degree(a)
    }

    fn bytes(&self, degree: usize) -> usize {
        let element = memory::element_bytes(self.base()) as usize;
        degree.saturating_mul(element).max(1)
    }

    fn monomial(&self, n: usize) -> Result<Self::Poly> {
        Ok(self.monomial(self.base().one(), n)?)
    }

    fn scattered(&self, degree: usize, counter: u64) -> Self::Poly {
        let coefficient = |i| scan::scattered(self.base(), counter << 32 | i as u64);
        Poly::new(self.base(), (0..degree).map(coefficient).collect())
    }

    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.sub(a, b)
    }

    fn div(&self, a: &Self::Poly, b: &Self::Poly, _: Watch) -> Result<Self::Poly> {
        Ok(self.div(a, b)?)
    }

    fn gcd(&self, a: &Self::Poly, b: &Self::Poly, observer: Watch) -> Result<Self::Poly> {
        Ok(self.gcd_with(a, b, observer)?)
    }

    fn squarefree(&self, f: &Self::Poly, observer: Watch) -> Result<Vec<(Self::Poly, usize)>> {
        Footprint::DIVISION.check(self, degree(f))?;
        Ok(self.squarefree_with(f, observer)?)
    }

    fn linear_factors(&self, f: &Self::Poly, observer: Watch) -> Result<Vec<Self::Poly>> {
        let field = self.base();
        let roots = solve::roots_with(field, f, observer)?;
        let factor = |(root, _): &(_, _)| Poly::new(field, vec![field.neg(root), field.one()]);
        Ok(roots.iter().map(factor).collect())
    }

    fn modulus(&self, f: &Self::Poly, _: Watch) -> Result<Modulus<F>> {
        Ok(self.modulus(f)?)
    }

    fn reduce(modulus: &Modulus<F>, a: &Self::Poly) -> Self::Poly {
        modulus.reduce(a)
    }

    fn mul(modulus: &Modulus<F>, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        modulus.mul(a, b)
    }

    fn multiplier(modulus: &Modulus<F>, a: &Self::Poly) -> Self::Multiplier {
        Multiplier::new(modulus, a)
    }

    fn multiplier_bytes(&self, degree: usize) -> usize {
        let bytes = Footprint::MULTIPLIER.bytes(self, degree);
        bytes.try_into().unwrap_or(usize::MAX)
    }

    fn mul_difference(
        modulus: &Modulus<F>,
        a: &Self::Poly,
        b: &Self::Multiplier,
        c: &Self::Multiplier,
    ) -> Self::Poly {
        b.mul_difference(c, modulus, a)
    }

    fn x_q(&self, modulus: &Modulus<F>, observer: Watch) -> Result<Self::Poly> {
        Ok(modulus.pow_x_with(self.base().order(), observer)?)
    }

    fn frobenius(
        &self,
        modulus: &Modulus<F>,
        image: &Self::Poly,
        d: usize,
        uses: usize,
        observer: Watch,
    ) -> Result<Self::Frobenius> {
        let n = degree(modulus.poly());
        let room = MAX_FACTOR_TABLE_BYTES / self.bytes(n);
        let len = table_len(self.base().order(), n, d, uses, room);
        // The caller may keep the image from each use.
        let tables = len.unwrap_or(0) + uses.min(room);
        Footprint::DIVISION.with_table(tables).check(self, n)?;
        Ok(match len {
            Some(len) => Frobenius::Composing(Powers::new(modulus, image, len, observer)?),
            None => Frobenius::Powering(d),
        })
    }

    fn apply(
        &self,
        modulus: &Modulus<F>,
        map: &Self::Frobenius,
        a: &Self::Poly,
        observer: Watch,
    ) -> Result<Self::Poly> {
        let powers = match map {
            Frobenius::Composing(powers) => powers,
            &Frobenius::Powering(d) => {
                let mut power = a.clone();
                for _ in 0..d {
                    power = modulus.pow_with(&power, self.base().order(), observer)?;
                }
                return Ok(power);
            }
        };
        let (len, mut value) = (powers.block_len(), Vec::new());
        let work = self.bytes(degree(modulus.poly())).saturating_mul(len) / 64;
        let batches = a.coeffs().chunks(len * parallel::width(work)).rev();
        let total = batches.len() as u64;
        for (i, batch) in batches.enumerate() {
            observer.progress(Progress::new("composing", i as u64, total))?;
            let blocks = batch.chunks(len).rev().collect();
            let evaluate = |block, _: Watch| Ok(powers.evaluate(modulus, block));
            for next in parallel::map(blocks, work, observer, &evaluate)? {
                value = powers.step(modulus, &value, &next);
            }
        }
        Ok(Poly::new(self.base(), value))
    }

    fn trace(
        &self,
        modulus: &Modulus<F>,
        a: &Self::Poly,
        d: usize,
        x_q: &Self::Poly,
        observer: Watch,
    ) -> Result<Self::Poly> {
        // `sum` has the first `len` terms, and `image` is x^(q^len).
        let (mut sum, mut image, mut len) = (a.clone(), x_q.clone(), 1);
        for bit in (0..d.ilog2()).rev() {
            let uses = if bit == 0 { 1 } else { 2 };
            let mut extend = |first: &Self::Poly, step, by: &Self::Poly, sum: &_, image: &_| {
                let map = self.frobenius(modulus, by, step, uses, observer)?;
                let sum = self.add(first, &self.apply(modulus, &map, sum, observer)?);
                let image = match bit {
                    0 => Poly::zero(),
                    _ => self.apply(modulus, &map, image, observer)?,
                };
                Result::<_>::Ok((sum, image))
            };
            (sum, image) = extend(&sum, len, &image, &sum, &image)?;
            len = d >> bit;
            if len % 2 == 1 {
                (sum, image) = extend(a, 1, x_q, &sum, &image)?;
            }
        }
        Ok(sum)
    }

    fn separator(
        &self,
        modulus: &Modulus<F>,
        a: &Self::Poly,
        attempt: u64,
        observer: Watch,
    ) -> Result<Self::Poly> {
        let field = self.base();
        let c = shift(field, attempt);
        if field.characteristic() != [2] {
            let half = (group_order(field) / 2_u64).to_words();
            let character = modulus.pow_with(&self.add(a, &self.constant(c)), &half, observer)?;
            return Ok(self.sub(&character, &self.one()));
        }
        let scaled = self.scale(a, &c);
        let (mut trace, k) = (scaled.clone(), field.degree() as u64);
        for i in 1..k {
            observer.progress(Progress::new("taking traces", i, k))?;
            trace = self.add(&modulus.square(&trace), &scaled);
        }
        Ok(trace)
    }
}

/// The powers to keep for `uses` compositions at degree `n`, where there is `room` for so many; or
/// `None` if raising to the power q^`d` takes fewer products.
fn table_len(q: &[u64], n: usize, d: usize, uses: usize, room: usize) -> Option<usize> {
    let [n, d, uses] = [n, d, uses].map(|count| count as u64);
    let len = (n * uses).isqrt().min(n).min(room as u64).max(1);
    let composing = len / uses + n / len + n / DEGREE_PER_PRODUCT as u64;
    let bits = words::bit_len(q) as u64;
    (composing < d * (bits + bits / 4)).then_some(len as usize)
}
