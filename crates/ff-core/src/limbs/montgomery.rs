//! Products and Montgomery's reduction, row by row. A wide value has 2n words.

use super::{Kernel, add, sub_to_mask};

/// `for $i in 0..$count`, written out if the kernel asks for it.
macro_rules! rows {
    ($kernel:ty, $i:ident in $count:expr, $body:block) => {
        if <$kernel>::UNROLLED {
            rows!(@each $i, $count, $body, 0 1 2 3 4 5 6 7 8);
        } else {
            for $i in 0..$count $body
        }
    };
    (@each $i:ident, $count:expr, $body:block, $($index:literal)*) => {$(
        let $i: usize = $index;
        if $i < $count $body
    )*};
}

/// Writes `a * b` to `wide`, whose low half starts as zero.
#[inline(always)]
pub(crate) fn product<K: Kernel>(kernel: K, wide: &mut [u64], a: &[u64], b: &[u64]) {
    let n = a.len();
    wide[n] = kernel.first_row(&mut wide[..n], a, b[0]);
    rows!(K, i in n - 1, {
        wide[i + 1 + n] = kernel.add_row(&mut wide[i + 1..i + 1 + n], a, b[i + 1]);
    });
}

/// Writes `a * a` to `wide`, which starts as zero, taking each cross product once.
#[inline(always)]
pub(crate) fn square<K: Kernel>(kernel: K, wide: &mut [u64], a: &[u64]) {
    let n = a.len();
    wide[n] = kernel.first_row(&mut wide[1..n], &a[1..], a[0]);
    rows!(K, row in n.saturating_sub(2), {
        let i = row + 1;
        wide[i + n] = kernel.add_row(&mut wide[2 * i + 1..i + n], &a[i + 1..], a[i]);
    });
    let (pairs, mut carry) = (wide.as_chunks_mut::<2>().0, 0);
    rows!(K, i in n, {
        carry = kernel.double_and_add_square(&mut pairs[i], a[i], carry);
    });
    debug_assert_eq!(carry, 0, "a square has 2n words");
}

/// Leaves `wide / R` modulo p in the high half of `wide`, which is below pR. `factor` is -1/p
/// modulo 2^64.
#[inline(always)]
pub(crate) fn reduce<K: Kernel>(kernel: K, wide: &mut [u64], p: &[u64], factor: u64) {
    let n = p.len();
    // Each row clears one low word, which then keeps the high word whose place the row's carry
    // takes. The high half is added at the end, off the chain from one multiplier to the next.
    rows!(K, i in n, {
        let multiplier = wide[i].wrapping_mul(factor);
        let carry = kernel.add_row(&mut wide[i..i + n], p, multiplier);
        wide[i] = core::mem::replace(&mut wide[i + n], carry);
    });
    let (kept, reduced) = wide.split_at_mut(n);
    let carry = add(reduced, kept);
    normalise(kernel, wide, carry, p);
}

/// Brings the value below 2p that is `carry` and the high half of `wide` below p. The low half is
/// scratch.
#[inline(always)]
fn normalise<K: Kernel>(kernel: K, wide: &mut [u64], carry: bool, p: &[u64]) {
    let (original, value) = wide.split_at_mut(p.len());
    original.copy_from_slice(value);
    let was_reduced = sub_to_mask(value, carry, p);
    kernel.copy_if(value, original, was_reduced);
}

/// Adds `term` to `sum` modulo pR, for wide values below that. `term` is left as scratch.
#[inline(always)]
pub(crate) fn accumulate<K: Kernel>(kernel: K, sum: &mut [u64], term: &mut [u64], p: &[u64]) {
    let n = p.len();
    let carry = add(sum, term);
    term[n..].copy_from_slice(&sum[n..]);
    normalise(kernel, term, carry, p);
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
