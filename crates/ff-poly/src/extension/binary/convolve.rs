//! Products of polynomials over F_{2^k}: Karatsuba's method on unreduced coefficients, so that
//! each coefficient of the product is reduced once.

use alloc::vec;
use alloc::vec::Vec;

use super::cantor;
use super::modulus::{PackedModulus, xor};

/// Operands of at most this many words are multiplied directly. Set by timing products of degree
/// 2^10 over F_{2^64} and F_{2^128}.
const SCHOOLBOOK_WORDS: usize = 32;

/// The three transforms' cost for each point and level, in products of words. Set by timing
/// products of degree 2^10 to 2^16 over F_{2^32}, F_{2^64} and F_{2^128}.
const TRANSFORM_COST: u64 = 6;

/// Overwrites `product` with `a * b`. All three are runs of residues, and none is empty.
pub(super) fn convolve(modulus: &PackedModulus, product: &mut [u64], a: &[u64], b: &[u64]) {
    let n = modulus.len();
    if core::ptr::eq(a, b) {
        // Squaring is additive.
        product.fill(0);
        for (square, a) in product.chunks_mut(2 * n).zip(a.chunks_exact(n)) {
            square[..n].copy_from_slice(a);
            modulus.square(&mut square[..n], 1);
        }
        return;
    }
    if is_short(n, a.len().min(b.len())) || !is_long(modulus, a.len() / n, b.len() / n) {
        return modulus.reduce(product, &unreduced(modulus, a, b));
    }
    let mut wide = vec![0; 2 * (a.len() + b.len() - n)];
    cantor::add_product(modulus, &mut wide, a, b);
    modulus.reduce(product, &wide);
}

/// `a * b` over F_2\[z\], at 2n words a coefficient. Neither is empty.
fn unreduced(modulus: &PackedModulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    let n = modulus.len();
    let mut wide = vec![0; 2 * (a.len() + b.len() - n)];
    let scratch = &mut scratch_for(n, a.len().min(b.len()));
    karatsuba(modulus, &mut wide, a, b, scratch);
    wide
}

/// Whether Cantor's transform beats Karatsuba's method on operands of these lengths.
fn is_long(modulus: &PackedModulus, a: usize, b: usize) -> bool {
    let (n, shorter) = (modulus.len() as u64, a.min(b) as u64);
    let len = cantor::transform_len(modulus.degree, a + b - 1) as u64;
    // Karatsuba takes about 3^levels products for each 2^levels coefficients of the longer one.
    let per_coefficient = shorter.isqrt() * (shorter.ilog2() as u64 + 8) / 4;
    TRANSFORM_COST * len * u64::from(len.ilog2() + 1) < n * n * a.max(b) as u64 * per_coefficient
}

/// A level with a longer operand of m words takes at most 3(m + n), and m then halves. The
/// operands are first cut to less than twice the shorter one.
fn scratch_for(n: usize, shorter: usize) -> Vec<u64> {
    let levels = (shorter / n).ilog2() as usize + 3;
    if is_short(n, shorter) {
        Vec::new()
    } else {
        vec![0; 16 * shorter + 8 * n * levels]
    }
}

fn is_short(n: usize, words: usize) -> bool {
    words <= SCHOOLBOOK_WORDS.max(n)
}

/// Overwrites `out` with the product, at 2n words a coefficient.
fn karatsuba(modulus: &PackedModulus, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let n = modulus.len();
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if is_short(n, b.len()) {
        return (modulus.kernels.schoolbook)(modulus, out, a, b);
    }
    let half = (a.len() / n).div_ceil(2) * n;
    if b.len() <= half {
        out.fill(0);
        for (i, piece) in a.chunks(b.len()).enumerate() {
            let (part, scratch) = scratch.split_at_mut(2 * (piece.len() + b.len() - n));
            karatsuba(modulus, part, piece, b, scratch);
            xor(&mut out[2 * i * b.len()..], part);
        }
        return;
    }
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let (low, high) = out.split_at_mut(4 * half);
    let (low, gap) = low.split_at_mut(4 * half - 2 * n);
    karatsuba(modulus, low, a0, b0, scratch);
    karatsuba(modulus, high, a1, b1, scratch);
    gap.fill(0);

    let (a_sum, scratch) = scratch.split_at_mut(half);
    let (b_sum, scratch) = scratch.split_at_mut(half);
    let (middle, scratch) = scratch.split_at_mut(low.len());
    a_sum.copy_from_slice(a0);
    b_sum.copy_from_slice(b0);
    xor(a_sum, a1);
    xor(b_sum, b1);
    karatsuba(modulus, middle, a_sum, b_sum, scratch);
    xor(middle, low);
    xor(middle, high);
    xor(&mut out[2 * half..], middle);
}
