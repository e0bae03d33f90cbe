//! Multi-word arithmetic, with R = 2^(64n) for an odd modulus of n words.
//!
//! A [`Kernel`] multiplies a window of words by one word. On it stand the [`Multiplier`]s, one for
//! each range of lengths, and on those the algorithms are written once. No branch or address in them
//! depends on a value, except in `digits`, `divsteps`, `subquadratic` and `vector`.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod adx;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod adx4;
mod block;
mod carries;
#[cfg(all(target_arch = "x86_64", feature = "alloc"))]
#[allow(unsafe_code)]
mod digits;
pub(crate) mod divsteps;
#[cfg(all(target_arch = "x86_64", feature = "alloc"))]
mod halves;
mod interleaved;
mod kernel;
mod long;
pub(crate) mod montgomery;
pub(crate) mod power;
#[cfg(target_arch = "x86_64")]
pub(crate) mod processor;
mod short;
#[cfg(feature = "alloc")]
pub(crate) mod subquadratic;
#[cfg(test)]
mod tests;
pub(crate) mod uint;
#[cfg(all(target_arch = "x86_64", feature = "alloc"))]
#[allow(unsafe_code)]
pub(crate) mod vector;

pub(crate) use carries::{add, mask, pinned, sub, sub_masked, sub_to_mask, sum};
pub(crate) use kernel::{Multiplier, Portable};
pub(crate) use long::Long;
pub(crate) use short::{MAX_UNROLLED, Short};

/// Evaluates `$body` with `$multiplier` bound to this processor's best for `$words` words.
macro_rules! with_multiplier {
    ($words:ident, |$multiplier:ident| $body:expr) => {
        'chosen: {
            use $crate::limbs::{Long, MAX_UNROLLED, Portable, Short};
            if const { $words > MAX_UNROLLED } {
                let $multiplier = Long::best();
                break 'chosen ($body);
            }
            #[cfg(target_arch = "x86_64")]
            if let Some(adx) = $crate::limbs::processor::Adx::detect() {
                let $multiplier = Short::<_, $words>(adx);
                break 'chosen ($body);
            }
            let $multiplier = Short::<_, $words>(Portable);
            $body
        }
    };
}
pub(crate) use with_multiplier;
