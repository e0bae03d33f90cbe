//! [`Lanes`] on NEON, for its fused multiply-add.
//!
//! This file is compiled only for targets whose every processor has NEON.
#![allow(unsafe_code)]

use core::arch::aarch64::*;
use core::mem::transmute;
use core::ops::{Add, Mul, Sub};

use super::lanes::{Lanes, Quad};

/// Lanes 0 and 1, and lanes 2 and 3.
#[derive(Clone, Copy)]
pub struct Registers(float64x2_t, float64x2_t);

/// Applies an intrinsic to the low halves of its operands, and to the high halves.
macro_rules! halfwise {
    ($intrinsic:ident($($operand:expr),+)) => {
        // SAFETY: the target has NEON.
        unsafe { Registers($intrinsic($($operand.0),+), $intrinsic($($operand.1),+)) }
    };
}

macro_rules! operator {
    ($trait:ident, $method:ident, $intrinsic:ident) => {
        impl $trait for Registers {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                halfwise!($intrinsic(self, other))
            }
        }
    };
}
operator!(Add, add, vaddq_f64);
operator!(Sub, sub, vsubq_f64);
operator!(Mul, mul, vmulq_f64);

impl Lanes for Registers {
    #[inline(always)]
    fn load(quad: &Quad) -> Self {
        // SAFETY: both types are four doubles.
        let [low, high] = unsafe { transmute::<Quad, [float64x2_t; 2]>(*quad) };
        Self(low, high)
    }

    #[inline(always)]
    fn store(self) -> Quad {
        // SAFETY: both types are four doubles.
        unsafe { transmute::<[float64x2_t; 2], Quad>([self.0, self.1]) }
    }

    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        halfwise!(vfmaq_f64(c, self, b))
    }

    #[inline(always)]
    fn mul_sub(self, b: Self, c: Self) -> Self {
        self.mul_add(b, halfwise!(vnegq_f64(c)))
    }

    #[inline(always)]
    fn neg_mul_add(self, b: Self, c: Self) -> Self {
        halfwise!(vfmsq_f64(c, self, b))
    }

    #[inline(always)]
    fn fused_mul_sub(self, b: Self, c: Self) -> Self {
        self.mul_sub(b, c)
    }

    #[inline(always)]
    fn max_abs(self, b: Self) -> Self {
        let magnitude = halfwise!(vabsq_f64(b));
        halfwise!(vmaxnmq_f64(self, magnitude))
    }

    #[inline(always)]
    fn shift_in(self, below: Self) -> Self {
        // SAFETY: the target has NEON.
        unsafe {
            Self(
                vextq_f64::<1>(below.1, self.0),
                vextq_f64::<1>(self.0, self.1),
            )
        }
    }

    #[inline(always)]
    fn transpose([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        let (even_ab, odd_ab) = (halfwise!(vzip1q_f64(a, b)), halfwise!(vzip2q_f64(a, b)));
        let (even_cd, odd_cd) = (halfwise!(vzip1q_f64(c, d)), halfwise!(vzip2q_f64(c, d)));
        [
            Self(even_ab.0, even_cd.0),
            Self(odd_ab.0, odd_cd.0),
            Self(even_ab.1, even_cd.1),
            Self(odd_ab.1, odd_cd.1),
        ]
    }
}
