//! The carry-less product of two words: PCLMULQDQ, PMULL, and their portable twin.
#![allow(unsafe_code)]

/// A way to multiply polynomials over F_2 of degree below 64.
pub trait Carryless: Copy {
    /// A product, in whatever register suits it.
    type Wide: Copy;

    /// The empty sum.
    fn zero(self) -> Self::Wide;

    /// `sum + a * b`.
    fn mul_add(self, sum: Self::Wide, a: u64, b: u64) -> Self::Wide;

    /// The low word and the high word.
    fn split(self, wide: Self::Wide) -> [u64; 2];

    /// Undoes [`split`](Self::split).
    fn join(self, words: [u64; 2]) -> Self::Wide;
}

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Carryless for Portable {
    type Wide = u128;

    #[inline]
    fn zero(self) -> u128 {
        0
    }

    #[inline]
    fn mul_add(self, sum: u128, a: u64, b: u64) -> u128 {
        sum ^ spaced_product(a, b)
    }

    #[inline]
    fn split(self, wide: u128) -> [u64; 2] {
        [wide as u64, (wide >> 64) as u64]
    }

    #[inline]
    fn join(self, [low, high]: [u64; 2]) -> u128 {
        u128::from(high) << 64 | u128::from(low)
    }
}

/// Integer products of every fifth bit. A column then sums at most 13 ones, so its carries stop
/// short of the next column.
fn spaced_product(a: u64, b: u64) -> u128 {
    const EVERY_FIFTH: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |word: u64, i: usize| u128::from(word & (EVERY_FIFTH << i) as u64);
    (0..5).fold(0, |product, column| {
        let sum = (0..5).fold(0, |sum, i| {
            sum ^ (part(a, i) * part(b, (column + 5 - i) % 5))
        });
        product | sum & (EVERY_FIFTH << column)
    })
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
pub(super) use arm::Pmull as Tuned;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use x86::Pclmul as Tuned;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use core::arch::x86_64::*;

    /// Proof that the processor has PCLMULQDQ.
    #[derive(Clone, Copy)]
    pub(in super::super) struct Pclmul(());

    impl Pclmul {
        #[inline]
        #[target_feature(enable = "pclmulqdq")]
        pub(in super::super) fn new() -> Self {
            Self(())
        }
    }

    impl super::Carryless for Pclmul {
        type Wide = __m128i;

        #[inline(always)]
        fn zero(self) -> __m128i {
            // SAFETY: every x86-64 processor has SSE2.
            unsafe { _mm_setzero_si128() }
        }

        #[inline(always)]
        fn mul_add(self, sum: __m128i, a: u64, b: u64) -> __m128i {
            // SAFETY: `self` can be made only where PCLMULQDQ is enabled.
            unsafe {
                let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
                _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(a, b))
            }
        }

        #[inline(always)]
        fn split(self, wide: __m128i) -> [u64; 2] {
            // SAFETY: both types are 16 bytes, and any bits are valid for either.
            unsafe { core::mem::transmute(wide) }
        }

        #[inline(always)]
        fn join(self, words: [u64; 2]) -> __m128i {
            // SAFETY: as for `split`.
            unsafe { core::mem::transmute(words) }
        }
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod arm {
    use core::arch::aarch64::*;
    use core::mem::transmute;

    use super::{Carryless, Portable};

    /// Proof that the processor has PMULL.
    #[derive(Clone, Copy)]
    pub(in super::super) struct Pmull(());

    impl Pmull {
        #[inline]
        #[target_feature(enable = "aes")]
        pub(in super::super) fn new() -> Self {
            Self(())
        }
    }

    impl Carryless for Pmull {
        /// The bits of a `u128`, which would itself be moved out of the vector registers.
        type Wide = uint8x16_t;

        #[inline(always)]
        fn zero(self) -> uint8x16_t {
            self.join([0; 2])
        }

        #[inline(always)]
        fn mul_add(self, sum: uint8x16_t, a: u64, b: u64) -> uint8x16_t {
            // The intrinsic is inlined only into a function that itself enables its feature.
            #[inline]
            #[target_feature(enable = "aes")]
            fn enabled(pmull: Pmull, sum: uint8x16_t, a: u64, b: u64) -> uint8x16_t {
                veorq_u8(sum, pmull.join(Portable.split(vmull_p64(a, b))))
            }
            // SAFETY: `self` can be made only where PMULL is enabled.
            unsafe { enabled(self, sum, a, b) }
        }

        #[inline(always)]
        fn split(self, wide: uint8x16_t) -> [u64; 2] {
            // SAFETY: both types are 16 bytes, and any bits are valid for either.
            Portable.split(unsafe { transmute::<uint8x16_t, u128>(wide) })
        }

        #[inline(always)]
        fn join(self, words: [u64; 2]) -> uint8x16_t {
            // SAFETY: as for `split`.
            unsafe { transmute::<u128, uint8x16_t>(Portable.join(words)) }
        }
    }
}
