//! Primes below 2^50, as signed integers in doubles. FMA gives the low half of a product exactly.
//!
//! Bounds are in units of `p`. A twiddle is below 1/2, so for `|a| <= c <= 4` the quotient of `aw`
//! by `p` is below 2^51 and can be rounded by adding [`ROUNDER`]. Its two rounding errors leave
//! `|aw mod p| <= 1/2 + c/8`. Tight is 1, loose is 4, and a reduction leaves 1/2.
//!
//! Two forward levels with one reduction take `c` to `(1 + c/8) + 1/2 + (9c/8 + 1/2)/8`, which
//! stays below 2.2; the two levels inside the vectors raise that to 3.9. Two inverse levels take
//! tight values to sums of at most 4 before they reduce or scale them.

use ff_core::internal::Montgomery;

use super::vector::{Avx2, Vector};
use crate::ntt::kernel::Kernel;

/// Doubles within 2^51 of this are spaced by 1.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// Added to an integer below it, this leaves the integer in the low bits.
const TWO_TO_52: f64 = (1u64 << 52) as f64;

#[derive(Clone, Copy)]
pub(super) struct Bits50 {
    cpu: Avx2,
    p: Vector,
    reciprocal: Vector,
}

impl Bits50 {
    pub fn new(cpu: Avx2, p: u64) -> Self {
        let p = p as f64;
        Self {
            cpu,
            p: cpu.splat(p.to_bits()),
            reciprocal: cpu.splat((1.0 / p).to_bits()),
        }
    }
}

impl Kernel for Bits50 {
    avx2_items!();
    type Factor = Vector;

    const LANES: usize = 4;
    const WIDTH: usize = 1;
    const SLACK: bool = true;

    fn radix(self, _: &Montgomery) -> u64 {
        1
    }

    #[inline]
    fn entry(self, scalar: &Montgomery, w: u64) -> [u64; 2] {
        let excess = core::hint::select_unpredictable(w > scalar.p / 2, scalar.p, 0);
        [((w as i64 - excess as i64) as f64).to_bits(), 0]
    }

    #[inline(always)]
    fn splat(self, entry: &[u64]) -> Vector {
        self.cpu.splat(entry[0])
    }

    #[inline(always)]
    fn spread<const N: usize, const REVERSED: bool>(self, entries: &[u64]) -> Vector {
        self.cpu.spread::<N, REVERSED>(entries)
    }

    #[inline(always)]
    fn import(self, a: Vector) -> Vector {
        let offset = self.cpu.splat(TWO_TO_52.to_bits());
        a.xor(offset).fsub(offset)
    }

    #[inline(always)]
    fn export(self, a: Vector) -> Vector {
        // The caller has just scaled a tight value, so |a| < p.
        let offset = self.cpu.splat(TWO_TO_52.to_bits());
        a.fadd(a.fless(self.cpu.splat(0)).and(self.p))
            .fadd(offset)
            .xor(offset)
    }

    #[inline(always)]
    fn tighten(self, a: Vector) -> Vector {
        let rounder = self.cpu.splat(ROUNDER.to_bits());
        a.fmul_add(self.reciprocal, rounder)
            .fsub(rounder)
            .fneg_mul_add(self.p, a)
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        a.fadd(b)
    }

    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        a.fsub(b)
    }

    #[inline(always)]
    fn scale(self, a: Vector, w: Vector) -> Vector {
        let high = a.fmul(w);
        self.tighten(high).fadd(a.fmul_sub(w, high))
    }

    #[inline(always)]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        self.scale(a, b)
    }
}
