//! Powers, by the cheapest reduction that the shape of the modulus allows.
//!
//! Inside a power a value is any n words that are right modulo p. One last product, by a constant
//! that is below p, makes it an element again, so stored elements never change their form.

use super::kernel::{PLAIN, ZERO_BELOW_TOP, ZERO_FIRST};
use super::{MAX_UNROLLED, Multiplier, mask, pinned, sub_masked, sum};
use crate::internal::words;
use crate::power::{Link, REGISTERS, links};

/// The numbers of n words that a power needs: its registers, a row, a value and a wide value.
pub(crate) const ROOM: usize = REGISTERS + 4;

/// How a wide value is brought back to n words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// R is this one word modulo p, so one row folds the high half onto the low.
    Fold(u64),
    Montgomery {
        /// The flags of the words that each row skips.
        zeros: u8,
        /// Whether results stay below R/2 with no subtraction.
        is_roomy: bool,
    },
}

const PLAIN_AND_ROOMY: Shape = Shape::Montgomery {
    zeros: PLAIN,
    is_roomy: true,
};

impl Shape {
    /// The shape of the odd `p`, where `one` is R modulo it.
    #[inline]
    pub(crate) fn of(p: &[u64], one: &[u64]) -> Self {
        let n = p.len();
        if let (2.., [c]) = (n, words::trim(one)) {
            return Self::Fold(*c);
        }
        // A bound x R on the values becomes (x^2 + p/R) R. For p up to R/4 it stays below R/2. Just
        // above, within R/2^128, it takes over 2^64 products to get there.
        let is_roomy = matches!(
            p,
            [.., ..0x4000_0000_0000_0000] | [.., 0, 0x4000_0000_0000_0000]
        );
        let mut zeros = PLAIN;
        // Where p ends in a word of ones, rows by p + 1 need no multiplier and skip a word.
        // The carry must stop at the second word, or it could spoil a zero above.
        if (2..=MAX_UNROLLED).contains(&n) && p[0] == u64::MAX && p[1] != u64::MAX {
            zeros |= ZERO_FIRST;
        }
        if (4..=MAX_UNROLLED).contains(&n) && p[n - 2] == 0 {
            zeros |= ZERO_BELOW_TOP;
        }
        Self::Montgomery { zeros, is_roomy }
    }

    #[inline]
    pub(crate) fn folds(self) -> bool {
        matches!(self, Self::Fold(_))
    }
}

/// A modulus and its shape, ready for a chain of products.
struct Reducer<'a> {
    shape: Shape,
    p: &'a [u64],
    /// p, or p + 1 if its first word is skipped.
    row: &'a [u64],
    factor: u64,
}

impl Reducer<'_> {
    /// Squares `value` so many times, and then multiplies it by `factor`.
    #[inline(always)]
    fn follow(
        &self,
        multiplier: impl Multiplier,
        value: &mut [u64],
        wide: &mut [u64],
        squarings: usize,
        factor: Option<&[u64]>,
    ) {
        for step in 0..squarings + usize::from(factor.is_some()) {
            match factor {
                Some(factor) if step == squarings => multiplier.product(wide, factor, value),
                _ => multiplier.square(wide, value),
            }
            self.reduce(multiplier, value, wide);
        }
    }

    #[inline(always)]
    fn reduce(&self, multiplier: impl Multiplier, value: &mut [u64], wide: &mut [u64]) {
        const BOTH: u8 = ZERO_FIRST | ZERO_BELOW_TOP;
        let n = value.len();
        let ((low, high), p, row) = (wide.split_at_mut(n), &self.p[..n], &self.row[..n]);
        match self.shape {
            Shape::Fold(c) => {
                multiplier.fold(low, high, c);
                copy(value, low);
            }
            Shape::Montgomery { zeros, is_roomy } => {
                match if n > MAX_UNROLLED { PLAIN } else { zeros } {
                    ZERO_FIRST => multiplier.divide::<ZERO_FIRST>(low, row, 1),
                    ZERO_BELOW_TOP => multiplier.divide::<ZERO_BELOW_TOP>(low, row, self.factor),
                    BOTH => multiplier.divide::<BOTH>(low, row, 1),
                    _ => multiplier.divide::<PLAIN>(low, row, self.factor),
                }
                let carry = sum(value, low, high);
                if !is_roomy {
                    sub_masked(value, p, mask(carry));
                }
            }
        }
    }
}

/// Word by word where they are few, since a vector load stalls on words that were just stored.
#[inline(always)]
fn copy(target: &mut [u64], source: &[u64]) {
    if target.len() > MAX_UNROLLED {
        return target.copy_from_slice(source);
    }
    let pairs = target.iter_mut().zip(source);
    pairs.for_each(|(target, &source)| *target = pinned(source));
}

/// Raises `a` to a power, given [`ROOM`] times its words, and leaves it unreduced. Where the shape
/// folds, `a` is a plain value, and otherwise a stored one. The steps depend on the modulus and the
/// exponent alone. Returns false if the exponent is zero.
#[inline(always)]
pub(crate) fn power(
    multiplier: impl Multiplier,
    shape: Shape,
    (p, factor): (&[u64], u64),
    a: &mut [u64],
    exponent: &[u64],
    room: &mut [u64],
) -> bool {
    let n = a.len();
    let (registers, spare) = room.split_at_mut(REGISTERS * n);
    let (row, spare) = spare.split_at_mut(n);
    if shape == PLAIN_AND_ROOMY
        && let Some(is_power) = multiplier.interleaved_power((p, factor), a, exponent)
    {
        return is_power;
    }
    registers[..n].copy_from_slice(a);
    row.copy_from_slice(p);
    if matches!(shape, Shape::Montgomery { zeros, .. } if zeros & ZERO_FIRST != 0) {
        words::mul_add_word(row, 1, 1);
    }
    let reducer = Reducer {
        shape,
        p,
        row,
        factor,
    };
    let follow = &mut |link: Link| {
        multiplier.with_room(
            spare,
            #[inline(always)]
            |value, wide| {
                let n = value.len();
                copy(value, &registers[link.source * n..][..n]);
                let factor = link.factor.map(|factor| &registers[factor * n..][..n]);
                reducer.follow(multiplier, value, wide, link.squarings, factor);
                copy(&mut registers[link.target * n..][..n], value);
            },
        );
    };
    links(exponent, REGISTERS, follow)
        .inspect(|result| a.copy_from_slice(&registers[result * n..][..n]))
        .is_some()
}

/// [`power`] by the best kernel for a length that is known only at run time. It is variable-time.
#[cfg(feature = "alloc")]
pub(crate) fn power_of_any_length(
    shape: Shape,
    modulus: (&[u64], u64),
    a: &mut [u64],
    exponent: &[u64],
) -> bool {
    #[cfg(target_arch = "x86_64")]
    if !shape.folds() && super::digits::power(modulus, a, exponent) {
        return true;
    }
    let room = &mut alloc::vec![0; ROOM * a.len()];
    #[cfg(target_arch = "x86_64")]
    if let Some(adx) = super::processor::Adx::detect() {
        macro_rules! by_halves {
            ($($low:literal + $high:literal),*) => {$(
                if a.len() == $low + $high {
                    let halves = super::halves::Halves::<_, $low, $high>(adx);
                    return power(halves, shape, modulus, a, exponent, room);
                }
            )*};
        }
        by_halves!(5 + 5, 6 + 5, 6 + 6, 7 + 6, 7 + 7, 8 + 7, 8 + 8);
    }
    power(super::Long::best(), shape, modulus, a, exponent, room)
}
