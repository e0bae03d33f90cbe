//! A polynomial over F_2, prepared for Barrett's reduction on whole words.

use alloc::vec;
use alloc::vec::Vec;

/// 128 coefficients of a polynomial over F_2. Two digits multiply with three products of words.
pub(super) type Digit = [u64; 2];

/// The kernels for one length of residue. [`PackedModulus`] has a method for each.
#[derive(Clone, Copy)]
pub(super) struct Kernels {
    pub(super) scale: fn(&PackedModulus, &mut [u64], &[u64]),
    pub(super) multiply: fn(&PackedModulus, &mut [u64], &[u64]),
    pub(super) add_twiddled: fn(&PackedModulus, &mut [u64], &[u64], usize),
    pub(super) add_scaled: fn(&PackedModulus, &mut [u64], &[u64], &[u64]),
    pub(super) square: fn(&PackedModulus, &mut [u64], usize),
    pub(super) add_products: fn(&PackedModulus, &mut [u64], &[u64], &[u64]),
    pub(super) reduce: fn(&PackedModulus, &mut [u64], &[u64]),
    /// Overwrites its first slice with the unreduced product of two polynomials of residues.
    pub(super) schoolbook: fn(&PackedModulus, &mut [u64], &[u64], &[u64]),
    pub(super) add_multiple: fn(&PackedModulus, &mut [u64], &[u64], u64),
    /// [`add_columns`](super::bit_product::add_columns), where the second operand is short.
    pub(super) add_columns: fn(&PackedModulus, &mut [Digit], &[Digit], &[Digit], usize),
}

/// The modulus f of degree k, whose residues take n words.
///
/// Reduction works modulo g = f * z^shift, of degree exactly 64n, so that the quotient and the
/// remainder both start on a word.
pub(super) struct PackedModulus {
    pub(super) polynomial: Vec<u64>,
    pub(super) degree: usize,
    pub(super) shift: u32,
    /// The n low words of g.
    pub(super) tail: Vec<u64>,
    /// The n low words of z^(128n) div g.
    pub(super) reciprocal: Vec<u64>,
    /// Above this many words, `tail` and `reciprocal` are zero.
    pub(super) span: usize,
    /// f', in n words.
    pub(super) derivative: Vec<u64>,
    pub(super) kernels: Kernels,
    /// The kernels that take one residue at a time.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub(super) scalar: Kernels,
}

impl PackedModulus {
    /// The words in a residue.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.tail.len()
    }

    /// Multiplies each residue in `a` by `c`.
    #[inline]
    pub(super) fn scale(&self, a: &mut [u64], c: &[u64]) {
        (self.kernels.scale)(self, a, c);
    }

    /// Multiplies each residue in `a` by the one in `b`.
    #[inline]
    pub(super) fn multiply(&self, a: &mut [u64], b: &[u64]) {
        (self.kernels.multiply)(self, a, b);
    }

    /// In each block of twice `half` words but the first, adds the high half times the block's
    /// twiddle to the low half.
    pub(super) fn add_twiddled(&self, a: &mut [u64], twiddles: &[u64], half: usize) {
        (self.kernels.add_twiddled)(self, a, twiddles, half);
    }

    /// Adds `c` times each residue in `b` to the one in `a`.
    #[inline]
    pub(super) fn add_scaled(&self, a: &mut [u64], b: &[u64], c: &[u64]) {
        (self.kernels.add_scaled)(self, a, b, c);
    }

    /// Squares each residue in `a`, `count` times.
    #[inline]
    pub(super) fn square(&self, a: &mut [u64], count: usize) {
        (self.kernels.square)(self, a, count);
    }

    /// Adds the unreduced products of the residues in `a` and `b` to the 2n words of `sum`.
    #[inline]
    pub(super) fn add_products(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        (self.kernels.add_products)(self, sum, a, b);
    }

    /// Reduces each run of 2n words in `wide` to a residue in `out`.
    #[inline]
    pub(super) fn reduce(&self, out: &mut [u64], wide: &[u64]) {
        (self.kernels.reduce)(self, out, wide);
    }

    /// Adds the product of `a` and `c` over F_2 to `out`, as far as that goes.
    #[inline]
    pub(super) fn add_multiple(&self, out: &mut [u64], a: &[u64], c: u64) {
        (self.kernels.add_multiple)(self, out, a, c);
    }
}

/// z^`degree`.
pub(super) fn monomial(degree: usize) -> Vec<u64> {
    let mut polynomial = vec![0; degree / 64 + 1];
    polynomial[degree / 64] = 1 << (degree % 64);
    polynomial
}

/// `a += b`, as far as the shorter goes.
#[inline(always)]
pub(super) fn xor(a: &mut [u64], b: &[u64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
}

/// `a += b * z^shift`, cut to the length of `a`.
pub(super) fn xor_shifted(a: &mut [u64], b: &[u64], shift: usize) {
    let (a, bits) = (&mut a[shift / 64..], shift % 64);
    a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b << bits);
    if bits > 0 {
        a.iter_mut()
            .skip(1)
            .zip(b)
            .for_each(|(a, b)| *a ^= b >> (64 - bits));
    }
}
