//! Montgomery arithmetic on bare words, for tables and constants.

/// An odd modulus `p`, with radix 2^64.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Montgomery {
    pub p: u64,
    /// `1 / p` modulo 2^64.
    pub p_inverse: u64,
    /// 2^64 modulo `p`.
    pub radix: u64,
    radix_squared: u64,
}

impl Montgomery {
    pub fn new(p: u64) -> Self {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let radix = p.wrapping_neg() % p;
        let radix_squared = (u128::from(radix).pow(2) % u128::from(p)) as u64;
        Self {
            p,
            p_inverse: (0..5).fold(p, newton),
            radix,
            radix_squared,
        }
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
        let quotient = (t as u64).wrapping_mul(self.p_inverse);
        self.sub(
            (t >> 64) as u64,
            ((u128::from(quotient) * u128::from(self.p)) >> 64) as u64,
        )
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

    /// `1 / a`, for prime `p`.
    pub fn inv(&self, a: u64) -> u64 {
        let (mut power, mut square, mut exponent) = (1, self.raise(a), self.p - 2);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul_reduce(power, square);
            }
            square = self.mul_reduce(square, square);
            exponent >>= 1;
        }
        power
    }

    /// `1 / n`, for a power of two `n` that divides `p - 1`.
    pub fn inv_length(&self, n: usize) -> u64 {
        self.p - ((self.p - 1) >> n.ilog2())
    }
}
