//! Reads an exponent from the top, in sliding windows.

use crate::internal::words;

/// The windows of an exponent. Each item says to square so many times, and then to multiply by the
/// odd power `2 * index + 1`, if there is an index. Only the last item may have none.
#[derive(Clone, Debug)]
pub struct Windows<'a> {
    exponent: &'a [u64],
    width: usize,
    bits_left: usize,
    /// The next bits, at the top of a word, so that most windows read no memory.
    ahead: u64,
    bits_ahead: usize,
}

impl<'a> Windows<'a> {
    /// The windows of at most `width` bits, which is from 1 to 32, in the low `bits` of `exponent`.
    #[inline]
    pub fn new(exponent: &'a [u64], bits: usize, width: usize) -> Self {
        Self {
            exponent,
            width,
            bits_left: bits,
            ahead: 0,
            bits_ahead: 0,
        }
    }

    /// The low bits that are still to be read.
    #[inline]
    pub fn bits_left(&self) -> usize {
        self.bits_left
    }

    /// For a caller that goes bit by bit: the lowest bit of the next window, and its index.
    #[inline]
    pub fn next_product(&mut self) -> Option<(usize, usize)> {
        let index = self.next()?.1?;
        Some((self.bits_left, index))
    }

    /// The length of the next run of ones.
    pub(super) fn next_run(&self) -> usize {
        let top = words::bit_len_below(self.exponent, self.bits_left);
        matching_bits(top, |start, count| {
            !words::bits_at(self.exponent, start, count)
        })
    }

    /// Passes the first `length` ones of the next run, and returns the squarings that this takes.
    pub(super) fn pass_ones(&mut self, length: usize) -> usize {
        let start = self.bits_left;
        self.bits_left = words::bit_len_below(self.exponent, start) - length;
        self.bits_ahead = 0;
        start - self.bits_left
    }
}

impl Iterator for Windows<'_> {
    type Item = (usize, Option<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.bits_left;
        let mut zeros = self.ahead.leading_zeros() as usize;
        if zeros + self.width > self.bits_ahead {
            self.bits_left = words::bit_len_below(self.exponent, start);
            if self.bits_left == 0 {
                return (start > 0).then_some((start, None));
            }
            // Zeros stand in for the bits below the lowest, and are never part of a window.
            let count = self.bits_left.min(64);
            self.ahead =
                words::bits_at(self.exponent, self.bits_left - count, count) << (64 - count);
            (self.bits_ahead, zeros) = (64, 0);
        }
        let window = self.ahead << zeros >> (64 - self.width);
        let unused = window.trailing_zeros() as usize;
        let read = zeros + self.width - unused;
        self.ahead = self.ahead << 1 << (read - 1);
        self.bits_ahead -= read;
        self.bits_left -= read;
        Some((
            start - self.bits_left,
            Some((window >> (unused + 1)) as usize),
        ))
    }
}

/// How many bits in a row, down from bit `top - 1`, are zero in `difference`, which gives `count`
/// bits from `start` up.
pub(super) fn matching_bits(top: usize, difference: impl Fn(usize, usize) -> u64) -> usize {
    let mut end = top;
    while end > 0 {
        let count = end.min(64);
        match difference(end - count, count) << (64 - count) {
            0 => end -= count,
            bits => return top - end + bits.leading_zeros() as usize,
        }
    }
    top
}
