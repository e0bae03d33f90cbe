//! Primes below 2^31, with R = 2^32.

use super::{SliceOp, word_field};
use crate::Ring;
use crate::internal::words;

/// F_p for a prime p below 2^31. Slice operations take eight elements at a time with AVX2.
///
/// ```
/// use ff_core::{PrimeField32, Ring};
///
/// let f = PrimeField32::new(2013265921)?;
/// let mut values = [1, 2, 3].map(|a| f.from_u64(a));
/// f.scale_slice(&mut values, &f.from_i64(-1));
/// assert_eq!(values.map(|a| f.to_u64(&a)), [2013265920, 2013265919, 2013265918]);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField32 {
    order: [u64; 1],
    /// 1/p modulo R. For p = 2 it is R/2, with which the same formulas compute with R = 1.
    pub(super) inverse: u32,
    one: u32,
    r_squared: u32,
}

word_field!(PrimeField32, Residue32, u32, U32, 31);

impl PrimeField32 {
    /// The arithmetic modulo `p`, which is at least 2 and is right if it is 2 or odd.
    const fn unchecked(p: u32) -> Self {
        let p = p as u64;
        let (inverse, one) = if p == 2 {
            (1 << 31, 1)
        } else {
            (words::invert_word(p) as u32, (1 << 32) % p)
        };
        Self {
            order: [p],
            inverse,
            one: one as u32,
            r_squared: (one * one % p) as u32,
        }
    }

    #[inline(always)]
    pub(super) fn modulus(&self) -> u32 {
        self.order[0] as u32
    }

    #[inline(always)]
    fn modulus_words(&self) -> &[u64] {
        &self.order
    }

    #[inline(always)]
    fn radix(&self) -> u32 {
        self.one
    }

    /// Two words below p whose difference is `wide / R` modulo p, for `wide` below pR.
    #[inline(always)]
    fn halves(&self, wide: u64) -> (u32, u32) {
        let multiple =
            u64::from((wide as u32).wrapping_mul(self.inverse)).wrapping_mul(self.order[0]);
        ((wide >> 32) as u32, (multiple >> 32) as u32)
    }

    #[inline(always)]
    fn multiply(&self, a: u32, b: u32) -> (u32, u32) {
        self.halves(u64::from(a).wrapping_mul(b.into()))
    }

    #[inline]
    fn reduce(&self, wide: u64) -> u32 {
        let (high, correction) = self.halves(wide);
        self.difference(high, correction)
    }

    #[inline]
    fn encode(&self, n: u64) -> u32 {
        let small = if n >> 32 == 0 { n } else { n % self.order[0] };
        self.reduce(small * u64::from(self.r_squared))
    }

    #[inline]
    fn decode(&self, a: u32) -> u32 {
        self.reduce(a.into())
    }

    /// `sum / R` modulo p.
    #[inline]
    fn reduce_wide(&self, sum: &[u64]) -> u32 {
        let small = match *words::trim(sum) {
            // The high half counts R times, and the sum stays below pR.
            [word] if self.modulus() != 2 => (word >> 32) * u64::from(self.one) + word % (1 << 32),
            ref sum => words::rem_word(sum, self.order[0]),
        };
        self.reduce(small)
    }

    #[inline]
    fn sum_of_products(&self, a: &[Residue32], b: &[Residue32]) -> u32 {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        let (head, a, b) = super::avx2::dot32(a, b);
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        let head = 0;
        let products = a
            .iter()
            .zip(b)
            .map(|(a, b)| u128::from(u64::from(a.0) * u64::from(b.0)));
        let sum: u128 = head + products.sum::<u128>();
        self.reduce_wide(&[sum as u64, (sum >> 64) as u64])
    }
}
