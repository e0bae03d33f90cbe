//! The weighted transform: products modulo k*b^n±1 of numbers held as balanced digits in doubles.
//!
//! The M digits are M/2 complex numbers, the low half real and the high half imaginary, which turns
//! a product modulo X^M + 1 into one modulo X^(M/2) - i. They are cut into 32 chains of adjacent
//! digits. Chain c runs along one row, in slot c / 4 and lane c % 4 of each column. A product
//! modulo X^M - 1 differs only in its outermost step: see [`column`].
//!
//! Between products a number rests *spread*: weighted, and past the first step of the transform.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod butterfly;
mod carry;
mod chains;
mod column;
mod dispatch;
mod lanes;
mod layout;
mod long_fold;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
mod rows;
mod weights;
mod wide;

use alloc::vec;
use alloc::vec::Vec;

use carry::{Carry, Fold, Spread};
pub use chains::Wrap;
pub use lanes::Point;
use lanes::Quad;
pub use layout::{CHAINS, Layout};
use long_fold::Folding;
pub use long_fold::LongFold;
use rows::{Convolve, KEEP, MULTIPLY, Rows, SQUARE};
use weights::Weights;

/// What a carry pass does besides carrying.
#[derive(Clone, Copy, Debug)]
pub struct Finish {
    pub multiplier: u64,
    /// Whether to measure the rounding error.
    pub watch: bool,
}

/// The tables for one [`Layout`].
#[derive(Debug)]
pub struct Transform {
    layout: Layout,
    rows: Rows,
    weights: Weights,
    /// How far carries run without a multiplier, and with one.
    depths: [usize; 2],
    portable: bool,
}

impl Transform {
    /// For multipliers up to `multiplier`.
    pub fn new(layout: Layout, multiplier: u64, portable: bool) -> Self {
        let (rows, weights) = (Rows::new(&layout), Weights::new(&layout));
        let depths = [1, multiplier].map(|multiplier| layout.product_depth(multiplier));
        Self {
            layout,
            rows,
            weights,
            depths,
            portable,
        }
    }

    /// The places in each digit.
    pub fn widths(&self) -> &[u8] {
        &self.weights.widths
    }

    /// Spreads these digits, which are padded with zeros.
    pub fn load(&self, digits: &[i64]) -> Vec<Point> {
        let mut data = vec![Point::default(); self.layout.points()];
        for (chain, digits) in digits.chunks(self.layout.columns).enumerate() {
            let row = &mut data[chain / 4 % 4 * self.layout.columns..];
            for (point, &digit) in row.iter_mut().zip(digits) {
                let part = if chain < CHAINS / 2 {
                    &mut point.re
                } else {
                    &mut point.im
                };
                part.0[chain % 4] = digit as f64;
            }
        }
        self.spread(&mut data);
        data
    }

    /// The digits of a spread number.
    pub fn digits(&self, spread: &[Point], wrap: &Wrap) -> Vec<i64> {
        // The carry pass expects the factor k, and the scale that the rows would have given.
        let scale = Quad([(2 * self.layout.columns) as f64 / self.layout.k as f64; 4]);
        let scaled = spread.iter().map(|point| Point {
            re: point.re * scale,
            im: point.im * scale,
        });
        let mut data: Vec<Point> = scaled.collect();
        self.carry(
            &mut data,
            wrap,
            Finish {
                multiplier: 1,
                watch: false,
            },
            false,
        );
        let mut digits = Vec::with_capacity(self.layout.length());
        for chain in 0..CHAINS {
            let row = &data[chain / 4 % 4 * self.layout.columns..][..self.layout.columns];
            let parts = row.iter().map(|point| {
                if chain < CHAINS / 2 {
                    &point.re
                } else {
                    &point.im
                }
            });
            digits.extend(parts.map(|part| part.0[chain % 4] as i64));
        }
        digits
    }

    /// From digits to a spread number.
    pub fn spread(&self, data: &mut [Point]) {
        dispatch::run(
            Spread {
                cyclic: self.layout.cyclic,
                weights: &self.weights,
                data,
            },
            self.portable,
        );
    }

    /// From a spread number to its spectrum.
    pub fn spectrum(&self, data: &mut [Point]) {
        dispatch::run(
            Convolve::<KEEP> {
                rows: &self.rows,
                data,
                factor: &[],
            },
            self.portable,
        );
    }

    /// From a spread number to its convolution with itself, or with the spectrum `factor`.
    #[inline]
    pub fn convolve(&self, data: &mut [Point], factor: Option<&[Point]>) {
        let rows = &self.rows;
        match factor {
            None => dispatch::run(
                Convolve::<SQUARE> {
                    rows,
                    data,
                    factor: &[],
                },
                self.portable,
            ),
            Some(factor) => {
                dispatch::run(Convolve::<MULTIPLY> { rows, data, factor }, self.portable)
            }
        }
    }

    /// From a convolution to k times the product, spread or as digits. Returns the greatest
    /// rounding error, or 0 if it was not watched.
    #[inline]
    pub fn carry(&self, data: &mut [Point], wrap: &Wrap, finish: Finish, spread: bool) -> f64 {
        let (weights, multiplier) = (&self.weights, finish.multiplier as f64);
        let depth = self.depths[usize::from(finish.multiplier > 1)];
        macro_rules! run {
            ($scale:literal, $watch:literal) => {
                match self.layout.cyclic {
                    true => run!($scale, $watch, true),
                    false => run!($scale, $watch, false),
                }
            };
            ($scale:literal, $watch:literal, $cyclic:literal) => {{
                let kernel = Carry::<$scale, $watch, $cyclic> {
                    weights,
                    wrap,
                    data,
                    multiplier,
                    depth,
                    spread,
                };
                dispatch::run(kernel, self.portable)
            }};
        }
        match (finish.multiplier, finish.watch) {
            (_, true) => run!(true, true),
            (1, false) => run!(false, false),
            (_, false) => run!(true, false),
        }
    }

    /// From digits to those of `k * low - scale * high`, where `low` and `high` are the two halves.
    pub fn fold(&self, data: &mut [Point], wrap: &Wrap, k: f64, scale: f64, depth: usize) {
        dispatch::run(
            Fold {
                weights: &self.weights,
                wrap,
                data,
                k,
                scale,
                depth,
            },
            self.portable,
        );
    }

    /// The same for a long k.
    pub fn long_fold(&self, data: &mut [Point], fold: &LongFold) {
        let weights = &self.weights;
        dispatch::run(
            Folding {
                fold,
                weights,
                data,
            },
            self.portable,
        );
    }
}
