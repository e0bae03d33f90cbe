//! How a modulus is cut into digits, and the rounding error to expect of that.

use libm::{log, log2};

/// Every length is a multiple of this.
pub const CHAINS: usize = 32;

/// log2 of the deviation of the rounding error, over k * digit^2 * sqrt(M log2 M). Measured.
const ERROR_CONSTANT: f64 = -52.6;

/// The modulus k * base^n ± 1 as `CHAINS * columns` digits. `base` does not divide `k`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub k: u64,
    pub base: u64,
    pub n: u64,
    /// Whether it is - 1. `columns` is then a multiple of 4.
    pub cyclic: bool,
    pub columns: usize,
}

impl Layout {
    /// The number of digits.
    pub fn length(&self) -> usize {
        CHAINS * self.columns
    }

    /// The points that hold a number.
    pub fn points(&self) -> usize {
        (4 + usize::from(self.cyclic)) * self.columns
    }

    /// The least s with base^s >= k.
    pub fn k_places(&self) -> u64 {
        (self.k - 1)
            .checked_ilog(self.base)
            .map_or(0, |places| u64::from(places) + 1)
    }

    /// The mean number of bits in a digit.
    pub fn digit_bits(&self) -> f64 {
        (log2(self.k as f64) + self.n as f64 * log2(self.base as f64)) / self.length() as f64
    }

    /// log2 of the root mean square of a weighted, balanced digit.
    fn weighted_bits(&self) -> f64 {
        let base = self.base as f64;
        let unweighted = self.k == 1 && self.n.is_multiple_of(self.length() as u64);
        let mean_square = if unweighted {
            1.0
        } else {
            (base * base - 1.0) / (2.0 * log(base))
        };
        self.digit_bits() + log2(mean_square / 12.0) / 2.0
    }

    /// log2 of the root mean square of the largest terms of a square.
    pub fn product_bits(&self) -> f64 {
        log2(self.k as f64) + 2.0 * self.weighted_bits() + log2(2.0 * self.length() as f64) / 2.0
    }

    /// log2 of the deviation of the rounding error in the square of random digits.
    pub fn error_bits(&self) -> f64 {
        self.product_bits() + log2(log2(self.length() as f64)) / 2.0 + ERROR_CONSTANT
    }

    /// The columns in which a term of a product, times `multiplier`, dies away.
    pub fn product_depth(&self, multiplier: u64) -> usize {
        self.depth(self.product_bits() + log2(multiplier as f64))
    }

    /// The columns in which the carries of a fold die away, for a k of this many `places`.
    pub fn fold_depth(&self, places: u64, multiplier: u64) -> usize {
        self.depth((places + 2) as f64 * log2(self.base as f64) + log2(multiplier as f64)) + 1
    }

    /// The columns in which a term of `bits` bits becomes harmless.
    fn depth(&self, bits: f64) -> usize {
        (libm::ceil((bits - self.harmless_bits()) / self.digit_bits()) as usize).max(1)
    }

    /// So much, left of each chain's carry, adds about 4% to the mean square of the digits.
    fn harmless_bits(&self) -> f64 {
        self.weighted_bits() + log2(0.04 * self.columns as f64) / 2.0
    }

    /// log2 of the largest digit that takes what is left of a carry: 8 deviations.
    pub fn loose_bits(&self) -> f64 {
        self.harmless_bits() + 3.0
    }

    /// The places in the widest digit, where k is 1.
    pub fn widest(&self) -> u64 {
        self.n.div_ceil(self.length() as u64)
    }
}
