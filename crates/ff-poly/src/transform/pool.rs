//! Keeps the last large buffers for the next transform. An allocator hands large blocks back to
//! the system, and faulting their pages in again costs a third as much as the transform.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use spin::mutex::SpinMutex;

use crate::ntt::Block;

/// The lengths that are kept: from 64 KiB to a little over 64 MiB.
const KEPT_BLOCKS: RangeInclusive<usize> = 1 << 11..=17 << 17;

/// Room for the two operands of a product. No lock is ever waited for.
#[derive(Default)]
pub(super) struct Pool([SpinMutex<Vec<Block>>; 2]);

impl Pool {
    /// `len` blocks of any content. Buffers of another length are let go.
    pub fn take(&self, len: usize) -> Vec<Block> {
        let slots = self.0.iter().filter(|_| len >= *KEPT_BLOCKS.start());
        let mut kept = slots
            .filter_map(SpinMutex::try_lock)
            .map(|mut slot| core::mem::take(&mut *slot));
        kept.find(|buffer| buffer.len() == len)
            .unwrap_or_else(|| vec![Block::ZERO; len])
    }

    pub fn give(&self, buffer: Vec<Block>) {
        let slots = self
            .0
            .iter()
            .filter(|_| KEPT_BLOCKS.contains(&buffer.len()));
        if let Some(mut slot) = slots
            .filter_map(SpinMutex::try_lock)
            .find(|slot| slot.is_empty())
        {
            *slot = buffer;
        }
    }
}
