//! The table of baby steps: from the fingerprints of elements to their positions in a list.

use alloc::vec;
use alloc::vec::Vec;

/// 2^64 over the golden ratio, which spreads fingerprints over the high bits of a product.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// Open addressing with linear probing. A slot holds a position plus one in its low bits, and
/// above them a tag that rules out most other elements without a look at the list.
#[derive(Clone, Debug)]
pub struct Index {
    slots: Vec<u32>,
    shift: u32,
    position_mask: u32,
}

impl Index {
    /// An index for the positions below `entries`, with at least `slack` slots of four bytes for
    /// each, and at most 2^31 slots in all.
    pub fn new(entries: usize, slack: usize) -> Self {
        let entries = entries.max(1);
        let slots = (entries * slack.max(2)).next_power_of_two();
        let position_mask = u32::MAX >> (entries as u32).leading_zeros();
        Self {
            slots: vec![0; slots],
            shift: 64 - slots.ilog2(),
            position_mask,
        }
    }

    #[inline]
    fn slot_and_tag(&self, fingerprint: u64) -> (usize, u32) {
        let hash = fingerprint.wrapping_mul(SPREAD);
        (
            (hash >> self.shift) as usize,
            (hash >> (self.shift - 32)) as u32 & !self.position_mask,
        )
    }

    /// Forgets every position.
    pub fn clear(&mut self) {
        self.slots.fill(0);
    }

    /// Adds a position, which must not be there already.
    #[inline]
    pub fn insert(&mut self, fingerprint: u64, position: usize) {
        let (mut slot, tag) = self.slot_and_tag(fingerprint);
        while self.slots[slot] != 0 {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = tag | (position as u32 + 1);
    }

    /// The first position with this fingerprint that `is_match` confirms.
    #[inline]
    pub fn find(&self, fingerprint: u64, mut is_match: impl FnMut(usize) -> bool) -> Option<usize> {
        let (mut slot, tag) = self.slot_and_tag(fingerprint);
        loop {
            let entry = self.slots[slot];
            let position = (entry & self.position_mask).checked_sub(1)? as usize;
            if entry & !self.position_mask == tag && is_match(position) {
                return Some(position);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }
}
