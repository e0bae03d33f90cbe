//! Fixed sequences of elements, which stand in for randomness. Stored answers depend on them, so
//! they never change.

use alloc::vec::Vec;

use dashu_int::UBig;

use crate::Ring;
use crate::integer::{to_ubig, ubig_words};

/// Output `counter` of SplitMix64.
#[inline]
pub const fn mix(counter: u64) -> u64 {
    avalanche(counter.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

/// The finaliser of SplitMix64: a permutation of the words in which each bit affects all.
#[inline]
pub const fn avalanche(x: u64) -> u64 {
    let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}

fn mixed_integer(counter: u64, length: usize) -> UBig {
    let start = mix(counter);
    to_ubig(
        &(0..length as u64)
            .map(|i| mix(start.wrapping_add(i)))
            .collect::<Vec<u64>>(),
    )
}

fn numbered<R: Ring>(ring: &R, number: UBig) -> R::Elem {
    let reduced = ubig_words(&(number % to_ubig(ring.order())));
    ring.from_words(&reduced).unwrap_or_else(|| ring.zero())
}

/// Element `index` of a scan that meets each element once for the indices below the order, and
/// zero at index 0. In degree 1 it is `index` itself.
///
/// In an extension field a scan through the constants would find only squares, so this takes the
/// element numbered i + c p i^2 for a fixed c, which varies every coordinate. That polynomial
/// permutes the residues modulo p^k, as it is i modulo p and its derivative is a unit.
pub fn nth<R: Ring>(ring: &R, index: u64) -> R::Elem {
    if ring.degree() == 1 {
        return ring.from_u64(index);
    }
    let slope = mixed_integer(0, ring.order().len() + 1) * to_ubig(ring.characteristic());
    numbered(ring, (slope * index + 1_u8) * index)
}

/// Element `counter` of a sequence that is spread evenly over the ring. It may repeat.
pub fn scattered<R: Ring>(ring: &R, counter: u64) -> R::Elem {
    numbered(ring, mixed_integer(counter, ring.order().len() + 1))
}
