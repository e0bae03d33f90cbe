//! [`Lanes`] on AVX2 and FMA.
//!
//! The register type is private and is named only in [`Detected::run`], so none of its methods
//! can run on a machine without those instructions.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::ops::{Add, Mul, Sub};

use super::lanes::{Kernel, Lanes, Quad};

/// Proof that this machine has AVX2 and FMA.
#[derive(Clone, Copy)]
pub struct Detected(());

impl Detected {
    #[inline]
    pub fn new() -> Option<Self> {
        ff_core::internal::cpu::has_avx2().then_some(Self(()))
    }

    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2,fma")]
        fn run<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<Register>()
        }
        // SAFETY: `self` exists only where both features were detected.
        unsafe { run(kernel) }
    }
}

#[derive(Clone, Copy)]
struct Register(__m256d);

macro_rules! operator {
    ($trait:ident, $method:ident, $intrinsic:ident) => {
        impl $trait for Register {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: AVX2 was detected.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        }
    };
}
operator!(Add, add, _mm256_add_pd);
operator!(Sub, sub, _mm256_sub_pd);
operator!(Mul, mul, _mm256_mul_pd);

impl Lanes for Register {
    #[inline(always)]
    fn load(quad: &Quad) -> Self {
        // SAFETY: both types are four doubles.
        Self(unsafe { core::mem::transmute::<Quad, __m256d>(*quad) })
    }

    #[inline(always)]
    fn store(self) -> Quad {
        // SAFETY: both types are four doubles.
        unsafe { core::mem::transmute::<__m256d, Quad>(self.0) }
    }

    #[inline(always)]
    fn splat(x: f64) -> Self {
        // SAFETY: AVX2 was detected.
        Self(unsafe { _mm256_set1_pd(x) })
    }

    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        // SAFETY: FMA was detected.
        Self(unsafe { _mm256_fmadd_pd(self.0, b.0, c.0) })
    }

    #[inline(always)]
    fn mul_sub(self, b: Self, c: Self) -> Self {
        // SAFETY: FMA was detected.
        Self(unsafe { _mm256_fmsub_pd(self.0, b.0, c.0) })
    }

    #[inline(always)]
    fn neg_mul_add(self, b: Self, c: Self) -> Self {
        // SAFETY: FMA was detected.
        Self(unsafe { _mm256_fnmadd_pd(self.0, b.0, c.0) })
    }

    #[inline(always)]
    fn fused_mul_sub(self, b: Self, c: Self) -> Self {
        self.mul_sub(b, c)
    }

    #[inline(always)]
    fn max_abs(self, b: Self) -> Self {
        // SAFETY: AVX2 was detected.
        Self(unsafe { _mm256_max_pd(self.0, _mm256_andnot_pd(_mm256_set1_pd(-0.0), b.0)) })
    }

    #[inline(always)]
    fn shift_in(self, below: Self) -> Self {
        // SAFETY: AVX2 was detected.
        Self(unsafe {
            let middle = _mm256_permute2f128_pd::<0x21>(below.0, self.0);
            _mm256_shuffle_pd::<0b0101>(middle, self.0)
        })
    }

    #[inline(always)]
    fn transpose([Self(a), Self(b), Self(c), Self(d)]: [Self; 4]) -> [Self; 4] {
        // SAFETY: AVX2 was detected.
        unsafe {
            let low_ac = _mm256_permute2f128_pd::<0x20>(a, c);
            let low_bd = _mm256_permute2f128_pd::<0x20>(b, d);
            let high_ac = _mm256_permute2f128_pd::<0x31>(a, c);
            let high_bd = _mm256_permute2f128_pd::<0x31>(b, d);
            [
                Self(_mm256_unpacklo_pd(low_ac, low_bd)),
                Self(_mm256_unpackhi_pd(low_ac, low_bd)),
                Self(_mm256_unpacklo_pd(high_ac, high_bd)),
                Self(_mm256_unpackhi_pd(high_ac, high_bd)),
            ]
        }
    }
}
