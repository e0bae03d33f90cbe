//! Euclid's algorithm on packed polynomials over F_2.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::words::bit_len;

use super::modulus::xor_shifted;

/// The inverse of `a` modulo `modulus`, or `None` if they have a common factor.
pub(super) fn inverse(a: &[u64], modulus: &[u64]) -> Option<Vec<u64>> {
    let (mut high, mut low) = (
        Remainder::new(modulus, modulus.len()),
        Remainder::new(a, modulus.len()),
    );
    low.cofactor[0] = 1;
    while low.bits > 1 {
        let cofactor = &low.cofactor[..bit_len(&low.cofactor).div_ceil(64)];
        while high.bits >= low.bits {
            let shift = high.bits - low.bits;
            xor_shifted(&mut high.value, &low.value[..low.bits.div_ceil(64)], shift);
            xor_shifted(&mut high.cofactor, cofactor, shift);
            high.bits = bit_len(&high.value[..high.bits.div_ceil(64)]);
        }
        core::mem::swap(&mut high, &mut low);
    }
    (low.bits == 1).then_some(low.cofactor)
}

/// `value`, of `bits` bits, is `cofactor` times a.
struct Remainder {
    value: Vec<u64>,
    bits: usize,
    cofactor: Vec<u64>,
}

impl Remainder {
    fn new(value: &[u64], len: usize) -> Self {
        Self {
            value: value.to_vec(),
            bits: bit_len(value),
            cofactor: vec![0; len],
        }
    }
}
