//! Primes of up to 64 bits that are 1 modulo 2^32. With no spare bit, every value is reduced.
//!
//! An entry holds `u = w * 2^32` and `v = w * 2^64` modulo `p`, so `a_low * u + a_high * v` is
//! `aw * 2^32`, and one Montgomery step of 32 bits finishes it.

use ff_core::internal::Montgomery;

use super::vector::{Avx2, Vector};
use crate::ntt::kernel::Kernel;

#[derive(Clone, Copy)]
pub(super) struct Bits64 {
    cpu: Avx2,
    p: Vector,
    p_high: Vector,
    /// 2^32 and 2^64, in Montgomery form.
    shifts: [u64; 2],
}

impl Bits64 {
    pub fn new(cpu: Avx2, scalar: &Montgomery) -> Self {
        let shifts = [scalar.raise(1 << 32), scalar.raise(scalar.radix)];
        Self {
            cpu,
            p: cpu.splat(scalar.p),
            p_high: cpu.splat(scalar.p >> 32),
            shifts,
        }
    }

    #[inline(always)]
    fn low_half(self, a: Vector) -> Vector {
        a.blend32(self.cpu.splat(0))
    }
}

impl Kernel for Bits64 {
    avx2_items!();
    paired_entry_items!();

    #[inline]
    fn entry(self, scalar: &Montgomery, w: u64) -> [u64; 2] {
        self.shifts.map(|shift| scalar.mul_reduce(w, shift))
    }

    #[inline(always)]
    fn export(self, a: Vector) -> Vector {
        a
    }

    #[inline(always)]
    fn tighten(self, a: Vector) -> Vector {
        a
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        self.sub(a, self.p.sub(b))
    }

    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        // AVX2 compares only signed words.
        let sign = self.cpu.splat(1 << 63);
        a.sub(b).add(b.xor(sign).greater(a.xor(sign)).and(self.p))
    }

    #[inline(always)]
    fn scale(self, a: Vector, [u_low, u_high, v_low, v_high]: [Vector; 4]) -> Vector {
        // The two products are shifted down apart, as each is below p and their sum may not fit.
        let a_high = a.highs();
        let first_low = a.mul_halves(u_low);
        let second_low = a_high.mul_halves(v_low).add(self.low_half(first_low));
        let first = a.mul_halves(u_high).add(first_low.shr32());
        let second = a_high.mul_halves(v_high).add(second_low.shr32());
        self.sub(first, self.sub(second_low.mul_halves(self.p_high), second))
    }

    #[inline(always)]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        // A Montgomery step of 32 bits for each half of `a`.
        let (a_high, b_high) = (a.highs(), b.highs());
        let low = a.mul_halves(b);
        let first = self.sub(
            a.mul_halves(b_high).add(low.shr32()),
            low.mul_halves(self.p_high),
        );
        let low = a_high.mul_halves(b).add(self.low_half(first));
        let high = a_high
            .mul_halves(b_high)
            .add(low.shr32())
            .add(first.shr32());
        self.sub(high, low.mul_halves(self.p_high))
    }
}
