//! The pass between two convolutions: it ends one transform, rounds, multiplies by a small number,
//! carries, and starts the next transform, all on one visit to each column.

use super::chains::{Chains, ROUNDER, Wrap, divide_product, normalise, rounded_product};
use super::column::{Grid, SLOTS};
use super::lanes::{Kernel, Lanes, Point};
use super::weights::{ColumnWeights, Weights};

/// Returns the greatest rounding error if `WATCH`. Multiplies by `multiplier` if `SCALE`.
pub struct Carry<'a, const SCALE: bool, const WATCH: bool, const CYCLIC: bool> {
    pub weights: &'a Weights,
    pub wrap: &'a Wrap,
    pub data: &'a mut [Point],
    pub multiplier: f64,
    /// The columns that a carry needs to die away.
    pub depth: usize,
    /// Whether to start the next transform, or to leave digits.
    pub spread: bool,
}

impl<const SCALE: bool, const WATCH: bool, const CYCLIC: bool> Kernel
    for Carry<'_, SCALE, WATCH, CYCLIC>
{
    type Output = f64;

    #[inline(always)]
    fn run<V: Lanes>(self) -> f64 {
        let (spare, columns) = (&mut ColumnWeights::default(), self.weights.columns());
        let mut grid = Grid::new(self.data, columns);
        let mut rounding = Rounding::<V, SCALE, WATCH> {
            chains: Chains::new(self.weights, self.wrap),
            multiplier: V::splat(self.multiplier),
            overflow: V::splat(self.multiplier.max(4.0) / (1u64 << 54) as f64),
            error: V::splat(0.0),
        };
        // The chains start near their ends, and come round to stop there. So only those last
        // columns, which the wrap changes too, need to wait as digits.
        let waiting = if self.spread {
            self.depth.max(self.wrap.columns())
        } else {
            columns
        };
        let start = columns.saturating_sub(waiting);
        for i in start..columns {
            let table = self.weights.column::<V>(i, spare);
            let digits = rounding.digits(grid.gather::<V, CYCLIC>(i), i, table);
            grid.store(i, digits);
        }
        rounding.chains.hand_over(&mut grid);
        for i in 0..start {
            let table = self.weights.column::<V>(i, spare);
            let digits = rounding.digits(grid.gather::<V, CYCLIC>(i), i, table);
            grid.spread::<V, CYCLIC>(i, digits, &table.forward);
        }
        rounding.chains.settle(&mut grid, start, self.depth);
        if self.spread {
            spread::<V, CYCLIC>(&mut grid, self.weights, start, spare);
        }
        let [a, b, c, d] = rounding.error.store().0;
        if WATCH { a.max(b).max(c.max(d)) } else { 0.0 }
    }
}

struct Rounding<'a, V, const SCALE: bool, const WATCH: bool> {
    chains: Chains<'a, V, SLOTS>,
    multiplier: V,
    /// Makes a term count as an error of 1/2 once it is too large to round, at 2^51, or to multiply.
    overflow: V,
    error: V,
}

impl<V: Lanes, const SCALE: bool, const WATCH: bool> Rounding<'_, V, SCALE, WATCH> {
    /// The digits of column `i` of a convolution.
    #[inline(always)]
    fn digits(&mut self, mut slots: [V; SLOTS], i: usize, table: &ColumnWeights) -> [V; SLOTS] {
        let rounder = V::splat(ROUNDER);
        for (slot, (x, inverse)) in slots.iter_mut().zip(&table.inverse).enumerate() {
            let (inverse, radix) = (V::load(inverse), self.chains.radix(i, slot));
            let carry = &mut self.chains.carries[slot];
            if WATCH {
                let term = rounded_product(*x, inverse);
                self.error = self.error.max_abs(x.mul_sub(inverse, term));
                self.error = self.error.max_abs(term * self.overflow);
            }
            let value = if SCALE {
                // Rounding comes first, so that the multiplier does not magnify the error.
                rounded_product(*x, inverse).mul_add(self.multiplier, *carry - rounder)
            } else {
                x.mul_add(inverse, *carry) - rounder
            };
            (*x, *carry) = normalise(value, radix);
        }
        slots
    }
}

/// Starts the transform of digits.
pub struct Spread<'a> {
    pub cyclic: bool,
    pub weights: &'a Weights,
    pub data: &'a mut [Point],
}

impl Kernel for Spread<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let grid = &mut Grid::new(self.data, self.weights.columns());
        let spare = &mut ColumnWeights::default();
        match self.cyclic {
            true => spread::<V, true>(grid, self.weights, 0, spare),
            false => spread::<V, false>(grid, self.weights, 0, spare),
        }
    }
}

#[inline(always)]
fn spread<V: Lanes, const CYCLIC: bool>(
    grid: &mut Grid<'_>,
    weights: &Weights,
    start: usize,
    spare: &mut ColumnWeights,
) {
    for i in start..weights.columns() {
        let digits = grid.load(i);
        grid.spread::<V, CYCLIC>(i, digits, &weights.column::<V>(i, spare).forward);
    }
}

/// Replaces the low half of the digits by `k * low - scale * high`, and clears the high half.
///
/// The two halves are the real and the imaginary parts, and their widths must agree.
pub struct Fold<'a> {
    pub weights: &'a Weights,
    pub wrap: &'a Wrap,
    pub data: &'a mut [Point],
    pub k: f64,
    pub scale: f64,
    pub depth: usize,
}

impl Kernel for Fold<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let columns = self.weights.columns();
        let mut grid = Grid::new(self.data, columns);
        let mut chains = Chains::<V, 4>::new(self.weights, self.wrap);
        let (k, scale, rounder) = (V::splat(self.k), V::splat(self.scale), V::splat(ROUNDER));
        for i in 0..columns {
            let mut slots = grid.load::<V>(i);
            for slot in 0..4 {
                let radix = chains.radix(i, slot);
                let (value, inverse) = (V::load(&radix.value), V::load(&radix.inverse));
                let low = divide_product(slots[slot], k, value, k * inverse);
                let high = divide_product(slots[slot + 4], scale, value, scale * inverse);
                let (digit, carry) =
                    normalise(low.0 - high.0 + chains.carries[slot] - rounder, radix);
                (slots[slot], slots[slot + 4]) = (digit, V::splat(0.0));
                chains.carries[slot] = carry + (low.1 - high.1);
            }
            grid.store(i, slots);
        }
        chains.hand_over(&mut grid);
        chains.settle(&mut grid, 0, self.depth);
    }
}
