//! Conversions to and from crypto-bigint's `Uint`. They are variable-time.

use crypto_bigint::{Limb, Uint, Word};

use crate::internal::words;
use crate::{Ring, encoding};

const LIMB_BITS: usize = Limb::BITS as usize;

/// Calls `body` with the words of `value`, unless it needs more than `length` of them.
fn with_words<const L: usize, T>(
    value: &Uint<L>,
    length: usize,
    body: impl FnOnce(&[u64]) -> T,
) -> Option<T> {
    (value.bit_width_vartime() as usize <= 64 * length).then(|| {
        words::with_zeros(length, |number| {
            let bytes = value.as_words().iter().flat_map(|limb| limb.to_le_bytes());
            for (i, byte) in bytes.take(8 * number.len()).enumerate() {
                number[i / 8] |= u64::from(byte) << (i % 8 * 8);
            }
            body(number)
        })
    })
}

fn from_words<const L: usize>(number: &[u64]) -> Uint<L> {
    Uint::from_words(core::array::from_fn(|i| {
        words::bits_at(number, i * LIMB_BITS, LIMB_BITS) as Word
    }))
}

pub(crate) fn to_element<R: Ring, const L: usize>(ring: &R, value: &Uint<L>) -> Option<R::Elem> {
    with_words(value, ring.order().len(), |number| ring.from_words(number))?
}

pub(crate) fn from_element<R: Ring, const L: usize>(ring: &R, a: &R::Elem) -> Option<Uint<L>> {
    let bits = words::with_copy(ring.order(), |largest| {
        words::sub_word(largest, 1);
        words::bit_len(largest)
    });
    (bits <= L * LIMB_BITS).then(|| encoding::with_number(ring, a, |number| from_words(number)))
}

#[cfg(feature = "alloc")]
mod integer {
    use super::{LIMB_BITS, Uint, from_words, with_words};
    use crate::Integer;

    impl Integer {
        /// The value, if it is not negative and fits. It needs the feature `crypto-bigint-0_7`.
        pub fn to_uint<const L: usize>(&self) -> Option<Uint<L>> {
            let fits = !self.is_negative() && self.bits() <= L * LIMB_BITS;
            fits.then(|| from_words(&self.to_words()))
        }
    }

    impl<const L: usize> From<&Uint<L>> for Integer {
        fn from(value: &Uint<L>) -> Self {
            with_words(value, L, Self::from_words).expect("a limb is no longer than a word")
        }
    }

    impl<const L: usize> From<Uint<L>> for Integer {
        fn from(value: Uint<L>) -> Self {
            Self::from(&value)
        }
    }
}
