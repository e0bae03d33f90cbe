//! Safe AVX2 and FMA operations: a value of either type here proves that the machine has them.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::ntt::Block;

/// Proof that AVX2 and FMA can be used.
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Avx2(());

/// 256 bits, read as integers or as doubles. Only an [`Avx2`] makes one.
#[derive(Clone, Copy)]
pub(super) struct Vector(__m256i);

impl Avx2 {
    pub fn detect() -> Option<Self> {
        ff_core::internal::cpu::has_avx2().then_some(Self(()))
    }

    #[inline(always)]
    pub fn run(self, work: impl FnOnce()) {
        #[target_feature(enable = "avx2,fma")]
        fn enabled(work: impl FnOnce()) {
            work();
        }
        // SAFETY: `self` proves that the machine has both features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    pub(super) fn load(self, words: &[u64]) -> Vector {
        // SAFETY: `self` proves AVX2, and the slice has the four words that are read.
        Vector(unsafe { _mm256_loadu_si256(words[..4].as_ptr().cast()) })
    }

    #[inline(always)]
    pub(super) fn load32(self, half_words: &[u32]) -> Vector {
        // SAFETY: `self` proves AVX2, and the slice has the eight half words that are read.
        Vector(unsafe { _mm256_loadu_si256(half_words[..8].as_ptr().cast()) })
    }

    /// Two words of `low`, then two of `high`.
    #[inline(always)]
    pub(super) fn load_halves(self, low: &[u64], high: &[u64]) -> Vector {
        let (low, high) = (low[..2].as_ptr().cast(), high[..2].as_ptr().cast());
        // SAFETY: `self` proves AVX2, and each pointer has the two words that are read.
        Vector(unsafe { _mm256_loadu2_m128i(high, low) })
    }

    #[inline(always)]
    pub(super) fn splat(self, word: u64) -> Vector {
        // SAFETY: `self` proves AVX2.
        Vector(unsafe { _mm256_set1_epi64x(word as i64) })
    }

    #[inline(always)]
    pub(super) fn splat32(self, half_word: u32) -> Vector {
        // SAFETY: `self` proves AVX2.
        Vector(unsafe { _mm256_set1_epi32(half_word as i32) })
    }

    /// Two words, each twice, or four.
    #[inline(always)]
    pub(super) fn spread<const N: usize, const REVERSED: bool>(self, words: &[u64]) -> Vector {
        match (N, REVERSED) {
            (2, false) => self.splat(words[0]).blend_halves(self.splat(words[1])),
            (2, true) => self.splat(words[1]).blend_halves(self.splat(words[0])),
            (_, false) => self.load(words),
            (_, true) => self.load(words).reverse(),
        }
    }

    /// The first and the second words of two pairs, each twice, or of four pairs.
    #[inline(always)]
    pub(super) fn spread_pairs<const N: usize, const REVERSED: bool>(
        self,
        w: &[u64],
    ) -> [Vector; 2] {
        let (a, b) = match (N, REVERSED) {
            (2, false) => (self.load(w), self.load(w)),
            (2, true) => (self.load_halves(&w[2..], w), self.load_halves(&w[2..], w)),
            (_, false) => (
                self.load_halves(w, &w[4..]),
                self.load_halves(&w[2..], &w[6..]),
            ),
            (_, true) => (
                self.load_halves(&w[6..], &w[2..]),
                self.load_halves(&w[4..], w),
            ),
        };
        a.transpose::<4>(b)
    }
}

/// Methods that are one instruction each. Operands are cast to what the intrinsic takes.
macro_rules! instructions {
    ($($(#[$doc:meta])* $name:ident($($operand:ident),*) = $intrinsic:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        #[allow(clippy::useless_transmute, clippy::missing_transmute_annotations)]
        pub fn $name(self $(, $operand: Self)*) -> Self {
            // SAFETY: a `Vector` proves AVX2 and FMA, and any 256 bits are a vector of any type.
            Self(unsafe { transmute($intrinsic(transmute(self.0) $(, transmute($operand.0))*)) })
        }
    )*};
}

impl Vector {
    instructions! {
        and(b) = _mm256_and_si256;
        xor(b) = _mm256_xor_si256;

        add(b) = _mm256_add_epi64;
        sub(b) = _mm256_sub_epi64;
        /// The whole products of the low halves of the words.
        mul_halves(b) = _mm256_mul_epu32;
        mul_signed_halves(b) = _mm256_mul_epi32;
        /// All ones where `self > b`, as signed words.
        greater(b) = _mm256_cmpgt_epi64;
        shr(count) = _mm256_srlv_epi64;
        shr31() = _mm256_srli_epi64::<31>;
        shr32() = _mm256_srli_epi64::<32>;
        /// `b` where the top bit of `mask` is set.
        select(b, mask) = _mm256_blendv_pd;

        add32(b) = _mm256_add_epi32;
        sub32(b) = _mm256_sub_epi32;
        mul32(b) = _mm256_mullo_epi32;
        min32(b) = _mm256_min_epu32;
        /// `self` times the sign of `b`: -1, 0 or 1.
        signed_as32(b) = _mm256_sign_epi32;
        /// In each half word, the sum of the products of its two signed halves.
        dot16(b) = _mm256_madd_epi16;
        /// The low half of each word, in both halves.
        lows() = _mm256_shuffle_epi32::<0xa0>;
        /// The high half of each word, in both halves.
        highs() = _mm256_shuffle_epi32::<0xf5>;
        /// The low half of each word of `self`, under the high half from `b`.
        blend32(b) = _mm256_blend_epi32::<0xaa>;

        fadd(b) = _mm256_add_pd;
        fsub(b) = _mm256_sub_pd;
        fmul(b) = _mm256_mul_pd;
        /// `self * b + c`, rounded once.
        fmul_add(b, c) = _mm256_fmadd_pd;
        /// `self * b - c`, rounded once.
        fmul_sub(b, c) = _mm256_fmsub_pd;
        /// `c - self * b`, rounded once.
        fneg_mul_add(b, c) = _mm256_fnmadd_pd;
        /// All ones where `self < b`.
        fless(b) = _mm256_cmp_pd::<_CMP_LT_OQ>;

        blend_halves(b) = _mm256_blend_epi32::<0xf0>;
        reverse() = _mm256_permute4x64_epi64::<0x1b>;
        low_halves(b) = _mm256_permute2x128_si256::<0x20>;
        high_halves(b) = _mm256_permute2x128_si256::<0x31>;
        even_words(b) = _mm256_unpacklo_epi64;
        odd_words(b) = _mm256_unpackhi_epi64;
    }

    /// See [`Kernel::transpose`](crate::ntt::kernel::Kernel::transpose).
    #[inline(always)]
    pub fn transpose<const N: usize>(self, b: Self) -> [Self; 2] {
        match N {
            2 => [self.low_halves(b), self.high_halves(b)],
            4 => [self.even_words(b), self.odd_words(b)],
            _ => [self.blend32(b.lows()), self.highs().blend32(b)],
        }
    }

    #[inline(always)]
    pub fn into_block(self) -> Block {
        // SAFETY: both types are 32 bytes, with no invalid bit pattern.
        unsafe { transmute::<__m256i, Block>(self.0) }
    }

    #[inline(always)]
    pub fn into_half_words(self) -> [u32; 8] {
        // SAFETY: as in `into_block`.
        unsafe { transmute::<__m256i, [u32; 8]>(self.0) }
    }
}
