//! What the tuned kernel needs of the processor.

use crate::internal::cpu;

/// A value proves that the processor has ADX and BMI2.
#[derive(Clone, Copy)]
pub(crate) struct Adx(());

impl Adx {
    #[inline(always)]
    pub(crate) fn detect() -> Option<Self> {
        cpu::has_adx().then_some(Self(()))
    }
}
