//! Logarithms in a group of order r^e by window tables (Bernstein 2001; Pornin, ePrint 2023/828).
//!
//! A digit is w digits of base r, so B = r^w. If w does not divide e, the logarithm is multiplied
//! by the power of r that makes it fill its digits. Then one row of powers serves each position.

mod block;

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::Index;
use ff_core::{Cancelled, Observer, Ring};

use super::descent::{Descent, Digits};
use super::layout::Layout;
use super::subgroup::{Stop, Subgroup};
use crate::power::{Power, pow_with};

/// Slots of the index for each entry. A collision costs a mispredicted branch, which in a
/// word-sized batch is as much as ten products.
const INDEX_SLACK: usize = 8;

/// The powers of an element: row i holds its powers d * B^i / padding, for each digit d.
#[derive(Clone, Debug)]
struct Rows<E> {
    entries: Vec<E>,
    base: usize,
    padding: usize,
}

impl<E: Clone> Rows<E> {
    fn new<R: Ring<Elem = E>>(
        ring: &R,
        element: &E,
        layout: &Layout,
        observer: &mut dyn Observer,
    ) -> Result<Self, Cancelled> {
        let (base, padding) = (layout.base as usize, layout.padding as usize);
        let mut entries = Vec::with_capacity(base * layout.digits);
        let mut step = element.clone();
        for row in 0..layout.digits {
            layout.report(observer, "building tables", row)?;
            let start = entries.len();
            let length = if row == 0 { base / padding } else { base };
            entries.push(ring.one());
            // Doubling keeps the products independent, and leaves the next row's step.
            while entries.len() - start < length {
                let known = entries.len() - start;
                entries.extend_from_within(start..start + known.min(length - known));
                ring.scale_slice(&mut entries[start + known..], &step);
                step = match 2 * known <= length {
                    true => ring.square(&step),
                    false => ring.mul(&entries[start + length - 1], &entries[start + 1]),
                };
            }
            entries.resize(start + base, ring.one());
        }
        Ok(Self {
            entries,
            base,
            padding,
        })
    }

    #[inline]
    fn row(&self, row: usize) -> &[E] {
        &self.entries[row * self.base..][..self.base]
    }
}

/// How the root's correction is made from the digits.
#[derive(Clone, Debug)]
enum Correction<E> {
    Rows(Rows<E>),
    /// One exponentiation of this element, which is cheaper for a single root.
    Power(E),
}

/// The tables of one subgroup.
#[derive(Clone, Debug)]
pub(super) struct Windows<E> {
    layout: Layout,
    descent: Descent,
    /// The power B.
    level: Power,
    cancellers: Rows<E>,
    /// The positions in the last row of `cancellers`, which is the subgroup of order B.
    index: Index,
    correction: Correction<E>,
}

impl<E: Clone + Eq> Windows<E> {
    pub fn new<R: Ring<Elem = E>>(
        ring: &R,
        subgroup: Subgroup<E>,
        layout: Layout,
        uses: usize,
        observer: &mut dyn Observer,
    ) -> Result<Self, Cancelled> {
        let cancellers = Rows::new(ring, &subgroup.canceller, &layout, observer)?;
        let mut index = Index::new(cancellers.base, if uses > 1 { INDEX_SLACK } else { 4 });
        for (position, entry) in cancellers.row(layout.digits - 1).iter().enumerate() {
            index.insert(ring.fingerprint(entry), position);
        }
        let correction = match uses {
            1 => Correction::Power(subgroup.corrector),
            _ => Correction::Rows(Rows::new(ring, &subgroup.corrector, &layout, observer)?),
        };
        let descent = Descent::new(layout.digits, layout.level_cost, 1);
        let level = Power::new(ring, &layout.base.into());
        Ok(Self {
            layout,
            descent,
            level,
            cancellers,
            index,
            correction,
        })
    }

    /// The digit at `position`, or `None` if `value` is outside the subgroup. The lowest digit is
    /// given with its padding.
    #[inline]
    fn digit<R: Ring<Elem = E>>(&self, ring: &R, last_row: &[E], value: &E) -> Option<u32> {
        let found = self
            .index
            .find(ring.fingerprint(value), |i| last_row[i] == *value)?;
        Some(if found == 0 {
            0
        } else {
            (last_row.len() - found) as u32
        })
    }

    /// Multiplies `root` by the corrector to the power of the logarithm of `error`.
    pub fn correct<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        root: &mut E,
        error: E,
        observer: &mut dyn Observer,
    ) -> Result<(), Stop> {
        let digits = vec![0; self.layout.digits];
        let mut one = One {
            windows: self,
            ring,
            digits,
            known: 0,
            observer,
        };
        self.descent.run(&mut one, error)?;
        let mut digits = one.digits;
        match &self.correction {
            Correction::Rows(rows) => {
                digits[0] /= rows.padding as u32;
                for (row, &digit) in digits.iter().enumerate() {
                    *root = ring.mul(root, &rows.row(row)[digit as usize]);
                }
            }
            Correction::Power(corrector) => {
                let logarithm = self
                    .layout
                    .logarithm(digits.iter().map(|&digit| digit.into()));
                *root = ring.mul(root, &pow_with(ring, corrector, &logarithm, observer)?);
            }
        }
        Ok(())
    }
}

/// The descent for one value.
struct One<'a, R: Ring> {
    windows: &'a Windows<R::Elem>,
    ring: &'a R,
    digits: Vec<u32>,
    known: usize,
    observer: &'a mut dyn Observer,
}

impl<R: Ring> Digits for One<'_, R> {
    type Value = R::Elem;
    type Stop = Stop;

    fn raise(&mut self, value: &R::Elem, levels: usize) -> Result<R::Elem, Stop> {
        let Windows { layout, level, .. } = self.windows;
        let raise = |value: &_| level.apply(self.ring, value);
        Ok(layout.raise(value, levels, raise, self.known, self.observer)?)
    }

    fn cancel(&mut self, value: &mut R::Elem, level: usize, position: usize) {
        let (rows, row) = (&self.windows.cancellers, level + position);
        let digit = self.digits[position] as usize;
        let digit = if row == 0 {
            digit / rows.padding
        } else {
            digit
        };
        *value = self.ring.mul(value, &rows.row(row)[digit]);
    }

    fn read(&mut self, value: R::Elem, position: usize) -> Result<(), Stop> {
        let Windows {
            layout, cancellers, ..
        } = self.windows;
        self.known = position;
        let digit = self
            .windows
            .digit(self.ring, cancellers.row(layout.digits - 1), &value);
        let is_padded = |digit: &u32| position > 0 || digit.is_multiple_of(layout.padding as u32);
        self.digits[position] = digit.filter(is_padded).ok_or(Stop::NoRoot)?;
        Ok(())
    }
}
