//! What the ffroot crates need of an [`Integer`] that is not negative. None of it is public API,
//! and none of it checks a limit.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, EstimatedLog2, SquareRoot};
use dashu_int::{IBig, UBig};

use super::Integer;

#[doc(hidden)]
impl Integer {
    pub const ZERO: Self = Self(IBig::ZERO);
    pub const ONE: Self = Self(IBig::ONE);

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    #[inline]
    pub fn bit(&self, index: usize) -> bool {
        self.0.bit(index)
    }

    /// The exponent of 2; 0 for zero.
    pub fn twos(&self) -> usize {
        self.0.trailing_zeros().unwrap_or(0)
    }

    /// An upper bound on the logarithm in base 2, right to a few digits.
    pub fn log2_above(&self) -> f32 {
        self.natural().log2_bounds().1
    }

    /// The value modulo 2^64.
    pub fn low_word(&self) -> u64 {
        self.natural() & u64::MAX
    }

    /// The remainder modulo a nonzero word.
    #[inline]
    pub fn rem_word(&self, divisor: u64) -> u64 {
        self.natural() % divisor
    }

    pub fn to_usize(&self) -> Option<usize> {
        usize::try_from(&self.0).ok()
    }

    pub fn to_i128(&self) -> Option<i128> {
        i128::try_from(&self.0).ok()
    }

    pub fn power(&self, exponent: usize) -> Self {
        Self(self.0.pow(exponent))
    }

    /// The square root, rounded down.
    pub fn isqrt(&self) -> Self {
        self.natural().sqrt().into()
    }

    /// Divides by `factor` as often as that is exact, and says how often.
    pub fn remove(&mut self, factor: &Self) -> usize {
        let (_, mut rest) = core::mem::take(&mut self.0).into_parts();
        let count = rest.remove(factor.natural()).unwrap_or(0);
        *self = rest.into();
        count
    }

    /// The inverse in `0..modulus`, given that the two are coprime.
    pub fn inverse_mod(&self, modulus: &Self) -> Self {
        let (a, modulus) = (self.natural(), modulus.natural());
        if modulus.is_one() || a.is_zero() {
            Self::ZERO
        } else if a.is_one() {
            Self::ONE
        } else if a < modulus {
            // It is quicker to invert the modulus: k * modulus + 1 is then a multiple of `a`.
            ((modulus * (a - inverse(modulus, a)) + UBig::ONE) / a).into()
        } else {
            inverse(a, modulus).into()
        }
    }

    /// The value as dashu's, at no cost. A negative one is taken for zero.
    #[inline]
    pub fn natural(&self) -> &UBig {
        static ZERO: UBig = UBig::ZERO;
        self.0.as_ubig().unwrap_or(&ZERO)
    }
}

fn inverse(a: &UBig, modulus: &UBig) -> UBig {
    let residue = a % modulus;
    if residue.is_one() {
        return residue;
    }
    ConstDivisor::new(modulus.clone())
        .reduce(residue)
        .inv()
        .map_or(UBig::ZERO, |inverse| inverse.residue())
}
