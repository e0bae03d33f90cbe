//! Carries along the rows, in up to 32 chains at once, and how one chain hands over to the next.
//!
//! A carry is held with [`ROUNDER`] added, which saves an addition for each digit.

use alloc::vec::Vec;

use super::column::Grid;
use super::lanes::{Lanes, Quad};
use super::weights::{Radix, Weights};
use crate::sign::Sign;

/// Adding this rounds a double below 2^51 to an integer.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// `a * b` to the nearest integer.
#[inline(always)]
pub fn rounded_product<V: Lanes>(a: V, b: V) -> V {
    a.mul_add(b, V::splat(ROUNDER)) - V::splat(ROUNDER)
}

/// The balanced digit of `value`, and the carry.
#[inline(always)]
pub fn normalise<V: Lanes>(value: V, radix: &Radix) -> (V, V) {
    let carry = value.mul_add(V::load(&radix.inverse), V::splat(ROUNDER));
    (
        (carry - V::splat(ROUNDER)).neg_mul_add(V::load(&radix.value), value),
        carry,
    )
}

/// The balanced remainder and the quotient of `a * b`, which may be far above 2^53, by `divisor`.
/// `ratio` is about `b / divisor`.
#[inline(always)]
pub fn divide_product<V: Lanes>(a: V, b: V, divisor: V, ratio: V) -> (V, V) {
    let quotient = rounded_product(a, ratio);
    let back = quotient * divisor;
    (
        a.fused_mul_sub(b, back) - quotient.fused_mul_sub(divisor, back),
        quotient,
    )
}

/// What becomes of a carry c out of the top digit, which stands at b^(n+s).
///
/// With c b^s = q k + r it is r b^n ∓ q: so ∓q goes to the lowest digit, and r to the top ones.
/// Each vector is zero but for its last lane.
#[derive(Debug, Default)]
pub struct Wrap {
    scale: Quad,
    k: Quad,
    ratio: Quad,
    /// The worth of k b^n.
    residue: Quad,
    /// From the top down, the digits that lie wholly above b^n: the worth of each in units of b^n,
    /// and its inverse.
    upper: Vec<(Quad, Quad)>,
    /// The worth of b^n in units of the next digit down.
    lowest: Quad,
}

impl Wrap {
    /// For k b^n ± 1, where the digits of these `widths` reach `places` above b^n.
    pub fn reducing(k: u64, base: u64, places: u64, sign: Sign, widths: &[u8]) -> Self {
        let power = |places: u64| base.pow(places as u32) as f64;
        let (scale, k) = (power(places), k as f64);
        let mut wrap = Self {
            scale: top(scale),
            k: top(k),
            ratio: top(scale / k),
            residue: top(sign.residue()),
            ..Self::default()
        };
        let mut above = places;
        for width in widths.iter().rev().map(|&width| u64::from(width)) {
            if width >= above {
                wrap.lowest = top(power(width - above));
                break;
            }
            above -= width;
            wrap.upper
                .push((top(power(above)), top(power(above).recip())));
        }
        wrap
    }

    /// Leaves the carry in the top digit, whose radix is given.
    pub fn keeping(radix: u64) -> Self {
        Self {
            scale: top(1.0),
            lowest: top(radix as f64),
            ..Self::default()
        }
    }

    /// The last columns, which must hold digits when the chains hand over.
    pub fn columns(&self) -> usize {
        self.upper.len() + 1
    }
}

fn top(x: f64) -> Quad {
    Quad([0.0, 0.0, 0.0, x])
}

/// The carries of the chains in the first `N` slots.
pub struct Chains<'a, V, const N: usize> {
    pub carries: [V; N],
    pub weights: &'a Weights,
    pub wrap: &'a Wrap,
}

impl<'a, V: Lanes, const N: usize> Chains<'a, V, N> {
    #[inline(always)]
    pub fn new(weights: &'a Weights, wrap: &'a Wrap) -> Self {
        Self {
            carries: [V::splat(ROUNDER); N],
            weights,
            wrap,
        }
    }

    #[inline(always)]
    pub fn radix(&self, column: usize, slot: usize) -> &'a Radix {
        &self.weights.radices[usize::from(self.weights.wide_lanes[column][slot] & 15)]
    }

    /// Moves each carry from the end of its chain to the start of the next.
    #[inline(always)]
    pub fn hand_over(&mut self, grid: &mut Grid<'_>) {
        let (wrap, rounder) = (self.wrap, V::splat(ROUNDER));
        let (scale, k, ratio) = (V::load(&wrap.scale), V::load(&wrap.k), V::load(&wrap.ratio));
        let (mut rest, quotient) = divide_product(self.carries[N - 1] - rounder, scale, k, ratio);
        for slot in (1..N).rev() {
            self.carries[slot] = self.carries[slot].shift_in(self.carries[slot - 1]);
        }
        self.carries[0] =
            self.carries[0].shift_in(quotient.mul_add(V::load(&wrap.residue), rounder));

        let mut column = self.weights.columns() - 1;
        for (worth, inverse) in &wrap.upper {
            let (part, digit) = (
                rounded_product(rest, V::load(inverse)),
                grid.slot(column, N - 1),
            );
            rest = part.neg_mul_add(V::load(worth), rest);
            *digit = (V::load(digit) + part).store();
            column -= 1;
        }
        let digit = grid.slot(column, N - 1);
        *digit = rest.mul_add(V::load(&wrap.lowest), V::load(digit)).store();
    }

    /// Lets the carries die away in `depth` columns of digits from `column`. The last column
    /// takes what is left of them, so its digits may be a little out of range.
    #[inline(always)]
    pub fn settle(&mut self, grid: &mut Grid<'_>, mut column: usize, depth: usize) {
        let rounder = V::splat(ROUNDER);
        for _ in 1..depth {
            for slot in 0..N {
                let digit = grid.slot(column, slot);
                let value = V::load(digit) + self.carries[slot] - rounder;
                let (balanced, carry) = normalise(value, self.radix(column, slot));
                (*digit, self.carries[slot]) = (balanced.store(), carry);
            }
            column += 1;
            if column == self.weights.columns() {
                self.hand_over(grid);
                column = 0;
            }
        }
        for slot in 0..N {
            let digit = grid.slot(column, slot);
            *digit = (V::load(digit) + self.carries[slot] - rounder).store();
        }
    }
}
