//! Elements as bare words, for the SIMD kernels of the crates above.

use core::slice;

use super::{Residue32, Residue64};

/// An element that is one word.
///
/// # Safety
/// The type is a transparent wrapper of `Word`, and may hold any value.
pub(super) unsafe trait Lane: Sized {
    type Word;

    #[inline]
    fn words(elements: &[Self]) -> &[Self::Word] {
        // SAFETY: the layouts are the same, by the trait's contract.
        unsafe { slice::from_raw_parts(elements.as_ptr().cast(), elements.len()) }
    }

    #[inline]
    fn words_mut(elements: &mut [Self]) -> &mut [Self::Word] {
        // SAFETY: the layouts are the same and any value is valid, by the trait's contract.
        unsafe { slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len()) }
    }
}

// SAFETY: it is `repr(transparent)` over a u32, and no unsafe code relies on its value.
unsafe impl Lane for Residue32 {
    type Word = u32;
}

// SAFETY: it is `repr(transparent)` over a u64, and no unsafe code relies on its value.
unsafe impl Lane for Residue64 {
    type Word = u64;
}
