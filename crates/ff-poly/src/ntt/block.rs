//! The unit of storage of every kernel.

use core::slice;

/// One aligned vector: four 64-bit lanes or eight 32-bit ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(32))]
pub(crate) struct Block(pub [u64; 4]);

impl Block {
    /// Zero, in the form of every kernel.
    pub const ZERO: Self = Self([0; 4]);

    pub fn words(blocks: &[Self]) -> &[u64] {
        // SAFETY: a block is four words with no padding, and is aligned for them.
        unsafe { slice::from_raw_parts(blocks.as_ptr().cast(), blocks.len() * 4) }
    }

    pub fn words_mut(blocks: &mut [Self]) -> &mut [u64] {
        // SAFETY: as in `words`; the borrow is exclusive and every bit pattern is a block.
        unsafe { slice::from_raw_parts_mut(blocks.as_mut_ptr().cast(), blocks.len() * 4) }
    }

    pub fn half_words(blocks: &[Self]) -> &[u32] {
        // SAFETY: a block is 32 initialised bytes, aligned for `u32`.
        unsafe { slice::from_raw_parts(blocks.as_ptr().cast(), blocks.len() * 8) }
    }

    pub fn half_words_mut(blocks: &mut [Self]) -> &mut [u32] {
        // SAFETY: as in `half_words`; the borrow is exclusive and every bit pattern is a block.
        unsafe { slice::from_raw_parts_mut(blocks.as_mut_ptr().cast(), blocks.len() * 8) }
    }
}
