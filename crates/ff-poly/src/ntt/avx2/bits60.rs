//! Primes below 2^60 that are 1 modulo 2^32, at five 32-bit products for a twiddle.
//!
//! An entry holds `u = w * 2^31` and `v = w * 2^63` modulo `p`, so `a_low * u + a_high * v` is
//! `aw * 2^31` in only 93 bits. One Montgomery step of 31 bits finishes it, and as `p` is 1 in
//! those bits its quotient costs nothing. Cutting `u` and `v` at 31 bits keeps every sum in a word.

use ff_core::internal::Montgomery;

use super::vector::{Avx2, Vector};
use crate::ntt::kernel::Kernel;

const LOW_31: u64 = (1 << 31) - 1;

/// Tight is `0..5p`, which is below 2^63. Loose is `0..10p`.
#[derive(Clone, Copy)]
pub(super) struct Bits60 {
    cpu: Avx2,
    p: Vector,
    p_above_31: Vector,
    tight: Vector,
    /// 2^31 and 2^63, in Montgomery form.
    shifts: [u64; 2],
}

impl Bits60 {
    pub fn new(cpu: Avx2, scalar: &Montgomery) -> Self {
        let (p, shifts) = (scalar.p, [scalar.raise(1 << 31), scalar.raise(1 << 63)]);
        Self {
            cpu,
            p: cpu.splat(p),
            p_above_31: cpu.splat(p >> 31),
            tight: cpu.splat(5 * p),
            shifts,
        }
    }
}

impl Kernel for Bits60 {
    avx2_items!();
    paired_entry_items!();

    #[inline]
    fn entry(self, scalar: &Montgomery, w: u64) -> [u64; 2] {
        self.shifts
            .map(|shift| scalar.mul_reduce(w, shift))
            .map(|u| (u >> 31) << 32 | u & LOW_31)
    }

    #[inline(always)]
    fn export(self, a: Vector) -> Vector {
        let twice = self.p.add(self.p);
        let a = subtract_if_fits(subtract_if_fits(a, twice), twice);
        subtract_if_fits(a, self.p)
    }

    #[inline(always)]
    fn tighten(self, a: Vector) -> Vector {
        subtract_if_fits(a, self.tight)
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        a.add(b)
    }

    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        a.add(self.tight).sub(b)
    }

    #[inline(always)]
    fn scale(self, a: Vector, [u_low, u_high, v_low, v_high]: [Vector; 4]) -> Vector {
        // `high + low / 2^31` is below 4p, and the correction below p.
        let a_high = a.highs();
        let low = a.mul_halves(u_low).add(a_high.mul_halves(v_low));
        let high = a.mul_halves(u_high).add(a_high.mul_halves(v_high));
        let correction = low.and(self.cpu.splat(LOW_31)).mul_halves(self.p_above_31);
        high.add(self.p).add(low.shr31()).sub(correction)
    }

    #[inline(always)]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        // Two Montgomery steps of 32 bits. The result is below 25p^2 / 2^64 + p + 2^32 < 3p.
        let (a_high, b_high, p_high) = (a.highs(), b.highs(), self.p.highs());
        let low = a.mul_halves(b);
        let middle = a.mul_halves(b_high).add(a_high.mul_halves(b)).add(self.p);
        let middle = middle.add(low.shr32()).sub(low.mul_halves(p_high));
        a_high
            .mul_halves(b_high)
            .add(self.p)
            .add(middle.shr32())
            .sub(middle.mul_halves(p_high))
    }
}

/// `a - b` where that is not negative, else `a`. The difference must fit a signed word.
#[inline(always)]
fn subtract_if_fits(a: Vector, b: Vector) -> Vector {
    let difference = a.sub(b);
    difference.select(a, difference)
}
