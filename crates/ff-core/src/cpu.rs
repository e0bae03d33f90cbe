//! Which tuned kernels this processor can run. Every kernel of every crate asks here.

use core::sync::atomic::{AtomicU8, Ordering};

const KNOWN: u8 = 1;
const AVX2: u8 = 2;
const ADX: u8 = 4;
const CLMUL: u8 = 8;
const WIDE_CLMUL: u8 = 16;
const NEON: u8 = 32;

/// Whether any kernel is tuned for this architecture.
pub(crate) const IS_TUNED: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

static FEATURES: AtomicU8 = AtomicU8::new(0);

/// AVX2 and FMA.
#[inline]
pub fn has_avx2() -> bool {
    has(AVX2)
}

/// ADX and BMI2.
#[inline]
pub fn has_adx() -> bool {
    has(ADX)
}

/// PCLMULQDQ and SSE4.1, or on aarch64 PMULL.
#[inline]
pub fn has_clmul() -> bool {
    has(CLMUL)
}

/// VPCLMULQDQ and AVX2.
#[inline]
pub fn has_wide_clmul() -> bool {
    has(WIDE_CLMUL)
}

/// NEON, which on aarch64 includes fused multiply-add.
#[inline]
pub fn has_neon() -> bool {
    cfg!(target_feature = "neon") && has(NEON)
}

/// Turns the tuned kernels off, or on again, in the whole process. Answers do not change.
/// A test calls `on_both_kernels` instead, which gives it a process of its own.
pub fn force_portable(portable: bool) {
    FEATURES.store(if portable { KNOWN } else { detect() }, Ordering::Relaxed);
}

#[inline]
fn has(feature: u8) -> bool {
    let features = FEATURES.load(Ordering::Relaxed);
    IS_TUNED && (features & feature != 0 || (features == 0 && remember() & feature != 0))
}

#[cold]
fn remember() -> u8 {
    let features = detect();
    FEATURES.store(features, Ordering::Relaxed);
    features
}

#[cfg(target_arch = "x86_64")]
fn detect() -> u8 {
    cpufeatures::new!(avx2, "avx2", "fma");
    cpufeatures::new!(adx, "adx", "bmi2");
    cpufeatures::new!(clmul, "pclmulqdq", "sse4.1");
    cpufeatures::new!(wide_clmul, "vpclmulqdq", "avx2");
    let flag = |present: bool, feature: u8| if present { feature } else { 0 };
    KNOWN
        | flag(avx2::get(), AVX2)
        | flag(adx::get(), ADX)
        | flag(clmul::get(), CLMUL)
        | flag(wide_clmul::get(), WIDE_CLMUL)
}

#[cfg(target_arch = "aarch64")]
fn detect() -> u8 {
    // To Rust, PMULL is a part of "aes".
    cpufeatures::new!(pmull, "aes");
    KNOWN | NEON | if pmull::get() { CLMUL } else { 0 }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn detect() -> u8 {
    KNOWN
}
