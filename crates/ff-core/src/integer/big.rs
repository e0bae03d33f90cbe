//! Between dashu's integers, whose words follow the target, and 64-bit words.

use alloc::vec::Vec;

use dashu_int::{UBig, Word};

use super::words::with_scratch;

const PARTS: usize = (u64::BITS / Word::BITS) as usize;

/// The integer with these words, the least significant first.
pub fn to_ubig(words: &[u64]) -> UBig {
    if let [word] = *words {
        return word.into();
    }
    with_scratch::<Word, 12, 24, _>(words.len() * PARTS, |parts| {
        for (parts, word) in parts.chunks_mut(PARTS).zip(words) {
            for (part, i) in parts.iter_mut().zip(0..) {
                *part = (word >> (i * Word::BITS)) as Word;
            }
        }
        UBig::from_words(parts)
    })
}

/// The words of `n`, with no leading zero; none for zero.
#[allow(
    clippy::useless_conversion,
    reason = "a Word has 32 bits on some targets"
)]
pub fn ubig_words(n: &UBig) -> Vec<u64> {
    let join = |parts: &[Word]| {
        parts
            .iter()
            .zip(0..)
            .map(|(&part, i)| u64::from(part) << (i * Word::BITS))
            .sum()
    };
    n.as_words().chunks(PARTS).map(join).collect()
}
