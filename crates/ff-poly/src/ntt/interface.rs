//! What the transforms modulo one prime offer, whatever their kernel.

use alloc::vec::Vec;

use ff_core::internal::Montgomery;

use super::Block;

/// The shortest transform: two vectors of eight lanes.
pub(crate) const MIN_SIZE: usize = 16;

/// The shortest cyclic product that a [`Product`] makes sooner than three transforms.
pub(crate) const MIN_PRODUCT_SIZE: usize = 1024;

/// The widest integer that [`Ntt::combine`] takes: all that a double holds.
pub(crate) const CHUNK_BITS: usize = 52;

/// What [`Ntt::pointwise`] does to `out`, given the operands `a` and `b`.
#[derive(Clone, Copy)]
pub(crate) enum Pointwise<'a> {
    Add(&'a [Block]),
    Sub(&'a [Block]),
    Mul(&'a [Block]),
    Square,
    AddProduct(&'a [Block], &'a [Block]),
    SubProduct(&'a [Block], &'a [Block]),
    /// Multiplies by an integer below the prime.
    Scale(u64),
    /// Takes integers below the prime to the kernel's form, and multiplies by this one.
    Import(u64),
    /// Multiplies by this integer, and leaves integers below the prime. In a kernel of eight lanes
    /// the values may be any half words.
    Export(u64),
}

/// Transforms modulo one prime. A length is a power of two, of at least two blocks.
pub(crate) trait Ntt: Send + Sync {
    /// Scalar arithmetic modulo the prime.
    fn scalar(&self) -> &Montgomery;

    /// The values in a block: 4 or 8.
    fn lanes(&self) -> usize;

    /// The R for which a pointwise product is `a * b / R`.
    fn radix(&self) -> u64;

    /// The root of unity on which a transform of `2^log_len` values is built.
    fn root(&self, log_len: u32) -> u64;

    /// Transforms `data` as block `index`. It is taken as zero past `used` blocks, and only the first
    /// `wanted` blocks, an even number, are computed.
    fn forward(&self, data: &mut [Block], index: usize, used: usize, wanted: usize);

    /// Recovers a polynomial of at most `known` blocks, times the number of values in `data`,
    /// from the first `known` blocks of its transform.
    fn inverse(&self, data: &mut [Block], known: usize);

    /// One pass over `out`, which stops at the end of the shortest operand.
    fn pointwise(&self, out: &mut [Block], operation: Pointwise<'_>);

    /// Sets each pair of blocks of `out` to the sum of the next `weights.len()` pairs of `chunks`,
    /// which hold integers, each times its weight. Only for kernels of four lanes.
    fn combine(&self, out: &mut [Block], chunks: &[[Block; 2]], weights: &[[u64; 2]]);

    /// The integer `w`, below the prime, as a weight for [`combine`](Self::combine).
    fn weight(&self, w: u64) -> [u64; 2];

    /// Takes values from bit-reversed order to the order of a transform, in which each pair of
    /// blocks holds its even-numbered values and then its odd-numbered ones.
    fn unzip(&self, data: &mut [Block]);

    /// Undoes [`unzip`](Self::unzip).
    fn zip(&self, data: &mut [Block]);
}

/// Whole products modulo one prime, for a machine that has a faster way than three transforms.
pub(crate) trait Product: Send + Sync {
    /// Sets `residues` to the `words` over 2^32, below the prime.
    fn reduce(&self, words: &[u64], residues: &mut Vec<u32>);

    /// The blocks that [`multiply`](Self::multiply) works in.
    fn room(&self, size: usize) -> usize;

    /// `c` times the product of the operands modulo `x^size - 1`, with no more terms than the whole
    /// product has. Terms are below the prime. The same slice twice is squared.
    ///
    /// `size` is a power of two, at least [`MIN_PRODUCT_SIZE`], that divides `p - 1`. Neither
    /// operand is longer, and their whole product is at least half as long.
    fn multiply(&self, operands: [&[u32]; 2], c: u64, size: usize, room: &mut [Block]) -> Vec<u32>;
}
