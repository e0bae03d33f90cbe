//! Picks the instructions for a kernel.

use super::lanes::{Kernel, Quad};

/// Runs `kernel` with the best instructions that this machine has.
#[inline]
pub fn run<K: Kernel>(kernel: K, portable: bool) -> K::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if !portable && let Some(avx2) = super::avx2::Detected::new() {
        return avx2.run(kernel);
    }
    let _ = portable;
    run_portable(kernel)
}

#[inline(never)]
fn run_portable<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Quad>()
}
