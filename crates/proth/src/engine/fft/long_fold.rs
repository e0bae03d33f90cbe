//! The fold of a zero-padded product, for a k whose carries do not fit a double.
//!
//! k and each carry are cut into limbs. Their radix is that of the widest digit, so every digit's
//! radix divides it, and a limb's remainder passes to the limb below as an integer. The carry out
//! of the top digit is reduced as by a [`Wrap`](super::Wrap), but in 128-bit integers.

use alloc::vec::Vec;

use super::chains::{ROUNDER, normalise};
use super::column::Grid;
use super::lanes::{Kernel, Lanes, Point, Quad};
use super::weights::Weights;
use super::{Layout, Transform};
use crate::sign::Sign;

/// The slots of the low half of the digits.
const LOW_SLOTS: usize = 4;
const MAX_LIMBS: usize = 8;

type Slots<V> = [V; LOW_SLOTS];

/// The constants for one k b^n ± 1, where the low half of the digits reaches to b^(n+s).
#[derive(Debug)]
pub struct LongFold {
    k: u64,
    /// b^s.
    scale: i128,
    /// The worth of k b^n.
    residue: i128,
    limb_radix: i128,
    /// The limbs of k, from the lowest.
    limbs: Vec<f64>,
    /// ∓b^s, in units of the top limb.
    top_scale: f64,
    /// The radix of a limb over those of a slot, indexed as these are.
    ratios: [Quad; 16],
    /// The radices of the digits that reach above b^n, from the lowest, but for the top one.
    upper: Vec<i128>,
    /// The worth of b^n in units of the lowest of those digits.
    lowest: i128,
    depth: usize,
}

impl LongFold {
    /// Whether the fold is exact on `layout`, where `places` is s.
    pub fn suits(layout: &Layout, places: u64, multiplier: u64) -> bool {
        let limb_bits = libm::log2(layout.base as f64) * layout.widest() as f64;
        let top_digit_bits = limb_bits + libm::log2(multiplier as f64);
        limb_bits + top_digit_bits.max(layout.loose_bits()) <= 50.0
            && (1..=MAX_LIMBS as u64).contains(&places.div_ceil(layout.widest()))
            && layout.fold_depth(places, multiplier) <= layout.columns
    }

    /// For a transform that it [`suits`](Self::suits).
    pub fn new(transform: &Transform, k: u64, places: u64, sign: Sign, multiplier: u64) -> Self {
        let layout = &transform.layout;
        let power = |places: u64| i128::from(layout.base).pow(places as u32);
        let (limb_places, residue) = (layout.widest(), sign.residue());
        let (limb_radix, count) = (power(limb_places), places.div_ceil(limb_places));
        let limb = |i: u64| (i128::from(k) / power(i * limb_places) % limb_radix) as f64;

        let (mut upper, mut covered) = (Vec::new(), 0);
        for &width in transform.widths()[..layout.length() / 2].iter().rev() {
            if covered >= places {
                break;
            }
            upper.insert(0, power(width.into()));
            covered += u64::from(width);
        }
        upper.pop();
        let radices = &transform.weights.radices;
        Self {
            k,
            scale: power(places),
            residue: residue as i128,
            limb_radix,
            limbs: (0..count).map(limb).collect(),
            top_scale: residue * power(places - (count - 1) * limb_places) as f64,
            ratios: radices.map(|radix| Quad(radix.value.0.map(|of| limb_radix as f64 / of))),
            upper,
            lowest: power(covered - places),
            depth: layout.fold_depth(places, multiplier),
        }
    }

    /// With c b^s = q k + r, adds r b^n to the top digits, and replaces the limbs of c by those of
    /// ∓q. After a fault the digits may be anything, so nothing here may overflow.
    fn wrap(&self, limbs: &mut [f64], grid: &mut Grid<'_>, columns: usize) {
        let (k, radix) = (i128::from(self.k), self.limb_radix);
        let carry = limbs.iter().rfold(0i128, |sum, &limb| {
            sum.wrapping_mul(radix).wrapping_add((limb as i64).into())
        });
        let (whole, part) = (carry.div_euclid(k), carry.rem_euclid(k));
        // The excess is at most k/2, so its product fits.
        let (ratio, excess) = balanced(self.scale, k);
        let (small, rest) = balanced(part * excess, k);
        let quotient = (whole.wrapping_mul(self.scale))
            .wrapping_add(part * ratio)
            .wrapping_add(small);

        let (mut quotient, top) = (quotient.wrapping_mul(self.residue), limbs.len() - 1);
        for limb in &mut limbs[..top] {
            let remainder;
            (quotient, remainder) = balanced(quotient, radix);
            *limb = remainder as i64 as f64;
        }
        limbs[top] = quotient as i64 as f64;

        let mut rest = rest * self.lowest;
        for (column, &radix) in (columns - 1 - self.upper.len()..).zip(&self.upper) {
            let digit;
            (rest, digit) = balanced(rest, radix);
            grid.slot(column, LOW_SLOTS - 1).0[3] += digit as i64 as f64;
        }
        grid.slot(columns - 1, LOW_SLOTS - 1).0[3] += rest as i64 as f64;
    }
}

