//! The logarithms of a block of values at once, in slice operations.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Ring;

use super::{Correction, Rows, Windows};
use crate::auto::descent::Digits;

impl<E: Clone + Eq> Windows<E> {
    /// [`correct`](Self::correct) on a block. It clears `solvable` where an error is outside the
    /// subgroup.
    pub fn correct_each<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        roots: &mut [E],
        errors: Vec<E>,
        solvable: &mut [bool],
    ) {
        let Correction::Rows(rows) = &self.correction else {
            for ((root, error), solvable) in roots.iter_mut().zip(errors).zip(solvable) {
                *solvable &= self.correct(ring, root, error, &mut ()).is_ok();
            }
            return;
        };
        let digits = vec![0; self.layout.digits * roots.len()];
        let mut block = Block {
            windows: self,
            ring,
            digits,
            solvable,
            factors: roots.to_vec(),
        };
        let Ok(()) = self.descent.run(&mut block, errors);
        for position in 0..self.layout.digits {
            block.multiply(roots, rows, position, position);
        }
    }
}

/// The descent for a block.
struct Block<'a, R: Ring> {
    windows: &'a Windows<R::Elem>,
    ring: &'a R,
    /// For each position, the digits of the whole block.
    digits: Vec<u32>,
    solvable: &'a mut [bool],
    factors: Vec<R::Elem>,
}

impl<R: Ring> Block<'_, R> {
    /// Multiplies each of `values` by the entry of `row` for its digit at `position`.
    fn multiply(
        &mut self,
        values: &mut [R::Elem],
        rows: &Rows<R::Elem>,
        row: usize,
        position: usize,
    ) {
        let (entries, padding) = (rows.row(row), rows.padding as u32);
        let pairs = self
            .factors
            .iter_mut()
            .zip(&self.digits[position * values.len()..]);
        if row > 0 || padding.is_power_of_two() {
            let shift = if row == 0 { padding.ilog2() } else { 0 };
            pairs
                .for_each(|(factor, digit)| factor.clone_from(&entries[(digit >> shift) as usize]));
        } else {
            pairs.for_each(|(factor, digit)| {
                factor.clone_from(&entries[(digit / padding) as usize])
            });
        }
        self.ring.mul_slice(values, &self.factors);
    }
}

impl<R: Ring> Digits for Block<'_, R> {
    type Value = Vec<R::Elem>;
    type Stop = core::convert::Infallible;

    fn raise(&mut self, values: &Self::Value, levels: usize) -> Result<Self::Value, Self::Stop> {
        Ok((0..levels).fold(values.clone(), |values, _| {
            self.windows.level.apply_each(self.ring, values)
        }))
    }

    fn cancel(&mut self, values: &mut Self::Value, level: usize, position: usize) {
        self.multiply(values, &self.windows.cancellers, level + position, position);
    }

    fn read(&mut self, values: Self::Value, position: usize) -> Result<(), Self::Stop> {
        let Windows {
            layout, cancellers, ..
        } = self.windows;
        let last_row = cancellers.row(layout.digits - 1);
        let digits = &mut self.digits[position * values.len()..][..values.len()];
        let (windows, ring) = (self.windows, self.ring);
        for ((value, digit), solvable) in values.iter().zip(&mut *digits).zip(&mut *self.solvable) {
            match windows.digit(ring, last_row, value) {
                Some(found) => *digit = found,
                None => *solvable = false,
            }
        }
        if position == 0 {
            let padding = layout.padding as u32;
            let pairs = self.solvable.iter_mut().zip(digits);
            match padding.is_power_of_two() {
                true => {
                    pairs.for_each(|(solvable, digit)| *solvable &= *digit & (padding - 1) == 0)
                }
                false => pairs.for_each(|(solvable, digit)| *solvable &= *digit % padding == 0),
            }
        }
        Ok(())
    }
}
