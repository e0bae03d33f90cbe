//! Elements as bytes, text and integers, for any ring and with no allocator.

use core::fmt;

use crate::internal::{digits, words};
use crate::{Error, Ring};

/// Calls `body` with the number of `a`.
#[inline]
pub(crate) fn with_number<R: Ring, T>(
    ring: &R,
    a: &R::Elem,
    body: impl FnOnce(&mut [u64]) -> T,
) -> T {
    words::with_zeros(ring.order().len(), |number| {
        ring.to_words(a, number);
        body(number)
    })
}

/// The image of a nonnegative integer, by Horner's rule.
pub(crate) fn reduce_words<R: Ring>(ring: &R, number: &[u64]) -> R::Elem {
    let radix = ring.square(&ring.from_u64(1 << 32));
    let step =
        |high: R::Elem, &word: &u64| ring.add(&ring.mul(&high, &radix), &ring.from_u64(word));
    words::trim(number).iter().rev().fold(ring.zero(), step)
}

#[cfg(feature = "alloc")]
pub(crate) fn from_integer<R: Ring>(ring: &R, n: &crate::Integer) -> Result<R::Elem, Error> {
    let number = n.to_words();
    let magnitude = match ring.from_words(&number) {
        Some(element) => element,
        None if ring.degree() > 1 => return Err(Error::Unreduced),
        None => {
            let rest = n.magnitude() % crate::internal::to_ubig(ring.order());
            ring.from_words(&crate::internal::ubig_words(&rest))
                .ok_or(Error::Unreduced)?
        }
    };
    Ok(if n.is_negative() {
        ring.neg(&magnitude)
    } else {
        magnitude
    })
}

pub(crate) fn parse<R: Ring>(ring: &R, text: &str) -> Result<R::Elem, Error> {
    words::with_zeros(ring.order().len(), |number| {
        match words::parse(text, number) {
            words::Parsed::Fits => ring.from_words(number).ok_or(Error::Unreduced),
            words::Parsed::TooLarge => Err(Error::Unreduced),
            words::Parsed::NotANumber => Err(Error::NotANumber),
        }
    })
}

pub(crate) fn from_bytes<'a, R: Ring>(
    ring: &R,
    low_first: impl Iterator<Item = &'a u8>,
) -> Result<R::Elem, Error> {
    words::with_zeros(ring.order().len(), |number| {
        for (i, &byte) in low_first.enumerate() {
            match number.get_mut(i / 8) {
                Some(word) => *word |= u64::from(byte) << (i % 8 * 8),
                None if byte == 0 => {}
                None => return Err(Error::Unreduced),
            }
        }
        ring.from_words(number).ok_or(Error::Unreduced)
    })
}

pub(crate) fn to_le_bytes<R: Ring>(ring: &R, a: &R::Elem, bytes: &mut [u8]) -> Result<(), Error> {
    let needed = words::with_copy(ring.order(), |largest| {
        words::sub_word(largest, 1);
        words::bit_len(largest).div_ceil(8)
    });
    if bytes.len() < needed {
        return Err(Error::BufferTooShort { needed });
    }
    bytes.fill(0);
    with_number(ring, a, |number| {
        let source = number.iter().flat_map(|word| word.to_le_bytes());
        bytes
            .iter_mut()
            .zip(source)
            .for_each(|(slot, byte)| *slot = byte);
    });
    Ok(())
}

/// The number of an element, which prints in decimal or hexadecimal. See [`Ring::display`].
pub struct Number<'a, R: Ring> {
    ring: &'a R,
    element: &'a R::Elem,
}

impl<'a, R: Ring> Number<'a, R> {
    pub(crate) fn new(ring: &'a R, element: &'a R::Elem) -> Self {
        Self { ring, element }
    }
}

impl<R: Ring> fmt::Display for Number<'_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_number(self.ring, self.element, |number| {
            digits::with_decimal(number, |digits| pad("", digits, formatter))
        })
    }
}

impl<R: Ring> fmt::Debug for Number<'_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl<R: Ring> fmt::LowerHex for Number<'_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_number(self.ring, self.element, |number| {
            digits::with_hexadecimal(number, |digits| pad("0x", digits, formatter))
        })
    }
}

fn pad(prefix: &str, digits: &[u8], formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
    let digits = str::from_utf8(digits).map_err(|_| fmt::Error)?;
    formatter.pad_integral(true, prefix, digits)
}
