//! Products in a field so small that one prime of 30 bits holds them as integers. That prime takes
//! eight lanes, where those of [`MultiPrime`](super::multi_prime::MultiPrime) take four.

use alloc::vec::Vec;
use core::ops::Range;

use ff_core::Ring;

use super::direct::Direct;
use crate::ntt::{self, Block};

const PRIME: u64 = 998_244_353;

pub(super) struct Narrow {
    /// Takes the stored words as integers, and gives back the integer product of two.
    pub integers: Direct,
    /// Takes such a product to a stored word.
    field: Direct,
    offset: u32,
}

/// The multiple of `p` that makes every coefficient positive, and keeps it below the prime.
fn offset(p: u64) -> u64 {
    PRIME / 2 / p * p
}

impl Narrow {
    /// Whether it holds a signed sum of four products of `size` terms, a power of two, modulo `p`.
    pub fn holds(p: u64, size: usize) -> bool {
        let fits = (3..1 << 16).contains(&p) && (PRIME - 1).is_multiple_of(size as u64);
        fits && 4 * size as u64 * (p - 1).pow(2) <= offset(p)
    }

    /// For a field that stores 1 as `radix`. `None` if this machine has no kernel of eight lanes.
    pub fn new(p: u64, radix: u64) -> Option<Self> {
        let eight_lanes = |p| ntt::for_prime(p).filter(|ntt| ntt.lanes() == 8);
        let (integers, field) = (eight_lanes(PRIME)?, eight_lanes(p)?);
        let (to_integer, to_field) = (integers.radix(), field.scalar().inv(radix));
        Some(Self {
            integers: Direct::scaled(integers, 1, to_integer),
            field: Direct::scaled(field, 1, to_field),
            offset: offset(p) as u32,
        })
    }

    /// The coefficients in `range`, from `blocks` that hold them times `len`.
    pub fn store<R: Ring>(
        &self,
        ring: &R,
        blocks: &mut [Block],
        range: Range<usize>,
        len: usize,
    ) -> Vec<R::Elem> {
        self.lift(blocks, range.clone(), len);
        self.field.store(ring, blocks, range, 1)
    }

    /// Turns the residues in `range` into the signed integers that they stand for, plus the offset.
    fn lift(&self, blocks: &mut [Block], range: Range<usize>, len: usize) {
        self.integers.export(blocks, range.clone(), len);
        let shift = self.offset as i32 - PRIME as i32;
        for word in &mut Block::half_words_mut(blocks)[range] {
            let sum = *word as i32 + shift;
            *word = (sum + (sum >> 31 & PRIME as i32)) as u32;
        }
    }
}
