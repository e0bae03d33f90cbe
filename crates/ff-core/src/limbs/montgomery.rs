//! Montgomery's reduction, to values below p. A wide value has 2n words.

use super::kernel::PLAIN;
use super::{Multiplier, add, sub_to_mask};

/// Leaves `wide / R` modulo p in the high half of `wide`, which is below pR. `factor` is -1/p
/// modulo 2^64.
#[inline(always)]
pub(crate) fn reduce(multiplier: impl Multiplier, wide: &mut [u64], p: &[u64], factor: u64) {
    let (low, high) = wide.split_at_mut(p.len());
    // The high half is added at the end, off the chain from one row to the next.
    multiplier.divide::<PLAIN>(low, p, factor);
    let carry = add(high, low);
    normalise(multiplier, wide, carry, p);
}

/// Brings the value below 2p that is `carry` and the high half of `wide` below p. The low half is
/// scratch.
#[inline(always)]
fn normalise(multiplier: impl Multiplier, wide: &mut [u64], carry: bool, p: &[u64]) {
    let (original, value) = wide.split_at_mut(p.len());
    original.copy_from_slice(value);
    let was_reduced = sub_to_mask(value, carry, p);
    multiplier.copy_if(value, original, was_reduced);
}

/// Adds `term` to `sum` modulo pR, for wide values below that. `term` is left as scratch.
#[inline(always)]
pub(crate) fn accumulate(
    multiplier: impl Multiplier,
    sum: &mut [u64],
    term: &mut [u64],
    p: &[u64],
) {
    let n = p.len();
    let carry = add(sum, term);
    term[n..].copy_from_slice(&sum[n..]);
    normalise(multiplier, term, carry, p);
    sum[n..].copy_from_slice(&term[n..]);
}

/// `sum / R` for a sum of any length, in a ring of `n` words whose `load` takes words as they are
/// and whose `decode` divides by R.
#[inline]
pub(crate) fn divide_by_r<R: crate::Ring>(
    ring: &R,
    n: usize,
    sum: &[u64],
    load: impl Fn(&[u64]) -> R::Elem,
    r_squared: &R::Elem,
    decode: impl Fn(&R::Elem) -> R::Elem,
) -> R::Elem {
    let mut digits = crate::internal::words::trim(sum).chunks(n).map(load);
    let mut total = digits
        .next()
        .map_or_else(|| ring.zero(), |low| decode(&low));
    // The product with the stored form of R^i multiplies by R^i.
    let mut scale = ring.one();
    for (i, digit) in digits.enumerate() {
        scale = match i {
            0 => scale,
            1 => r_squared.clone(),
            _ => ring.mul(&scale, r_squared),
        };
        total = ring.add(&total, &ring.mul(&digit, &scale));
    }
    total
}
