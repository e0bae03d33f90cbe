//! The widths and weights of the digits (Crandall and Fagin; Percival for k > 1).
//!
//! With M digits and X^M = k b^n, digit j stands at the least power b^p that is at least X^j, and
//! has the weight b^p / X^j, in [1, b). The weighted digits are then the coefficients of a
//! polynomial modulo X^M ± 1. A term that wraps round has k in its denominator, so the way back
//! from the weights also multiplies by k, and gives integers.
//!
//! A table of the weights is twice the size of the data. So a long transform keeps only those of
//! the first chain and of the first column: any other is a product of two, or that over b.

use alloc::vec;
use alloc::vec::Vec;

use super::column::{ROW_FACTORS, SLOTS};
use super::lanes::{Lanes, Quad};
use super::wide::Wide;
use super::{CHAINS, Layout};

/// A weight that is 1 in theory may come out this far below it.
const TOLERANCE: f64 = 1e-13;

/// From this many columns, multiplying weights out is quicker than fetching them.
const MIN_FACTORED_COLUMNS: usize = 12_288;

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

/// What makes the weights of a column from those of the first.
#[derive(Clone, Copy, Debug, Default)]
struct ColumnFactors {
    inverse: f64,
    forward: f64,
    /// For each slot, a bit for each lane whose weight must be divided by b.
    reduced_lanes: [u8; SLOTS],
}

#[derive(Debug)]
pub struct Weights {
    /// Those of each column; or with `factors`, those of the first for each set of reduced lanes.
    table: Vec<ColumnWeights>,
    factors: Vec<ColumnFactors>,
    /// For each column and slot, a bit for each lane whose digit is one place wider.
    pub wide_lanes: Vec<[u8; SLOTS]>,
    /// Indexed by `wide_lanes`.
    pub radices: [Radix; 16],
    /// The places in each digit, in the digits' own order.
    pub widths: Vec<u8>,
}

impl Weights {
    pub fn new(layout: &Layout) -> Self {
        Self::build(layout, layout.columns >= MIN_FACTORED_COLUMNS)
    }

    fn build(layout: &Layout, is_factored: bool) -> Self {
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

        let (tabled, factored) = match is_factored {
            true => (16, layout.columns),
            false => (layout.columns, 0),
        };
        let mut table = vec![ColumnWeights::default(); tabled];
        let mut factors = vec![ColumnFactors::default(); factored];
        let mut wide_lanes = vec![[0; SLOTS]; layout.columns];
        let mut widths = Vec::with_capacity(layout.length());
        let mut weight = Wide::new(1.0);
        for chain in 0..CHAINS {
            let (slot, lane) = (chain / 4, chain % 4);
            let factor = ROW_FACTORS[if layout.cyclic { 0 } else { slot % 4 }];
            let inverse_factor = scale * factor;
            let enter = |column: &mut ColumnWeights, weight: Wide| {
                column.forward[slot].0[lane] = (weight * factor).high;
                column.inverse[slot].0[lane] = (inverse_factor / weight).high;
            };
            let first = [weight, weight / base];
            if is_factored {
                for (reduced, column) in table.iter_mut().enumerate() {
                    enter(column, first[reduced >> lane & 1]);
                }
            }
            for (i, wide_lanes) in wide_lanes.iter_mut().enumerate() {
                match factors.get_mut(i) {
                    None => enter(&mut table[i], weight),
                    Some(column) if chain == 0 => {
                        column.forward = weight.high;
                        column.inverse = (Wide::new(1.0) / weight).high;
                    }
                    Some(column) => {
                        // The product is the weight, or b times it.
                        let is_reduced = first[0].high * column.forward > 1.5 * weight.high;
                        column.reduced_lanes[slot] |= u8::from(is_reduced) << lane;
                    }
                }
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
            table,
            factors,
            wide_lanes,
            radices,
            widths,
        }
    }

    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.wide_lanes.len()
    }

    /// The weights of column `i`, from the table or made in `spare`.
    #[inline(always)]
    pub fn column<'a, V: Lanes>(
        &'a self,
        i: usize,
        spare: &'a mut ColumnWeights,
    ) -> &'a ColumnWeights {
        let Some(factors) = self.factors.get(i) else {
            return &self.table[i];
        };
        let (inverse, forward) = (V::splat(factors.inverse), V::splat(factors.forward));
        let table = &self.table[..16];
        for (slot, reduced) in factors.reduced_lanes.iter().enumerate() {
            let first = &table[usize::from(reduced & 15)];
            spare.inverse[slot] = (V::load(&first.inverse[slot]) * inverse).store();
            spare.forward[slot] = (V::load(&first.forward[slot]) * forward).store();
        }
        spare
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factored_weights_are_those_of_the_table() {
        // The last two have many weights, and all, that are exactly 1.
        let forms = [
            (3, 2, 20_001),
            (77, 10, 5000),
            (5, 1234, 1500),
            (1, 3, 7200),
            (1, 6, 5760),
        ];
        for ((k, base, n), cyclic) in forms
            .into_iter()
            .flat_map(|form| [(form, false), (form, true)])
        {
            let layout = Layout {
                k,
                base,
                n,
                cyclic,
                columns: 36,
            };
            let [tabled, factored] =
                [false, true].map(|is_factored| Weights::build(&layout, is_factored));
            let values = |column: &ColumnWeights| {
                [column.forward, column.inverse]
                    .concat()
                    .into_iter()
                    .flat_map(|quad| quad.0)
            };
            for (i, expected) in tabled.table.iter().enumerate() {
                let made = *factored.column::<Quad>(i, &mut ColumnWeights::default());
                let is_close = |(a, b): (f64, f64)| (a / b - 1.0).abs() <= 2.0 * f64::EPSILON;
                assert!(
                    values(&made).zip(values(expected)).all(is_close),
                    "{layout:?}, column {i}"
                );
            }
        }
    }
}
