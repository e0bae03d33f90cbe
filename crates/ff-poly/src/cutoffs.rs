//! The lengths at which each algorithm takes over from the simpler one.
//!
//! Each row was set by timing both sides of each cut-off, on AVX2, in the field that it names.

use ff_core::Ring;
use ff_core::internal::Lanes;

use crate::transform;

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
    const HALF_WORD: Self = Self {
        karatsuba: NEVER,
        transform: 24,
        modulus: 16,
        newton: 128,
        half_gcd: 512,
        half_gcd_recursion: 64,
    };
    /// 2^61 - 1.
    const WORD: Self = Self {
        karatsuba: NEVER,
        transform: 64,
        modulus: 48,
        newton: 256,
        half_gcd: 256,
        half_gcd_recursion: 32,
    };
    /// secp256k1.
    const LIMBS: Self = Self {
        karatsuba: 16,
        transform: 32,
        modulus: 24,
        newton: 128,
        half_gcd: 128,
        half_gcd_recursion: 16,
    };
    /// F_{2^64}, which multiplies polynomials itself.
    const OWN_PRODUCT: Self = Self {
        karatsuba: 16,
        transform: NEVER,
        modulus: 32,
        newton: 128,
        half_gcd: 512,
        half_gcd_recursion: 64,
    };
    /// Rings that no transform serves.
    const NO_TRANSFORM: Self = Self {
        karatsuba: 16,
        transform: NEVER,
        modulus: 256,
        newton: 1024,
        half_gcd: 1024,
        half_gcd_recursion: 64,
    };

    pub fn new<R: Ring>(ring: &R) -> Self {
        let one = [ring.one()];
        match ring.lanes(&one) {
            Lanes::U32(_) => Self::HALF_WORD,
            Lanes::U64(_) => Self::WORD,
            _ if ring.degree() > 1 && ring.convolve(&one, &one, &mut one.clone()) => {
                Self::OWN_PRODUCT
            }
            _ if transform::serves(ring) => Self::LIMBS,
            _ => Self::NO_TRANSFORM,
        }
    }
}
