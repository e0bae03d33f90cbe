//! [`Algebra`] over F_2, with 64 coefficients in a word. Frobenius's map is a squaring.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Progress;
use ff_core::internal::scan;
use ff_poly::internal::{BitModulus, BitPoly};

use super::algebra::{Algebra, Watch};
use crate::error::Result;

pub(super) struct Packed;

impl Algebra for Packed {
    type Poly = BitPoly;
    type Modulus = BitModulus;
    type Multiplier = BitPoly;
    /// The number of squarings.
    type Frobenius = usize;

    fn degree(a: &BitPoly) -> usize {
        a.degree()
    }

    fn bytes(&self, degree: usize) -> usize {
        BitModulus::remainder_bytes(degree)
    }

    fn monomial(&self, n: usize) -> Result<BitPoly> {
        Ok(BitPoly::monomial(n))
    }

    fn scattered(&self, degree: usize, counter: u64) -> BitPoly {
        let word = |i| scan::mix(counter << 32 | i as u64);
        let mut words: Vec<_> = (0..=degree / 64).map(word).collect();
        words[degree / 64] &= (1 << (degree % 64)) - 1;
        BitPoly::new(words)
    }

    fn sub(&self, a: &BitPoly, b: &BitPoly) -> BitPoly {
        a.plus(b)
    }

    fn div(&self, a: &BitPoly, b: &BitPoly, observer: Watch) -> Result<BitPoly> {
        let [quotient, _] = a.div_rem(b, observer)?;
        Ok(quotient)
    }

    fn gcd(&self, a: &BitPoly, b: &BitPoly, observer: Watch) -> Result<BitPoly> {
        Ok(a.gcd(b, observer)?)
    }

    /// gcd(f, f') is a square, and what it leaves of `f` is the factors of odd multiplicity.
    fn squarefree(&self, f: &BitPoly, observer: Watch) -> Result<Vec<(BitPoly, usize)>> {
        if f.degree() == 0 {
            return Ok(Vec::new());
        }
        let square = f.gcd(&f.derivative(), observer)?;
        let (mut odd, mut parts) = (self.div(f, &square, observer)?, Vec::new());
        for (part, half) in self.squarefree(&square.sqrt(), observer)? {
            let common = part.gcd(&odd, observer)?;
            odd = self.div(&odd, &common, observer)?;
            parts.push((self.div(&part, &common, observer)?, 2 * half));
            parts.push((common, 2 * half + 1));
        }
        parts.push((odd, 1));
        parts.retain(|(part, _)| part.degree() > 0);
        Ok(parts)
    }

    fn linear_factors(&self, f: &BitPoly, _: Watch) -> Result<Vec<BitPoly>> {
        Ok(match f.degree() {
            1 => vec![f.clone()],
            _ => vec![BitPoly::new(vec![0b10]), BitPoly::new(vec![0b11])],
        })
    }

    fn modulus(&self, f: &BitPoly, observer: Watch) -> Result<BitModulus> {
        Ok(BitModulus::new(f, observer)?)
    }

    fn reduce(modulus: &BitModulus, a: &BitPoly) -> BitPoly {
        modulus.reduce(a)
    }

    fn mul(modulus: &BitModulus, a: &BitPoly, b: &BitPoly) -> BitPoly {
        modulus.mul(a, b)
    }

    fn multiplier(_: &BitModulus, a: &BitPoly) -> BitPoly {
        a.clone()
    }

    fn multiplier_bytes(&self, degree: usize) -> usize {
        self.bytes(degree)
    }

    fn mul_difference(modulus: &BitModulus, a: &BitPoly, b: &BitPoly, c: &BitPoly) -> BitPoly {
        modulus.mul(a, &b.plus(c))
    }

    fn x_q(&self, modulus: &BitModulus, _: Watch) -> Result<BitPoly> {
        Ok(modulus.reduce(&BitPoly::monomial(2)))
    }

    fn frobenius(
        &self,
        _: &BitModulus,
        _: &BitPoly,
        d: usize,
        _: usize,
        _: Watch,
    ) -> Result<usize> {
        Ok(d)
    }

    fn apply(
        &self,
        modulus: &BitModulus,
        &squarings: &usize,
        a: &BitPoly,
        observer: Watch,
    ) -> Result<BitPoly> {
        let mut power = a.clone();
        for i in 0..squarings as u64 {
            observer.progress(Progress::new("powering", i, squarings as u64))?;
            power = modulus.square(&power);
        }
        Ok(power)
    }

    fn trace(
        &self,
        modulus: &BitModulus,
        a: &BitPoly,
        d: usize,
        _: &BitPoly,
        observer: Watch,
    ) -> Result<BitPoly> {
        let mut trace = a.clone();
        for i in 1..d as u64 {
            observer.progress(Progress::new("taking traces", i, d as u64))?;
            trace = modulus.square(&trace).plus(a);
        }
        Ok(trace)
    }

    fn separator(&self, _: &BitModulus, a: &BitPoly, _: u64, _: Watch) -> Result<BitPoly> {
        Ok(a.clone())
    }
}
