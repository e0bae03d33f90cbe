//! Primes below 2^31, in eight lanes, with Shoup's precomputed quotients.

use ff_core::internal::Montgomery;

use super::vector::{Avx2, Vector};
use crate::ntt::kernel::Kernel;

/// Tight is `0..2p` if `LAZY`, which needs `p < 2^30`, and otherwise `0..p`. Loose is twice that.
#[derive(Clone, Copy)]
pub(super) struct Bits31<const LAZY: bool> {
    cpu: Avx2,
    p: Vector,
    p_inverse: Vector,
    tight: Vector,
}

/// Multipliers `w`, and `w * 2^32 / p` for the even and the odd lanes.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    w: Vector,
    even: Vector,
    odd: Vector,
}

impl Factor {
    #[inline(always)]
    fn new(even: Vector, odd: Vector) -> Self {
        Self {
            w: even.blend32(odd.lows()),
            even: even.highs(),
            odd: odd.highs(),
        }
    }
}

impl<const LAZY: bool> Bits31<LAZY> {
    pub fn new(cpu: Avx2, scalar: &Montgomery) -> Self {
        let p = scalar.p as u32;
        let tight = cpu.splat32(if LAZY { 2 * p } else { p });
        Self {
            cpu,
            p: cpu.splat32(p),
            p_inverse: cpu.splat32(scalar.p_inverse as u32),
            tight,
        }
    }

    /// `0..2p` to tight.
    #[inline(always)]
    fn finish(self, a: Vector) -> Vector {
        if LAZY { a } else { self.tighten(a) }
    }

    /// In the high half of each word, the Montgomery product of the low halves, in `-p..p`.
    #[inline(always)]
    fn mul_even(self, a: Vector, b: Vector) -> Vector {
        let product = a.mul_halves(b);
        product.sub32(product.mul_halves(self.p_inverse).mul_halves(self.p))
    }
}

impl<const LAZY: bool> Kernel for Bits31<LAZY> {
    avx2_items!();
    type Factor = Factor;

    const LANES: usize = 8;
    const WIDTH: usize = 1;

    fn radix(self, scalar: &Montgomery) -> u64 {
        (1 << 32) % scalar.p
    }

    #[inline]
    fn entry(self, scalar: &Montgomery, w: u64) -> [u64; 2] {
        [((w << 32) / scalar.p) << 32 | w, 0]
    }

    #[inline(always)]
    fn splat(self, entry: &[u64]) -> Factor {
        let entry = self.cpu.splat(entry[0]);
        Factor::new(entry, entry)
    }

    #[inline(always)]
    fn spread<const N: usize, const REVERSED: bool>(self, entries: &[u64]) -> Factor {
        if N < 8 {
            let entries = self.cpu.spread::<N, REVERSED>(entries);
            return Factor::new(entries, entries);
        }
        let [first, second] = self.cpu.spread_pairs::<4, REVERSED>(entries);
        if REVERSED {
            Factor::new(second, first)
        } else {
            Factor::new(first, second)
        }
    }

    #[inline(always)]
    fn export(self, a: Vector) -> Vector {
        if LAZY { a.min32(a.sub32(self.p)) } else { a }
    }

    #[inline(always)]
    fn tighten(self, a: Vector) -> Vector {
        a.min32(a.sub32(self.tight))
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        a.add32(b)
    }

    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        a.add32(self.tight).sub32(b)
    }

    #[inline(always)]
    fn scale(self, a: Vector, w: Factor) -> Vector {
        let quotient = a
            .mul_halves(w.even)
            .highs()
            .blend32(a.highs().mul_halves(w.odd));
        self.finish(a.mul32(w.w).sub32(quotient.mul32(self.p)))
    }

    #[inline(always)]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        let product = self
            .mul_even(a, b)
            .highs()
            .blend32(self.mul_even(a.highs(), b.highs()));
        self.finish(product.add32(self.p))
    }
}
