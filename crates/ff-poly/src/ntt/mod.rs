//! Number-theoretic transforms modulo one word-sized prime.
//!
//! Block `k` of a transform, at any depth, is a residue modulo `x^m - t[k]^2`. A butterfly splits
//! it into block `2k`, modulo `x^(m/2) - t[k]`, and block `2k + 1`, modulo `x^(m/2) + t[k]`. So a
//! block needs one twiddle, one table serves every length, and nothing is ever reordered.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod avx2;
#[allow(unsafe_code)]
mod block;
mod driver;
mod kernel;
mod passes;
mod portable;
#[cfg(test)]
mod tests;
mod twiddles;

use alloc::boxed::Box;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use avx2::Recombiner;
pub(crate) use block::Block;
use driver::Driver;
pub(crate) use ff_core::internal::Montgomery;
use portable::Portable;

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
    /// Multiplies by this integer, and leaves integers below the prime.
    Export(u64),
}

/// The widest integer that [`Ntt::combine`] takes: all that a double holds.
pub(crate) const CHUNK_BITS: usize = 52;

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

/// The best kernel for the odd prime `p`, or `None` if this machine has vector kernels and none
/// fits: several primes in those are then faster than one in the portable kernel.
pub(crate) fn for_prime(p: u64) -> Option<Box<dyn Ntt>> {
    let scalar = Montgomery::new(p);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(cpu) = avx2::Avx2::detect() {
        return avx2::for_prime(cpu, scalar);
    }
    Some(Driver::boxed(Portable(scalar), scalar))
}
