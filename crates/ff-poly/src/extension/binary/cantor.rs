//! Long products over F_{2^k} in quasi-linear time, by Cantor's additive transform in F_{2^64}.
//!
//! Coefficients are cut into 32-bit pieces, whose products fit a word unreduced, and spaced so that
//! those of different powers do not meet. The points of evaluation are the span of a basis with
//! b_0 = 1 and b_i^2 + b_i = b_(i-1). The first i of them vanish on s_i, the i-th iterate of
//! x^2 + x, which has coefficients 0 and 1 and sends b_j to b_(j-i).

use alloc::vec;
use alloc::vec::Vec;

use super::modulus::{PackedModulus, xor};

/// z^64 + z^4 + z^3 + z + 1.
const MODULUS: [u64; 2] = [0x1b, 1];

/// b_63, which may be any element of trace 1.
const LAST_OF_BASIS: u64 = 1 << 61;

/// The length of the transform for a product of `count` coefficients in F_{2^`degree`}.
pub(super) fn transform_len(degree: usize, count: usize) -> usize {
    (count * spacing(degree)).next_power_of_two()
}

fn spacing(degree: usize) -> usize {
    2 * degree.div_ceil(32) - 1
}

/// Adds `a * b` to `wide`, which has 2n words for each unreduced coefficient.
pub(super) fn add_product(modulus: &PackedModulus, wide: &mut [u64], a: &[u64], b: &[u64]) {
    let (n, spacing) = (modulus.len(), spacing(modulus.degree));
    let transform = Transform::new(transform_len(modulus.degree, wide.len() / (2 * n)));
    let [mut product, other] = [a, b].map(|operand| {
        let mut values = vec![0; transform.len];
        for (pieces, c) in values.chunks_mut(spacing).zip(operand.chunks_exact(n)) {
            for (i, piece) in pieces.iter_mut().take(spacing.div_ceil(2)).enumerate() {
                *piece = c[i / 2] >> (i % 2 * 32) & 0xffff_ffff;
            }
        }
        transform.evaluate(&mut values);
        values
    });
    transform.field.multiply(&mut product, &other);
    transform.interpolate(&mut product);
    for (c, pieces) in wide.chunks_exact_mut(2 * n).zip(product.chunks(spacing)) {
        for (i, &piece) in pieces.iter().enumerate() {
            let placed = u128::from(piece) << (i % 2 * 32);
            xor(&mut c[i / 2..], &[placed as u64, (placed >> 64) as u64]);
        }
    }
}

struct Transform {
    field: PackedModulus,
    len: usize,
    /// Entry j is s_i on block j of length 2^(i+1), whatever i is.
    twiddles: Vec<u64>,
}

impl Transform {
    fn new(len: usize) -> Self {
        let field = PackedModulus::new(&MODULUS);
        let mut basis = [LAST_OF_BASIS; 64];
        for i in (0..63).rev() {
            let mut square = [basis[i + 1]];
            field.square(&mut square, 1);
            basis[i] = square[0] ^ basis[i + 1];
        }
        let mut twiddles = vec![0; len.div_ceil(2)];
        for j in 1..twiddles.len() {
            twiddles[j] = twiddles[j & (j - 1)] ^ basis[1 + j.trailing_zeros() as usize];
        }
        Self {
            field,
            len,
            twiddles,
        }
    }

    /// At each level a block becomes r + q s_i, and then its remainders where s_i is w and w + 1.
    fn evaluate(&self, values: &mut [u64]) {
        for level in (0..self.len.ilog2()).rev() {
            for quarter in [3, 2] {
                subtract_quotient(values, level, quarter);
            }
            self.field.add_twiddled(values, &self.twiddles, 1 << level);
            add_low_to_high(values, level);
        }
    }

    fn interpolate(&self, values: &mut [u64]) {
        for level in 0..self.len.ilog2() {
            add_low_to_high(values, level);
            self.field.add_twiddled(values, &self.twiddles, 1 << level);
            for quarter in [2, 3] {
                subtract_quotient(values, level, quarter);
            }
        }
    }
}

fn add_low_to_high(values: &mut [u64], level: u32) {
    for block in values.chunks_exact_mut(2 << level) {
        let (low, high) = block.split_at_mut(1 << level);
        xor(high, low);
    }
}

/// One step of the division of each block by s_level, whose terms are x^(2^j) for the j whose bits
/// are among those of `level`. Its lower terms reach only halfway, so a quarter goes at once.
fn subtract_quotient(values: &mut [u64], level: u32, quarter: usize) {
    let half = 1 << level;
    for j in (0..level).filter(|j| j & level == *j) {
        for block in values.chunks_exact_mut(2 * half) {
            let (below, quotient) = block.split_at_mut(quarter * half / 2);
            let start = below.len() - half + (1 << j);
            xor(&mut below[start..], &quotient[..half / 2]);
        }
    }
}
