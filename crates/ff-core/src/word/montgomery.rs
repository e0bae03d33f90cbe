//! Montgomery arithmetic on bare words: under `PrimeField64`, and for the tables of transforms.

use crate::integer::words;

/// An odd modulus `p`, with radix 2^64; or 2, with which the same formulas have radix 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Montgomery {
    /// The modulus.
    pub p: u64,
    /// `1 / p` modulo 2^64, or 2^63 for 2.
    pub p_inverse: u64,
    /// 2^64 modulo `p`.
    pub radix: u64,
    pub(super) radix_squared: u64,
}

impl Montgomery {
    /// The arithmetic modulo `p`.
    pub const fn new(p: u64) -> Self {
        let (p_inverse, radix) = if p == 2 {
            (1 << 63, 1)
        } else {
            (words::invert_word(p), p.wrapping_neg() % p)
        };
        Self {
            p,
            p_inverse,
            radix,
            radix_squared: (radix as u128 * radix as u128 % p as u128) as u64,
        }
    }

    /// The high word of the multiple of p that ends in `low`.
    #[inline(always)]
    pub(super) fn correction(&self, low: u64) -> u64 {
        low.wrapping_mul(self.p_inverse).carrying_mul(self.p, 0).1
    }

    /// `a - b`, for `a < p` and `b <= p`.
    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(core::hint::select_unpredictable(borrow, self.p, 0))
    }

    /// `a + b` modulo `p * 2^64`, where both are below that.
    #[inline(always)]
    pub fn add_wide(&self, a: u128, b: u128) -> u128 {
        let (low, carry) = (a as u64).overflowing_add(b as u64);
        let room = self.p - (b >> 64) as u64 - u64::from(carry);
        u128::from(self.sub((a >> 64) as u64, room)) << 64 | u128::from(low)
    }

    /// `t / 2^64`, for `t < p * 2^64`.
    #[inline(always)]
    pub fn reduce(&self, t: u128) -> u64 {
        self.sub((t >> 64) as u64, self.correction(t as u64))
    }

    /// `a * b / 2^64`, for `b < p`.
    #[inline(always)]
    pub fn mul_reduce(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// `a * 2^64`.
    #[inline]
    pub fn raise(&self, a: u64) -> u64 {
        self.mul_reduce(a, self.radix_squared)
    }

    /// `a * b`.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_reduce(a, self.raise(b))
    }

    /// `1 / a` for `a` below `p`, or 0 if there is none.
    pub fn inv(&self, a: u64) -> u64 {
        super::inverse::invert(a, self.p).unwrap_or(0)
    }

    /// `1 / n`, for a power of two `n` that divides `p - 1`.
    #[inline]
    pub fn inv_length(&self, n: usize) -> u64 {
        self.p - ((self.p - 1) >> n.ilog2())
    }
}
