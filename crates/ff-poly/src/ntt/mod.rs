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
mod interface;
mod kernel;
mod passes;
mod portable;
#[cfg(test)]
mod tests;
mod twiddles;

use alloc::boxed::Box;

use ff_core::internal::Montgomery;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use avx2::Recombiner;
pub(crate) use block::Block;
use driver::Driver;
pub(crate) use interface::{CHUNK_BITS, MIN_PRODUCT_SIZE, MIN_SIZE, Ntt, Pointwise, Product};
use portable::Portable;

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

/// The kernel for whole products modulo the prime, if there is one.
#[allow(unused_variables)]
pub(crate) fn product_for_prime(scalar: Montgomery) -> Option<Box<dyn Product>> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(cpu) = avx2::Avx2::detect() {
        return avx2::Fused::boxed(cpu, scalar);
    }
    None
}

/// Runs `work`, an inlined closure whose loops the compiler turns into vectors, on the widest that
/// this machine has.
#[inline(always)]
pub(crate) fn vectorised(work: impl FnOnce()) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(cpu) = avx2::Avx2::detect() {
        return cpu.run(work);
    }
    work();
}
