//! Picks the instructions for a kernel.

use super::lanes::{Kernel, Lanes, Quad};

/// Runs `kernel` with the best instructions that this machine has.
#[inline]
pub fn run<K: Kernel>(kernel: K, portable: bool) -> K::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if !portable && let Some(avx2) = super::avx2::Detected::new() {
        return avx2.run(kernel);
    }
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ))]
    if !portable && ff_core::internal::cpu::has_neon() {
        return run_on::<super::neon::Registers, K>(kernel);
    }
    let _ = portable;
    run_on::<Quad, K>(kernel)
}

#[inline(never)]
fn run_on<V: Lanes, K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<V>()
}
