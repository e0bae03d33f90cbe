//! The lengths at which each algorithm takes over from the simpler one.
//!
//! Each row was set by timing products, divisions and GCDs on both sides of the cut-offs, with
//! AVX2, in the field that it names.

use ff_core::Ring;
use ff_core::internal::Lanes;

use crate::transform::serves;

#[derive(Clone, Copy)]
pub(crate) struct Cutoffs {
    /// Products, by the shorter operand: Karatsuba's method, where transforms are not yet used.
    pub karatsuba: usize,
    /// Products, by the shorter operand: transforms.
    pub transform: usize,
    /// Products modulo a polynomial, by its degree: a precomputed reciprocal.
    pub modulus: usize,
    /// One division, by the shorter of quotient and divisor: Newton's iteration.
    pub newton: usize,
    /// GCDs, by the degree: the half-GCD.
    pub half_gcd: usize,
    /// The half-GCD, by the degree that it removes: recursion.
    pub half_gcd_recursion: usize,
}

const NEVER: usize = usize::MAX;

impl Cutoffs {
    /// 998244353.
    const HALF_WORD_DIRECT: Self = Self::row(NEVER, 24, 28, 128, 1024, 128);
    /// 2^31 - 1.
    const HALF_WORD: Self = Self::row(NEVER, 96, 112, 384, 1024, 128);
    /// 5 * 2^55 + 1.
    const WORD_DIRECT: Self = Self::row(NEVER, 28, 44, 128, 512, 32);
    /// 2^61 - 1.
    const WORD: Self = Self::row(NEVER, 64, 80, 192, 768, 64);
    /// secp256k1.
    const FEW_LIMBS: Self = Self::row(32, 40, 38, 80, 160, 16);
    /// 2^521 - 1.
    const MANY_LIMBS: Self = Self::row(12, 12, 14, 32, 80, 8);
    /// F_{2^64}, which multiplies polynomials itself.
    const OWN_PRODUCT: Self = Self::row(16, NEVER, 1024, 1024, 2048, 128);
    /// Rings that no transform serves. From operation counts, not timed.
    const NO_TRANSFORM: Self = Self::row(12, NEVER, 256, 1024, 1024, 64);

    const fn row(
        karatsuba: usize,
        transform: usize,
        modulus: usize,
        newton: usize,
        half_gcd: usize,
        half_gcd_recursion: usize,
    ) -> Self {
        Self {
            karatsuba,
            transform,
            modulus,
            newton,
            half_gcd,
            half_gcd_recursion,
        }
    }

    pub fn new<R: Ring>(ring: &R) -> Self {
        let (one, p) = ([ring.one()], ring.characteristic());
        // A guess at whether products near the cut-offs are transformed in the field itself.
        let is_direct =
            p[0].wrapping_sub(1).trailing_zeros() >= if p[0] < 1 << 50 { 10 } else { 32 };
        match ring.lanes(&one) {
            Lanes::U32(_) if is_direct => Self::HALF_WORD_DIRECT,
            Lanes::U32(_) => Self::HALF_WORD,
            Lanes::U64(_) if is_direct => Self::WORD_DIRECT,
            Lanes::U64(_) => Self::WORD,
            _ if ring.degree() > 1 && ring.convolve(&one, &one, &mut one.clone()) => {
                Self::OWN_PRODUCT
            }
            _ if !serves(ring) => Self::NO_TRANSFORM,
            _ if p.len() > 6 || ring.degree() > 8 => Self::MANY_LIMBS,
            _ => Self::FEW_LIMBS,
        }
    }
}
