//! Primes below 2^64, with R = 2^64.

use super::montgomery::Montgomery;
use super::{SliceOp, word_field};
use crate::Ring;
use crate::internal::words;

/// F_p for any prime p below 2^64. Slice operations take four elements at a time with AVX2.
///
/// ```
/// use ff_core::{Error, PrimeField64, Ring};
///
/// let f = PrimeField64::new((1u64 << 61) - 1)?;
/// assert_eq!(f.to_u64(&f.pow(&f.from_u64(2), &[64])), 8);
/// assert_eq!(PrimeField64::new(91), Err(Error::CompositeModulus));
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField64(pub(super) Montgomery);

word_field!(PrimeField64, Residue64, u64, U64, 64);

impl PrimeField64 {
    /// The arithmetic modulo `p`, which is at least 2 and is right if it is 2 or odd.
    pub(crate) const fn unchecked(p: u64) -> Self {
        Self(Montgomery::new(p))
    }

    #[inline(always)]
    pub(super) fn modulus(&self) -> u64 {
        self.0.p
    }

    #[inline(always)]
    fn modulus_words(&self) -> &[u64] {
        core::slice::from_ref(&self.0.p)
    }

    #[inline(always)]
    fn radix(&self) -> u64 {
        self.0.radix
    }

    /// Two words below p whose difference is `a * b / R` modulo p, if one factor is below p.
    #[inline(always)]
    fn multiply(&self, a: u64, b: u64) -> (u64, u64) {
        let (low, high) = a.carrying_mul(b, 0);
        (high, self.0.correction(low))
    }

    #[inline]
    fn encode(&self, n: u64) -> u64 {
        self.mul(&Residue64(n), &Residue64(self.0.radix_squared)).0
    }

    #[inline]
    fn decode(&self, a: u64) -> u64 {
        self.difference(0, self.0.correction(a))
    }

    /// `sum / R` modulo p.
    #[inline]
    fn reduce_wide(&self, sum: &[u64]) -> u64 {
        let [low, high @ ..] = sum else { return 0 };
        // Horner's rule: encoding multiplies by R, and the product with 1 only reduces.
        let step = |upper: u64, &word: &u64| {
            self.add(
                &Residue64(self.encode(upper)),
                &self.mul(&Residue64(word), &self.one()),
            )
            .0
        };
        let high = match *words::trim(high) {
            _ if self.modulus() == 2 => 0,
            [word] if word < self.modulus() => word,
            ref high => high.iter().rev().fold(0, step),
        };
        self.difference(high, self.0.correction(*low))
    }

    #[inline]
    fn sum_of_products(&self, a: &[Residue64], b: &[Residue64]) -> u64 {
        let product = |(a, b): (&Residue64, &Residue64)| u128::from(a.0) * u128::from(b.0);
        let (mut sum, mut overflows, mut done) = (0_u128, 0_u64, 0);
        let mut add = |term| {
            let carry;
            (sum, carry) = sum.overflowing_add(term);
            overflows += u64::from(carry);
        };
        // Then the sum of a run has no carry to count.
        if self.modulus() < 1 << 62 {
            for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
                add(a.iter().zip(b).map(product).fold(0, u128::wrapping_add));
                done += 8;
            }
        }
        a[done..].iter().zip(&b[done..]).map(product).for_each(add);
        self.reduce_wide(&[sum as u64, (sum >> 64) as u64, overflows])
    }
}
