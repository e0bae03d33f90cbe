//! What crypto-bigint does for us in constant time, on the plain words of numbers below p.

use crypto_bigint::{Limb, NonZero, Uint, Word};

use crate::limbs::uint::{to_uint, to_words};

/// Calls `$function::<N, L>` with L limbs that hold N words. Stable Rust cannot name a
/// `Uint<{2 * N}>`, so 32-bit limbs get a width that is enough.
macro_rules! with_limbs {
    ($function:ident($($argument:expr),*)) => {
        if const { Limb::BITS == 64 } {
            $function::<N, N>($($argument),*)
        } else if const { N <= 4 } {
            $function::<N, 8>($($argument),*)
        } else if const { N <= 9 } {
            $function::<N, 18>($($argument),*)
        } else {
            $function::<N, 128>($($argument),*)
        }
    };
}

/// `1 / a` modulo the odd prime `p`, and 0 for 0, by Bernstein and Yang's divsteps.
pub(crate) fn invert<const N: usize>(a: &[u64; N], p: &[u64; N]) -> [u64; N] {
    with_limbs!(invert_in(a, p))
}

/// The number with these bytes, modulo `p`.
pub(crate) fn reduce<const N: usize>(bytes: &[u8], big_endian: bool, p: &[u64; N]) -> [u64; N] {
    with_limbs!(reduce_in(bytes, big_endian, p))
}

fn invert_in<const N: usize, const L: usize>(a: &[u64; N], p: &[u64; N]) -> [u64; N] {
    let p = to_uint::<N, L>(p).to_odd().expect("the modulus is odd");
    to_words(&to_uint(a).invert_odd_mod(&p).unwrap_or(Uint::ZERO))
}

/// Horner's rule, on digits of L limbs.
fn reduce_in<const N: usize, const L: usize>(
    bytes: &[u8],
    big_endian: bool,
    p: &[u64; N],
) -> [u64; N] {
    let p = NonZero::new(to_uint::<N, L>(p)).expect("the modulus is not zero");
    let (length, width) = (bytes.len(), L * Limb::BYTES);
    let mut rest = Uint::ZERO;
    for start in (0..length).step_by(width).rev() {
        let mut digit: [Word; L] = [0; L];
        for (i, place) in (start..length).take(width).enumerate() {
            let byte = bytes[if big_endian {
                length - 1 - place
            } else {
                place
            }];
            digit[i / Limb::BYTES] |= Word::from(byte) << (i % Limb::BYTES * 8);
        }
        // Its time varies with the divisor alone, which is public.
        rest = Uint::rem_wide_vartime((Uint::from_words(digit), rest), &p);
    }
    to_words(&rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wider_integer_gives_the_same_answers() {
        let (a, p, bytes) = ([5, 77], [u64::MAX, u64::MAX >> 1], [0xa7; 150]);
        assert_eq!(invert_in::<2, 8>(&a, &p), invert(&a, &p));
        assert_eq!(
            reduce_in::<2, 8>(&bytes, true, &p),
            reduce(&bytes, true, &p)
        );
    }
}
