//! The widths and weights of the digits (Crandall and Fagin; Percival for k > 1).
//!
//! With M digits and X^M = k b^n, digit j stands at the least power b^p that is at least X^j, and
//! has the weight b^p / X^j, in [1, b). The weighted digits are then the coefficients of a
//! polynomial modulo X^M ± 1. A term that wraps round has k in its denominator, so the way back
//! from the weights also multiplies by k, and gives integers.

use alloc::vec;
use alloc::vec::Vec;

use super::column::{ROW_FACTORS, SLOTS};
use super::lanes::Quad;
use super::wide::Wide;
use super::{CHAINS, Layout};

/// A weight that is 1 in theory may come out this far below it.
const TOLERANCE: f64 = 1e-13;

/// The weights of the digits in one column, by slot.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub struct ColumnWeights {
    pub inverse: [Quad; SLOTS],
    pub forward: [Quad; SLOTS],
}

/// b^width for the four digits of a slot.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub struct Radix {
    pub value: Quad,
    pub inverse: Quad,
}

#[derive(Debug)]
pub struct Weights {
    pub columns: Vec<ColumnWeights>,
    /// For each column and slot, a bit for each lane whose digit is one place wider.
    pub wide_lanes: Vec<[u8; SLOTS]>,
    /// Indexed by `wide_lanes`.
    pub radices: [Radix; 16],
    /// The places in each digit, in the digits' own order.
    pub widths: Vec<u8>,
}

impl Weights {
    pub fn new(layout: &Layout) -> Self {
        let (length, base) = (layout.length() as u64, Wide::new(layout.base as f64));
        // X = b^narrow * growth, with growth in [1, b).
        let k_places = layout.k_places();
        let (mut narrow, spare) = (
            (layout.n + k_places) / length,
            (layout.n + k_places) % length,
        );
        let fraction = Wide::new(layout.k as f64) / base.pow(k_places);
        let mut growth = base.root(length).pow(spare) * fraction.root(length);
        if growth.high < 1.0 {
            (narrow, growth) = (narrow - 1, growth * base);
        }
        let steps = [Wide::new(1.0) / growth, base / growth];
        let threshold = growth.high * (1.0 - TOLERANCE);
        // A round trip multiplies by a quarter of the length.
        let scale = Wide::new(layout.k as f64) / Wide::new((length / 4) as f64);

        let mut columns = vec![ColumnWeights::default(); layout.columns];
        let mut wide_lanes = vec![[0; SLOTS]; layout.columns];
        let mut widths = Vec::with_capacity(layout.length());
        let mut weight = Wide::new(1.0);
        for chain in 0..CHAINS {
            let (slot, lane) = (chain / 4, chain % 4);
            let factor = ROW_FACTORS[if layout.cyclic { 0 } else { slot % 4 }];
            let inverse_factor = scale * factor;
            for (column, wide_lanes) in columns.iter_mut().zip(&mut wide_lanes) {
                column.forward[slot].0[lane] = (weight * factor).high;
                column.inverse[slot].0[lane] = (inverse_factor / weight).high;
                let wide = u8::from(weight.high < threshold);
                wide_lanes[slot] |= wide << lane;
                widths.push(narrow as u8 + wide);
                weight = weight * steps[usize::from(wide)];
            }
        }
        let values = [narrow, narrow + 1].map(|width| base.pow(width).high);
        let radices = core::array::from_fn(|wide| {
            let value = [0, 1, 2, 3].map(|lane| values[wide >> lane & 1]);
            Radix {
                value: Quad(value),
                inverse: Quad(value.map(f64::recip)),
            }
        });
        Self {
            columns,
            wide_lanes,
            radices,
            widths,
        }
    }
}
