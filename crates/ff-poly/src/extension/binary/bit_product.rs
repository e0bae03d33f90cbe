//! Products of polynomials over F_2, or the part of one that a reduction needs.

use super::modulus::{Digit, PackedModulus, xor};

/// The longest operand that is multiplied directly. Set by the `factor/binary` rows.
pub(super) const SHORT_DIGITS: usize = 16;

/// The scratch that [`add_columns`] needs for operands of at most `len` digits.
pub(super) fn scratch_digits(len: usize) -> usize {
    match len {
        ..=SHORT_DIGITS => 0,
        _ => 2 * (len + len.ilog2() as usize),
    }
}

/// Adds to `out`, as far as it goes, the products of digits i of `a` and j of `b` that have
/// i + j >= `first`, from that column on. `multiplier` lends its kernels.
pub(super) fn add_columns(
    multiplier: &PackedModulus,
    out: &mut [Digit],
    [a, b]: [&[Digit]; 2],
    first: usize,
    scratch: &mut [Digit],
) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if out.is_empty() || b.is_empty() || first + 2 > a.len() + b.len() {
        return;
    } else if b.len() <= SHORT_DIGITS {
        return (multiplier.kernels.add_columns)(multiplier, out, a, b, first);
    }
    let half = a.len().div_ceil(2);
    let (a0, a1) = a.split_at(half);
    if first > 0 || out.len() < a.len() + b.len() || b.len() <= half {
        add_columns(multiplier, out, [a0, b], first, scratch);
        let out = out
            .get_mut(half.saturating_sub(first)..)
            .unwrap_or_default();
        return add_columns(
            multiplier,
            out,
            [a1, b],
            first.saturating_sub(half),
            scratch,
        );
    }
    // Karatsuba's method.
    let ((b0, b1), (part, scratch)) = (b.split_at(half), scratch.split_at_mut(2 * half));
    for (at, halves) in [(0, [a0, b0]), (half, [a1, b1])] {
        part.fill([0; 2]);
        add_columns(multiplier, part, halves, 0, scratch);
        add(&mut out[at..], part);
        add(&mut out[at + half..], part);
    }
    let (a_sum, b_sum) = part.split_at_mut(half);
    a_sum.copy_from_slice(a0);
    b_sum.copy_from_slice(b0);
    add(a_sum, a1);
    add(b_sum, b1);
    add_columns(multiplier, &mut out[half..], [a_sum, b_sum], 0, scratch);
}

/// `a += b`, as far as the shorter goes.
fn add(a: &mut [Digit], b: &[Digit]) {
    xor(a.as_flattened_mut(), b.as_flattened());
}
