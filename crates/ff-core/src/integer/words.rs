//! Nonnegative integers as slices of 64-bit words, the least significant first.

use core::cmp::Ordering;

/// The most words in the modulus of a field that needs no allocator.
pub const MAX_FIXED_WORDS: usize = 64;

/// `number` without its leading zero words.
#[inline]
pub const fn trim(mut number: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = number {
        number = rest;
    }
    number
}

/// The position of the highest set bit, plus one; 0 for zero.
#[inline]
pub const fn bit_len(number: &[u64]) -> usize {
    match trim(number) {
        [rest @ .., top] => rest.len() * 64 + (64 - top.leading_zeros() as usize),
        [] => 0,
    }
}

/// The bit length of `number` modulo 2^`end`.
#[inline]
pub fn bit_len_below(number: &[u64], end: usize) -> usize {
    match number
        .get(end / 64)
        .map(|word| word & ((1 << (end % 64)) - 1))
    {
        None => bit_len(number),
        Some(0) => bit_len(&number[..end / 64]),
        Some(top) => end / 64 * 64 + bit_len(&[top]),
    }
}

/// Bit `index`; false past the end.
#[inline]
pub fn bit(number: &[u64], index: usize) -> bool {
    number
        .get(index / 64)
        .is_some_and(|word| word >> (index % 64) & 1 == 1)
}

/// The `count` bits, at most 64, from bit `start` up; zeros past the end.
#[inline]
pub fn bits_at(number: &[u64], start: usize, count: usize) -> u64 {
    let word = |i: usize| u128::from(number.get(i).copied().unwrap_or(0));
    let pair = word(start / 64) | word(start / 64 + 1) << 64;
    (pair >> (start % 64) & ((1 << count) - 1)) as u64
}

/// The exponent of 2 in `number`; all of its bits if it is zero.
pub fn trailing_zeros(number: &[u64]) -> usize {
    let zero_words = number.iter().take_while(|&&word| word == 0).count();
    zero_words * 64
        + number
            .get(zero_words)
            .map_or(0, |word| word.trailing_zeros() as usize)
}

/// The exponent of 2 in `number - 1`, for a `number` above 1.
#[inline]
pub fn two_adicity(number: &[u64]) -> usize {
    match number {
        [1, rest @ ..] => 64 + trailing_zeros(rest),
        [low, ..] => low.wrapping_sub(1).trailing_zeros() as usize,
        [] => 0,
    }
}

/// Compares two numbers, whose lengths may differ.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trim(a), trim(b));
    a.len()
        .cmp(&b.len())
        .then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Copies `source` into `target`, padded with zeros or cut.
#[inline]
pub fn copy(source: &[u64], target: &mut [u64]) {
    let shared = source.len().min(target.len());
    target[..shared].copy_from_slice(&source[..shared]);
    target[shared..].fill(0);
}

/// Folds every word into one.
#[inline]
pub fn fold(number: &[u64]) -> u64 {
    number.iter().rev().fold(0, |digest, word| {
        digest.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ word
    })
}

/// Divides by 2^`count`, rounding down.
pub fn shift_right(number: &mut [u64], count: usize) {
    for i in 0..number.len() {
        number[i] = bits_at(number, i * 64 + count, 64);
    }
}

/// Subtracts `word`, wrapping.
pub fn sub_word(number: &mut [u64], mut word: u64) {
    for digit in number {
        let borrow;
        (*digit, borrow) = digit.overflowing_sub(word);
        word = u64::from(borrow);
    }
}

/// Sets `number` to `number * factor + addend`, and returns the word that does not fit.
#[inline]
pub const fn mul_add_word(number: &mut [u64], factor: u64, mut addend: u64) -> u64 {
    let mut i = 0;
    while i < number.len() {
        let wide = number[i] as u128 * factor as u128 + addend as u128;
        (number[i], addend) = (wide as u64, (wide >> 64) as u64);
        i += 1;
    }
    addend
}

/// Divides by a nonzero word, and returns the remainder.
pub fn div_word(number: &mut [u64], divisor: u64) -> u64 {
    number.iter_mut().rev().fold(0, |rest, digit| {
        let wide = u128::from(rest) << 64 | u128::from(*digit);
        *digit = (wide / u128::from(divisor)) as u64;
        (wide as u64).wrapping_sub(digit.wrapping_mul(divisor))
    })
}

/// The remainder modulo a nonzero word.
pub fn rem_word(number: &[u64], divisor: u64) -> u64 {
    let step = |rest: u64, &digit: &u64| {
        ((u128::from(rest) << 64 | u128::from(digit)) % u128::from(divisor)) as u64
    };
    number.iter().rev().fold(0, step)
}

/// The inverse of an odd word modulo 2^64. Each Newton step doubles the five correct bits.
#[inline]
pub const fn invert_word(odd: u64) -> u64 {
    let (mut inverse, mut correct_bits) = (odd.wrapping_mul(3) ^ 2, 5);
    while correct_bits < 64 {
        inverse = inverse.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(inverse)));
        correct_bits *= 2;
    }
    inverse
}

/// The outcome of [`parse`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parsed {
    /// The number was written.
    Fits,
    /// The text is a number that needs more words.
    TooLarge,
    /// The text is not a number.
    NotANumber,
}

/// Reads decimal or `0x` hexadecimal digits into `number`, which starts as zero.
pub const fn parse(text: &str, number: &mut [u64]) -> Parsed {
    let (radix, mut digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        digits => (10, digits),
    };
    let mut outcome = if digits.is_empty() {
        Parsed::NotANumber
    } else {
        Parsed::Fits
    };
    let (mut chunk, mut scale) = (0, 1_u64);
    while let [digit, rest @ ..] = digits {
        let Some(value) = (*digit as char).to_digit(radix) else {
            return Parsed::NotANumber;
        };
        (chunk, scale) = (chunk * radix as u64 + value as u64, scale * radix as u64);
        digits = rest;
        if rest.is_empty() || scale >= 1 << 59 {
            if mul_add_word(number, scale, chunk) != 0 {
                outcome = Parsed::TooLarge;
            }
            (chunk, scale) = (0, 1);
        }
    }
    outcome
}

/// Calls `body` with `length` zeros: on the stack up to `LARGE`, and on the heap beyond. With no
/// allocator it gets at most `LARGE`, which callers size for [`MAX_FIXED_WORDS`].
#[inline]
pub(crate) fn with_scratch<W: Copy + Default, const SMALL: usize, const LARGE: usize, T>(
    length: usize,
    body: impl FnOnce(&mut [W]) -> T,
) -> T {
    let (mut small, mut large);
    #[cfg(feature = "alloc")]
    let mut heap;
    body(match length {
        _ if length <= SMALL => {
            small = [W::default(); SMALL];
            &mut small[..length]
        }
        #[cfg(feature = "alloc")]
        _ if length > LARGE => {
            heap = alloc::vec![W::default(); length];
            &mut heap
        }
        _ => {
            large = [W::default(); LARGE];
            &mut large[..length.min(LARGE)]
        }
    })
}

/// Calls `body` with `length` zero words, which are on the stack unless they are many.
#[inline]
pub fn with_zeros<T>(length: usize, body: impl FnOnce(&mut [u64]) -> T) -> T {
    with_scratch::<u64, 12, { MAX_FIXED_WORDS + 4 }, T>(length, body)
}

/// Calls `body` with a copy of `number`.
#[inline]
pub fn with_copy<T>(number: &[u64], body: impl FnOnce(&mut [u64]) -> T) -> T {
    with_zeros(number.len(), |scratch| {
        copy(number, scratch);
        body(scratch)
    })
}
