//! The two levels of multiplication, and the portable kernel.

use super::{add, mask};

/// A plain row.
pub(crate) const PLAIN: u8 = 0;
/// The row has an addend. Without this flag the addend is zero.
pub(crate) const ADDEND: u8 = 1;
/// The window is zero.
pub(crate) const FRESH: u8 = 2;
/// The first word of the multiplicand is zero.
pub(crate) const ZERO_FIRST: u8 = 4;
/// The word below the top of the multiplicand is zero.
pub(crate) const ZERO_BELOW_TOP: u8 = 8;

/// `for $i in 1..$count`, written out, with `$i` a constant.
macro_rules! later_rows {
    ($i:ident in $count:ident, $body:block) => {
        later_rows!($i, $count, $body, 1 2 3 4 5 6 7 8)
    };
    ($i:ident, $count:ident, $body:block, $($index:literal)*) => {$({
        const $i: usize = $index;
        if const { $i < $count } $body
    })*};
}
pub(super) use later_rows;

/// The inner loop of multiplication.
pub(crate) trait Kernel: Copy {
    /// Adds `a * b + addend` to the `W` words of `window`, and slides it up: the low word is
    /// returned, and the other `W` stay. `W` is at most 9, and `KNOWN` holds the flags above.
    fn slide<const W: usize, const KNOWN: u8>(
        self,
        window: &mut [u64],
        a: &[u64],
        b: u64,
        addend: u64,
    ) -> u64;

    /// Doubles `2 * W` words of `wide`, adds `carry` and the square of each of `W` words of `a` in
    /// its place, and returns what is carried out. Both carries are at most 2, which the low word
    /// of a square always has room for.
    #[inline(always)]
    fn double_and_add_squares<const W: usize>(
        self,
        wide: &mut [u64],
        a: &[u64],
        carry: u64,
    ) -> u64 {
        let pairs = wide.as_chunks_mut::<2>().0.iter_mut().zip(&a[..W]);
        pairs.fold(carry, |carry, (pair, &a)| {
            let value = u128::from(pair[0]) | u128::from(pair[1]) << 64;
            let square = u128::from(a) * u128::from(a) + u128::from(carry);
            let (sum, overflow) = (value << 1).overflowing_add(square);
            *pair = [sum as u64, (sum >> 64) as u64];
            (value >> 127) as u64 + u64::from(overflow)
        })
    }

    /// Adds `a * b + carry` to the `W` words of `sum`, and returns the word carried out.
    #[inline(always)]
    fn add_row<const W: usize>(self, sum: &mut [u64], a: &[u64], b: u64, carry: u64) -> u64 {
        let mut window: [u64; W] = core::array::from_fn(|i| sum[i]);
        sum[0] = self.slide::<W, ADDEND>(&mut window, a, b, carry);
        sum[1..W].copy_from_slice(&window[..W - 1]);
        window[W - 1]
    }

    /// Copies `source` over `target` if `mask` is all ones, and not if it is zero, without branching.
    #[inline(always)]
    fn copy_if(self, target: &mut [u64], source: &[u64], mask: u64) {
        // The compiler would otherwise see a boolean, and be free to branch on it.
        let mask = core::hint::black_box(mask);
        target
            .iter_mut()
            .zip(source)
            .for_each(|(target, source)| *target ^= (*target ^ source) & mask);
    }

    /// The kernel, if it has whole products of four words.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn as_adx(self) -> Option<super::processor::Adx> {
        None
    }
}

/// The kernel for every processor, and the twin of the tuned one.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Kernel for Portable {
    #[inline(always)]
    fn slide<const W: usize, const KNOWN: u8>(
        self,
        window: &mut [u64],
        a: &[u64],
        b: u64,
        addend: u64,
    ) -> u64 {
        let word = |i: usize| match i {
            0 if KNOWN & ZERO_FIRST != 0 => 0,
            _ if KNOWN & ZERO_BELOW_TOP != 0 && i + 2 == W => 0,
            _ => a[i],
        };
        let (low, mut carry) = word(0).carrying_mul_add(b, window[0], addend);
        for i in 1..W {
            (window[i - 1], carry) = word(i).carrying_mul_add(b, window[i], carry);
        }
        window[W - 1] = carry;
        low
    }
}

/// Products of numbers of n words. A wide value has 2n.
pub(crate) trait Multiplier: Copy {
    /// Writes `a * b` to `wide`.
    fn product(self, wide: &mut [u64], a: &[u64], b: &[u64]);

    /// Writes `a * a` to `wide`, taking each cross product once.
    fn square(self, wide: &mut [u64], a: &[u64]);

    /// Sets `low` to `(low + m p) / R`, for the m below R that makes this exact. `factor` is -1/p
    /// modulo 2^64. Where it is 1, `p` may be given as p + 1, with the flag [`ZERO_FIRST`].
    fn divide<const KNOWN: u8>(self, low: &mut [u64], p: &[u64], factor: u64);

    /// Leaves `low + c * high` modulo R - c in `low`, which has two words or more. `high` is left
    /// as scratch.
    fn fold(self, low: &mut [u64], high: &mut [u64], c: u64);

    /// [`power`](super::power::power) by [`interleaved`](super::interleaved) rows, if they suit.
    #[inline(always)]
    fn interleaved_power(self, _: (&[u64], u64), _: &mut [u64], _: &[u64]) -> Option<bool> {
        None
    }

    /// Calls `body` with room for a value and a wide value, which may be the 3n words of `spare`.
    fn with_room(self, spare: &mut [u64], body: impl FnOnce(&mut [u64], &mut [u64]));

    /// [`Kernel::copy_if`].
    fn copy_if(self, target: &mut [u64], source: &[u64], mask: u64);
}

/// The end of [`Multiplier::fold`], once `top` is the only word above `low`.
#[inline(always)]
pub(super) fn fold_word(low: &mut [u64], scratch: &mut [u64], top: u64, c: u64) {
    if let [first, second, rest @ ..] = scratch {
        (*first, *second) = top.carrying_mul(c, 0);
        rest.fill(0);
        // What carries out leaves less than c^2, so adding c once more carries no further.
        let carry = add(low, scratch);
        add(low, &[c & mask(carry), 0]);
    }
}