/// The nearest quotient, and its remainder.
fn balanced(x: i128, divisor: i128) -> (i128, i128) {
    let quotient = x.saturating_add(divisor / 2).div_euclid(divisor);
    (quotient, x.wrapping_sub(quotient.wrapping_mul(divisor)))
}

/// Replaces the low half of the digits by `k * low ∓ b^s * high`, and clears the high half.
pub struct Folding<'a> {
    pub fold: &'a LongFold,
    pub weights: &'a Weights,
    pub data: &'a mut [Point],
}

impl Kernel for Folding<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { fold, weights, .. } = self;
        let (columns, count, zero) = (weights.columns(), fold.limbs.len(), V::splat(0.0));
        let mut grid = Grid::new(self.data, columns);
        let carries = &mut [[zero; LOW_SLOTS]; MAX_LIMBS][..count];
        for i in 0..columns {
            let [a, b, c, d, high @ ..] = grid.load::<V>(i);
            for (carry, high) in carries[count - 1].iter_mut().zip(high) {
                *carry = high.mul_add(V::splat(fold.top_scale), *carry);
            }
            let [a, b, c, d] = step(fold, weights, i, [a, b, c, d], carries);
            grid.store(i, [a, b, c, d, zero, zero, zero, zero]);
        }

        // Each carry moves from the end of its chain to the start of the next.
        let wrapped = &mut [0.0; MAX_LIMBS][..count];
        for (limb, carries) in wrapped.iter_mut().zip(&*carries) {
            *limb = carries[LOW_SLOTS - 1].store().0[3];
        }
        fold.wrap(wrapped, &mut grid, columns);
        for (carries, &limb) in carries.iter_mut().zip(&*wrapped) {
            let mut below = V::splat(limb);
            for carry in carries {
                (*carry, below) = (carry.shift_in(below), *carry);
            }
        }

        let last = fold.depth - 1;
        for i in 0..last {
            for (slot, carry) in carries[0].iter_mut().enumerate() {
                *carry = *carry + V::load(grid.slot(i, slot));
            }
            let [a, b, c, d] = step(fold, weights, i, [zero; LOW_SLOTS], carries);
            grid.store(i, [a, b, c, d, zero, zero, zero, zero]);
        }
        for slot in 0..LOW_SLOTS {
            let mut rest = zero;
            for carries in carries.iter().rev() {
                rest = rest.mul_add(V::splat(fold.limb_radix as f64), carries[slot]);
            }
            let digit = grid.slot(last, slot);
            *digit = (V::load(digit) + rest).store();
        }
    }
}

/// Adds k times `low` to the carries, and takes from them the digits of column `i`.
#[inline(always)]
fn step<V: Lanes>(
    fold: &LongFold,
    weights: &Weights,
    i: usize,
    low: Slots<V>,
    carries: &mut [Slots<V>],
) -> Slots<V> {
    let (wide_lanes, mut remainders) = (weights.wide_lanes[i], [V::splat(0.0); LOW_SLOTS]);
    for (carries, &limb) in carries.iter_mut().zip(&fold.limbs).rev() {
        for slot in 0..LOW_SLOTS {
            let wide = usize::from(wide_lanes[slot] & 15);
            let value = low[slot].mul_add(V::splat(limb), carries[slot]);
            let (remainder, quotient) = normalise(value, &weights.radices[wide]);
            let ratio = V::load(&fold.ratios[wide]);
            carries[slot] = remainders[slot].mul_add(ratio, quotient - V::splat(ROUNDER));
            remainders[slot] = remainder;
        }
    }
    remainders
}
